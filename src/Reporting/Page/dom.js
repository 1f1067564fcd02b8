/** @typedef {Node | string | null | undefined | false} Leaf */
/** @typedef {Leaf | Leaf[]} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: Event) => unknown)>} Attributes */

/**
 * Builds an element. Strings become text nodes, so nothing that a user wrote is ever read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes A function under `onclick` listens for clicks; false and null leave an attribute out.
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name.slice("on".length), value);
    } else if (value != null && value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces an element's content, skipping what is absent. A node that is already there stays put, and so keeps its focus or plot.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  const nodes = children.flat().filter(child => child != null && child !== false)
    .map(child => typeof child === "string" ? document.createTextNode(child) : child);
  for (const old of [...element.childNodes].filter(node => !nodes.includes(node))) {
    old.remove();
  }
  nodes.forEach((node, i) => element.childNodes[i] === node || element.insertBefore(node, element.childNodes[i] ?? null));
}

/**
 * Hands the reader a file.
 * @param {string} name
 * @param {string} text
 * @param {string} type
 */
export function save(name, text, type) {
  const url = URL.createObjectURL(new Blob([text], { type }));
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** The element that a page fills. */
export const main = /** @type {HTMLElement} */ (document.querySelector("main"));

/**
 * A titled part of a page.
 * @param {string} title
 * @param {Child[]} children
 */
export const card = (title, ...children) => h("section", { class: "card", "aria-label": title }, h("h2", {}, title), ...children);

/**
 * The top of a page.
 * @param {Child} above A small line over the title.
 * @param {string} title
 * @param {Child[]} below
 */
export const heading = (above, title, ...below) =>
  h("header", { class: "heading" }, h("p", { class: "eyebrow" }, above), h("h1", { tabindex: -1 }, title), ...below);

/** @param {Child[]} children */
export const note = (...children) => h("p", { class: "note" }, ...children);

/**
 * A plain table that scrolls sideways where it must.
 * @param {Child[]} header
 * @param {Child[][]} rows
 */
export const table = (header, rows) =>
  h("div", { class: "scroll", tabindex: 0 },
    h("table", {},
      h("thead", {}, h("tr", {}, header.map(cell => h("th", { scope: "col" }, cell)))),
      h("tbody", {}, rows.map(row => h("tr", {}, row.map(cell => h("td", {}, cell)))))));
