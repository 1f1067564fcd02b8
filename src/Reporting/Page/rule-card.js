import { h, note } from "./dom.js";
import { facts, slot } from "./parts.js";

/**
 * The simple rule, and a button that prints it alone on one sheet.
 * @param {string} title Which machine the sheet is for.
 * @param {Fact[]} inputs
 * @param {() => Promise<RuleView>} load
 */
export const ruleSteps = (title, inputs, load) => slot(async () => {
  const rule = await load();
  return [
    steps(rule),
    h("div", { class: "row spread" },
      note(rule.price),
      h("button", { class: "no-print", onclick: () => printSheet(title, inputs, rule) }, "Print this rule")),
  ];
}).element;

export const ruleTitle = "A simple rule for the shop floor";

/** @param {RuleView} rule */
const steps = rule => h("ol", { class: "steps" }, rule.instruction.map(step => h("li", {}, step)));

/**
 * @param {string} title
 * @param {Fact[]} inputs
 * @param {RuleView} rule
 */
function printSheet(title, inputs, rule) {
  document.querySelector(".sheet")?.remove();
  const sheet = h("article", { class: "sheet" },
    h("header", {}, h("p", { class: "eyebrow" }, "Production and maintenance rule"), h("h1", {}, title)),
    steps(rule),
    note(rule.price),
    h("div", {}, h("h3", {}, "Worked out for"), facts(inputs)));
  document.body.append(sheet);
  addEventListener("afterprint", () => sheet.remove(), { once: true });
  print();
}
