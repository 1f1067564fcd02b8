import { h } from "./dom.js";
import { capital } from "./format.js";

/**
 * The options that are set, by name, each with its values. A switch has the one value "on".
 * @typedef {Map<string, string[]>} Settings
 */

/** @param {string} name Such as --fails-at. */
export const optionLabel = name => capital(name.slice(2).replaceAll("-", " ")).replace(/^Pm\b/, "PM");

/**
 * The control for one option.
 * @param {LogOption} option
 * @param {string[]} values
 * @param {string[]} columns The titles in the log.
 * @param {(values: string[]) => unknown} onChange
 */
export function optionField(option, values, columns, onChange) {
  const choices = option.kind === "switch" ? ["on"]
    : option.value_name === "COLUMN" && columns.length > 0 ? [...columns, "none"]
      : option.choices;
  // A list has a control for each value, and an empty one for the next.
  const inputs = (option.kind === "list" ? [...values, ""] : [values[0] ?? ""]).map(value => choices.length > 0
    ? h("select", {}, [...new Set(["", ...choices, value])].map(choice => h("option", { value: choice, selected: choice === value }, choice)))
    : h("input", { value, placeholder: option.value_name.toLowerCase(), spellcheck: "false" }));
  for (const input of inputs) {
    input.ariaLabel = optionLabel(option.name);
    input.addEventListener("change", () => onChange(inputs.map(each => each.value.trim()).filter(Boolean)));
  }
  return h("label", {}, h("span", {}, h("code", {}, option.name)), inputs, h("small", {}, option.description));
}

/**
 * The options that a message names.
 * @param {string} message
 * @param {LogOption[]} options
 */
export function namedIn(message, options) {
  /** @type {string[]} */
  const names = message.match(/--[a-z-]+/g) ?? [];
  return options.filter(option => names.includes(option.name));
}

// An option and its value, as a message spells them for a shell. A bare value cannot end in the sentence's own punctuation.
const spelt = /(--[a-z-]+)(?: (?:"([^"]*)"|'((?:[^']|'\\'')*)'|((?!--)[\p{L}\p{N}_.=:/-]*[\p{L}\p{N}=])))?/gu;
const suggested = new RegExp(`(?<=\\b(?:add|as in|as with) )${spelt.source}(?: ${spelt.source})*`, "gu");
const notValues = /^(and|or|to|for|if|it)$|(^|=)(VALUE|NAME|COLUMN|X)$/;

/**
 * A message in which each remedy that is spelt out in full, such as "add --as life", is a button.
 * @param {string} message
 * @param {LogOption[]} options
 * @param {(remedy: [LogOption, string][]) => unknown} apply
 */
export function withRemedies(message, options, apply) {
  /** @type {(string | HTMLElement)[]} */
  const parts = [];
  let end = 0;
  for (const { 0: text, index } of message.matchAll(suggested)) {
    const remedy = settingsIn(text, options);
    if (remedy.length > 0) {
      parts.push(message.slice(end, index), h("button", { class: "remedy", onclick: () => apply(remedy) }, text));
      end = index + text.length;
    }
  }
  return [...parts, message.slice(end)];
}

/**
 * None, unless every option in the text is known and has the value that it needs.
 * @param {string} text
 * @param {LogOption[]} options
 * @returns {[LogOption, string][]}
 */
function settingsIn(text, options) {
  const found = [...text.matchAll(spelt)];
  const complete = found.flatMap(([, name, doubleQuoted, singleQuoted, bare]) => {
    const option = options.find(known => known.name === name);
    const value = option?.kind === "switch" ? "on" : doubleQuoted ?? singleQuoted?.replaceAll("'\\''", "'") ?? bare;
    return option && value && !notValues.test(value) ? [/** @type {[LogOption, string]} */ ([option, value])] : [];
  });
  return complete.length === found.length ? complete : [];
}
