import { address, link, remember } from "./address.js";
import { chart } from "./chart.js";
import { card, h, heading, note } from "./dom.js";
import { capital, titled } from "./format.js";
import { facts, figure, findings, slot, warning } from "./parts.js";
import { actionLegend, limitCurve, policyMap } from "./policy-maps.js";
import { scenarioModel, studyName } from "./scenario-page.js";
import { get, viewOf } from "./server.js";

/**
 * The best policy as it follows sliders, from a study's scenario or from the paper's example.
 * @param {string | null} study
 * @param {string | null} scenario
 * @param {AbortSignal} left
 */
export async function whatIfPage(study, scenario, left) {
  const fromStudy = study !== null && scenario !== null;
  /** @type {{ model: Model | null, error?: string | null }} */
  const { model, error } = await (fromStudy ? scenarioModel(study, scenario) : get("page/form").then(form => form.paper));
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
      fromStudy && h("a", { href: link({ study, scenario }) }, `← ${studyName(study)}, scenario ${scenario}`), "What if",
      note(`Move a slider and the machine is solved again.${fromStudy ? "" : " It starts as the example in the paper."}`)),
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
  const maps = h("div", { class: "maps" }, figure("At each stock and age", whole), figure("Near zero stock", zoom));
  const charts = h("div", { class: "body" }, actionLegend(), maps, figure("When to do PM", curve));
  return slot(async () => {
    const view = await solve();
    whole.show(...policyMap(view, view.whole, "optimal"));
    zoom.show(...policyMap(view, view.zoom, "optimal"));
    curve.show(...limitCurve(view));
    return [facts(view.highlights, "tiles"), charts, findings(view.findings), ...view.warnings.map(warning), note(view.sampling)];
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
