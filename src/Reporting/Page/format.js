const fourDigits = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const percent = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 3 });

/** @param {number} value */
export const number = value =>
  value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential(1) : (Math.abs(value) >= 1000 ? whole : fourDigits).format(value);

/** @param {number} value */
export const share = value => percent.format(Math.abs(value) < 5e-5 ? 0 : value);

/**
 * @param {number} amount
 * @param {string} noun
 */
export const count = (amount, noun) => `${whole.format(amount)} ${noun}${amount === 1 ? "" : "s"}`;

/** @param {string} text */
export const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * A name with its unit, as an axis carries it.
 * @param {{ label: string, unit: string }} quantity
 */
export const titled = ({ label, unit }) => capital(unit ? `${label} (${unit})` : label);

/**
 * A column's value in words. A null is what the column says it means, never a number.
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
  return typeof value === "string" ? value : column.kind === "share" ? share(value) : number(value);
}
