// What the logs fitted in this tab give of a study. It outlasts a reload, and a second log adds to the first.

const key = "draft";

/**
 * @typedef {object} Draft
 * @property {string[]} logs The files that it comes from.
 * @property {Model} model
 * @property {Record<string, unknown>} sweep
 * @property {unknown[]} [scenarios]
 */

/** @returns {Draft | null} */
export const savedDraft = () => JSON.parse(sessionStorage.getItem(key) ?? "null");

export const forgetDraft = () => sessionStorage.removeItem(key);

/**
 * @param {string} log
 * @param {Partial<Draft>} fitted Replaces what earlier logs said of the same keys.
 */
export function addToDraft(log, { model = {}, sweep = {}, scenarios }) {
  const earlier = savedDraft();
  // A machine wears by a life or by a condition, and the keys that go with either hold for that fit alone.
  const givesWear = "life" in model || "condition" in model;
  const replaced = [
    ...Object.keys(model),
    ...givesWear ? ["life", "condition", "wear", "practice", "pm_restores", "cm_restores"] : [],
    ..."demand" in model ? ["calendar"] : [],
  ];
  /** @param {Record<string, unknown>} entries */
  const kept = (entries = {}) => Object.fromEntries(Object.entries(entries).filter(([name]) => !replaced.includes(name.split(".")[0])));
  const listed = scenarios ?? (givesWear ? undefined : earlier?.scenarios);
  /** @type {Draft} */
  const draft = {
    logs: [...new Set([...earlier?.logs ?? [], log])],
    model: { ...kept(earlier?.model), ...model },
    sweep: listed ? {} : { ...kept(earlier?.sweep), ...sweep },
    scenarios: listed,
  };
  sessionStorage.setItem(key, JSON.stringify(draft));
}
