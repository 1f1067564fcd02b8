import { axis, chart, colours } from "./chart.js";
import { card, fill, h, heading, main, note, table } from "./dom.js";
import { embeddedData } from "./embedded.js";

/** @typedef {{ time: number, survival: number, low: number, high: number }} Step */
/** @typedef {{ label: string, summary: string, rows: string[][], steps: Step[], times: number[], curves: { name: string, survival: number[] }[] }} KeyFit */

/**
 * @type {{ title: string, unit: string, confidence: string, header: string[], keys: KeyFit[],
 *   reading: { column: string, read_as: string }[], warnings: string[], study: string }}
 */
const log = await embeddedData();

/** @type {Record<string, string>} */
const colourOf = { weibull: colours.blue, lognormal: colours.vermilion, gamma: colours.green, exponential: colours.purple };

/** @param {KeyFit} key */
function survivalChart(key) {
  /**
   * @param {keyof Step} field
   * @param {Partial<Plotly.ScatterLine>} line
   * @returns {import("./chart.js").Trace}
   */
  const stairs = (field, line) => ({
    x: key.steps.map(step => step.time), y: key.steps.map(step => step[field]), mode: "lines", line: { shape: "hv", ...line },
  });

  return chart("fit", `${key.label}: the share that lasts longer than each time, in the log and under each fit`, 420).show([
    { ...stairs("low", { width: 0 }), showlegend: false, hoverinfo: "skip" },
    { ...stairs("high", { width: 0 }), name: `${log.confidence} band`, fill: "tonexty", fillcolor: colours.pale, hoverinfo: "skip" },
    { ...stairs("survival", { color: colours.ink, width: 2 }), name: "the log (Kaplan-Meier)" },
    ...key.curves.map((curve, rank) => /** @type {import("./chart.js").Trace} */ ({
      x: key.times, y: curve.survival, name: curve.name, mode: "lines",
      line: { color: colourOf[curve.name], width: rank === 0 ? 3 : 1.5, dash: rank === 0 ? "solid" : "dash" },
    })),
  ], {
    xaxis: axis(log.unit ? `${key.label} (${log.unit})` : key.label),
    yaxis: axis("Share that lasts longer", { tickformat: ".0%", hoverformat: ".1%" }),
    legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", traceorder: "normal" },
    hovermode: "x unified",
  });
}

fill(main,
  heading("Fitted from a log", log.title),
  log.warnings.length > 0 && card("Warnings", log.warnings.map(warning => h("p", {}, warning))),
  log.keys.map(key => card(key.label, h("p", {}, key.summary), key.curves.length > 0 && [survivalChart(key), table(log.header, key.rows)])),
  card("For the study file", h("pre", {}, log.study)),
  card("How the log was read",
    table(["column", "read as"], log.reading.map(column => [column.column, column.read_as])),
    note("If a column was misread, pmprod fit --help lists the options that set it.")));
