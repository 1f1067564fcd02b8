import { chart, colours, plain, series, stockAxis } from "./chart.js";
import { card, h, note } from "./dom.js";
import { clip, titled } from "./format.js";
import { controls, keptChoice, slot } from "./parts.js";
import { pmAgeAxis } from "./pm-age-axis.js";

/** @import { Trace } from "./chart.js" */

/** Steps of Viridis, less its palest, for levels that have an order. */
const ordered = ["#440154", "#443a83", "#31688e", "#21908c", "#35b779", "#8fd744", "#e3c700"];

/**
 * How the control-limit curve moves along an input, over the band of all scenarios.
 * @param {StudySource} source
 * @returns {Part}
 */
export function curvesCard(source) {
  const { outline } = source;
  const richest = outline.inputs.toSorted((a, b) => b.levels.length - a.levels.length)[0];
  const along = keptChoice("One curve for each", "along", outline.inputs, richest.name, () => refresh());
  const { element, refresh } = slot(async () => {
    const input = along.chosen();
    const curves = await source.curves(input.name);
    return [
      h("p", {}, curves.summary),
      curves.band.points.length > 0 && family(outline, input, curves),
      note(["Each line is the median over the other inputs. A stock below 0 is backlog.", ...curves.notes].join(" ")),
    ];
  });
  return { element: card(`How the PM ${outline.age.label} depends on stock`, controls(along.element), element), refresh };
}

/**
 * @param {StudyOutline} outline
 * @param {Input} input
 * @param {Curves} curves
 */
function family(outline, input, { band, along }) {
  // More lines than this cannot be told apart, so an even spread of them is drawn.
  const most = Math.min(along.length, ordered.length);
  const lines = Array.from({ length: most }, (_, i) => along[Math.round(i * (along.length - 1) / Math.max(1, most - 1))]);
  const ages = [...band.points.flatMap(point => [point.p10, point.p90]), ...lines.flatMap(line => line.points.map(point => point.median))];
  const scale = pmAgeAxis(outline.age, ages);
  const stock = band.points.map(point => point.inventory);
  /** @type {Trace} */
  const edge = { x: stock, mode: "lines", line: { width: 0, shape: "hvh" }, hoverinfo: "skip" };
  /** @type {Trace[]} */
  const traces = [
    { ...edge, y: band.points.map(point => scale.place(point.p10)), showlegend: false },
    {
      ...edge, y: band.points.map(point => scale.place(point.p90)), fill: "tonexty", fillcolor: `${colours.sky}2c`,
      name: "Middle 80% of<br>all scenarios", legendrank: 2000,
    },
    ...lines.map((line, i) => /** @type {Trace} */ ({
      name: plain(clip(input.levels.find(level => level.value === line.x)?.text ?? "")), mode: "lines",
      x: line.points.map(point => point.inventory), y: line.points.map(point => scale.place(point.median)),
      customdata: line.points.map(point => scale.words(point.median)),
      hovertemplate: "%{customdata} at stock %{x:,}<extra>%{fullData.name}</extra>",
      line: { shape: "hvh", width: 2, color: input.kind === "text" ? series[i] : ordered[Math.round(i * 6 / Math.max(1, most - 1))] },
    })),
  ];
  return chart("curve-families", `Control-limit curves for each ${input.label}`, 420).show(traces, {
    xaxis: stockAxis(), yaxis: scale.axis, shapes: scale.shapes,
    legend: { title: { text: plain(titled(input)) }, traceorder: "normal" },
  });
}
