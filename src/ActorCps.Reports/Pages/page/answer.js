const unbroken = sentence => sentence.replaceAll(" ± ", "\u00a0±\u00a0");

function answer(data, ...subject) {
  return el(
    "header",
    null,
    note([data.application, ...subject].filter(Boolean).join(" · ")),
    el("h1", null, unbroken(data.headline)),
    data.findings.length > 0 &&
      el(
        "ul",
        null,
        data.findings.map(finding => el("li", null, unbroken(finding))),
      ),
  );
}

// A table of the comparison, which comes by column with a row for each of `data.policies`.
function policyTable(data, { columns }, leader = null) {
  const [titles, ...rows] = d3.transpose(columns.map(column => column.cells));
  const named = rows.map(([label, ...cells], row) => [el("span", null, swatch(data.policies[row].name), label), ...cells]);
  return rows.length > 0 && table(titles, named, { rowClass: row => (data.policies[row].name === leader ? "leader" : null) });
}

function marginFigure(data) {
  const margins = shown(data.margins);
  const byName = { y: "name", stroke: margin => colourOf(margin.name) };
  // On an axis of no width, an interval of no width would be drawn from edge to edge.
  const domain = margins.every(margin => margin.low === 0 && margin.high === 0) ? [-1, 1] : undefined;
  return (
    data.seeds > 1 &&
    data.margins.length > 0 &&
    figure({
      title: `How far behind ${data.leader}`,
      caption: "The difference on the same seeds, with its 95% interval. An interval that crosses 0 may be chance.",
      options: width => ({
        height: 70 + 36 * Math.max(1, margins.length),
        marginTop: 10,
        marginLeft: Math.min(width / 2, 20 + 7 * (d3.max(margins, margin => margin.name.length) ?? 0)),
        x: { ...plainAxis(`difference in ${data.goal.label}`), domain, nice: true, grid: true, ticks: width / 100, tickFormat: tick },
        y: { label: null, type: "point", domain: margins.map(margin => margin.name), tickSize: 0 },
        marks: [
          Plot.ruleX([0]),
          Plot.ruleY(margins, { ...byName, x1: "low", x2: "high", strokeWidth: 2, marker: "tick" }),
          Plot.dot(margins, { ...byName, x: "mean", fill: byName.stroke, r: 3 }),
        ],
      }),
    })
  );
}

// The share of rounds in each range of the goal. Hiding a policy spreads the rest over the axis.
function distributionFigure(data) {
  const series = shown(data.series).filter(policy => policy.goals.length > 0);
  return (
    !data.goal.converges &&
    figure({
      title: `Distribution of ${data.goal.name}`,
      caption: "Over all rounds and seeds. Hide a policy in the legend to look closer at the rest.",
      policies: data.series.map(policy => policy.name),
      options: width => {
        const [low = 0, high = 0] = d3.extent(series.flatMap(policy => policy.goals));
        const bins = Math.min(60, Math.ceil(2 * Math.sqrt(d3.sum(series, policy => policy.goals.length))));
        const domain = low < high ? d3.nice(low, high, bins) : [low - 1, low + 1];
        const bin = d3
          .bin()
          .domain(domain)
          .thresholds(d3.ticks(...domain, bins).filter(edge => edge < domain[1]));
        const outline = policy =>
          bin(policy.goals).flatMap(range => [range.x0, range.x1].map(x => [x, range.length / policy.goals.length]));
        return {
          x: { ...plainAxis(withUnit(data.goal.name, data.goal.unit)), domain, ticks: width / 90, tickFormat: short },
          y: { label: "share of rounds (%)", labelArrow: "none", percent: true, grid: true, ticks: 6 },
          marks: [
            series
              .map(policy => [[domain[0], 0], ...outline(policy), [domain[1], 0]])
              .map((points, i) => [
                Plot.areaY(points, { x: "0", y1: 0, y2: "1", fill: colourOf(series[i].name), fillOpacity: 0.15 }),
                Plot.line(points, strokeOf(series[i].name)),
              ]),
            Plot.ruleY([0]),
          ],
        };
      },
    })
  );
}
