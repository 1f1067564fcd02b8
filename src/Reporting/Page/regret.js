import { axis, chart, colours } from "./chart.js";
import { card, h, note, table } from "./dom.js";
import { capital, share } from "./format.js";
import { slot } from "./parts.js";

/**
 * What it costs to run every scenario by one policy.
 * @param {StudySource} source
 * @returns {Part}
 */
export function regretCard(source) {
  const { element, refresh } = slot(async () => {
    const results = await source.regret();
    return results.length > 0 ? results.map(result => regret(result, source)) : source.offerRegret(() => refresh());
  });
  return { element: card("One policy for all scenarios", element), refresh };
}

/**
 * @param {RobustResult} result
 * @param {StudySource} source
 */
function regret(result, source) {
  const isRule = result.best.instruction.length > 0;
  const policies = [
    { name: "Base", colour: colours.grey, ...result.base },
    { name: "Best found", colour: colours.blue, ...result.best },
    ...isRule ? [] : [{ name: "Best simple rule", colour: colours.amber, ...result.best_rule }],
  ];
  const ends = result.base.histogram.map(bin => bin.up_to);
  const bins = ends.map((end, i) => end === null ? `over ${share(ends[i - 1] ?? 0)}` : `${share(ends[i - 1] ?? 0)} to ${share(end)}`);
  return h("div", { class: "body" },
    h("p", {}, result.summary),
    table(["Policy", "What it is", "Mean regret", "Worst regret", "Worst in"], policies.map(policy => [
      policy.name, capital(policy.description), share(policy.mean_regret), share(policy.max_regret),
      h("a", { href: source.scenarioLink(policy.worst_scenario) }, `scenario\u00a0${policy.worst_scenario}`),
    ])),
    chart(`regret-${result.objective}`, "How each policy's regret is spread over the scenarios", 300).show(
      policies.map(policy => ({
        type: "bar", name: policy.name, x: bins, y: policy.histogram.map(bin => bin.count), marker: { color: policy.colour },
      })),
      { xaxis: axis("Regret: extra cost over the scenario's own optimum (%)", { type: "category", showgrid: false }), yaxis: axis("Scenarios") }),
    h("h3", {}, "The best simple rule"),
    h("ol", { class: "steps" }, result.best_rule.instruction.map(step => h("li", {}, step))),
    note([result.searched, result.extension, ...result.notes].join(" ")));
}
