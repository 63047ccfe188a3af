// A chart as a file of its own: its legend, a white ground so that it reads on any page, and no script or tooltip.
function exportSvg(title, policies, options, pageWidth) {
  const width = Math.max(440, Math.min(720, pageWidth));
  const pad = 12;
  const chart = plot(
    title,
    chartWidth => {
      const all = options(chartWidth);
      return { ...all, marks: all.marks.filter(mark => !(mark instanceof Plot.Tip)) };
    },
    width,
  );
  const root = d3.create("svg").attr("font-family", chartFont).attr("font-size", 12).attr("color", "#1c2127").attr("role", "img");
  root.append("title").text(title);
  const ground = root.append("rect").attr("fill", "#fff").attr("rx", 6);
  const top =
    pad +
    exportLegend(
      root,
      policies.filter(name => !view.hidden.has(name)),
      pad,
      width,
    );

  // Editors and LaTeX converters know little CSS, so the chart goes in as a group, styled by attributes alone.
  root
    .append("g")
    .attr("transform", `translate(${pad},${top})`)
    .attr("fill", "currentColor")
    .attr("text-anchor", "middle")
    .node()
    .append(...[...chart.children].filter(child => child.tagName !== "style"));
  const size = [width + 2 * pad, top + Number(chart.getAttribute("height")) + pad];
  root
    .attr("width", size[0])
    .attr("height", size[1])
    .attr("viewBox", `0 0 ${size.join(" ")}`);
  ground.attr("width", size[0]).attr("height", size[1]);
  for (const path of root.selectAll("path[d]")) {
    path.setAttribute("d", path.getAttribute("d").replace(/(\.\d\d)\d+/g, "$1"));
  }
  return new XMLSerializer().serializeToString(root.node());
}

// Returns the height that the legend takes.
function exportLegend(root, names, pad, width) {
  const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: `12px ${chartFont}` });
  let [x, y] = [0, 0];
  for (const name of names) {
    const { label } = styles.get(name);
    const length = 24 + ruler.measureText(label).width;
    if (x > 0 && x + length > width) [x, y] = [0, y + 18];
    const entry = root.append("g").attr("transform", `translate(${Math.round(pad + x)},${pad + y + 6})`);
    entry
      .append("line")
      .attr("x2", 18)
      .attr("stroke-width", 3)
      .attr("stroke", colourOf(name))
      .attr("stroke-dasharray", strokeOf(name).strokeDasharray);
    entry.append("text").attr("x", 24).attr("y", 4).attr("fill", "currentColor").text(label);
    x += length + 16;
  }
  return names.length > 0 ? y + 20 : 0;
}

function saveSvg(title, ...chart) {
  const href = URL.createObjectURL(new Blob([exportSvg(title, ...chart)], { type: "image/svg+xml" }));
  el("a", {
    href,
    download: `${
      title
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu)
        ?.join("-") ?? "chart"
    }.svg`,
  }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
