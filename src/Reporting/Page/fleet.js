import { axis, chart, colours, plain } from "./chart.js";
import { card, h, note, table } from "./dom.js";
import { capital, clip } from "./format.js";
import { facts, findings, legend, warning } from "./parts.js";

/** @import { Trace } from "./chart.js" */

const causes = [
  { cause: "pm", label: "Preventive maintenance (PM)", colour: colours.blue },
  { cause: "repair", label: "Repair", colour: colours.orange },
  { cause: "wait", label: "Failed, and waiting for a crew", colour: colours.ink },
];

/**
 * Everything about one fleet, the findings first.
 * @param {FleetView} view
 */
export const fleetCards = view => [
  card("The fleet", findings(view.findings), ...view.warnings.map(warning), facts(view.highlights, "tiles")),
  card("Cost against crews",
    note("What the crews themselves cost is not counted: one more pays if it costs less than the step down."),
    ...costChart(view.costs), figures(view.crews)),
  card("Machines and crews over time", note(view.timeline.caption), legend(causes), timelineChart(view.timeline)),
  card("Each machine", note(view.basis), figures(view.machines)),
];

/** @param {ShownFleet} shown */
export const shownFleetCards = ({ view, error }) => view ? fleetCards(view) : [card("This fleet has no plan", warning(capital(error ?? "")))];

/**
 * What a study of fleets opens on.
 * @param {StudySource} source
 */
export const ownFleetCards = source => source.fleet ? shownFleetCards(source.fleet) : [
  card("The fleet as given", h("p", {}, h("a", { href: source.scenarioLink("model") }, "Cost against crews, a timeline, and each machine →"))),
];

/** @param {TextTable} text */
function figures(text) {
  const element = table(text.titles.map(capital), text.rows);
  element.classList.add("figures");
  return element;
}

/** @param {CrewCosts} costs */
function costChart(costs) {
  const lines = [
    { label: "First come, first served", colour: colours.vermilion, y: costs.first_come, symbol: "diamond" },
    { label: "The plan", colour: colours.blue, y: costs.plan, symbol: "circle" },
    { label: "No plan costs less", colour: colours.green, y: costs.bound, symbol: "triangle-up" },
  ];
  const unshared = { label: "A crew for each machine", colour: colours.grey };
  const range = [costs.crews[0] - 0.3, costs.crews[costs.crews.length - 1] + 0.3];
  /** @type {Trace[]} */
  const traces = [
    { x: range, y: range.map(() => costs.unshared), mode: "lines", line: { color: unshared.colour, dash: "dash" }, hoverinfo: "skip" },
    ...lines.map(({ label, colour, y, symbol }) => /** @type {Trace} */ ({
      x: costs.crews, y, name: label, mode: "lines+markers", line: { color: colour }, marker: { size: 9, symbol },
      hovertemplate: `${label}: %{y:,.4~r}<extra></extra>`,
    })),
  ];
  const ticktext = costs.crews.map(crews => crews === costs.own ? `<b>${crews} (now)</b>` : `${crews}`);
  return [
    legend([...lines, unshared]),
    chart("cost-against-crews", "The fleet's cost with each number of crews").show(traces, {
      showlegend: false, hovermode: "x unified",
      xaxis: axis("Crews", { range, tickvals: costs.crews, ticktext }),
      yaxis: axis(costs.title),
    }),
  ];
}

/** @param {TimelineView} timeline */
function timelineChart({ machines, crews, length, time_title }) {
  // An empty lane parts the crews from the machines.
  const names = [...crews.names, "", ...machines.names];
  const bars = [...crews.bars, ...machines.bars.map(bar => ({ ...bar, lane: bar.lane + crews.names.length + 1 }))];
  const traces = causes.map(({ cause, label, colour }) => {
    const own = bars.filter(bar => bar.cause === cause);
    return /** @type {Trace} */ ({
      type: "bar", orientation: "h", name: label, width: 0.7, marker: { color: colour, line: { color: "white", width: 0.5 } },
      base: own.map(bar => bar.from), x: own.map(bar => bar.length), y: own.map(bar => bar.lane),
      hovertext: own.map(bar => plain(bar.text)), hoverinfo: "text",
    });
  });
  const lanes = [...names.keys()].filter(lane => lane !== crews.names.length);
  return chart("timeline", "When each machine is down, and what each crew works on", 80 + 22 * names.length).show(traces, {
    showlegend: false, barmode: "overlay", margin: { l: 56, r: 16, t: 8, b: 48 },
    xaxis: axis(time_title, { range: [0, length] }),
    yaxis: axis("", { range: [names.length - 0.5, -0.5], tickvals: lanes, ticktext: lanes.map(lane => plain(clip(names[lane]))), fixedrange: true }),
  });
}
