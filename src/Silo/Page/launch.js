import { address, link, remember } from "./address.js";
import { card, fill, h, heading, note } from "./dom.js";
import { forgetDraft, savedDraft } from "./draft.js";
import { count } from "./format.js";
import { warning } from "./parts.js";
import { get, post, Problem } from "./server.js";
import { studyForm } from "./study-form.js";

/**
 * A way to write a study.
 * @typedef {object} Editor
 * @property {HTMLElement} element
 * @property {() => string} text The study file.
 * @property {(problem: Problem | undefined) => void} mark Shows a problem beside its cause, or clears the last one.
 */

/** @param {AbortSignal} left */
export async function launchPage(left) {
  /** @type {StudyForm} */
  const declared = await get("page/form");
  const isPaper = address().get("example") === "paper";
  const draft = address().get("example") === "log" ? savedDraft() : null;
  const form = studyForm(declared, draft ?? (isPaper ? declared.paper : declared.plant));
  const file = fileEditor();
  const verdict = h("p", { role: "status" });
  const start = h("button", { class: "primary", disabled: true, onclick: submit }, "Start the study");
  const tabs = [form, file].map((option, i) => h("button", { onclick: () => choose(option) }, ["Fill in a form", "Paste a file"][i]));
  /** @type {Editor} */
  let editor = form;
  let timer = 0;

  /** @param {Editor} chosen */
  function choose(chosen) {
    editor = chosen;
    file.suggest(form.text());
    [form, file].forEach((option, i) => [option.element.hidden, tabs[i].ariaPressed] = [option !== chosen, `${option === chosen}`]);
    remember("from", chosen === file ? "file" : "");
    check();
  }

  /** @param {unknown} error */
  function refuse(error) {
    const problem = error instanceof Problem ? error : new Problem({ detail: String(error) });
    editor.mark(problem);
    fill(verdict, `Not ready. ${problem.message}`);
  }

  async function check() {
    const text = editor.text();
    const outcome = await post("api/v1/check", text, left).catch(error => error);
    if (text !== editor.text()) {
      return;
    }
    start.disabled = outcome instanceof Error;
    if (outcome instanceof Error) {
      refuse(outcome);
    } else {
      editor.mark(undefined);
      fill(verdict, h("b", {}, count(outcome.total, "scenario")), ` in ${outcome.name}`);
    }
  }

  async function submit() {
    start.disabled = true;
    await post("api/v1/studies", editor.text()).then(status => location.hash = link({ study: status.name }), refuse);
    start.disabled = false;
  }

  function edited() {
    start.disabled = true;
    clearTimeout(timer);
    timer = setTimeout(check, 250);
  }

  choose(address().get("from") === "file" ? file : form);
  return [
    heading("", "New study", note(draft ? fromLogs(draft.logs) : otherExample("new", isPaper)), h("div", { class: "tabs" }, tabs)),
    h("div", { oninput: edited }, form.element, file.element),
    h("div", { class: "card launch" }, verdict, start),
  ];
}

/**
 * @param {string} view
 * @param {boolean} isPaper
 */
export const otherExample = (view, isPaper) => isPaper
  ? ["These are the paper's figures. ", h("a", { href: link({ view }) }, "Start from a plant in its own units")]
  : ["These are the figures of a made-up packing line. ", h("a", { href: link({ view, example: "paper" }) }, "Start from the paper's example")];

/** @param {string[]} logs */
const fromLogs = logs => [
  `The figures filled in come from ${new Intl.ListFormat("en").format(logs)}. Add the plant's demand, capacity and costs. `,
  h("a", { href: link({ view: "fit" }) }, "Add another log"), " · ", h("a", { href: link({ view: "new" }), onclick: forgetDraft }, "Start afresh"),
];

function fileEditor() {
  let isOwn = false;
  const area = h("textarea", { rows: 24, spellcheck: "false", "aria-label": "Study file", oninput: () => isOwn = true });
  const fault = h("div", { class: "body" });
  return {
    element: card("Study file", note("YAML or JSON. It starts as the form's study."), fault, area),
    text: () => area.value,

    /** @param {string} text Shown until the reader has written a file of their own. */
    suggest: text => isOwn || (area.value = text),

    /** @param {Problem | undefined} problem */
    mark(problem) {
      area.ariaInvalid = `${problem !== undefined}`;
      const message = problem && warning(problem.line ? `Line ${problem.line}: ${problem.message}` : problem);
      message?.append(problem?.line ? h("code", {}, area.value.split("\n")[problem.line - 1]) : "");
      fill(fault, message);
    },
  };
}
