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
 */
export function studyCards(source) {
  const { inputs } = source.outline;
  const headline = findingsCard(source);
  const heatMap = inputs.length > 0 ? heatMapCard(source) : undefined;
  const analyses = heatMap ? [sensitivityCard(source), heatMap, curvesCard(source), regionsCard(source), regretCard(source)] : [];
  const parts = [headline, ...analyses, troubleCard(source), rowsCard(source)];
  const model = card("The machine that the scenarios vary", h("div", { class: "split" }, facts(source.outline.model)));
  return {
    elements: [...parts.map(part => part.element), model],

    /** Brings the findings and the heat map up to date: little enough work to repeat while a study runs. */
    refreshLeading: () => [headline, heatMap].forEach(part => part?.refresh(true)),
    refreshAll: () => parts.forEach(part => part.refresh(true)),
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
      findings(headline.findings.map(finding => finding.summary)),
      note(headline.notes.join(" ")),
    ];
  });
  return { element: card("Findings", element), refresh };
}
