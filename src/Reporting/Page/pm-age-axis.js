import { axis, colours } from "./chart.js";
import { number } from "./format.js";

/**
 * Where the ticks stand, where "never" does, and the band around it.
 * @typedef {{ ticks: number[], never: number, band: [number, number], range: (top: number) => number[], end: number }} Scale
 */

/**
 * An axis of PM ages with a band above it for "never", which is no age and must not pass for one.
 * @param {string} title
 * @param {(number | null)[]} ages Every age that will be drawn.
 */
export function pmAgeAxis(title, ages) {
  const known = ages.filter(age => age !== null).sort((a, b) => a - b);
  const [youngest, median, oldest] = [known[0], known[known.length >> 1], known.at(-1) ?? 1];
  // With little wear a few PM ages are enormous, and would flatten all the others.
  const isLog = youngest > 0 && oldest > 6 * median;
  const { ticks, never, band, range, end } = isLog ? logarithmic(youngest, oldest) : linear(oldest);
  const hasNever = ages.includes(null);
  const shown = known.length > 0 ? ticks : [];
  return {
    /** @param {number | null} age */
    place: age => age ?? never,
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
 * @param {number} oldest
 * @returns {Scale}
 */
function linear(oldest) {
  const decade = Math.max(1, 10 ** Math.floor(Math.log10(oldest / 5)));
  const step = decade * ([1, 2, 5].find(multiple => multiple * decade >= oldest / 5) ?? 10);
  const last = Math.max(1, Math.ceil(oldest / step)) * step;
  return {
    ticks: Array.from({ length: last / step + 1 }, (_, i) => i * step),
    never: last * 1.18, band: [last * 1.1, last * 1.26], end: last * 1.06, range: top => [0, top],
  };
}

/**
 * @param {number} youngest
 * @param {number} oldest
 * @returns {Scale}
 */
function logarithmic(youngest, oldest) {
  const multiples = oldest / youngest > 1000 ? [1] : [1, 2, 5];
  const round = Array.from({ length: 10 }, (_, power) => multiples.map(multiple => multiple * 10 ** power)).flat();
  const ticks = round.slice(round.findLastIndex(tick => tick <= youngest), round.findIndex(tick => tick >= oldest) + 1);
  const [first, last] = [ticks[0], ticks[ticks.length - 1]];
  /** @param {number} share Of the axis's length. */
  const at = share => first * (last / first) ** share;
  return { ticks, never: at(1.18), band: [at(1.1), at(1.26)], end: at(1.06), range: top => [Math.log10(first), Math.log10(top)] };
}
