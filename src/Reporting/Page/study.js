import { curvesCard } from "./curve-families.js";
import { card, h, note } from "./dom.js";
import { ownFleetCards } from "./fleet.js";
import { heatMapCard } from "./heat-map.js";
import { facts, findings, slot, warning } from "./parts.js";
import { regionsCard } from "./regions.js";
import { regretCard } from "./regret.js";
import { rowsCard } from "./rows.js";
import { ruleSteps, ruleTitle } from "./rule-card.js";
import { todayBesideMap } from "./scenario.js";
import { sensitivityCard } from "./sensitivity.js";
import { troubleCard } from "./trouble.js";

/**
 * Everything about a study. It opens on its own machine, or on those of its list.
 * @param {StudySource} source
 * @param {HTMLElement[]} beforeTable Cards of the caller's own.
 */
export function studyCards(source, ...beforeTable) {
  const { inputs, is_list: isList, is_fleet: isFleet, has_model: hasModel, has_curves: hasCurves } = source.outline;
  const headline = findingsCard(source);
  const heatMap = inputs.length > 0 ? heatMapCard(source) : undefined;
  const curves = heatMap && hasCurves ? [curvesCard(source)] : [];
  const regret = heatMap && !isFleet ? [regretCard(source)] : [];
  const analyses = heatMap ? [sensitivityCard(source), heatMap, ...curves, regionsCard(source), ...regret] : [];
  const [trouble, rows] = [troubleCard(source), rowsCard(source)];
  const parts = [headline, ...analyses, trouble, rows];
  const given = card(isList || isFleet ? "What the machines share" : "The inputs as given", h("div", { class: "split" }, facts(source.outline.model)));
  const own = isFleet ? ownFleetCards(source) : hasModel ? [modelCard(source)] : [];
  const leading = [...isList ? [rows.element] : own, headline.element];
  const details = [...analyses.map(part => part.element), trouble.element, ...beforeTable, ...isList ? [] : [rows.element]];
  return {
    elements: [...leading, shortcuts(details), ...details, given],

    /** Brings the findings and the heat map up to date: little enough work to repeat while a study runs. */
    refreshLeading: () => Promise.all([headline, isList ? rows : heatMap].map(part => part?.refresh(true))),
    refreshAll: () => Promise.all(parts.map(part => part.refresh(true))),
  };
}

/**
 * What the study's own machine costs and saves, the rule that earns it, and what to do with it today.
 * @param {StudySource} source
 */
const modelCard = source => card("The machine as given", slot(async () => {
  const model = await source.model();
  return model === null ? note("It cannot be solved as it stands, only as the scenarios change it.") : [
    h("p", { class: "lead" }, model.view.findings[0]),
    facts(model.view.highlights, "tiles"),
    ...model.view.warnings.map(warning),
    subsection(ruleTitle, ruleSteps(source.outline.name, source.outline.model, model.rule)),
    subsection("Today", todayBesideMap(model.view, model.adviser)),
    h("p", { class: "no-print" }, h("a", { href: source.scenarioLink("model") }, "The whole plan →")),
  ];
}).element);

/** @type {(title: string, content: HTMLElement) => HTMLElement} */
const subsection = (title, content) => h("section", { class: "body", "aria-label": title }, h("h3", { class: "part" }, title), content);

/**
 * @param {StudySource} source
 * @returns {Part}
 */
function findingsCard(source) {
  const { element, refresh } = slot(async () => {
    const headline = await source.headline();
    return [
      h("p", { class: "lead" }, headline.summary),
      findings(headline.findings.map(finding => withBoldSubject(finding.summary))),
      note(headline.notes.join(" ")),
    ];
  });
  return { element: card("Findings", element), refresh };
}

/** @param {string} finding */
function withBoldSubject(finding) {
  const colon = finding.indexOf(": ") + 1;
  return h("span", {}, h("b", {}, finding.slice(0, colon)), finding.slice(colon));
}

/**
 * Buttons and not links, because the address after # is taken by the view.
 * @param {HTMLElement[]} cards
 */
const shortcuts = cards => h("div", { class: "shortcuts no-print" }, cards.map(target => h("button", {
  class: "link",
  onclick() {
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
    target.scrollIntoView();
  },
}, target.ariaLabel)));
