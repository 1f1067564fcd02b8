import { address, link, remember } from "./address.js";
import { chart } from "./chart.js";
import { card, fill, h, heading, note } from "./dom.js";
import { capital, titled } from "./format.js";
import { otherExample } from "./launch.js";
import { bestPmSlot, limitCurve } from "./limit-curves.js";
import { facts, figure, findings, slot, warning } from "./parts.js";
import { actionLegend, policyMap } from "./policy-maps.js";
import { scenarioModel, studyName } from "./scenario-page.js";
import { get, viewOf } from "./server.js";

/**
 * The best policy as it follows sliders, from a study's scenario or from an example.
 * @param {string | null} study
 * @param {string | null} scenario
 * @param {AbortSignal} left
 */
export async function whatIfPage(study, scenario, left) {
  const fromStudy = study !== null && scenario !== null;
  const isPaper = address().get("example") === "paper";
  /** @type {{ model: Model | null, error?: string | null }} */
  const { model, error } = await (fromStudy ? scenarioModel(study, scenario) : get("page/form").then(form => isPaper ? form.paper : form.plant));
  if (model === null) {
    throw new Error(error ?? "");
  }
  /** @type {Slider[]} */
  const sliders = await viewOf("sliders", model, left);
  const moved = new Map(sliders.flatMap(({ name }) => address().has(name) ? [[name, address().get(name) ?? ""]] : []));
  const { element, refresh } = policyFollowing(() => viewOf("policy", model, left, [...moved].map(([name, value]) => `${name}=${value}`)));

  const controls = sliders.map(slider => sliderControl(slider, moved.get(slider.name), value => {
    moved.set(slider.name, value);
    refresh();
  }));
  function reset() {
    controls.forEach(control => control.reset());
    moved.clear();
    refresh();
  }

  return [
    heading(
      fromStudy && h("a", { href: link({ study, scenario }) }, `← ${studyName(study)}, ${scenario === "model" ? "as given" : `scenario ${scenario}`}`),
      "What if",
      note("Move a slider and the machine is solved again. ", !fromStudy && otherExample("what-if", isPaper))),
    h("div", { class: "what-if" },
      card("Inputs", controls.map(control => control.element), h("button", { onclick: reset }, "Reset")),
      card("The best policy", element)),
  ];
}

/**
 * Charts that stay in place and are redrawn, so that they do not flicker under a moving slider.
 * @param {() => Promise<PolicyView>} solve
 */
function policyFollowing(solve) {
  const whole = chart("optimal-whole", "The best action by stock and age", 330);
  const zoom = chart("optimal-zoom", "The best action near zero stock", 330);
  const curve = chart("control-limits", "The PM age at each stock level", 300);
  const figures = [figure("What to do", whole), figure("Near zero stock", zoom)];
  const maps = h("div", { class: "maps" });
  const charts = h("div", { class: "body" }, actionLegend(), maps, figure("When to do PM", curve));
  return slot(async () => {
    const view = await solve();
    const period = bestPmSlot(view);
    fill(maps, figures[0], view.zoom && figures[1]);
    whole.show(...policyMap(view, view.whole, "optimal", period));
    view.zoom && zoom.show(...policyMap(view, view.zoom, "optimal", period));
    curve.show(...limitCurve(view, period));
    const when = view.calendar.length > 0 && `The charts are for ${view.calendar[period].name}, when PM comes soonest. `;
    const [lead, ...rest] = view.findings;
    return [
      h("p", { class: "lead" }, lead), facts(view.highlights, "tiles"), charts,
      findings(rest), ...view.warnings.map(warning), note(when, view.sampling),
    ];
  });
}

/**
 * @param {Slider} slider
 * @param {string | undefined} start
 * @param {(value: string) => void} onMove
 */
function sliderControl(slider, start, onMove) {
  const { name, min, max, step, value } = slider;
  const output = h("output", { "aria-live": "off" }, start ?? `${value}`);
  const input = h("input", { type: "range", min, max, step, value: start ?? value, "aria-label": capital(slider.label) });
  input.addEventListener("input", () => onMove(output.value = input.value));
  // Browsers limit how often the address may change, so it follows the end of a drag.
  input.addEventListener("change", () => remember(name, input.value));
  function reset() {
    input.value = output.value = `${value}`;
    remember(name, "");
  }
  return { element: h("label", { class: "slider" }, titled(slider), output, input), reset };
}
