const chartFont = "Helvetica, Arial, sans-serif";
const chartMargins = { marginLeft: 60, marginRight: 20, marginTop: 28, marginBottom: 40 };
const chartOptions = new WeakMap();

// `options(width)` gives Observable Plot's options. A figure is drawn once the page is laid out and its width is known.
function figure({ title, caption, policies = [], zoomable = false, options }) {
  const chart = el("div", { class: "chart" });
  const node = el(
    "figure",
    null,
    el(
      "header",
      null,
      el("h3", null, title),
      zoomable && el("button", { click: () => toggle(view.zoomed, title) }, view.zoomed.has(title) ? "Show all" : "Zoom in"),
      el("button", { class: "save", click: () => saveSvg(title, policies, options, chart.clientWidth) }, "Save SVG"),
    ),
    policies.length > 0 && legend(policies),
    chart,
    caption && el("figcaption", { class: "note" }, caption),
  );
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

const mayBeShare = goal => !goal.lowerIsBetter && !goal.unit;

// Logarithmic where values span orders of magnitude, since a straight axis would flatten all but the largest.
// `edges` are the ends of intervals: a straight axis makes room for them, but they do not choose the scale.
// A share, such as an accuracy, lies from 0 to 1, and so does its axis, however wide an interval is.
function valueAxis(label, values, { zero = false, mayBeLog = true, mayBeShare = false, edges = [] } = {}) {
  const sorted = values.filter(Number.isFinite).sort(d3.ascending);
  const [least = 0, most = 0] = d3.extent(sorted);
  const axis = { labelArrow: "none", grid: true, inset: 2 };
  const low = d3.quantileSorted(sorted, 0.1);
  if (mayBeLog && low > 0 && most / low > 100) {
    const domain = [
      Math.max(
        sorted.find(value => value > 0),
        low / 100,
      ),
      most,
    ];
    const powers = d3.ticks(Math.floor(Math.log10(domain[0])), Math.log10(most), 5).filter(Number.isInteger);
    const ticks = powers
      .flatMap(power => (most / domain[0] < 1000 ? [1, 3] : [1]).map(digit => Number(`${digit}e${power}`)))
      .filter(value => value >= domain[0] && value <= most);
    return { ...axis, label: `${label}, log scale`, type: "log", domain, ticks, tickFormat: tick };
  }
  const isShare = mayBeShare && least >= 0 && most <= 1;
  const room = isShare ? edges.filter(Number.isFinite).map(edge => Math.max(0, Math.min(1, edge))) : edges;
  const ends = d3.extent([least, most, ...room, ...(zero || least === most ? [0] : []), ...(least || most ? [] : [1])]);
  const size = Math.max(-ends[0], ends[1]);
  return {
    ...axis,
    label,
    type: "linear",
    domain: d3.nice(...ends, 6),
    ticks: 6,
    ...((size >= 1e6 || size < 1e-3) && { tickFormat: tick }),
  };
}

const tick = value =>
  value && (Math.abs(value) >= 1e6 || Math.abs(value) < 1e-3) ? d3.format(".4~e")(value).replace("+", "") : short(value);
const plainAxis = label => ({ label, labelArrow: "none", labelAnchor: "center" });

// Every chart by round has this axis and these margins, so that they line up.
function roundAxis(data, width) {
  const ticks = d3.ticks(1, Math.max(data.rounds, 2), width / 90).filter(Number.isInteger);
  return { ...plainAxis("round"), domain: [0.5, data.rounds + 0.5], ticks, tickFormat: ",d" };
}
