/* global d3, Plot, colourOf, count, figure, folded, grid, note, plainAxis, section, short, shown, strokeOf, table, valueAxis */
/* exported networkSection */

function cellsOf(policy) {
  return policy.rows.map(([cell, x, y, azimuth, devices, load, uploads, undecoded, attempts, failures, handovers]) => ({
    cell,
    x,
    y,
    azimuth,
    devices,
    load,
    handovers,
    lost: uploads ? undecoded / uploads : null,
    failed: attempts ? failures / attempts : null,
  }));
}

// Both axes have one scale, so the map is as high as the network's shape asks.
function mapFigure(data) {
  const cells = cellsOf(data.cells[0]);
  const devices = data.places.map(([x, y, cell]) => ({ x, y, cell }));
  const [west, east] = d3.extent([...cells, ...devices], point => point.x);
  const [south, north] = d3.extent([...cells, ...devices], point => point.y);
  const span = Math.max(east - west, north - south, 1);
  const around = (low, high) => [(low + high - 1.06 * span) / 2, (low + high + 1.06 * span) / 2];
  const reach = span / Math.sqrt(cells.length) / 3;
  const tip = (cell, share) => {
    const angle = (cell.azimuth * Math.PI) / 180;
    const [dx, dy] = cell.azimuth === null ? [0, 0.4] : [Math.cos(angle), Math.sin(angle)];
    return [cell.x + share * reach * dx, cell.y + share * reach * dy];
  };
  const sample =
    devices.length < data.devices ? `${count(devices.length, "device")} of ${data.devices.toLocaleString("en")}` : "The devices";
  return figure({
    title: "Map",
    caption: `${sample} in round 1 of the first seed, coloured by the cell that serves them. A line shows where a cell points.`,
    options: width => ({
      width: Math.min(width, 640),
      height: Math.min(width, 640) - 12,
      x: { ...plainAxis("east (m)"), domain: around(west, east) },
      y: { label: "north (m)", labelArrow: "none", domain: around(south, north) },
      marks: [
        Plot.dot(devices, { x: "x", y: "y", r: devices.length > 500 ? 1.6 : 3, fill: dot => cellColour(dot.cell), className: "devices" }),
        Plot.link(
          cells.filter(cell => cell.azimuth !== null),
          { x1: "x", y1: "y", x2: cell => tip(cell, 0.6)[0], y2: cell => tip(cell, 0.6)[1], stroke: "#1c2127", strokeWidth: 2 },
        ),
        Plot.dot(cells, { x: "x", y: "y", r: 3.5, symbol: "triangle", fill: "#1c2127", className: "masts" }),
        Plot.text(cells.length <= 100 ? cells : [], {
          x: cell => tip(cell, 1.1)[0],
          y: cell => tip(cell, 1.1)[1],
          text: "cell",
          fill: "#1c2127",
          stroke: "white",
        }),
      ],
    }),
  });
}

// Steps of the golden angle keep the hues of neighbouring numbers apart.
const cellColour = cell => d3.hcl(cell * 137.5, 55, 65).formatHex();

function sinrFigure(data) {
  const lines = shown(data.sinr).map(policy => {
    const sums = d3.cumsum(policy.rows, ([, uploads]) => uploads);
    const points = policy.rows.map(([db], bin) => ({ db: db + 1, share: sums[bin] / sums.at(-1) }));
    return { name: policy.name, points: [{ db: policy.rows[0][0], share: 0 }, ...points] };
  });
  return figure({
    title: "Distribution of SINR",
    caption: "Of the uploads that were sent, over all rounds and seeds. A bound causes no interference.",
    policies: data.sinr.map(policy => policy.name),
    options: () => ({
      x: plainAxis("SINR (dB)"),
      y: { label: "share of uploads below", labelArrow: "none", grid: true, domain: [0, 1] },
      marks: lines.map(line => Plot.lineY(line.points, { x: "db", y: "share", ...strokeOf(line.name) })),
    }),
  });
}

function byCellFigure(data, title, label, valueOf) {
  const points = shown(data.cells).flatMap(policy =>
    cellsOf(policy).map(cell => ({ name: policy.name, cell: cell.cell, value: valueOf(cell) })),
  );
  const known = points.filter(point => point.value !== null);
  const last = data.cells[0].rows.at(-1)[0];
  return (
    known.length > 0 &&
    figure({
      title,
      policies: data.cells.map(policy => policy.name),
      options: () => ({
        x: { ...plainAxis("cell"), domain: [-0.5, last + 0.5], ticks: d3.ticks(0, last, 8).filter(Number.isInteger), tickFormat: "d" },
        y: valueAxis(
          label,
          known.map(point => point.value),
          { zero: true, mayBeLog: false },
        ),
        marks: [Plot.dot(known, { x: "cell", y: "value", r: 2.5, fill: point => colourOf(point.name) })],
      }),
    })
  );
}

function cellTable(policy) {
  const percent = share => (share === null ? "" : d3.format(".1%")(share));
  return folded(
    `The cells under ${policy.name}`,
    table(
      ["cell", "devices", "load", "first attempts failed", "uploads lost", "handovers"],
      cellsOf(policy).map(cell => [
        `${cell.cell}`,
        short(cell.devices),
        percent(cell.load),
        percent(cell.failed),
        percent(cell.lost),
        short(cell.handovers),
      ]),
    ),
  );
}

function networkSection(data) {
  const isNetwork = data.cells[0]?.rows.length > 1;
  return (
    data.cells.length > 0 &&
    section(
      isNetwork ? "The cells" : "The cell",
      note("Means over the seeds. A cell's load is the share of its blocks that it spent, retransmissions included."),
      grid(data.places.length > 0 && mapFigure(data), data.sinr.length > 0 && sinrFigure(data)),
      isNetwork &&
        grid(
          byCellFigure(data, "Load by cell", "share of the blocks", cell => cell.load),
          byCellFigure(data, "Failed first attempts by cell", "share of transport blocks", cell => cell.failed),
          byCellFigure(data, "Lost uploads by cell", "share of uploads", cell => cell.lost),
          byCellFigure(data, "Handovers by cell", "devices handed over", cell => cell.handovers),
        ),
      data.cells.map(cellTable),
    )
  );
}
