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
    return [heading("Production and maintenance plan", report.name), ...planCards(report.name, report.plan)];
  }
  const scenario = view.get("scenario");
  if (scenario === "model" && report.model) {
    return [heading(backTo(report), "The machine as given"), ...planCards(report.outline.name, report.model)];
  }
  return scenario === null ? studyPage(report) : scenarioPage(report, Number(scenario));
});

/**
 * @param {string} title
 * @param {MachinePlan} plan
 */
const planCards = (title, plan) => scenarioCards(title, plan.view, async () => plan.rule);

/** @param {StudyReport} report */
const backTo = report => h("a", { href: "#" }, `← ${report.outline.name}`);

/** @param {StudyReport} report */
function studyPage(report) {
  const { name, description, total, is_list: isList } = report.outline;
  const own = isList && report.scenarios.length === total ? [] : [selection(report)];
  return [heading("Production and maintenance study", name, note(description)), ...studyCards(embeddedSource(report), ...own).elements];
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
  const back = backTo(report);
  const carried = report.scenarios.find(scenario => scenario.number === number);
  if (carried) {
    return [
      heading(back, carried.title, note(carried.varied)),
      ...planCards(`${report.outline.name}: ${carried.title}`, carried.plan),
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
