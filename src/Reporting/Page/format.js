// The page formats what a reader picks or hovers over, so it has its own copy of Phrase. PageTwinTests holds the two together.
const scientific = new Intl.NumberFormat("en", { maximumSignificantDigits: 4, notation: "scientific" });
const fourDigits = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const sixDigits = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const [percent, finePercent] = [1, 2].map(maximumFractionDigits => new Intl.NumberFormat("en", { style: "percent", maximumFractionDigits }));

/** @param {number} value */
export const number = value => {
  const size = Math.abs(value);
  return size === 0 ? "0" : (size < 1e-4 || size >= 1e15 ? scientific : size >= 1000 ? whole : fourDigits).format(value);
};

/** @param {number} value */
export const share = value => (Math.abs(value) < 0.01 ? finePercent : percent).format(Math.abs(value) < 5e-5 ? 0 : value);

/**
 * @param {number} amount
 * @param {string} noun
 */
export const count = (amount, noun) => `${whole.format(amount)} ${noun}${amount === 1 ? "" : "s"}`;

/** @param {string} text */
export const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {string} text For a tick or a legend, where a table of probabilities would crowd out the chart. */
export const clip = text => text.length > 30 ? `${text.slice(0, 29)}…` : text;

/**
 * A name with its unit, as an axis carries it.
 * @param {{ label: string, unit: string }} quantity
 */
export const titled = ({ label, unit }) => capital(unit ? `${label} (${unit})` : label);

/**
 * A count of steps in the user's units.
 * @param {{ from: number, step: number }} scale
 * @param {number} steps
 */
export const scaled = ({ from, step }, steps) => from === 0 && step === 1 ? steps : Number((from + steps * step).toPrecision(12));

/**
 * A column's stored value in words. A null is what the column says it means, never a number.
 * @param {Column} column
 * @param {Value} value
 */
export function valueText(column, value) {
  if (value === null) {
    return column.null_means ?? "";
  }
  if (typeof value === "boolean") {
    return value ? "yes" : "no";
  }
  if (typeof value === "string") {
    return value;
  }
  return column.kind === "share" ? share(value) : column.kind === "exact" ? sixDigits.format(value) : number(scaled(column, value));
}
