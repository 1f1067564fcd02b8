import { axis, chart, colours, plain } from "./chart.js";
import { capital, number, share } from "./format.js";
import { legend } from "./parts.js";
import { pmAgeAxis } from "./pm-age-axis.js";

/** @import { Layout, Trace } from "./chart.js" */

const actions = [
  { label: "Stay idle", colour: colours.pale },
  { label: "Produce below capacity", colour: colours.sky },
  { label: "Produce at full capacity", colour: colours.blue },
  { label: "Do PM", colour: colours.amber },
];

export const actionLegend = () => legend(actions.toReversed());

/**
 * @param {PolicyView} view
 * @returns {Layout}
 */
const stockAndAge = view => ({
  xaxis: axis(view.titles.stock, { showgrid: false, ticks: "outside" }),
  yaxis: axis(view.titles.age, { showgrid: false, ticks: "outside" }),
  margin: { l: 56, r: 8, t: 24, b: 48 },
});

/**
 * What a policy does at each stock and age: the paper's Figures 2 and 3.
 * @param {PolicyView} view
 * @param {MapWindow} window
 * @param {"optimal" | "sequential"} policy
 * @returns {[Trace[], Layout]}
 */
export function policyMap(view, window, policy) {
  const production = window[policy];
  /** @param {number | null} amount */
  const action = amount => amount === null ? 3 : amount === 0 ? 0 : amount < view.capacity * (1 - 1e-9) ? 1 : 2;
  /** @param {number | null} amount */
  const words = amount => amount ? `Produce ${number(amount)}` : actions[action(amount)].label;
  /** @type {Trace} */
  const map = {
    type: "heatmap", x: window.stock, y: window.age, z: production.map(row => row.map(action)),
    customdata: production.map(row => row.map(words)),
    hovertemplate: "<b>%{customdata}</b><br>at stock %{x} and age %{y}<extra></extra>",
    zmin: -0.5, zmax: actions.length - 0.5, showscale: false,
    colorscale: actions.flatMap(({ colour }, i) => /** @type {[number, string][]} */ ([[i / 4, colour], [(i + 1) / 4, colour]])),
  };
  return [[map], { ...stockAndAge(view), annotations: partialAmounts(window, production, action) }];
}

/**
 * Where columns are wide enough, writes the amount on each stretch of partial production, as the paper does.
 * @param {MapWindow} window
 * @param {(number | null)[][]} production
 * @param {(amount: number | null) => number} action
 * @returns {Partial<Plotly.Annotations>[]}
 */
function partialAmounts(window, production, action) {
  if (window.stock.length > 24) {
    return [];
  }
  return window.stock.flatMap((x, level) => {
    const amounts = production.map(row => row[level]);
    const starts = [...amounts.keys()].filter(i => i === 0 || amounts[i] !== amounts[i - 1]);
    return starts.map((first, i) => ({ first, last: (starts[i + 1] ?? amounts.length) - 1, amount: amounts[first] }))
      .filter(({ first, last, amount }) => action(amount) === 1 && last - first + 1 >= amounts.length / 30)
      .map(({ first, last, amount }) => ({
        x, y: (window.age[first] + window.age[last]) / 2, text: number(amount ?? 0), showarrow: false, font: { size: 11 },
      }));
  });
}

/**
 * What planning separately costs from each state: the paper's Figure 4.
 * @param {PolicyView} view
 */
export function gapMap(view) {
  const { whole, peak } = view;
  return chart("gap", "Extra cost of planning separately, by stock and age", 400).show([{
    type: "heatmap", x: whole.stock, y: whole.age, z: whole.gap, zmin: 0, zmax: peak.gap,
    colorscale: [[0, "#f7f8fb"], [0.15, "#d3d4e8"], [0.4, "#9e9ac8"], [0.7, "#6a51a3"], [1, "#35006b"]],
    colorbar: { title: { text: "Extra cost (%)", side: "right", font: { color: colours.muted, size: 13 } }, tickformat: "~%", thickness: 12, outlinewidth: 0 },
    hovertemplate: "<b>%{z:.2%} more</b><br>from stock %{x} and age %{y}<extra></extra>",
  }], {
    ...stockAndAge(view),
    annotations: [{ x: peak.stock, y: peak.age, text: `At worst ${share(peak.gap)}`, ax: 70, ay: -30, bgcolor: "white", borderpad: 3, arrowwidth: 1 }],
  });
}

/**
 * The first age at which to do PM for each stock, between its two limits.
 * @param {PolicyView} view
 * @returns {[Trace[], Layout]}
 */
export function limitCurve(view) {
  const { stock, age, s_star: sStar, limits } = view.curve;
  const scale = pmAgeAxis(view.titles.pm_age, [...age, ...limits.map(limit => limit.age)]);
  const ends = [stock[0], stock[stock.length - 1]];
  /** @type {Trace[]} */
  const traces = [
    ...limits.map((limit, i) => /** @type {Trace} */ ({
      name: plain(capital(limit.text)), x: ends, y: ends.map(() => scale.place(limit.age)), mode: "lines", hoverinfo: "name",
      line: { color: [colours.green, colours.vermilion][i], dash: i ? "dot" : "dash", width: 1.5 },
    })),
    {
      name: "First age at which to do PM", x: stock, y: age.map(scale.place), mode: "lines", legendrank: 1,
      customdata: age.map(at => at === null ? "Never do PM" : `PM from age ${number(at)}`),
      hovertemplate: "<b>%{customdata}</b><br>at stock %{x}<extra></extra>", line: { color: colours.blue, width: 2.5, shape: "hvh" },
    },
  ];
  return [traces, {
    xaxis: axis(view.titles.stock), yaxis: scale.axis,
    shapes: sStar === null ? scale.shapes : [...scale.shapes, { type: "line", x0: sStar, x1: sStar, yref: "paper", y0: 0, y1: 1, line: { width: 1 } }],
    annotations: sStar === null
      ? []
      : [{ x: sStar, yref: "paper", y: 0.03, xanchor: "left", xshift: 4, showarrow: false, text: `s* = ${number(sStar)}: above it, make nothing` }],
  }];
}
