import { axis, colours, plain, stockAxis } from "./chart.js";
import { capital, number } from "./format.js";
import { pmAgeAxis } from "./pm-age-axis.js";

/** @import { Layout, Trace } from "./chart.js" */

/**
 * The first age at which to do PM for each stock, between its limits.
 * @param {PolicyView} view
 * @param {number} slot The period of the calendar.
 * @returns {[Trace[], Layout]}
 */
export function limitCurve(view, slot) {
  const { stock, ages: { [slot]: ages }, s_star: sStar, limits } = view.curve;
  const scale = pmAgeAxis(view.age, [...ages, ...limits.map(limit => limit.age)]);
  const ends = [stock[0], stock[stock.length - 1]];
  /** @type {Trace[]} */
  const traces = [
    ...limits.map((limit, i) => /** @type {Trace} */ ({
      name: plain(capital(limit.text)), x: ends, y: ends.map(() => scale.place(limit.age)), mode: "lines", hoverinfo: "name",
      line: { color: [colours.green, colours.vermilion][i], dash: i ? "dot" : "dash", width: 1.5 },
    })),
    {
      name: `First ${view.age.label} at which to do PM`, x: stock, y: ages.map(scale.place), mode: "lines", legendrank: 1,
      customdata: ages.map(scale.words), hovertemplate: "<b>%{customdata}</b><br>at stock %{x:,}<extra></extra>",
      line: { color: colours.blue, width: 2.5, shape: "hvh" },
    },
  ];
  return [traces, {
    xaxis: stockAxis(), yaxis: scale.axis,
    shapes: sStar === null ? scale.shapes : [...scale.shapes, { type: "line", x0: sStar, x1: sStar, yref: "paper", y0: 0, y1: 1, line: { width: 1 } }],
    annotations: sStar === null ? [] : [{
      x: sStar, yref: "paper", y: 0.03, xanchor: sStar > (ends[0] + ends[1]) / 2 ? "right" : "left", borderpad: 4, showarrow: false,
      text: `Make nothing above ${number(sStar)}`,
    }],
  }];
}

/**
 * The same through the calendar, at the stock that the machine usually has.
 * @param {PolicyView} view
 * @returns {[Trace[], Layout]}
 */
export function calendarCurve(view) {
  const ages = agesAtUsualStock(view);
  const scale = pmAgeAxis(view.age, ages);
  const every = tickStride(view.calendar);
  const ticks = [...view.calendar.keys()].filter(slot => slot % every === 0);
  const tickNames = ticks.map(slot => capital(view.calendar[slot].name.replace(" at 00:00", "")));
  /** @type {Partial<Plotly.Shape>[]} */
  const pauses = view.calendar.flatMap(({ remark }, slot) => remark.startsWith("no production")
    ? [{ type: "rect", x0: slot, x1: slot + 1, yref: "paper", y0: 0, y1: 1, fillcolor: `${colours.sky}44`, line: { width: 0 }, layer: "below" }]
    : []);
  return [[{
    // The last period is drawn to its end.
    y: [...ages, ages[ages.length - 1]].map(scale.place), mode: "lines", line: { color: colours.blue, width: 2.5, shape: "hv" },
    text: ages.map((age, slot) => `<b>${scale.words(age)}</b><br>${capital(view.calendar[slot].name)}`), hoverinfo: "text",
  }], {
    xaxis: axis("", { tickvals: ticks, ticktext: tickNames, showgrid: false, ticks: "outside" }),
    yaxis: scale.axis, shapes: [...pauses, ...scale.shapes],
  }];
}

/**
 * The period of the calendar in which PM comes soonest: the one to show first, since in many there is no PM at all.
 * @param {PolicyView} view
 */
export function bestPmSlot(view) {
  const ages = agesAtUsualStock(view).map(age => age ?? Infinity);
  return ages.indexOf(Math.min(...ages));
}

/** @param {PolicyView} view */
function agesAtUsualStock({ curve, typical_stock: usual }) {
  const point = Math.max(0, curve.stock.findLastIndex(level => level <= usual));
  return curve.ages.map(ages => ages[point]);
}

/**
 * Periods between ticks: whole days where the calendar has several.
 * @param {CalendarChoice[]} calendar
 */
function tickStride(calendar) {
  const day = Math.max(1, calendar.findIndex(({ name }) => name === "day 2 at 00:00"));
  const unit = calendar.length >= 3 * day ? day : 1;
  return unit * Math.ceil(calendar.length / unit / 8);
}
