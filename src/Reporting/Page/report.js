import { link } from "./address.js";
import { card, h, heading, note } from "./dom.js";
import { embeddedData } from "./embedded.js";
import { rowAt } from "./embedded-rows.js";
import { embeddedSource } from "./embedded-source.js";
import { capital, count, titled, valueText } from "./format.js";
import { facts, warning } from "./parts.js";
import { route } from "./router.js";
import { scenarioCards } from "./scenario.js";
import { studyCards } from "./study.js";

/** @type {Promise<MachineReport | StudyReport>} */
const data = embeddedData();

route(async view => {
  const report = await data;
  if (!("outline" in report)) {
    return [heading("Production and maintenance plan", report.name), ...scenarioCards(report.name, report.view, async () => report.rule)];
  }
  const scenario = view.get("scenario");
  return scenario === null ? studyPage(report) : scenarioPage(report, Number(scenario));
});

/** @param {StudyReport} report */
function studyPage(report) {
  const source = embeddedSource(report);
  // In a short list of machines, each one's own plan is what the reader came for.
  const elements = report.scenarios.length === report.outline.total
    ? studyCards(source).elements.toSpliced(1, 0, selection(report))
    : studyCards(source, selection(report)).elements;
  return [heading("Production and maintenance study", report.outline.name, note(report.outline.description)), ...elements];
}

/** @param {StudyReport} report */
const selection = report =>
  card("Scenarios shown in full",
    note(`This report has the policy maps and the rule for ${report.scenarios.length} of the ${count(report.outline.total, "scenario")}.`),
    h("ul", { class: "chips" }, report.scenarios.map(({ number, title, reason }) =>
      h("li", {}, h("a", { href: link({ scenario: number }) }, h("b", {}, title), capital(reason))))));

/**
 * @param {StudyReport} report
 * @param {number} number
 */
function scenarioPage(report, number) {
  const back = h("a", { href: "#" }, `← ${report.outline.name}`);
  const carried = report.scenarios.find(scenario => scenario.number === number);
  if (carried) {
    return [
      heading(back, carried.title, note(carried.varied)),
      ...scenarioCards(`${report.outline.name}: ${carried.title}`, carried.view, async () => carried.rule),
    ];
  }
  const index = report.rows.values.scenario.indexOf(number);
  const row = index < 0 ? undefined : rowAt(report.rows, index);
  const figures = row && report.outline.columns.filter(column => row[column.name] !== null || (row.error === null && column.null_means))
    .map(column => ({ label: titled(column), text: valueText(column, row[column.name]) }));
  return [
    heading(back, `Scenario ${number}`),
    card("Its figures",
      row?.error
        ? warning(row.error)
        : note(`This report has ${row ? "no maps" : "no row"} for this scenario. `,
          h("code", {}, `pmprod report NAME --scenario ${number}`), " adds it in full, and ", h("code", {}, "pmprod serve"), " shows any."),
      figures && h("div", { class: "split" }, facts(figures))),
    selection(report),
  ];
}
