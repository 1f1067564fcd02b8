import { address, remember } from "./address.js";
import { card, h, note } from "./dom.js";
import { capital, count, share, valueText } from "./format.js";
import { conditionField, controls, facts, keptChoice, slot } from "./parts.js";

/**
 * The ranges of input in which a condition holds.
 * @param {StudySource} source
 * @returns {Part}
 */
export function regionsCard(source) {
  const { conditions, inputs } = source.outline;
  let typed = source.takesConditions ? address().get("own") ?? "" : "";
  const own = source.takesConditions && conditionField("Or a condition of your own", typed, where => {
    remember("own", typed = where);
    refresh();
  });
  const listed = keptChoice("Condition", "when", conditions, undefined, () => {
    remember("own", typed = "");
    own && (own.input.value = "");
    refresh();
  });
  const { element, refresh } = slot(async () => {
    const found = await source.discover(typed || listed.chosen().name);
    return [h("p", {}, found.summary), ...found.boxes.map(box => region(box, inputs)), note(found.notes.join(" "))];
  });
  return { element: card("Where it tips", controls(listed.element, own && own.element), element), refresh };
}

/**
 * @param {Box} box
 * @param {Input[]} inputs
 */
const region = (box, inputs) =>
  h("div", { class: "region" },
    h("div", { class: "body" },
      h("h3", {}, capital(box.description)),
      box.limits.flatMap(limit => inputs.filter(input => input.name === limit.name).map(input => range(limit, input)))),
    facts([
      { label: `Holds in this share of its ${count(box.count, "scenario")}`, text: share(box.density) },
      { label: "Covers this share of all cases", text: share(box.coverage) },
    ], "tiles"));

/**
 * An input's levels in a row, with those inside the limit filled.
 * @param {BoxLimit} limit
 * @param {Input} input
 */
function range(limit, input) {
  /** @param {Level} level */
  const inside = ({ value }) => typeof value === "number"
    ? value >= (limit.min ?? -Infinity) && value <= (limit.max ?? Infinity)
    : limit.values?.includes(value ?? "");
  const [first, last] = [input.levels[0], input.levels[input.levels.length - 1]];
  const ends = input.kind === "text" ? ["", ""] : [first, last].map(level => valueText(input, level.value));
  return h("div", { class: "range", "aria-hidden": "true" },
    h("span", {}, capital(input.label)),
    h("small", {}, ends[0]),
    h("div", {}, input.levels.map(level => h("i", { class: inside(level) ? "inside" : null, title: level.text }))),
    h("small", {}, ends[1]));
}
