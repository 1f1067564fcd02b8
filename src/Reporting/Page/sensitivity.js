import { axis, chart, colours, plain } from "./chart.js";
import { card, h, note } from "./dom.js";
import { capital, share } from "./format.js";
import { controls, keptChoice, slot } from "./parts.js";

/** @import { Trace } from "./chart.js" */

/**
 * @param {StudySource} source
 * @returns {Part}
 */
export function sensitivityCard(source) {
  const metric = keptChoice("Result to explain", "explain", source.outline.results, undefined, () => refresh());
  const { element, refresh } = slot(async () => {
    const answer = await source.sensitivity(metric.chosen().name);
    const method = answer.factors.length > 0 ? [`Method: ${answer.method}.`, hasIntervals(answer) ? "Whiskers are 95% intervals." : ""] : [];
    return [
      h("p", {}, answer.summary),
      answer.factors.length > 0 && bars(answer),
      note([...method, ...answer.notes].join(" ")),
    ];
  });
  return { element: card("What matters most", controls(metric.element), element), refresh };
}

/** @param {Sensitivity} answer */
const hasIntervals = answer => answer.factors.some(factor => factor.total_interval !== null);

/** @param {Sensitivity} answer */
function bars(answer) {
  const [factors, whiskers] = [answer.factors, hasIntervals(answer)];
  /**
   * @param {string} name
   * @param {"first_order" | "total"} kind
   * @param {string} colour
   * @returns {Trace}
   */
  const trace = (name, kind, colour) => ({
    type: "bar", orientation: "h", name, marker: { color: colour },
    y: factors.map(factor => plain(capital(factor.label))), x: factors.map(factor => factor[kind]),
    text: factors.map(factor => share(factor[kind])), textposition: whiskers ? "none" : "outside", cliponaxis: false,
    hovertemplate: `${name}: %{text}<extra></extra>`,
    error_x: {
      type: "data", visible: whiskers, symmetric: false, color: colours.ink, thickness: 1, width: 3,
      array: factors.map(factor => (factor[`${kind}_interval`]?.high ?? factor[kind]) - factor[kind]),
      arrayminus: factors.map(factor => factor[kind] - (factor[`${kind}_interval`]?.low ?? factor[kind])),
    },
  });
  return chart("sensitivity", "Each input's share of the variance", 100 + 44 * factors.length).show(
    [trace("On its own", "first_order", colours.blue), trace("With its interactions", "total", colours.sky)],
    {
      xaxis: axis("Share of the result's variance (%)", { tickformat: "~%", rangemode: "tozero" }),
      yaxis: axis("", { autorange: "reversed", ticksuffix: "  ", showgrid: false }),
      bargap: 0.28, margin: { l: 8, r: 48, t: 28, b: 48 },
    });
}
