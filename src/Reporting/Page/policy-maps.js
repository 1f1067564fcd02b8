import { axis, chart, colours, plain, stockAxis } from "./chart.js";
import { number, scaled, share, titled } from "./format.js";
import { legend } from "./parts.js";
import { decide } from "./plan.js";

/** @import { Layout, Trace } from "./chart.js" */

const actions = [
  { name: "idle", label: "Stay idle", colour: colours.pale },
  { name: "partial", label: "Produce below capacity", colour: colours.sky },
  { name: "full", label: "Produce at full capacity", colour: colours.blue },
  { name: "pm", label: "Do PM", colour: colours.amber },
];

export const actionLegend = () => legend(actions.toReversed());

/**
 * @param {PolicyView} view
 * @returns {Layout}
 */
const stockAndAge = view => ({
  xaxis: stockAxis({ showgrid: false, ticks: "outside" }),
  yaxis: axis(titled(view.age), { showgrid: false, ticks: "outside", tickformat: view.age.label === "level" ? "d" : undefined }),
  margin: { l: 48, r: 8, t: 8, b: 48 },
});

/** @param {AxisScale} age */
const hoveredState = age => plain(`stock %{x:,} and ${age.label} %{y:,.6~r} ${age.unit}`);

/**
 * What a policy does at each stock and age: the paper's Figures 2 and 3.
 * @param {PolicyView} view
 * @param {MapWindow} window
 * @param {"optimal" | "sequential"} policy
 * @param {number} slot The period of the calendar.
 * @param {MachineState} [state] Where the machine stands today.
 * @returns {[Trace[], Layout]}
 */
export function policyMap(view, window, policy, slot, state) {
  const decisions = window.age.map(steps => window.stock.map(stock => decide(view[policy], stock, steps, slot)));
  const kinds = decisions.map(row => row.map(decision => actions.findIndex(({ name }) => name === decision?.action)));
  const ages = window.age.map(steps => scaled(view.age, steps));
  /** @type {Trace} */
  const map = {
    type: "heatmap", x: window.stock, y: ages, z: kinds,
    customdata: decisions.map((row, i) => row.map((decision, j) =>
      decision?.quantity ? `Produce ${number(decision.quantity)} in ${view.today.period}` : actions[kinds[i][j]].label)),
    hovertemplate: `<b>%{customdata}</b><br>at ${hoveredState(view.age)}<extra></extra>`,
    zmin: -0.5, zmax: actions.length - 0.5, showscale: false,
    colorscale: actions.flatMap(({ colour }, i) => /** @type {[number, string][]} */ ([[i / 4, colour], [(i + 1) / 4, colour]])),
  };
  const partial = decisions.map(row => row.map(decision => decision?.action === "partial" ? decision.quantity : 0));
  const isOnMap = state && covers(view, window, state);
  const annotations = [...partialAmounts(window.stock, ages, partial), ...isOnMap ? [callout(state.stock, state.wear, "Today")] : []];
  return [[map], { ...stockAndAge(view), annotations }];
}

/** @type {(view: PolicyView, window: MapWindow, state: MachineState) => boolean} */
export const covers = (view, window, { stock, wear }) =>
  isWithin(stock, window.stock) && isWithin(wear, window.age.map(steps => scaled(view.age, steps)));

/** @type {(value: number, rising: number[]) => boolean} */
const isWithin = (value, rising) => value >= rising[0] && value <= rising[rising.length - 1];

/** @type {(x: number, y: number, text: string) => Partial<Plotly.Annotations>} */
const callout = (x, y, text) =>
  ({ x, y, text, ax: 44, ay: -26, bgcolor: "white", borderpad: 3, arrowhead: 6, arrowsize: 1.6, arrowwidth: 1.5, arrowcolor: colours.ink });

/**
 * Where columns are wide enough, writes the amount on each stretch of partial production, as the paper does.
 * @param {number[]} stock
 * @param {number[]} ages
 * @param {number[][]} partial By age and stock; 0 where production is not partial.
 * @returns {Partial<Plotly.Annotations>[]}
 */
function partialAmounts(stock, ages, partial) {
  if (stock.length > 24 || partial.flat().some(amount => number(amount).length > 2)) {
    return [];
  }
  return stock.flatMap((x, level) => {
    const amounts = partial.map(row => row[level]);
    const starts = [...amounts.keys()].filter(i => i === 0 || amounts[i] !== amounts[i - 1]);
    return starts.map((first, i) => ({ first, last: (starts[i + 1] ?? amounts.length) - 1, amount: amounts[first] }))
      .filter(({ first, last, amount }) => amount > 0 && last - first + 1 >= amounts.length / 30)
      .map(({ first, last, amount }) => ({ x, y: (ages[first] + ages[last]) / 2, text: number(amount), showarrow: false, font: { size: 11 } }));
  });
}

/**
 * What planning separately costs from each state: the paper's Figure 4.
 * @param {PolicyView} view
 */
export function gapMap(view) {
  const { whole, age, gap: { map, peak } } = view;
  return map && chart("gap", `Extra cost of planning separately, by stock and ${age.label}`, 400).show([{
    type: "heatmap", x: whole.stock, y: whole.age.map(steps => scaled(age, steps)), z: map, zmin: 0, zmax: peak?.gap ?? Math.max(...map.flat()),
    colorscale: [[0, "#f7f8fb"], [0.15, "#d3d4e8"], [0.4, "#9e9ac8"], [0.7, "#6a51a3"], [1, "#35006b"]],
    colorbar: { title: { text: "Extra cost", side: "right", font: { color: colours.muted, size: 13 } }, tickformat: "~%", thickness: 12, outlinewidth: 0 },
    hovertemplate: `<b>%{z:.2%} more</b><br>from ${hoveredState(age)}<extra></extra>`,
  }], {
    ...stockAndAge(view),
    annotations: peak ? [callout(peak.stock, scaled(age, peak.age), `At worst ${share(peak.gap)}`)] : [],
  });
}
