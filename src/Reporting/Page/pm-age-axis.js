import { axis, colours, plain } from "./chart.js";
import { number, scaled, titled } from "./format.js";

/**
 * Where the ticks stand, where "never" does, and the band around it.
 * @typedef {{ ticks: number[], never: number, band: [number, number], range: (top: number) => number[], end: number }} Scale
 */

/**
 * An axis of PM ages with a band above it for "never", which is no age and must not pass for one.
 * @param {AxisScale} scale
 * @param {(number | null)[]} ages Every age that will be drawn, in steps of wear.
 */
export function pmAgeAxis(scale, ages) {
  const title = titled({ ...scale, label: `PM ${scale.label}` });
  const known = ages.filter(age => age !== null).map(age => scaled(scale, age)).sort((a, b) => a - b);
  const [youngest, median, oldest] = [known[0], known[known.length >> 1], known.at(-1) ?? 0];
  // With little wear a few PM ages are enormous, and would flatten all the others.
  const isLog = youngest >= 1 && oldest > 6 * median;
  const { ticks, never, band, range, end } = isLog ? logarithmic(youngest, oldest) : linear(scale, oldest);
  const hasNever = ages.includes(null);
  const shown = known.length > 0 ? ticks : [];
  return {
    /** @param {number | null} age */
    place: age => age === null ? never : scaled(scale, age),
    /** @param {number | null} age */
    words: age => age === null ? "Never do PM" : plain(`PM from ${scale.label} ${number(scaled(scale, age))} ${scale.unit}`.trim()),
    /** @type {Partial<Plotly.Shape>[]} */
    shapes: hasNever
      ? [{ type: "rect", xref: "paper", x0: 0, x1: 1, y0: band[0], y1: band[1], fillcolor: colours.pale, line: { width: 0 }, layer: "below" }]
      : [],
    axis: axis(isLog ? `${title}, log scale` : title, {
      type: isLog ? "log" : "linear", range: range(hasNever ? band[1] : end),
      tickvals: hasNever ? [...shown, never] : shown, ticktext: [...shown.map(number), ...hasNever ? ["never"] : []],
    }),
  };
}

/**
 * @param {AxisScale} scale
 * @param {number} oldest
 * @returns {Scale}
 */
function linear(scale, oldest) {
  const least = Math.max((oldest - scale.from) / 6, scale.step);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find(multiple => multiple * decade >= least) ?? 10);
  const first = Math.floor(scale.from / step) * step;
  const steps = Math.max(1, Math.ceil((oldest - first) / step));
  /** @param {number} share Of the axis's length. */
  const at = share => first + share * steps * step;
  return {
    ticks: Array.from({ length: steps + 1 }, (_, i) => first + i * step),
    never: at(1.18), band: [at(1.1), at(1.26)], end: at(1.06), range: top => [first, top],
  };
}

/**
 * @param {number} youngest
 * @param {number} oldest
 * @returns {Scale}
 */
function logarithmic(youngest, oldest) {
  const multiples = oldest / youngest > 1000 ? [1] : [1, 2, 5];
  const round = Array.from({ length: 16 }, (_, power) => multiples.map(multiple => multiple * 10 ** power)).flat();
  const ticks = round.slice(round.findLastIndex(tick => tick <= youngest), round.findIndex(tick => tick >= oldest) + 1);
  const [first, last] = [ticks[0], ticks[ticks.length - 1]];
  /** @param {number} share Of the axis's length. */
  const at = share => first * (last / first) ** share;
  return { ticks, never: at(1.18), band: [at(1.1), at(1.26)], end: at(1.06), range: top => [Math.log10(first), Math.log10(top)] };
}
