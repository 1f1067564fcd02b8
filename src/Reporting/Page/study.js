import { curvesCard } from "./curve-families.js";
import { card, h, note } from "./dom.js";
import { heatMapCard } from "./heat-map.js";
import { facts, findings, slot } from "./parts.js";
import { regionsCard } from "./regions.js";
import { regretCard } from "./regret.js";
import { rowsCard } from "./rows.js";
import { sensitivityCard } from "./sensitivity.js";
import { troubleCard } from "./trouble.js";

/**
 * Everything about a study, the findings first.
 * @param {StudySource} source
 * @param {HTMLElement[]} beforeTable Cards of the caller's own.
 */
export function studyCards(source, ...beforeTable) {
  const { inputs } = source.outline;
  const headline = findingsCard(source);
  const heatMap = inputs.length > 0 ? heatMapCard(source) : undefined;
  const analyses = heatMap ? [sensitivityCard(source), heatMap, curvesCard(source), regionsCard(source), regretCard(source)] : [];
  const [trouble, rows] = [troubleCard(source), rowsCard(source)];
  const parts = [headline, ...analyses, trouble, rows];
  const model = card("The machine that the scenarios vary", h("div", { class: "split" }, facts(source.outline.model)));
  const details = [...analyses.map(part => part.element), trouble.element, ...beforeTable, rows.element];
  return {
    elements: [headline.element, shortcuts(details), ...details, model],

    /** Brings the findings and the heat map up to date: little enough work to repeat while a study runs. */
    refreshLeading: () => Promise.all([headline, heatMap].map(part => part?.refresh(true))),
    refreshAll: () => Promise.all(parts.map(part => part.refresh(true))),
  };
}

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
