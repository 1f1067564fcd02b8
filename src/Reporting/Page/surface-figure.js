import { axis, colours, plain } from "./chart.js";
import { capital, clip, count, scaled, titled, valueText } from "./format.js";

/** @import { Layout, Trace } from "./chart.js" */
/** @typedef {(HeatCell | undefined)[][]} Grid */

/**
 * A surface as a heat map, or as a line if there is one input. Cells stand at whole positions, so they are equally wide
 * however the levels are spaced.
 * @param {SurfaceQuestion} question
 * @param {HeatMap} surface
 * @param {number[]} carried The scenarios that a report has in full.
 */
export function surfaceFigure({ metric, x, y }, surface, carried) {
  const shown = metric.kind === "flag" ? /** @type {Column} */ ({ ...metric, kind: "share", unit: "% of scenarios" }) : metric;
  const places = [x, y].map(input => new Map(input?.levels.map((level, i) => [level.value, i])));
  /** @type {Grid} */
  const grid = (y?.levels ?? [null]).map(() => x.levels.map(() => undefined));
  for (const cell of surface.cells) {
    grid[places[1].get(cell.y) ?? 0][places[0].get(cell.x) ?? 0] = cell;
  }

  /** @type {(column: number, row: number) => string[]} */
  const describe = (column, row) => [
    ...cellWords(shown, grid[row][column]),
    `${titled(x)}: ${x.levels[column].text}`,
    ...y ? [`${titled(y)}: ${y.levels[row].text}`] : [],
  ];
  const text = grid.map((cells, row) => cells.map((_, column) => describe(column, row).map(plain).join("<br>")));
  const [traces, layout] = y ? heatMap(shown, grid, text, x, y, carried) : line(shown, grid[0], text[0], x);

  return {
    traces, layout, describe, columns: x.levels.length, rows: grid.length,
    /** @type {(column: number, row: number) => HeatCell | undefined} */
    cellAt: (column, row) => grid[row]?.[column],
    /** @type {(column: number, row: number) => Partial<Plotly.Shape>} */
    outline: (column, row) => ({
      type: "rect", x0: column - 0.5, x1: column + 0.5, line: { color: colours.vermilion, width: 3 },
      ...y ? { y0: row - 0.5, y1: row + 0.5 } : { yref: "paper", y0: 0, y1: 1 },
    }),
  };
}

/** @type {(metric: Column, cell: HeatCell | undefined) => number | null} */
const meanOf = (metric, cell) => cell?.mean == null ? null : scaled(metric, cell.mean);

/** @param {HeatCell | undefined} cell */
const isNull = cell => cell !== undefined && cell.count === 0 && cell.nulls > 0;

/**
 * @param {Column} metric
 * @param {HeatCell | undefined} cell
 */
function cellWords(metric, cell) {
  if (!cell || cell.count + cell.nulls === 0) {
    return [cell ? "Could not be solved" : "No scenario"];
  }
  return [
    `${cell.mean === null ? capital(metric.label) : titled(metric)}: ${valueText(metric, cell.mean)}`,
    cell.count > 1 && `Mean of ${count(cell.count, "scenario")}, from ${valueText(metric, cell.min)} to ${valueText(metric, cell.max)}`,
    cell.count > 0 && cell.nulls > 0 && `Leaves out ${count(cell.nulls, "scenario")} with "${metric.null_means}"`,
    cell.failed > 0 && `${count(cell.failed, "scenario")} failed`,
  ].filter(words => words !== false);
}

/** @param {Input} input */
function levelAxis(input) {
  const every = Math.ceil(input.levels.length / (input.kind === "text" ? 30 : 13));
  const ticks = [...input.levels.keys()].filter(i => i % every === 0);
  return axis(titled(input), {
    tickvals: ticks, ticktext: ticks.map(i => plain(clip(input.levels[i].text))), ticks: "outside",
    range: [-0.5, input.levels.length - 0.5], showgrid: false,
  });
}

/**
 * @param {Grid} grid
 * @param {(cell: HeatCell) => boolean} test
 * @param {string} name
 * @param {Partial<Plotly.PlotMarker>} marker
 * @returns {Trace}
 */
function marks(grid, test, name, marker) {
  const places = grid.flatMap((cells, row) => cells.flatMap((cell, column) => cell && test(cell) ? [[column, row]] : []));
  return { name: plain(name), x: places.map(place => place[0]), y: places.map(place => place[1]), mode: "markers", marker, hoverinfo: "skip" };
}

/**
 * A range for the colours, if a few cells are so extreme that all the others would look alike.
 * @param {number[]} means
 */
function outlierCap(means) {
  const sorted = means.toSorted((a, b) => a - b);
  const low = sorted[0];
  const bulk = sorted[Math.floor(0.9 * sorted.length)] - low;
  const high = sorted.findLast(mean => mean <= low + 1.5 * bulk) ?? low;
  return bulk > 0 && sorted[sorted.length - 1] > low + 3 * bulk ? { low, high } : undefined;
}

/**
 * @param {Column} metric
 * @param {Grid} grid
 * @param {string[][]} text
 * @param {Input} x
 * @param {Input} y
 * @param {number[]} carried
 * @returns {[Trace[], Layout]}
 */
function heatMap(metric, grid, text, x, y, carried) {
  const gap = Math.max(x.levels.length, y.levels.length) <= 40 ? 1 : 0;
  const means = grid.map(row => row.map(cell => meanOf(metric, cell)));
  const cap = outlierCap(means.flat().filter(mean => mean !== null));
  const scaleTitle = cap ? `${titled(metric)}; yellow is ${valueText({ ...metric, from: 0, step: 1 }, cap.high)} or more` : titled(metric);
  // The declared type of text lacks the two dimensions that a heat map takes.
  const cells = /** @type {Trace} */ ({ type: "heatmap", text: /** @type {any} */ (text), hoverinfo: "text", hoverongaps: false, xgap: gap, ygap: gap });
  /** @type {Trace[]} */
  const traces = [
    {
      ...cells, z: means, colorscale: "Viridis", ...cap && { zmin: cap.low, zmax: cap.high },
      colorbar: {
        title: { text: plain(scaleTitle), side: "right", font: { color: colours.muted, size: 13 } },
        tickformat: metric.kind === "share" ? "~%" : "", separatethousands: true, exponentformat: "none", thickness: 12, outlinewidth: 0,
      },
    },
    {
      ...cells, z: grid.map(row => row.map(cell => cell?.count === 0 ? Number(isNull(cell)) : null)), zmin: 0, zmax: 1,
      colorscale: [[0, "white"], [1, colours.grey]], showscale: false,
    },
    marks(grid, isNull, capital(metric.null_means ?? ""), { symbol: "square", size: gap ? 9 : 4, color: colours.grey }),
    marks(grid, cell => cell.count > 0 && cell.nulls > 0, `Some scenarios are "${metric.null_means}" and left out`,
      { symbol: "diamond", size: 6, color: colours.grey, line: { color: colours.ink, width: 0.5 } }),
    marks(grid, cell => cell.count + cell.nulls === 0, "Could not be solved", { symbol: "x-thin", size: 8, line: { color: colours.ink, width: 1.5 } }),
    marks(grid, cell => carried.includes(cell.scenario), "Has a scenario shown in full",
      { size: 8, color: "white", line: { color: colours.ink, width: 1 } }),
  ];
  return [traces, { xaxis: levelAxis(x), yaxis: levelAxis(y), showlegend: true, annotations: cellLabels(metric, grid) }];
}

/**
 * The figure in each cell, where there is room for it even on a phone.
 * @param {Column} metric
 * @param {Grid} grid
 * @returns {Partial<Plotly.Annotations>[]}
 */
function cellLabels(metric, grid) {
  const hasRoom = grid[0].length <= 5 && grid.length <= 8;
  return (hasRoom ? grid : []).flatMap((cells, y) => cells.flatMap((cell, x) => cell?.mean == null ? [] : [
    { x, y, yshift: 16, text: valueText(metric, cell.mean), showarrow: false, bgcolor: "#ffffffd9", borderpad: 1 },
  ]));
}

/**
 * @param {Column} metric
 * @param {Grid[number]} cells
 * @param {string[]} text
 * @param {Input} x
 * @returns {[Trace[], Layout]}
 */
function line(metric, cells, text, x) {
  const nulls = [...cells.keys()].filter(i => isNull(cells[i]));
  /** @type {Trace[]} */
  const traces = [
    {
      x: [...cells.keys()], y: cells.map(cell => meanOf(metric, cell)), text, hoverinfo: "text", showlegend: false,
      mode: x.kind === "text" ? "markers" : "lines+markers", marker: { size: 8 },
    },
    {
      x: nulls, y: nulls.map(() => 0), yaxis: "y2", text: nulls.map(i => text[i]), hoverinfo: "text", showlegend: false,
      mode: "markers", marker: { size: 9, symbol: "diamond", color: colours.muted },
    },
  ];
  return [traces, {
    xaxis: levelAxis(x),
    yaxis: axis(titled(metric), { tickformat: metric.kind === "share" ? "~%" : "", domain: [0, nulls.length > 0 ? 0.86 : 1] }),
    yaxis2: axis("", { domain: [0.9, 1], tickvals: [0], ticktext: [plain(metric.null_means ?? "")], visible: nulls.length > 0 }),
  }];
}
