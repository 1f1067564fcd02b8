import { link } from "./address.js";
import { card, h, heading, note } from "./dom.js";
import { slot, warning } from "./parts.js";
import { scenarioCards } from "./scenario.js";
import { adviserFor, get, url, viewOf } from "./server.js";

/**
 * @param {string} study
 * @param {string} scenario A number, or "model" for the study's own machine.
 * @returns {Promise<ScenarioModel>}
 */
export const scenarioModel = (study, scenario) => get(url("page/model", { name: study, scenario: scenario === "model" ? null : scenario }));

/** @param {string} study With or without a revision. */
export const studyName = study => study.replace(/@\d+$/, "");

/**
 * One scenario of a study, solved afresh: maps are never stored.
 * @param {string} study
 * @param {string} scenario
 * @param {AbortSignal} left
 */
export async function scenarioPage(study, scenario, left) {
  const { title, varied, model, error } = await scenarioModel(study, scenario);
  const top = heading(h("a", { href: link({ study }) }, `← ${studyName(study)}`), title, note(varied));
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
