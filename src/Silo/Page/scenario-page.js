import { link } from "./address.js";
import { card, h, heading, note } from "./dom.js";
import { shownFleetCards } from "./fleet.js";
import { slot, warning } from "./parts.js";
import { scenarioCards } from "./scenario.js";
import { adviserFor, get, url, viewOf } from "./server.js";

/**
 * @param {string} study
 * @param {string} scenario A number, or "model" for the study's own machine.
 * @returns {Promise<ScenarioModel>}
 */
export const scenarioModel = (study, scenario) => get(scenarioUrl("page/model", study, scenario));

/** @type {(route: string, study: string, scenario: string) => string} */
const scenarioUrl = (route, study, scenario) => url(route, { name: study, scenario: scenario === "model" ? null : scenario });

/** @param {string} study With or without a revision. */
export const studyName = study => study.replace(/@\d+$/, "");

/** @param {string} study */
const backTo = study => h("a", { href: link({ study }) }, `← ${studyName(study)}`);

/**
 * One scenario of a study, solved afresh: maps are never stored.
 * @param {string} study
 * @param {string} scenario
 * @param {AbortSignal} left
 */
export async function scenarioPage(study, scenario, left) {
  /** @type {StudyOutline} */
  const outline = await get(url("page/outline", { name: study }));
  if (outline.is_fleet) {
    return fleetPage(study, scenario, left);
  }
  const { title, varied, model, error } = await scenarioModel(study, scenario);
  const top = heading(backTo(study), title, note(varied));
  if (model === null) {
    return [top, card("This scenario could not be solved", warning(error))];
  }
  const { element } = slot(async () =>
    scenarioCards(`${studyName(study)}: ${title}`, await viewOf("scenario", model, left), () => viewOf("rule", model, left), adviserFor(model, left)));
  element.className = "stack";
  return [
    h("div", { class: "row spread" }, top, h("a", { class: "button no-print", href: link({ view: "what-if", study, scenario }) }, "What if…")),
    element,
  ];
}

/**
 * The heading comes at once, since planning a fleet takes a while.
 * @param {string} study
 * @param {string} scenario
 * @param {AbortSignal} left
 */
function fleetPage(study, scenario, left) {
  const varied = note();
  const { element } = slot(async () => {
    /** @type {ShownFleet} */
    const shown = await get(scenarioUrl("page/fleet", study, scenario), { signal: left });
    varied.append(shown.varied);
    return shownFleetCards(shown);
  });
  element.className = "stack";
  return [heading(backTo(study), scenario === "model" ? "The fleet as given" : `Scenario ${scenario}`, varied), element];
}
