import { axis, chart, colours, plain, series } from "./chart.js";
import { card, h, note, table } from "./dom.js";

/** @import { Child } from "./dom.js" */

/** @type {Record<string, number>} */
const widthOf = { edge: 0, band: 0, trace: 1, thin: 1.2, dashes: 1.5, steps: 2, line: 3 };

/**
 * @param {FitSeries} drawn
 * @returns {import("./chart.js").Trace}
 */
function trace(drawn) {
  const words = drawn.style.split(" ");
  const [kind = "line"] = words;
  const color = series[drawn.colour] ?? (kind === "trace" ? colours.muted : colours.ink);
  return {
    x: drawn.x.map(x => typeof x === "string" ? plain(x) : Number(x)),
    y: drawn.y,
    name: plain(drawn.name ?? ""),
    showlegend: drawn.name != null,
    mode: kind === "points" ? "markers" : kind === "trace" && drawn.x.length <= 120 ? "lines+markers" : "lines",
    marker: { color, size: kind === "points" ? 8 : 4 },
    line: { color, width: widthOf[kind], dash: kind === "dashes" ? "dash" : "solid", shape: words.includes("steps") ? "hv" : "linear" },
    ...(kind === "band" && { fill: "tonexty", fillcolor: colours.pale }),
    ...((kind === "band" || drawn.name == null) && { hoverinfo: "skip" }),
  };
}

/** @param {FitChart} figure */
const draw = figure => chart("fit", figure.description, 420).show(figure.series.map(trace), {
  xaxis: axis(figure.x_title, { nticks: 12 }),
  yaxis: axis(figure.y_title, figure.is_share ? { tickformat: "~%", hoverformat: ".1%" } : {}),
  legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", traceorder: "normal" },
  hovermode: "x unified",
});

/**
 * Each fit against the log, and the account of its rows.
 * @param {FitView} fit
 * @param {(warning: string) => Child} showWarning The live page lets a reader act on one.
 */
export const fitCards = (fit, showWarning = warning => h("p", { class: "warning" }, warning)) => [
  fit.warnings.length > 0 && card("Warnings", ...fit.warnings.map(showWarning)),
  ...fit.parts.map(({ words, charts }) => card(words.label,
    h("p", {}, words.summary),
    charts.map(draw),
    words.rows.length > 0 && table(words.header, words.rows))),
  card("How the log was read",
    h("p", {}, fit.account),
    fit.left_out.length > 0 && table(["Rows", "Why", "Where"], fit.left_out),
    table(["Column", "Read as"], fit.reading.map(column => [column.column, column.read_as])),
    note("If a column was misread, the options of ", h("code", {}, "pmprod fit"), " set it.")),
  card("For a study file", h("pre", { class: "scroll", tabindex: 0 }, fit.study)),
];
