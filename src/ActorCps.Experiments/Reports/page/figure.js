const chartFont = "Helvetica, Arial, sans-serif";
const chartMargins = { marginLeft: 60, marginRight: 20, marginTop: 28, marginBottom: 40 };
const chartOptions = new WeakMap();

// `options(width)` gives Observable Plot's options. A figure is drawn once the page is laid out and its width is known.
function figure({ title, caption, policies = [], zoomable = false, options }) {
  const chart = el("div", { class: "chart" });
  const node = el("figure", null,
    el("header", null,
      el("h3", null, title),
      zoomable && el("button", { click: () => toggle(view.zoomed, title) }, view.zoomed.has(title) ? "Show all" : "Zoom in"),
      el("button", { class: "save", click: () => saveSvg(title, policies, options, chart.clientWidth) }, "Save SVG")),
    policies.length > 0 && legend(policies),
    chart,
    caption && el("figcaption", { class: "note" }, caption));
  chartOptions.set(chart, width => plot(title, options, width));
  return node;
}

function plot(title, options, width) {
  const height = Math.round(Math.max(240, Math.min(360, width * 0.52)));
  const style = { fontFamily: chartFont, fontSize: "12px", overflow: "visible" };
  return Plot.plot({ width, height, style, ariaLabel: title, figure: false, ...chartMargins, ...options(width) });
}

function drawFigures() {
  const charts = [...document.querySelectorAll(".chart")];
  const widths = charts.map(chart => Math.max(240, chart.clientWidth));
  charts.forEach((chart, i) => chart.replaceChildren(chartOptions.get(chart)(widths[i])));
}

// Logarithmic where values span orders of magnitude, since a straight axis would flatten all but the largest.
function valueAxis(label, values, { zero = false } = {}) {
  const sorted = values.filter(Number.isFinite).sort(d3.ascending);
  const low = d3.quantileSorted(sorted, 0.1);
  const log = low > 0 && sorted.at(-1) / low > 100;
  const flat = sorted.length === 0 || sorted[0] === sorted.at(-1);
  const span = Math.max(Math.abs(sorted[0] ?? 0), Math.abs(sorted.at(-1) ?? 0));
  return {
    label: log ? `${label}, log scale` : label, labelArrow: "none", grid: true, ticks: 6,
    ...(log ? { type: "log", tickFormat: "~e" } : { type: "linear", nice: true, zero: zero || flat }),
    ...(!log && (span >= 1e6 || span < 1e-3) && { tickFormat: span >= 1e6 && span < 1e15 ? "~s" : "~e" }),
    ...(flat && !sorted[0] && { domain: [0, 1], tickFormat: undefined }),
  };
}

const plainAxis = label => ({ label, labelArrow: "none", labelAnchor: "center" });

// Every chart by round has this axis and these margins, so that they line up.
function roundAxis(data, width) {
  const ticks = d3.ticks(1, Math.max(data.rounds, 2), width / 90).filter(Number.isInteger);
  return { ...plainAxis("round"), domain: [0.5, data.rounds + 0.5], ticks, tickFormat: ",d" };
}
