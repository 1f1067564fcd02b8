import { fill, h } from "./dom.js";
import { legend } from "./parts.js";

/** @typedef {Partial<Plotly.PlotData>} Trace */
/** @typedef {Partial<Plotly.Layout>} Layout */

/** Okabe and Ito's colours, which stay apart under every common kind of colour blindness, and neutrals. */
export const colours = {
  blue: "#0072b2", sky: "#8fcbef", vermilion: "#d55e00", orange: "#e69f00", amber: "#f2bf5e", green: "#009e73", purple: "#cc79a7",
  ink: "#1c2733", muted: "#5a6775", grey: "#c5ccd4", pale: "#e9edf1",
};

/** For series that have no order. */
export const series = [colours.blue, colours.vermilion, colours.green, colours.purple, colours.orange, colours.ink, colours.sky];

/**
 * Plotly reads some HTML in every label, so any text that is not the page's own goes through here.
 * @param {string} text
 */
export const plain = text => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/**
 * @param {string} title
 * @param {Partial<Plotly.LayoutAxis>} options
 * @returns {Partial<Plotly.LayoutAxis>}
 */
export const axis = (title, options = {}) => ({
  title: { text: plain(title), standoff: 10, font: { size: 13, color: colours.muted } },
  automargin: true, gridcolor: colours.pale, linecolor: colours.grey, tickcolor: colours.grey, zeroline: false,
  separatethousands: true, minexponent: 7, ...options,
});

/** @param {Partial<Plotly.LayoutAxis>} options */
export const stockAxis = (options = {}) => axis("Stock (units)", options);

// On a phone, a legend or a colour bar beside the plot would leave it little room.
const narrow = 520;

/** @returns {Layout} */
const theme = () => ({
  font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: colours.ink },
  colorway: series,
  margin: { l: 56, r: 16, t: 28, b: 48 },
  legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom" },
  hoverlabel: { bgcolor: "white", bordercolor: colours.grey, font: { color: colours.ink }, align: "left" },
  hovermode: "closest",
});

/** A plot that draws once it is on the page and follows its own width. It is never purged, since that breaks a draw under way. */
class Chart extends HTMLElement {
  #plot = h("div");
  #key = h("div");
  #observer = new ResizeObserver(() => this.clientWidth !== this.#drawnWidth && this.#draw());
  #drawnWidth = 0;
  /** @type {{ traces: Trace[], layout: Layout } | undefined} */
  #figure;

  /** Of the plot, in pixels. */
  set height(/** @type {number} */ pixels) {
    this.#plot.style.height = `${pixels}px`;
  }

  /** @type {((point: Plotly.PlotDatum) => void) | undefined} */
  onPick;

  connectedCallback() {
    this.append(this.#plot, this.#key);
    this.#observer.observe(this);
  }

  disconnectedCallback() {
    this.#observer.disconnect();
    this.#drawnWidth = 0;
  }

  /**
   * @param {Trace[]} traces
   * @param {Layout} layout
   */
  show(traces, layout) {
    this.#figure = { traces, layout };
    this.#draw();
    return this;
  }

  async #draw() {
    if (!this.#figure || this.clientWidth === 0) {
      return;
    }
    this.#drawnWidth = this.clientWidth;
    const isNarrow = this.clientWidth < narrow && innerWidth < 2 * narrow;
    const { traces, layout: own } = this.#figure;
    const layout = { ...theme(), ...own, width: this.clientWidth, height: this.#plot.clientHeight, ...isNarrow && compact(own) };
    fill(this.#key, isNarrow && own.showlegend !== false && keyOf(traces, own));
    const plot = await Plotly.react(this.#plot, isNarrow ? traces.map(withBarOnTop) : traces, layout, {
      displayModeBar: !isNarrow && "hover",
      displaylogo: false,
      modeBarButtons: [["toImage", "resetScale2d"]],
      toImageButtonOptions: { filename: this.dataset.chart, scale: 3 },
      showTips: false,
    });
    plot.removeAllListeners("plotly_click");
    plot.on("plotly_click", event => this.onPick?.(event.points[0]));
  }
}

/**
 * With no dragging, so that a finger on a chart scrolls the page.
 * @param {Layout} layout
 * @returns {Layout}
 */
const compact = layout => ({ showlegend: false, dragmode: false, margin: { r: 8, b: 40, ...layout.margin, l: 8, t: 8 } });

/**
 * @param {Trace} trace
 * @returns {Trace}
 */
const withBarOnTop = trace => trace.colorbar
  ? { ...trace, colorbar: { ...trace.colorbar, orientation: "h", nticks: 4, title: { ...trace.colorbar.title, side: "top" } } }
  : trace;

/**
 * The legend as text under the plot.
 * @param {Trace[]} traces
 * @param {Layout} layout
 */
function keyOf(traces, layout) {
  /** @param {string} label */
  const text = label => label.replaceAll("<br>", " ").replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
  const entries = traces.filter(trace => trace.name && trace.showlegend !== false && trace.x?.length)
    .map(trace => ({ label: text(trace.name ?? ""), colour: String(trace.fillcolor ?? trace.line?.color ?? trace.marker?.color) }));
  const title = layout.legend?.title?.text;
  return (entries.length > 1 || layout.showlegend === true) && [title && h("p", { class: "note" }, text(title)), legend(entries)];
}

customElements.define("pm-chart", Chart);

/**
 * @param {string} name Names the picture that a reader saves.
 * @param {string} description What the chart shows, for a screen reader.
 * @param {number} height In pixels.
 */
export function chart(name, description, height = 340) {
  const element = new Chart();
  element.dataset.chart = name;
  element.role = "figure";
  element.ariaLabel = description;
  element.height = height;
  return element;
}
