import { link } from "./address.js";
import { h, note, save } from "./dom.js";
import { csv, rowPage, surfaceCells } from "./embedded-rows.js";

/**
 * A study read from the data in a report.
 * @param {StudyReport} report
 * @returns {StudySource}
 */
export function embeddedSource(report) {
  const { model } = report;
  const carried = report.scenarios.map(scenario => scenario.number);

  /**
   * @template Answer
   * @param {Answered<Answer>} answered
   */
  const unwrap = ({ answer, refusal }) => answer ? Promise.resolve(answer) : Promise.reject(new Error(refusal ?? ""));

  const download = () => save(`${report.outline.name}.csv`, csv(report.rows), "text/csv");

  return {
    outline: report.outline,
    carried,
    leftOut: report.rows.left_out ?? "",
    takesConditions: false,
    scenarioLink: scenario => link({ scenario }),
    model: async () => model && { view: model.view.policy, rule: async () => model.rule },
    fleet: report.fleets[0],
    headline: async () => report.headline,
    sensitivity: metric => unwrap(report.sensitivity[metric]),
    surface: async question => ({
      cells: surfaceCells(report.rows, question, carried),
      notes: report.rows.left_out ? [report.rows.left_out] : [],
    }),
    curves: input => unwrap(report.curves[input]),
    discover: where => unwrap(report.regions[where]),
    regret: async () => report.regret,
    offerRegret: () => note("This has not been worked out. ", h("code", {}, "pmprod robust"), " finds the policy, and the next report shows it."),
    trouble: async () => report.trouble,
    rows: async question => rowPage(report.rows, question),
    downloads: () => [h("button", { onclick: download }, "Download CSV")],
  };
}
