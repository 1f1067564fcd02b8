/** @typedef {Record<string, string | number | boolean | string[] | null | undefined>} Query */

/** A refusal by the server, with the place of a bad input if it names one. */
export class Problem extends Error {
  /** @param {{ detail: string, line?: number, key?: string }} details */
  constructor({ detail, line, key }) {
    super(detail.charAt(0).toUpperCase() + detail.slice(1));
    this.line = line;
    this.key = key;
  }
}

/**
 * @param {string} path
 * @param {Query} query Empty values are left out, and a list repeats its key.
 */
export function url(path, query = {}) {
  const pairs = Object.entries(query).flatMap(([key, values]) => [values ?? ""].flat().map(value => [key, String(value)]));
  return `${path}?${new URLSearchParams(pairs.filter(([, value]) => value !== ""))}`;
}

/**
 * A route of the API under a study. The name goes in the query, where no browser or proxy rewrites it.
 * @param {string} name
 * @param {string} route
 * @param {Query} query
 */
export const studyUrl = (name, route = "", query = {}) => url(`api/v1/studies/-${route && `/${route}`}`, { name, ...query });

/**
 * @param {string} address
 * @param {RequestInit} options
 * @returns {Promise<any>}
 */
export async function get(address, options = {}) {
  const response = await fetch(address, options).catch(() => {
    throw new Problem({ detail: "the server does not answer" });
  });
  if (response.status === 401) {
    // The server answers a page load with its form for the token, and returns to this address.
    location.reload();
  }
  if (!response.ok) {
    throw new Problem(await response.json().catch(() => ({ detail: `the server answered with status ${response.status}` })));
  }
  return response.json();
}

/**
 * @param {string} address
 * @param {string | ArrayBuffer} [body]
 * @param {AbortSignal} [signal] Stops the server's work on it, too.
 */
export const post = (address, body, signal) => get(address, { method: "POST", body, signal });

/**
 * Solves a model for one of its views.
 * @param {"scenario" | "policy" | "rule" | "sliders"} view
 * @param {Model} model
 * @param {AbortSignal} signal
 * @param {string[]} set Changes to the model, each KEY=VALUE.
 */
export const viewOf = (view, model, signal, set = []) => post(url(`page/${view}`, { set }), JSON.stringify({ model }), signal);

/**
 * @param {Model} model
 * @param {AbortSignal} signal
 * @returns {Adviser}
 */
export const adviserFor = (model, signal) => (today, { wear, stock, slot }) =>
  post(url("api/v1/model/advise", { stock, at: slot, [today.parameter]: `${wear} ${today.unit}`.trim() }), JSON.stringify({ model }), signal);

/**
 * Repeats a step, with a pause after each, until it returns false or the reader leaves.
 * @param {AbortSignal} left
 * @param {number} pause In milliseconds.
 * @param {() => Promise<boolean>} step
 */
export async function repeat(left, pause, step) {
  while (!left.aborted && await step()) {
    await new Promise(resolve => setTimeout(resolve, pause));
  }
}
