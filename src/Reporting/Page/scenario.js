import { chart, colours } from "./chart.js";
import { card, fill, h, note } from "./dom.js";
import { number } from "./format.js";
import { bestPmSlot, calendarCurve, limitCurve } from "./limit-curves.js";
import { columns, controls, facts, figure, findings, warning } from "./parts.js";
import { actionLegend, covers, gapMap, policyMap } from "./policy-maps.js";
import { ruleSteps, ruleTitle } from "./rule-card.js";
import { costChart, pathChart, timesChart } from "./scenario-charts.js";
import { calendarChoice, todayPanel } from "./today.js";

/**
 * Everything about one machine, the money first.
 * @param {string} title
 * @param {ScenarioView} view
 * @param {() => Promise<RuleView>} rule Comes on its own, because the search can take far longer than the solve.
 * @param {Adviser} [adviser]
 */
export function scenarioCards(title, view, rule, adviser) {
  const { policy } = view;
  const [lead, ...rest] = policy.findings;
  return [
    card("Findings", h("p", { class: "lead" }, lead), facts(policy.highlights, "tiles"), findings(rest), policy.warnings.map(warning)),
    card(ruleTitle, ruleSteps(title, view.inputs, rule)),
    card("Today", todayBesideMap(policy, adviser)),
    whenCard(policy),
    card("One possible future", note(view.path.caption), pathChart(view.path, policy.time)),
    separatelyCard(policy),
    columns(
      view.life && card("How long the machine lasts", timesChart("life", [view.life], policy.age, [colours.blue])),
      card("How long a stop takes", timesChart("stops", view.stops, policy.time, [colours.amber, colours.muted]))),
    columns(
      h("div", { class: "stack" },
        card("Where the cost goes", note(view.cost.caption), costChart(view.cost)),
        card("Inputs", facts(view.inputs))),
      card("All results", facts(view.results))),
  ];
}

/**
 * The Today panel, and the best plan's map with the machine's place on it.
 * @param {PolicyView} view
 * @param {Adviser | undefined} adviser
 */
export function todayBesideMap(view, adviser) {
  const caption = `What to do at each stock and ${view.age.label}`;
  const map = chart("plan", caption, 300);
  const remark = note();
  const panel = todayPanel(view, adviser, (slot, state) => {
    const window = view.zoom && (!state || covers(view, view.zoom, state)) ? view.zoom : view.whole;
    map.show(...policyMap(view, window, "optimal", slot, state));
    fill(remark, waitForPm(view, slot));
  });
  map.onPick = point => panel.enter(Number(point.y), Number(point.x));
  return h("div", { class: "beside" }, panel.element, figure(caption, actionLegend(), map, remark));
}

/**
 * Explains a map that has no PM on it because of the time.
 * @param {PolicyView} view
 * @param {number} slot
 */
function waitForPm({ curve, calendar }, slot) {
  const hasPm = curve.ages.map(ages => ages.some(age => age !== null));
  const next = hasPm.includes(true, slot) ? hasPm.indexOf(true, slot) : hasPm.indexOf(true);
  return next >= 0 && next !== slot && `The plan starts no PM at this time. The next time at which it may is ${calendar[next].name}.`;
}

/** @param {PolicyView} view */
function whenCard(view) {
  const { label } = view.age;
  const first = bestPmSlot(view);
  const curve = chart("control-limits", `The PM ${label} at each stock level`, 340).show(...limitCurve(view, first));
  return card("When to do PM",
    view.calendar.length > 0 && [
      note(`The first ${label} at which PM is the best choice, through the calendar, with the usual stock of ${number(view.typical_stock)}. `,
        view.calendar.some(({ remark }) => remark.startsWith("no production")) && "Blue periods have no production."),
      chart("calendar-limits", `The PM ${label} in each period of the calendar`, 280).show(...calendarCurve(view)),
    ],
    note(`For each stock, the first ${label} at which PM is the best choice. A stock below 0 is backlog.`),
    controls(calendarChoice("Curve for", view, first, slot => curve.show(...limitCurve(view, slot)))),
    curve);
}

/** @param {PolicyView} view */
function separatelyCard(view) {
  const maps = /** @type {const} */ (["whole", "zoom"]).flatMap(part => {
    const window = view[part];
    return window === null ? [] : /** @type {const} */ (["optimal", "sequential"]).map(policy => {
      const caption = `Planned ${policy === "optimal" ? "jointly" : "separately"}${part === "zoom" ? ", near zero stock" : ""}`;
      const plot = chart(`${policy}-${part}`, `${caption}: the action by stock and ${view.age.label}`, 320);
      return { element: figure(caption, plot), show: (/** @type {number} */ slot) => plot.show(...policyMap(view, window, policy, slot)) };
    });
  });
  /** @param {number} slot */
  const show = slot => maps.forEach(map => map.show(slot));
  const gap = gapMap(view);
  const first = bestPmSlot(view);
  show(first);
  return card("What planning separately costs",
    h("p", {}, view.gap.text),
    controls(calendarChoice("Maps for", view, first, show)),
    actionLegend(),
    h("div", { class: "maps" }, maps.map(map => map.element)),
    note(view.sampling),
    gap && figure(`The extra cost, starting from each stock and ${view.age.label}`, gap));
}
