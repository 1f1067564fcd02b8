import { link } from "./address.js";
import { card, h, heading, note } from "./dom.js";
import { count, number } from "./format.js";
import { slot } from "./parts.js";
import { get, url } from "./server.js";
import { done, progressBar, stateBadge } from "./status.js";

const pageSize = 200;

/** @param {AbortSignal} left */
export function studyListPage(left) {
  /** @type {Map<string, HTMLElement>} */
  const links = new Map();
  let [offset, shown] = [0, ""];
  /** @type {import("./dom.js").Child} */
  let content;

  /** @param {number} to */
  const turn = to => () => {
    offset = to;
    refresh();
  };

  const { element, refresh } = slot(async () => {
    /** @type {{ items: StudyStatus[], total: number }} */
    const page = await get(url("api/v1/studies", { offset, limit: pageSize }));
    // Redrawing takes the keyboard's place away, so it waits for a change, and then gives that place back.
    if (JSON.stringify(page) !== shown) {
      shown = JSON.stringify(page);
      const focused = [...links].find(([, anchor]) => anchor === document.activeElement)?.[0];
      page.items.forEach(({ name }) => links.set(name, h("a", { href: link({ study: name }) }, name)));
      setTimeout(() => focused && links.get(focused)?.focus({ preventScroll: true }));
      content = [
        page.total === 0 && h("p", {}, "There are no studies yet. A first one takes three steps."),
        page.total === 0 ? firstSteps() : studies(page.items, links),
        page.total > pageSize && h("div", { class: "row" },
          h("button", { disabled: offset === 0, onclick: turn(offset - pageSize) }, "Previous"),
          h("button", { disabled: offset + pageSize >= page.total, onclick: turn(offset + pageSize) }, "Next")),
      ];
    }
    return content;
  });
  const timer = setInterval(() => document.hidden || refresh(true), 2000);
  left.addEventListener("abort", () => clearInterval(timer));

  return [
    h("div", { class: "row spread" },
      heading("", "Studies", note("Each study solves one machine under many sets of inputs.")),
      h("a", { class: "button primary", href: link({ view: "new" }) }, "Start a study")),
    card("On this server", element),
  ];
}

const firstSteps = () => h("ol", { class: "steps" },
  h("li", {}, h("a", { href: link({ view: "fit" }) }, "Fit a log"), " to find how long the machine lasts and how long its stops take."),
  h("li", {}, h("a", { href: link({ view: "new" }) }, "Describe the plant"), ": its demand, its capacity and its costs."),
  h("li", {}, "Read what the best plan saves a year and what to do today, and download the report."));

/**
 * @param {StudyStatus[]} items
 * @param {Map<string, HTMLElement>} links
 */
const studies = (items, links) => h("ul", { class: "studies" }, items.map(status => h("li", {},
  h("div", {}, links.get(status.name), note(details(status))),
  status.state !== "completed" && progressBar(status),
  stateBadge(status))));

/** @param {StudyStatus} status */
const details = status => [
  `${done(status) < status.total ? `${number(done(status))} of ` : ""}${count(status.total, "scenario")}`,
  status.failed > 0 && `${number(status.failed)} failed`,
  status.revision > 1 && `revision ${status.revision}`,
  new Date(status.submitted).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }),
].filter(Boolean).join(" · ");
