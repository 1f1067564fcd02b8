import { recall, remember } from "./address.js";
import { fill, h } from "./dom.js";
import { capital } from "./format.js";

/** @import { Child } from "./dom.js" */

/** @param {Child[]} sentences */
export const findings = sentences => h("ul", { class: "findings" }, sentences.map(sentence => h("li", {}, sentence)));

/**
 * @param {Fact[]} list
 * @param {"facts" | "tiles"} style
 */
export const facts = (list, style = "facts") => h("dl", { class: style }, list.map(({ label, text }) =>
  h("div", {}, h("dt", {}, capital(label)), h("dd", {}, style === "tiles" ? withSmallUnit(text) : text))));

/** @param {string} text */
function withSmallUnit(text) {
  const [, amount, unit] = /^(-?[\d,.]+)( .+)$/.exec(text) ?? [];
  return unit ? [amount, h("small", {}, unit)] : text;
}

/** @param {unknown} cause A sentence, or what was thrown. */
export const warning = cause => h("p", { class: "warning", role: "alert" }, cause instanceof Error ? cause.message : String(cause));

/**
 * @param {string} caption
 * @param {Child[]} children
 */
export const figure = (caption, ...children) => h("figure", {}, h("figcaption", {}, caption), ...children);

/** @param {Child[]} children */
export const columns = (...children) => h("div", { class: "columns" }, ...children);

/** @param {{ label: string, colour: string }[]} entries */
export const legend = entries =>
  h("ul", { class: "legend" }, entries.map(({ label, colour }) => h("li", {}, h("i", { style: `background: ${colour}` }), label)));

/**
 * @param {string} label
 * @param {{ value: string, text: string }[]} options
 * @param {string} chosen
 * @param {(value: string) => unknown} onChange
 */
export function choice(label, options, chosen, onChange) {
  const select = h("select", { "aria-label": label }, options.map(({ value, text }) => h("option", { value, selected: value === chosen }, text)));
  select.addEventListener("change", () => onChange(select.value));
  return h("label", {}, label, select);
}

/**
 * A choice among columns that the address keeps.
 * @template {{ name: string, label: string }} Option
 * @param {string} label
 * @param {string} key Its name in the address.
 * @param {Option[]} options
 * @param {string | undefined} fallback
 * @param {() => unknown} onChange
 */
export function keptChoice(label, key, options, fallback, onChange) {
  let chosen = recall(key, options, fallback);
  const element = choice(label, options.map(option => ({ value: option.name, text: capital(option.label) })), chosen.name, name => {
    remember(key, name);
    chosen = recall(key, options, name);
    onChange();
  });
  return { element, chosen: () => chosen };
}

/** @param {Child[]} children */
export const controls = (...children) => h("div", { class: "controls" }, ...children);

/**
 * A place for content that takes time to come. One load runs at a time, and however many were asked for meanwhile, one more
 * follows it. So a dragged slider never queues up work, and the last answer is always for the last question.
 * @param {() => Promise<Child>} load
 */
export function slot(load) {
  const element = h("div", { class: "body" });
  let [loading, stale] = [false, false];

  async function refresh(quietly = false) {
    stale = true;
    if (!quietly) {
      element.ariaBusy = "true";
    }
    if (loading) {
      return;
    }
    loading = true;
    while (stale) {
      stale = false;
      fill(element, await load().catch(warning));
    }
    loading = false;
    element.ariaBusy = "false";
  }

  refresh();
  return { element, refresh };
}

/**
 * A field for a condition on a study's rows, which applies on Enter or on leaving it.
 * @param {string} label
 * @param {string} value
 * @param {(where: string) => unknown} onChange
 */
export function conditionField(label, value, onChange) {
  const input = h("input", { value, size: 36, spellcheck: "false", placeholder: "availability<0.95 and mean_stock>200" });
  input.title = "Names and values are those of a download, in which ages count steps of wear and rates are per period.";
  input.addEventListener("change", () => onChange(input.value.trim()));
  return { input, element: h("label", { class: "no-print" }, label, input) };
}
