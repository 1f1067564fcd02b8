import { address, remember } from "./address.js";
import { h, note } from "./dom.js";
import { capital, number, share, titled } from "./format.js";
import { choice, controls, slot } from "./parts.js";
import { decide, stepsAt } from "./plan.js";

/** @import { Child } from "./dom.js" */

/**
 * A choice of the calendar's period, or nothing if there is no calendar.
 * @param {string} label
 * @param {PolicyView} view
 * @param {number} chosen
 * @param {(slot: number) => unknown} onChange
 */
export function calendarChoice(label, view, chosen, onChange) {
  const options = view.calendar.map(({ name, remark }, i) => ({ value: `${i}`, text: capital(remark ? `${name} (${remark})` : name) }));
  return options.length > 0 && choice(label, options, `${chosen}`, value => onChange(Number(value)));
}

/**
 * Takes a machine's age or reading and its stock, and says what to do now.
 * @param {PolicyView} view
 * @param {Adviser | undefined} adviser Asks the server. Without one, the action is looked up in the view.
 * @param {(slot: number, state?: MachineState) => unknown} onState For a map that marks where the machine stands.
 */
export function todayPanel(view, adviser, onState) {
  const wear = numberField(titled(view.age), "wear", () => refresh());
  const stock = numberField("Stock (units)", "stock", () => refresh());
  const linked = Number(address().get("at"));
  let period = linked in view.calendar ? linked : 0;
  const when = calendarChoice("Now", view, period, chosen => {
    period = chosen;
    remember("at", `${chosen}`);
    refresh();
  });

  const { element, refresh } = slot(async () => {
    const state = { wear: wear.value(), stock: stock.value(), slot: period };
    if (Number.isNaN(state.wear) || Number.isNaN(state.stock)) {
      onState(period);
      return note(`Enter the machine's ${view.age.label} and the stock, or click on the map, to see what to do now. A stock below 0 is backlog.`);
    }
    onState(period, state);
    return adviser ? answer(await adviser(view.today, state)) : lookUp(view, state);
  });
  element.ariaLive = "polite";
  return {
    element: h("div", { class: "body today" }, controls(wear.element, stock.element, when), element),

    /** @type {(pickedWear: number, pickedStock: number) => void} */
    enter(pickedWear, pickedStock) {
      wear.set(pickedWear);
      stock.set(pickedStock);
      refresh();
    },
  };
}

/**
 * @param {string} label
 * @param {string} key Its name in the address.
 * @param {() => unknown} onChange
 */
function numberField(label, key, onChange) {
  const input = h("input", { type: "number", step: "any", value: address().get(key), "aria-label": label });
  let timer = 0;
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (input.isConnected) {
        remember(key, input.value);
        onChange();
      }
    }, 250);
  });
  /** @param {number} value */
  function set(value) {
    input.valueAsNumber = value;
    remember(key, input.value);
  }
  return { element: h("label", {}, label, input), value: () => input.valueAsNumber, set };
}

/**
 * @param {Pick<Advice, "summary" | "action" | "reasons"> & { notes: Child[] }} advice
 * @returns {Child}
 */
const answer = ({ summary, action, reasons, notes }) => [
  h("p", { class: `lead action ${action}` }, summary),
  ...reasons.map(reason => h("p", {}, reason)),
  ...notes.map(remark => note(remark)),
];

/**
 * @param {PolicyView} view
 * @param {MachineState} state
 */
function lookUp({ age, optimal, today }, state) {
  const steps = stepsAt(age, state.wear);
  const decision = decide(optimal, state.stock, steps, state.slot);
  if (state.wear < 0) {
    throw new Error(`The ${age.label} cannot be below 0.`);
  }
  if (today.fails_at !== null && steps >= today.fails_at) {
    throw new Error(`By the model, a machine at this ${age.label} has failed.`);
  }
  if (!decision) {
    const [low, high] = [0, optimal.levels - 1].map(level => optimal.lowest_stock + level * optimal.lot);
    throw new Error(state.stock < low || state.stock > high
      ? `This report has the plan for a stock of ${number(low)} to ${number(high)}. For any other, use pmprod advise.`
      : `This report does not have the plan at this ${age.label}. Use pmprod advise.`);
  }
  const isPm = decision.action === "pm";
  const risk = isPm ? undefined : today.risks[Math.floor(steps / optimal.age_stride)];
  return answer({
    summary: summaryOf(decision, today.period),
    action: isPm ? "pm" : "produce",
    reasons: risk === undefined ? [] : [`PM usually comes at ${today.usual_pm}. The chance of a failure before that is ${share(risk)}.`],
    notes: [["For the price of stopping or waiting, use ", h("code", {}, "pmprod advise"), " or ", h("code", {}, "pmprod serve"), "."]],
  });
}

/**
 * @param {NonNullable<ReturnType<typeof decide>>} decision
 * @param {string} period
 */
function summaryOf({ action, quantity }, period) {
  const during = `in the next ${period.replace(/^1 /, "")}`;
  return {
    pm: "Stop for preventive maintenance (PM) now.",
    idle: `Make nothing ${during}, and start no PM.`,
    partial: `Make ${units(quantity)} ${during}.`,
    full: `Make ${units(quantity)} ${during}, at full rate.`,
  }[action];
}

/** @param {number} quantity */
const units = quantity => `${number(quantity)} unit${quantity === 1 ? "" : "s"}`;
