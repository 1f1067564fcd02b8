import { axis, chart, colours, plain, stockAxis } from "./chart.js";
import { h } from "./dom.js";
import { capital, number, scaled, titled } from "./format.js";
import { legend } from "./parts.js";

/** @import { Trace } from "./chart.js" */

/**
 * @param {string} name
 * @param {TimeChances[]} times
 * @param {AxisScale} scale
 * @param {string[]} palette
 */
export function timesChart(name, times, scale, palette) {
  const longest = Math.max(...times.flatMap(time => time.periods.slice(-1)));
  // Bars show each period while there are few; many read better as an outline.
  const asBars = longest <= 60;
  /** @type {Trace[]} */
  const traces = times.map((time, i) => ({
    name: plain(capital(time.label)), x: time.periods.map(steps => scaled(scale, steps)), y: time.chances,
    hovertemplate: plain(`%{y:.2%} at %{x:,} ${scale.unit}`),
    ...asBars ? { type: "bar", marker: { color: palette[i] } } : { mode: "lines", fill: "tozeroy", line: { color: palette[i] } },
  }));
  return chart(name, `Distribution of ${times.map(time => time.label).join(" and ")}`, 280).show(traces, {
    xaxis: axis(titled(scale), { showgrid: false, dtick: longest <= 10 ? scale.step : undefined }),
    yaxis: axis("Chance", { tickformat: "~%", rangemode: "tozero" }),
    showlegend: times.length > 1, bargap: 0.2,
  });
}

/** @param {CostSplit} split */
export function costChart(split) {
  const palette = [colours.blue, colours.amber];
  /** @type {Trace[]} */
  const traces = split.parts.map((part, i) => ({
    type: "bar", orientation: "h", y: [plain(capital(part.label))], x: [part.cost], text: [number(part.cost)],
    textposition: "outside", cliponaxis: false, marker: { color: palette[i] }, hoverinfo: "none",
  }));
  return chart("cost-split", "The cost in its parts", 200).show(traces, {
    xaxis: axis(capital(split.label), { showticklabels: false, showgrid: false }),
    yaxis: axis("", { autorange: "reversed", ticksuffix: " ", showgrid: false }),
    showlegend: false, bargap: 0.35, margin: { l: 8, r: 56, t: 8, b: 48 },
  });
}

/**
 * Stock over time, with the stops shaded.
 * @param {SimulatedPath} path
 * @param {AxisScale} time
 */
export function pathChart(path, time) {
  const [pm, repair] = [`${colours.orange}66`, `${colours.ink}44`];
  // On a long path a stop is narrower than a pixel.
  const outline = path.stock.length > 300 ? 2 : 0;
  return h("div", { class: "body" },
    legend([{ label: "Stock", colour: colours.blue }, { label: "In PM", colour: pm }, { label: "In repair after a failure", colour: repair }]),
    chart("path", "Stock over time on one simulated path", 280).show([{
      x: path.stock.map((_, period) => scaled(time, period)), y: path.stock,
      mode: "lines", line: { color: colours.blue, width: path.stock.length > 300 ? 1.2 : 2 },
      hovertemplate: plain(`Stock %{y:,} after %{x:,} ${time.unit}`) + "<extra></extra>",
    }], {
      xaxis: axis(titled(time), { showgrid: false, ticks: "outside" }),
      yaxis: stockAxis({ showgrid: false, ticks: "outside", zeroline: true, zerolinecolor: colours.grey }),
      shapes: path.stops.map(stop => ({
        type: "rect", x0: scaled(time, stop.from), x1: scaled(time, stop.to), yref: "paper", y0: 0, y1: 1, layer: "below",
        fillcolor: stop.is_pm ? pm : repair, line: { width: outline, color: stop.is_pm ? pm : repair },
      })),
    }));
}
