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
  const { outline } = source;
  let typed = source.takesConditions ? address().get("own") ?? "" : "";
  const own = source.takesConditions && conditionField("Or a condition of your own", typed, where => {
    remember("own", typed = where);
    refresh();
  });
  const listed = keptChoice("Condition", "when", outline.conditions, undefined, () => {
    remember("own", typed = "");
    own && (own.input.value = "");
    refresh();
  });
  const { element, refresh } = slot(async () => {
    const found = await source.discover(typed || listed.chosen().name);
    return [
      h("p", {}, found.summary),
      ...found.boxes.map(box => region(box, found.matches, outline)),
      note(found.notes.join(" ")),
    ];
  });
  return { element: card("Where it tips", controls(listed.element, own && own.element), element), refresh };
}

/**
 * @param {Box} box
 * @param {number} matches How many scenarios meet the condition.
 * @param {StudyOutline} outline
 */
const region = (box, matches, outline) =>
  h("div", { class: "region" },
    h("div", { class: "body" },
      h("p", {}, capital(box.description)),
      box.limits.flatMap(limit => outline.inputs.filter(input => input.name === limit.name).map(input => range(limit, input)))),
    facts([
      { label: `Of its ${count(box.count, "scenario")}, true in`, text: share(box.density) },
      { label: `Of the ${count(matches, "true case")}, it has`, text: share(box.coverage) },
    ], "tiles"));

/**
 * An input's levels in a row, with those inside the limit filled.
 * @param {BoxLimit} limit
 * @param {Input} input
 */
function range(limit, input) {
  /** @param {Level} level */
  const inside = ({ value, from, to }) => typeof value === "number"
    ? (to ?? value) >= (limit.min ?? -Infinity) && (from ?? value) <= (limit.max ?? Infinity)
    : limit.values?.includes(value ?? "");
  const [first, last] = [input.levels[0], input.levels[input.levels.length - 1]];
  const ends = input.kind === "text" ? ["", ""] : [first.from ?? first.value, last.to ?? last.value].map(value => valueText(input, value));
  return h("div", { class: "range", "aria-hidden": "true" },
    h("span", {}, capital(input.label)),
    h("small", {}, ends[0]),
    h("div", {}, input.levels.map(level => h("i", { class: inside(level) ? "inside" : null, title: level.text }))),
    h("small", {}, ends[1]));
}
