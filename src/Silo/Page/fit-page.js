import { link } from "./address.js";
import { card, fill, h, heading, note } from "./dom.js";
import { addToDraft } from "./draft.js";
import { fitCards } from "./fit-cards.js";
import { namedIn, optionField, withRemedies } from "./fit-options.js";
import { capital } from "./format.js";
import { slot } from "./parts.js";
import { get, post, url } from "./server.js";

const noUnit = "The log does not name its unit of time, and a study in the plant's own units needs it. Give it, as with --unit hours.";

/**
 * The log stays while the reader visits other views.
 * @type {{ file: File, settings: import("./fit-options.js").Settings } | undefined}
 */
let log;

/**
 * From a log file to its fit, and on to a study.
 * @param {AbortSignal} left
 */
export async function fitPage(left) {
  /** @type {LogOption[]} */
  const options = await get("page/log-options");
  const picker = h("input", { type: "file", "aria-label": "Log file", onchange: choose });
  const all = h("div", { class: "fields wide" });
  const inUse = h("div", { class: "row" });
  const more = h("details", { hidden: true }, h("summary", {}, "All options"), all);
  /** @type {string[]} */
  let columns = [];

  function choose() {
    const file = picker.files?.[0];
    log = file && { file, settings: new Map() };
    refresh();
  }

  /** @type {(option: LogOption, values: string[]) => void} */
  function set(option, values) {
    log?.settings.set(option.name, values);
    refresh();
  }

  /** @param {LogOption} option */
  const valuesOf = option => log?.settings.get(option.name) ?? [];

  /** @param {LogOption} option */
  const field = option => optionField(option, valuesOf(option), columns, values => set(option, values));

  /** @param {[LogOption, string][]} remedy */
  const apply = remedy => remedy.forEach(([option, value]) => set(option, option.kind === "list" ? [...valuesOf(option), value] : [value]));

  /** @param {string} message Shown with the controls for the options that it names. */
  const mendable = message => h("div", { class: "body" },
    h("p", { class: "warning" }, withRemedies(message, options, apply)),
    h("div", { class: "fields wide" }, namedIn(message, options).map(field)));

  function showOptions() {
    more.hidden = false;
    fill(all, options.map(field));
    fill(inUse, options.flatMap(option => valuesOf(option).map(value => h("button",
      { class: "remedy", title: "Remove this option", onclick: () => set(option, valuesOf(option).filter(other => other !== value)) },
      `${option.name} ${option.kind === "switch" ? "" : value} ×`))));
  }

  const { element, refresh } = slot(async () => {
    if (!log) {
      return null;
    }
    const { file, settings } = log;
    /** @type {FitOutcome} */
    const { fit, draft, refusal, lacks_unit: lacksUnit, columns: titles } =
      await post(url("page/fit", { file: file.name, ...Object.fromEntries(settings) }), await bytesOf(file), left);
    columns = titles;
    showOptions();
    return fit === null || draft === null
      ? card("The log needs a closer look", mendable(refusal ?? ""))
      : [...fitCards({ ...fit, warnings: [...lacksUnit ? [noUnit] : [], ...fit.warnings.map(capital)] }, mendable), onward(fit, draft)];
  });
  element.className = "stack";
  keepChosen(picker);

  return [
    heading("", "Fit a log", note("Find a machine's life, the length of its stops, its wear or its demand from the plant's own records.")),
    card("The log",
      note("A CSV or Excel file, as it was exported: lives, dated PMs and failures, condition readings or demand. The server keeps nothing of it."),
      picker, inUse, more),
    element,
  ];
}

/** @param {File} file */
const bytesOf = file => file.arrayBuffer().catch(() => {
  throw new Error(`${file.name} has changed or moved since it was chosen. Choose it again.`);
});

/**
 * Shows the log from an earlier visit in the picker, and lets the same file be chosen again once it has been mended.
 * @param {HTMLInputElement} picker
 */
function keepChosen(picker) {
  function show() {
    const chosen = new DataTransfer();
    log && chosen.items.add(log.file);
    picker.files = chosen.files;
  }
  picker.addEventListener("click", () => picker.value = "");
  picker.addEventListener("cancel", show);
  show();
}

/**
 * @param {FitView} fit
 * @param {Model} draft
 */
const onward = (fit, draft) => h("div", { class: "card launch" },
  h("p", { role: "status" }, fit.account),
  h("button", {
    class: "primary",
    onclick() {
      addToDraft(fit.title, draft);
      location.hash = link({ view: "new", example: "log" });
    },
  }, "Use in a study"));
