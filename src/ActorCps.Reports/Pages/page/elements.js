// Names come from users. They enter the page only as text nodes and attribute values, never as markup.
function el(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value != null) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter(child => child || child === 0));
  return node;
}

const note = (...text) => el("p", { class: "note" }, text);
const grid = (...figures) => el("div", { class: "grid" }, figures);
const section = (title, ...content) => el("section", null, el("h2", null, title), content);
const capital = text => text.charAt(0).toUpperCase() + text.slice(1);
const withUnit = (name, unit) => (unit ? `${name} (${unit})` : name);
const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
const short = value => d3.format(value && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e7) ? ".3~e" : ",.5~r")(value);

// The first `keys` columns are text, and the rest figures.
function table(titles, rows, { keys = 1, rowClass = () => null } = {}) {
  const kind = column => (column < keys ? "key" : null);
  return el(
    "div",
    { class: "scroll" },
    el(
      "table",
      null,
      el(
        "thead",
        null,
        el(
          "tr",
          null,
          titles.map((title, column) => el("th", { scope: "col", class: kind(column) }, title)),
        ),
      ),
      el(
        "tbody",
        null,
        rows.map((cells, row) =>
          el(
            "tr",
            { class: rowClass(row) },
            cells.map((cell, column) => el("td", { class: kind(column), "data-title": titles[column] }, cell)),
          ),
        ),
      ),
    ),
  );
}

// What the reader has chosen. It outlives a redraw, which a live page does every second.
const view = { hidden: new Set(), open: new Set(), zoomed: new Set(), sweepKey: 0 };

function toggle(set, item) {
  if (!set.delete(item)) set.add(item);
  render();
}

function folded(title, ...content) {
  const remember = event => view.open[event.target.open ? "add" : "delete"](title);
  return el("details", { open: view.open.has(title) ? "" : null, toggle: remember }, el("summary", null, title), content);
}
