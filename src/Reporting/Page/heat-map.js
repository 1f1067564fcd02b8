import { address, recall, remember } from "./address.js";
import { chart } from "./chart.js";
import { card, fill, h, note } from "./dom.js";
import { capital } from "./format.js";
import { choice, controls, keptChoice, slot } from "./parts.js";
import { surfaceFigure } from "./surface-figure.js";

/**
 * Any result over any two inputs, with each of the others fixed or averaged.
 * @param {StudySource} source
 * @returns {Part}
 */
export function heatMapCard(source) {
  const { inputs, results } = source.outline;
  const richest = inputs.toSorted((a, b) => b.levels.length - a.levels.length);
  let x = recall("x", richest);
  /** @type {Input | undefined} */
  let y = recall("y", richest.filter(input => input !== x));
  const fixed = new Map(inputs.map(input => [input, input.levels.find(level => level.where === address().get(`at.${input.name}`))]));
  const metric = keptChoice("Result", "metric", results, undefined, () => refresh());
  const axes = h("div", { class: "contents" });
  const plot = cellChart(source);

  const { element, refresh } = slot(async () => {
    const held = [...fixed].flatMap(([input, level]) => level && input !== x && input !== y ? [{ input, level }] : []);
    const question = { metric: metric.chosen(), x, y, fixed: held };
    const surface = await source.surface(question);
    plot.show(question, surface);
    return [plot.element, plot.cursor, note(surface.notes.join(" "))];
  });

  /** @param {string} [focus] The control to return to, since choosing an axis rebuilds them all. */
  function showAxes(focus) {
    const options = inputs.map(input => ({ value: input.name, text: capital(input.label) }));
    fill(axes,
      y && choice("Across", options, x.name, name => setAxes("Across", name, name === y?.name ? x.name : y?.name)),
      y && choice("Up", options, y.name, name => setAxes("Up", name === x.name ? y?.name : x.name, name)),
      h("div", { class: "contents held" }, inputs.filter(input => input !== x && input !== y).map(levelChoice)));
    [...axes.querySelectorAll("select")].find(select => select.ariaLabel === focus)?.focus();
  }

  /**
   * @param {string} control
   * @param {string | undefined} across
   * @param {string | undefined} up
   */
  function setAxes(control, across, up) {
    remember("x", across ?? "");
    remember("y", up ?? "");
    [x, y] = [recall("x", inputs), recall("y", inputs)];
    showAxes(control);
    refresh();
  }

  /** @param {Input} input */
  function levelChoice(input) {
    const options = [{ value: "", text: "Averaged" }, ...input.levels.map(level => ({ value: level.where, text: level.text }))];
    return choice(capital(input.label), options, fixed.get(input)?.where ?? "", where => {
      remember(`at.${input.name}`, where);
      fixed.set(input, input.levels.find(level => level.where === where));
      refresh();
    });
  }

  showAxes();
  return { element: card("How a result moves with the inputs", controls(metric.element, axes), element), refresh };
}

/** @type {Record<string, [number, number] | undefined>} */
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

/**
 * The chart, in which a click, or the arrow keys and Enter, open a cell's scenario.
 * @param {StudySource} source
 */
function cellChart(source) {
  const element = chart("heat-map", "The result over the chosen inputs. Arrow keys choose a cell and Enter opens its scenario.", 480);
  const hint = "Click a cell, or use the arrow keys and Enter, to open one of its scenarios.";
  const cursor = h("p", { class: "note no-print", "aria-live": "polite" }, hint);
  /** @type {ReturnType<typeof surfaceFigure>} */
  let figure;
  let [column, row] = [0, 0];

  function open() {
    const cell = figure.cellAt(column, row);
    if (cell) {
      location.hash = source.scenarioLink(cell.scenario);
    }
  }

  /** @param {boolean} withCursor */
  function draw(withCursor) {
    [column, row] = [Math.max(0, Math.min(column, figure.columns - 1)), Math.max(0, Math.min(row, figure.rows - 1))];
    element.show(figure.traces, { ...figure.layout, shapes: [...figure.layout.shapes ?? [], ...withCursor ? [figure.outline(column, row)] : []] });
    fill(cursor, withCursor ? figure.describe(column, row).join("; ") : hint);
  }

  element.tabIndex = 0;
  element.onPick = point => {
    [column, row] = [Number(point.x), figure.rows > 1 ? Number(point.y) : 0];
    open();
  };
  element.addEventListener("keydown", event => {
    const step = arrows[event.key];
    if (step) {
      event.preventDefault();
      [column, row] = [column + step[0], row + step[1]];
      draw(true);
    } else if (event.key === "Enter") {
      open();
    }
  });
  element.addEventListener("focus", () => element.matches(":focus-visible") && draw(true));
  element.addEventListener("blur", () => draw(false));

  /**
   * @param {SurfaceQuestion} question
   * @param {HeatMap} surface
   */
  function show(question, surface) {
    figure = surfaceFigure(question, surface, source.carried);
    draw(element.matches(":focus-visible"));
  }

  return { element, cursor, show };
}
