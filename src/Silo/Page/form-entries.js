import { fill, h } from "./dom.js";
import { capital } from "./format.js";
import { choice } from "./parts.js";

/**
 * A line of the study file, and the control that it comes from, so that the server's complaint about a line finds its field.
 * @typedef {{ text: string, key?: string, control?: HTMLElement }} Line
 * @typedef {{ element: HTMLElement, lines: () => Line[] }} Entry
 */

/**
 * Whatever was typed goes to the server as text, which reads it as it reads any file.
 * @param {string} text
 */
export const scalar = text => /^\w[\w./% -]*$/.test(text) ? text : JSON.stringify(text);

/**
 * The controls for one key, and the lines that they write.
 * @param {FormField} key
 * @param {unknown} value
 * @param {string} indent
 * @returns {Entry}
 */
export const entryOf = (key, value, indent) =>
  key.kind === "group" ? groupEntry(key, value, indent)
    : key.kind === "word" ? wordEntry(key, value, indent)
      : textEntry(key, value, indent);

/**
 * @param {Pick<FormField, "name" | "label" | "hint" | "description" | "kind">} key
 * @param {unknown} value
 * @param {string} indent
 * @returns {Entry}
 */
export function textEntry(key, value, indent) {
  const label = capital(key.label);
  const input = h("input", { value: typedAs(key, value), title: key.description, "aria-label": label, spellcheck: "false" });
  function lines() {
    const typed = input.value.trim();
    const written = key.kind === "list" ? `[${typed.split(/[,;]/).map(item => scalar(item.trim())).join(", ")}]` : scalar(typed);
    return typed ? [{ text: `${indent}${key.name}: ${written}`, key: key.name, control: input }] : [];
  }
  return { element: h("label", { class: key.kind === "long" && "long" }, label, input, h("small", {}, key.hint)), lines };
}

/** @type {(key: Pick<FormField, "kind">, value: unknown) => string} */
const typedAs = (key, value) => key.kind === "long" && Array.isArray(value) ? flow(value) : [value ?? ""].flat().join(", ");

/**
 * A list or a map on one line of YAML.
 * @param {unknown} value
 * @returns {string}
 */
export const flow = value => Array.isArray(value) ? `[${value.map(flow).join(", ")}]`
  : value instanceof Object ? `{${Object.entries(value).map(([name, inner]) => `${name}: ${flow(inner)}`).join(", ")}}`
    : scalar(String(value));

/**
 * A choice whose first word is the default, and so writes nothing.
 * @param {FormField} key
 * @param {unknown} value
 * @param {string} indent
 * @returns {Entry}
 */
function wordEntry(key, value, indent) {
  let word = String(value ?? key.words[0]);
  const element = choice(capital(key.label), key.words.map(name => ({ value: name, text: capital(name) })), word, chosen => word = chosen);
  element.title = key.description;
  const control = element.querySelector("select") ?? undefined;
  return { element, lines: () => word === key.words[0] ? [] : [{ text: `${indent}${key.name}: ${word}`, key: key.name, control }] };
}

/**
 * @param {FormField} key
 * @param {any} given
 * @param {string} indent
 * @returns {Entry}
 */
function groupEntry(key, given, indent) {
  const place = h("div", { class: "contents" });
  const givenType = given?.type ?? key.types[0].name;
  let type = "";
  let isConstant = false;
  /** @type {Entry[]} */
  let fields = [];

  /** @param {string} name */
  function setType(name) {
    const declared = key.types.find(option => option.name === name)?.fields ?? [];
    const values = name === givenType ? given : undefined;
    type = name;
    // A constant stands in place of the whole group, under the group's own name.
    isConstant = declared[0]?.name === key.name;
    fields = declared.map(field => isConstant ? entryOf(field, values, indent) : entryOf(field, values?.[field.name], `${indent}  `));
    fill(place, fields.map(entry => entry.element));
  }

  setType(givenType);
  const options = key.types.map(({ name, label }) => ({ value: name, text: capital(label) }));
  const select = options.length > 1 ? choice("Type", options, type, setType) : undefined;
  const control = select?.querySelector("select") ?? undefined;
  control?.setAttribute("aria-label", `Type of ${key.label}`);

  function lines() {
    const inner = [...type ? [{ text: `${indent}  type: ${type}`, control }] : [], ...fields.flatMap(entry => entry.lines())];
    return isConstant || inner.length === 0 ? inner : [{ text: `${indent}${key.name}:`, key: key.name, control: inner[0].control }, ...inner];
  }

  const legend = h("legend", {}, capital(key.label), " ", h("span", { class: "note" }, key.description));
  return { element: h("fieldset", {}, legend, h("div", { class: "fields" }, select, place)), lines };
}
