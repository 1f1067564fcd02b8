import { link } from "./address.js";
import { card, h, heading, note } from "./dom.js";
import { embeddedData } from "./embedded.js";
import { rowAt } from "./embedded-rows.js";
import { embeddedSource } from "./embedded-source.js";
import { fleetCards, shownFleetCards } from "./fleet.js";
import { capital, count, titled, valueText } from "./format.js";
import { facts, warning } from "./parts.js";
import { route } from "./router.js";
import { scenarioCards } from "./scenario.js";
import { studyCards } from "./study.js";

/** @type {Promise<MachineReport | FleetReport | StudyReport>} */
const data = embeddedData();

route(async view => {
  const report = await data;
  if ("fleet" in report) {
    return [heading("Production and maintenance plan for a fleet", report.name), ...fleetCards(report.fleet)];
  }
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
  const hasNoChoice = report.fleets.length === 1 || (isList && report.scenarios.length === total);
  const own = hasNoChoice ? [] : [selection(report)];
  return [heading("Production and maintenance study", name, note(description)), ...studyCards(embeddedSource(report), ...own).elements];
}

/** @param {StudyReport} report */
function selection(report) {
  const fleets = report.fleets.flatMap(({ scenario, title, varied }) => scenario === null ? [] : { number: scenario, title, reason: varied });
  const shown = [...report.scenarios, ...fleets];
  const views = report.outline.is_fleet ? "the timeline and each machine's figures" : "the policy maps and the rule";
  return card("Scenarios shown in full",
    note(`This report has ${views} for ${shown.length} of the ${count(report.outline.total, "scenario")}.`),
    h("ul", { class: "chips" }, shown.map(({ number, title, reason }) =>
      h("li", {}, h("a", { href: link({ scenario: number }) }, h("b", {}, title), capital(reason))))));
}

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
  const fleet = report.fleets.find(shown => shown.scenario === number);
  if (fleet) {
    return [heading(back, fleet.title, note(fleet.varied)), ...shownFleetCards(fleet)];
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
        : note(`This report has ${!row ? "no row" : report.outline.is_fleet ? "no timeline" : "no maps"} for this scenario. `,
          h("code", {}, `pmprod report NAME --scenario ${number}`), " adds it in full, and ", h("code", {}, "pmprod serve"), " shows any."),
      figures && h("div", { class: "split" }, facts(figures))),
    selection(report),
  ];
}
