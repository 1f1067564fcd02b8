import { link } from "./address.js";
import { fill, h, note } from "./dom.js";
import { warning } from "./parts.js";
import { scenarioModel } from "./scenario-page.js";
import { adviserFor, get, post, repeat, studyUrl, url, viewOf } from "./server.js";

/**
 * A study read from the server.
 * @param {string} name With its revision, so that every view shows the same one.
 * @param {AbortSignal} signal Fires when the reader leaves.
 * @returns {Promise<StudySource>}
 */
export async function serverSource(name, signal) {
  /** @type {StudyOutline} */
  const outline = await get(url("page/outline", { name }), { signal });
  /** @type {(route: string, query?: import("./server.js").Query) => Promise<any>} */
  const ask = (route, query) => get(studyUrl(name, route, { ...query, labels: true }), { signal });
  /** @type {RobustStatus[]} */
  let searches = [];

  return {
    outline,
    carried: [],
    leftOut: "",
    takesConditions: true,
    scenarioLink: scenario => link({ study: name, scenario }),
    async model() {
      const { model } = await scenarioModel(name, "model");
      return model && {
        view: await viewOf("policy", model, signal),
        rule: () => viewOf("rule", model, signal),
        adviser: adviserFor(model, signal),
      };
    },
    headline: () => ask("headline"),
    sensitivity: metric => ask("sensitivity", { metric }),
    surface: ({ metric, x, y, fixed }) =>
      ask("surface", { metric: metric.name, x: x.name, y: y?.name, bins: outline.bins, where: fixed.map(held => held.level.where).join(" and ") }),
    curves: x => ask("curves", { x, bins: outline.bins }),
    discover: where => ask("discover", { where }),
    regret: async () => {
      searches = await get(url("page/regret", { name }), { signal });
      return searches.flatMap(search => search.result ?? []);
    },
    offerRegret: onComputed => regretSearch(name, searches.some(search => search.state === "running"), signal, onComputed),
    trouble: () => get(url("page/trouble", { name }), { signal }),
    rows: question => ask("scenarios", { ...question }),
    downloads: where => [
      note("Download"),
      ...Object.entries({ csv: "CSV", xlsx: "Excel", parquet: "Parquet" }).map(([format, label]) =>
        h("a", { class: "button", href: studyUrl(name, `export.${format}`, { where, byte_order_mark: true }), download: true }, label)),
    ],
  };
}

/**
 * A button that starts the search for one policy, and its progress.
 * @param {string} name
 * @param {boolean} isRunning
 * @param {AbortSignal} left
 * @param {() => void} onComputed
 */
function regretSearch(name, isRunning, left, onComputed) {
  const progress = h("div", { class: "body" });
  const button = h("button", { onclick: search }, "Find that policy");

  async function search() {
    button.disabled = true;
    /** @type {RobustStatus | undefined} */
    let status;
    try {
      await repeat(left, 500, async () => {
        status = /** @type {RobustStatus} */ (await (status ? get : post)(studyUrl(name, "robust")));
        fill(progress, status.error ? warning(status.error) : h("progress", { value: status.done, max: status.total || 1, "aria-label": "Search" }));
        status.result && onComputed();
        return status.state === "running";
      });
    } catch (error) {
      fill(progress, warning(error));
    }
    button.disabled = false;
  }

  isRunning && search();
  return h("div", { class: "body" },
    h("div", { class: "row spread" }, note("A plant runs one policy without knowing which scenario is true. Which one loses least?"), button),
    progress);
}
