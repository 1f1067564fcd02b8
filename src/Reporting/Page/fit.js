import { axis, chart, colours, plain, series } from "./chart.js";
import { card, fill, h, heading, main, note, table } from "./dom.js";
import { embeddedData } from "./embedded.js";

/** @typedef {{ name: string | null, style: string, colour: number, x: (number | string)[], y: (number | null)[] }} Series */
/** @typedef {{ description: string, x_title: string, y_title: string, is_share: boolean, series: Series[] }} FitChart */
/** @typedef {{ label: string, summary: string, header: string[], rows: string[][], charts: FitChart[] }} Section */

/**
 * @type {{ title: string, sections: Section[], account: { summary: string, rows: string[][] },
 *   reading: { column: string, read_as: string }[], warnings: string[], study: string }}
 */
const log = await embeddedData();

/** @type {Record<string, number>} */
const widthOf = { edge: 0, band: 0, trace: 1, thin: 1.2, dashes: 1.5, steps: 2, line: 3 };

/**
 * @param {Series} drawn
 * @returns {import("./chart.js").Trace}
 */
function trace(drawn) {
  const words = drawn.style.split(" ");
  const [kind = "line"] = words;
  const color = series[drawn.colour] ?? (kind === "trace" ? colours.muted : colours.ink);
  return {
    x: drawn.x.map(x => typeof x === "string" ? plain(x) : x),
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

fill(main,
  heading("Fitted from a log", log.title),
  log.warnings.length > 0 && card("Warnings", log.warnings.map(warning => h("p", {}, warning))),
  log.sections.map(section => card(section.label,
    h("p", {}, section.summary),
    section.charts.map(draw),
    section.rows.length > 0 && table(section.header, section.rows))),
  card("For the study file", h("pre", {}, log.study)),
  card("How the log was read",
    h("p", {}, log.account.summary),
    log.account.rows.length > 0 && table(["rows", "why", "where"], log.account.rows),
    table(["column", "read as"], log.reading.map(column => [column.column, column.read_as])),
    note("If a column was misread, pmprod fit --help lists the options that set it.")));
