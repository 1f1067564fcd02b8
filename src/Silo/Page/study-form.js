import { card, h, note } from "./dom.js";
import { entryOf, flow, scalar, textEntry } from "./form-entries.js";
import { capital, count as counted } from "./format.js";
import { choice, warning } from "./parts.js";

/** @import { Entry } from "./form-entries.js" */
/** @import { Problem } from "./server.js" */
/** @typedef {{ model: Model, sweep: Record<string, unknown>, scenarios?: unknown[] }} Start What the form starts with. */

/**
 * A form made from the server's own declaration of the model's keys.
 * @param {StudyForm} form
 * @param {Start} example
 */
export function studyForm(form, example) {
  const entries = form.keys.map(key => ({ key, ...entryOf(key, example.model[key.name], "  ") }));
  /** @param {(key: FormField) => boolean} test */
  const those = test => entries.filter(entry => test(entry.key)).map(entry => entry.element);
  /** @param {FormField} key */
  const isReplaced = key => entries.some(other => other.key.replaces === key.name && other.lines().length > 0);
  const name = textEntry({ name: "name", label: "name", hint: "", description: "", kind: "text" }, "my-study", "");
  const sweep = sweepRows(form.sweepable, example);
  const modelLines = () => entries.filter(entry => !isReplaced(entry.key)).flatMap(entry => entry.lines());
  const lines = () => [...name.lines(), { text: "model:" }, ...modelLines(), ...sweep.lines()];
  const hideReplaced = () => entries.forEach(entry => entry.element.hidden = isReplaced(entry.key));
  const element = h("div", { class: "stack", onchange: hideReplaced },
    card("The machine",
      h("div", { class: "fields" }, name.element, those(key => key.is_prominent && key.kind !== "group")),
      those(key => key.kind === "group"),
      h("details", {}, h("summary", {}, "More settings"), h("div", { class: "fields" }, those(key => !key.is_prominent)))),
    card("What to vary", note("Every combination is a scenario."), sweep.element));

  hideReplaced();

  /** @param {Problem | undefined} problem */
  function mark(problem) {
    element.querySelector(".warning")?.remove();
    element.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
    const all = lines();
    const control = problem && (all[(problem.line ?? 0) - 1]?.control ?? all.find(line => line.key === problem.key)?.control);
    if (control) {
      control.ariaInvalid = "true";
      control.closest(".fields")?.append(warning(problem));
      control.closest("details")?.toggleAttribute("open", true);
    }
  }

  return { element, mark, text: () => lines().map(line => `${line.text}\n`).join("") };
}

/**
 * @param {StudyForm["sweepable"]} keys
 * @param {Start} example
 * @returns {Entry}
 */
function sweepRows(keys, example) {
  /** @type {Entry[]} */
  const rows = [];
  const list = h("div", { class: "body" });
  const changed = () => list.dispatchEvent(new Event("input", { bubbles: true }));

  /** @param {{ key: string, from?: string, to?: string, count?: number }} start */
  function add({ key, from, to, count = 5 }) {
    const select = choice("Input", keys.map(({ name, label }) => ({ value: name, text: capital(label) })), key, name => key = name);
    const inputs = [from, to, count].map(value => h("input", { value }));
    /** @type {Entry} */
    const row = {
      element: h("div", { class: "fields" },
        select, inputs.map((input, i) => h("label", {}, ["From", "To", "Number of values"][i], input)),
        h("button", { onclick: () => remove(row) }, "Remove")),
      lines: () => [
        { text: `  ${key}:`, control: select.querySelector("select") ?? undefined },
        ...inputs.map((control, i) => ({ text: `    ${["from", "to", "count"][i]}: ${scalar(control.value.trim())}`, control })),
      ],
    };
    rows.push(row);
    list.append(row.element);
    return row;
  }

  /**
   * A list that a fit gave, which is kept or removed whole.
   * @param {string} text Its line in the study file.
   * @param {string} description
   */
  function addFitted(text, description) {
    /** @type {Entry} */
    const row = {
      element: h("div", { class: "row" }, description, h("button", { onclick: () => remove(row) }, "Remove")),
      lines: () => [{ text }],
    };
    rows.push(row);
    list.append(row.element);
  }

  /** @param {Entry} row */
  function remove(row) {
    rows.splice(rows.indexOf(row), 1);
    row.element.remove();
    more.focus();
    changed();
  }

  const more = h("button", {
    onclick() {
      add({ key: keys[0].name }).element.querySelector("select")?.focus();
      changed();
    },
  }, "Vary another input");
  for (const [key, values] of Object.entries(example.sweep)) {
    if (Array.isArray(values)) {
      addFitted(`  ${key}: ${flow(values)}`, `${capital(key)}: ${counted(values.length, "distribution")} that fit the log about as well.`);
    } else {
      add({ key, .../** @type {object} */ (values) });
    }
  }
  if (example.scenarios) {
    addFitted(`scenarios: ${flow(example.scenarios)}`, `A list of ${counted(example.scenarios.length, "machine")}, each with its own fit.`);
  }

  function lines() {
    const all = rows.flatMap(row => row.lines());
    const swept = all.filter(line => line.text.startsWith(" "));
    return [...swept.length > 0 ? [{ text: "sweep:" }] : [], ...swept, ...all.filter(line => !swept.includes(line))];
  }

  return { element: h("div", { class: "body" }, list, h("div", {}, more)), lines };
}
