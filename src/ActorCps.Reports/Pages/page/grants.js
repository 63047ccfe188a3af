// Grants by round and range of devices. The cells are one image inside the SVG: 25,000 rectangles would make the page crawl.
function grantFigure(data, policy, most) {
  const rounds = policy.rows.map(([round]) => round);
  const counts = policy.rows.map(([, text]) => text.split(" ").map(Number));
  const ranges = counts[0].length;
  const last = rounds.at(-1) + (rounds.length > 1 ? rounds[1] - rounds[0] : 1) - 1;
  const top = most(policy) || 1;
  const shade = d3.interpolateRgb("#fff", colourOf(policy.name));
  const cell =
    ranges === data.devices
      ? "a device"
      : `each range of about ${Math.round(data.devices / ranges).toLocaleString("en")} devices`;
  return figure({
    title: `Grants under ${policy.name}`,
    caption:
      top === 1
        ? `Colour marks a grant to ${cell}.`
        : `From white for none to full colour for ${count(top, "grant")} a round to ${cell}.`,
    options: width => ({
      x: roundAxis(data, width),
      y: {
        label: data.grantOrder ? `devices by ${data.grantOrder}, lowest first` : "device",
        labelArrow: "none",
        domain: [data.devices - 0.5, -0.5],
        tickFormat: ",d",
        ticks: d3.ticks(0, data.devices - 1, 6).filter(Number.isInteger),
      },
      marks: [
        (index, { x, y }) =>
          d3
            .create("svg:image")
            .attr("x", x(rounds[0] - 0.5))
            .attr("width", x(Math.min(last, data.rounds) + 0.5) - x(rounds[0] - 0.5))
            .attr("y", y(-0.5))
            .attr("height", y(data.devices - 0.5) - y(-0.5))
            .attr("preserveAspectRatio", "none")
            .style("image-rendering", "pixelated")
            .attr(
              "xlink:href",
              heatImage(counts, value => shade(value / top)),
            )
            .node(),
        Plot.frame({ stroke: "#d8dde3" }),
      ],
    }),
  });
}

function heatImage(columns, colour) {
  const canvas = el("canvas", { width: columns.length, height: columns[0].length });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  const image = context.createImageData(canvas.width, canvas.height);
  const known = new Map();
  columns.forEach((column, x) =>
    column.forEach((value, y) => {
      const { r, g, b } = known.get(value) ?? known.set(value, d3.rgb(colour(value))).get(value);
      image.data.set([r, g, b, 255], 4 * (y * canvas.width + x));
    }),
  );
  context.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

function offerFigure(policy, all) {
  const [gain, utility, granted, tooLarge] = [row => row[1], row => row[2], row => row[3] === 1, row => row[4] === "too-large"];
  const axis = (label, value) => ({ ...valueAxis(label, all.map(value), { zero: true }), grid: false, inset: 6, clamp: true });

  // A log scale has no place for 0, so the least positive number stands in and is drawn at the edge.
  const place = value => row => value(row) || Number.MIN_VALUE;
  const grey = policy.rows.length > 100 ? { stroke: "#aab1b9", strokeWidth: 0.8 } : { stroke: "#7d8792" };
  const dot = { x: place(gain), y: place(utility), r: policy.rows.length > 100 ? 1.8 : 4.5 };
  return figure({
    title: `Offers under ${policy.name}`,
    caption: `Round ${policy.rows[0][0]}: ${policy.rows.filter(granted).length.toLocaleString("en")} of the ${count(policy.rows.length, "offer")} shown were granted.`,
    options: () => ({
      height: 260,
      x: { ...axis("channel gain (power ratio)", gain), labelAnchor: "center" },
      y: axis("utility", utility),
      marks: [
        Plot.frame({ stroke: "#d8dde3" }),
        Plot.dot(
          policy.rows.filter(row => !granted(row) && !tooLarge(row)),
          { ...dot, ...grey },
        ),
        Plot.dot(policy.rows.filter(tooLarge), { ...dot, ...grey, symbol: "times" }),
        Plot.dot(policy.rows.filter(granted), { ...dot, fill: colourOf(policy.name) }),
      ],
    }),
  });
}

function grantSection(data) {
  const [grants, offers] = [shown(data.grants), shown(data.offers)];
  const narrow = figures => el("div", { class: "grid narrow" }, figures);

  // Contenders share one scale, so that their shades compare. A bound would wash it out, and has its own.
  const peaks = new Map(grants.map(policy => [policy.name, d3.max(policy.rows, ([, text]) => d3.max(text.split(" "), Number))]));
  const shared = d3.max(peaks, ([name, peak]) => (styles.get(name).bound ? 0 : peak));
  const most = policy => (styles.get(policy.name).bound ? peaks.get(policy.name) : shared);
  return (
    grants.length + offers.length > 0 &&
    section(
      "Who was granted, and why",
      note(
        `Seed ${(grants[0] ?? offers[0]).seed}. A coloured dot is an offer that was granted, and a grey ring one that was not. `,
        "A cross is an offer whose channel was so poor that it needed more than the whole budget.",
        data.policies.length > data.grants.length && ` The first ${data.grants.length} policies are shown.`,
      ),
      narrow(
        offers.map(policy =>
          offerFigure(
            policy,
            offers.flatMap(each => each.rows),
          ),
        ),
      ),
      narrow(grants.map(policy => grantFigure(data, policy, most))),
    )
  );
}
