import { chart, colours } from "./chart.js";
import { card, h, note } from "./dom.js";
import { share } from "./format.js";
import { columns, facts, figure, findings, warning } from "./parts.js";
import { actionLegend, gapMap, limitCurve, policyMap } from "./policy-maps.js";
import { ruleCard } from "./rule-card.js";
import { costChart, pathChart, timesChart } from "./scenario-charts.js";

/**
 * Everything about one machine, the findings first.
 * @param {string} title
 * @param {ScenarioView} view
 * @param {() => Promise<RuleView>} rule Comes on its own, because the search can take far longer than the solve.
 */
export function scenarioCards(title, view, rule) {
  const { policy } = view;
  return [
    card("Findings", findings(policy.findings), ...policy.warnings.map(warning), facts(policy.highlights, "tiles")),
    ruleCard(title, view.inputs, rule),
    mapsCard(policy),
    card("What planning separately costs", share(policy.peak.gap) === share(0)
      ? h("p", {}, "Nothing: the separate plan costs as little as the joint one, from every stock and age on the maps.")
      : [note("How much more the separate plan costs than the joint one, starting from each stock and age."), gapMap(policy)]),
    card("When to do PM",
      note("The control-limit curve: for each stock, the first age at which PM is the best choice."),
      chart("control-limits", "The PM age at each stock level", 360).show(...limitCurve(policy))),
    card("One possible future", note(view.path.caption), pathChart(view.path, policy.titles)),
    columns(
      card("How long the machine lasts", timesChart("life", [view.life], policy.titles.time, [colours.blue])),
      card("How long a stop takes", timesChart("stops", view.stops, policy.titles.time, [colours.amber, colours.muted]))),
    columns(
      h("div", { class: "stack" },
        card("Where the cost goes", note(view.cost.caption), costChart(view.cost)),
        card("Inputs", facts(view.inputs))),
      card("All results", facts(view.results))),
  ];
}

/** @param {PolicyView} view */
function mapsCard(view) {
  /**
   * @param {string} caption
   * @param {"optimal" | "sequential"} policy
   * @param {"whole" | "zoom"} window
   */
  const map = (caption, policy, window) =>
    figure(caption, chart(`${policy}-${window}`, `${caption}: the action by stock and age`, 330).show(...policyMap(view, view[window], policy)));
  return card("What to do at each stock and age",
    note("Planned jointly, PM takes the stock into account. Planned separately, PM has a fixed age and production fits around it. ",
      "Negative stock is backlog. ", view.sampling),
    actionLegend(),
    h("div", { class: "maps" },
      map("Planned jointly", "optimal", "whole"), map("Planned separately", "sequential", "whole"),
      map("Planned jointly, near zero stock", "optimal", "zoom"), map("Planned separately, near zero stock", "sequential", "zoom")));
}
