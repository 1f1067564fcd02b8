import { fill, h, heading, note, save } from "./dom.js";
import { count, number } from "./format.js";
import { warning } from "./parts.js";
import { get, post, repeat, studyUrl, url } from "./server.js";
import { serverSource } from "./server-source.js";
import { done, progressBar, stateBadge } from "./status.js";
import { studyCards } from "./study.js";

/**
 * @param {string} asked The study's name, with or without a revision.
 * @param {AbortSignal} left
 */
export async function studyPage(asked, left) {
  /** @type {StudyStatus} */
  let status = await get(studyUrl(asked));
  const name = `${status.name}@${status.revision}`;
  const source = await serverSource(name, left);
  const results = h("div", { class: "stack" });
  const progress = progressCard(action => post(studyUrl(name, action)).then(follow, progress.complain));
  /** @type {ReturnType<typeof studyCards> | undefined} */
  let cards;
  let [following, shownCount, fullyShownCount, restUntil] = [false, 0, 0, 0];

  // A refresh reads every row. To leave the silo to its solving, it rests in proportion, and most cards wait until the rows have doubled.
  async function fillIn() {
    const started = performance.now();
    [shownCount, restUntil] = [done(status), Infinity];
    const doubled = shownCount >= 2 * fullyShownCount;
    fullyShownCount = doubled ? shownCount : fullyShownCount;
    await (doubled ? cards?.refreshAll() : cards?.refreshLeading());
    restUntil = performance.now() + 4 * (performance.now() - started);
  }

  /** @param {StudyStatus} latest */
  async function show(latest) {
    const stopped = status.state === "running" && latest.state !== "running";
    status = latest;
    if (!cards && done(status) > 0) {
      [cards, shownCount, fullyShownCount] = [studyCards(source), done(status), done(status)];
      fill(results, cards.elements);
    } else if (stopped) {
      cards?.refreshAll();
    } else if (done(status) !== shownCount && performance.now() >= restUntil) {
      fillIn();
    }
    progress.show(status, status.state === "running" ? (await get("api/v1/silos")).items : []);
  }

  /** @param {StudyStatus} latest */
  async function follow(latest) {
    await show(latest).catch(progress.complain);
    if (!following) {
      following = true;
      // A silo that is restarting answers again soon, so a failure is shown and the watch goes on.
      await repeat(left, 600, async () => {
        if (status.state === "running") {
          await get(studyUrl(name)).then(show).catch(progress.complain);
        }
        return status.state === "running";
      });
      following = false;
    }
  }

  progress.show(status, []);
  follow(status);
  const revision = status.revision > 1 ? ` Revision ${status.revision}.` : "";
  const top = heading(h("a", { href: "#" }, "← Studies"), status.name, note(source.outline.description, revision));
  return [h("div", { class: "row spread" }, top, reportButton(name, status.name, left, progress.complain)), progress.element, results];
}

/**
 * @param {string} name With its revision.
 * @param {string} title
 * @param {AbortSignal} left
 * @param {(error: unknown) => unknown} complain
 */
function reportButton(name, title, left, complain) {
  const label = "Download the report";
  const button = h("button", { class: "no-print", title: "One HTML file that works offline", onclick: download }, label);
  async function download() {
    button.disabled = true;
    fill(button, "Writing the report…");
    await get(url("page/report", { name }), { signal: left }).then(({ html }) => save(`${title}.html`, html, "text/html"), complain);
    button.disabled = false;
    fill(button, label);
  }
  return button;
}

/** @param {(action: "cancel" | "resume") => unknown} act */
function progressCard(act) {
  let running = false;
  const button = h("button", { onclick: () => act(running ? "cancel" : "resume") });
  const [summary, details, fault] = [h("div", { class: "row", role: "status" }), h("div", { class: "body" }), h("div", { class: "body" })];

  /**
   * @param {StudyStatus} status
   * @param {SiloSummary[]} silos
   */
  function show(status, silos) {
    running = status.state === "running";
    button.hidden = status.state === "completed";
    fill(button, running ? "Cancel" : "Resume");
    fill(summary,
      stateBadge(status),
      h("span", {}, `${number(done(status))} of ${count(status.total, "scenario")}`),
      note(`${number(status.solved)} solved, ${number(status.reused)} reused, ${number(status.failed)} failed`));
    fill(details,
      status.state !== "completed" && progressBar(status),
      silos.length > 0 && h("ul", { class: "legend note", "aria-label": "Silos" },
        silos.map(silo => h("li", {}, `Silo ${silo.name}: ${silo.state.toLowerCase()}, ${number(silo.solved)} solved since it started`))));
    fill(fault, status.error && warning(status.error));
  }

  return {
    element: h("section", { class: "card progress no-print", "aria-label": "Progress" }, h("div", { class: "row spread" }, summary, button), details, fault),
    show,
    /** @param {unknown} error */
    complain: error => fill(fault, warning(error)),
  };
}
