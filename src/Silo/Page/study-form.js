import { card, fill, h, note } from "./dom.js";
import { capital } from "./format.js";
import { choice, warning } from "./parts.js";

/** @import { Problem } from "./server.js" */

/**
 * A line of the study file, and the control that it comes from, so that the server's complaint about a line finds its field.
 * @typedef {{ text: string, key?: string, control?: HTMLElement }} Line
 * @typedef {{ element: HTMLElement, lines: () => Line[] }} Entry
 */

/**
 * Whatever was typed goes to the server as text, which reads it as it reads any file.
 * @param {string} text
 */
const scalar = text => /^[\w.][\w.%-]*$/.test(text) ? text : JSON.stringify(text);

/**
 * A form made from the server's own declaration of the model's keys.
 * @param {StudyForm} form
 */
export function studyForm(form) {
  const entries = form.keys.map(key => ({
    key, ...key.kind === "distribution" ? distribution(key, form.types, form.model[key.name]) : field(key, form.model[key.name], "  "),
  }));
  /** @param {(key: FormField) => boolean} test */
  const those = test => entries.filter(entry => test(entry.key)).map(entry => entry.element);
  const name = field({ name: "name", label: "name", unit: "", description: "", kind: "number", required: true }, "my-study", "");
  const sweep = sweepRows(form.sweepable, form.sweep);
  const lines = () => [...name.lines(), { text: "model:" }, ...entries.flatMap(entry => entry.lines()), ...sweep.lines()];
  const element = h("div", { class: "stack" },
    card("The machine",
      h("div", { class: "fields" }, name.element, those(key => key.required && key.kind !== "distribution")),
      those(key => key.kind === "distribution"),
      h("details", {}, h("summary", {}, "More settings"), h("div", { class: "fields" }, those(key => !key.required)))),
    card("What to vary", note("Every combination is a scenario."), sweep.element));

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
 * @param {FormField} key
 * @param {unknown} value
 * @param {string} indent
 * @returns {Entry}
 */
function field(key, value, indent) {
  const input = h("input", { value: [value ?? ""].flat().join(", "), title: key.description, "aria-label": capital(key.label), spellcheck: "false" });
  function lines() {
    const typed = input.value.trim();
    const written = key.kind === "list" ? `[${typed.split(/[,;]/).map(item => scalar(item.trim())).join(", ")}]` : scalar(typed);
    return typed ? [{ text: `${indent}${key.name}: ${written}`, key: key.name, control: input }] : [];
  }
  return { element: h("label", {}, capital(key.label), input, h("small", {}, key.unit)), lines };
}

/**
 * @param {FormField} key
 * @param {StudyForm["types"]} types
 * @param {any} given
 * @returns {Entry}
 */
function distribution(key, types, given) {
  const place = h("div", { class: "contents" });
  let [type, fields] = ["", /** @type {Entry[]} */ ([])];

  /** @param {string} name */
  function setType(name) {
    type = name;
    fields = types.filter(option => option.name === name).flatMap(option => option.fields)
      .map(declared => field(declared, name === given.type ? given[declared.name] : "", "    "));
    fill(place, fields.map(entry => entry.element));
  }

  setType(given.type);
  const select = choice("Distribution", types.map(({ name }) => ({ value: name, text: capital(name) })), type, setType);
  const control = select.querySelector("select") ?? undefined;
  return {
    element: h("fieldset", {}, h("legend", {}, capital(key.label), " ", h("span", { class: "note" }, key.description)),
      h("div", { class: "fields" }, select, place)),
    lines: () => [{ text: `  ${key.name}:`, control }, { text: `    type: ${type}`, control }, ...fields.flatMap(entry => entry.lines())],
  };
}

/**
 * @param {StudyForm["sweepable"]} keys
 * @param {StudyForm["sweep"]} example
 * @returns {Entry}
 */
function sweepRows(keys, example) {
  /** @type {Entry[]} */
  const rows = [];
  const list = h("div", { class: "body" });
  const changed = () => list.dispatchEvent(new Event("input", { bubbles: true }));

  /** @param {{ key: string, from?: number, to?: number, count?: number }} start */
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
  example.forEach(add);
  return {
    element: h("div", { class: "body" }, list, h("div", {}, more)),
    lines: () => rows.length === 0 ? [] : [{ text: "sweep:" }, ...rows.flatMap(row => row.lines())],
  };
}
