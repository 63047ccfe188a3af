const mostPanels = 12;

// One measure against a varied key, for the cells that agree on every other key. Measure 0 is the goal; targets follow.
function sweepFigure(data, cells, measure, title, label) {
  const key = view.sweepKey;
  const values = [...new Set(cells.map(cell => cell.values[key]))];
  const numeric = values.every(value => value.trim() !== "" && Number.isFinite(Number(value)));
  const place = cell => (numeric ? Number(cell.values[key]) : cell.values[key]);
  const all = cells.flatMap(cell =>
    cell.policies.map(policy => ({ name: policy.name, x: place(cell), ...policy.measures[measure] })),
  );
  const points = shown(all).map(point => ({ ...point, mean: point.mean ?? NaN }));
  const lines = d3.groups(numeric ? d3.sort(points, point => point.x) : points, point => point.name);
  const [low, high] = d3.extent(values, Number);
  const logX = numeric && low > 0 && high / low >= 30;

  // Policies stand a little apart, so that their intervals do not hide each other. All panels share one value axis.
  const dx = i => (numeric ? 3 : 9) * (i - (lines.length - 1) / 2);
  const ends = shown(data.cells.flatMap(cell => cell.policies)).map(policy => policy.measures[measure]);
  const y = valueAxis(
    label,
    ends.map(end => end.mean),
    { edges: ends.flatMap(end => [end.low, end.high]), mayBeShare: measure === 0 && mayBeShare(data.goal) },
  );
  const inside = value => (value === null ? NaN : Math.max(y.domain[0], Math.min(y.domain[1], value)));
  const position = d3.sort(values.map(value => (logX ? Math.log(value) : Number(value))));
  const closest = d3.min(d3.pairs(position, (a, b) => b - a)) / (position.at(-1) - position[0]);
  return figure({
    title,
    caption:
      points.some(point => Number.isNaN(point.mean)) &&
      `A point is left out where a run ${measure === 0 ? "diverged" : "never reached the target"}; the table has the count.`,
    policies: [...new Set(all.map(point => point.name))],
    options: width => ({
      x: {
        ...plainAxis(data.keys[key] + (logX ? ", log scale" : "")),
        ...(numeric
          ? {
              type: logX ? "log" : "linear",
              domain: [low, high],
              inset: 16,
              tickFormat: logX && values.length > 8 ? undefined : short,
            }
          : { type: "point", domain: values }),
        ...(numeric && { ticks: !(closest * (width - 100) < 40) ? values.map(Number) : width / 90 }),
      },
      y,
      marks: [
        lines.map(([name, line], i) => [
          numeric ? Plot.lineY(line, { x: "x", y: "mean", ...strokeOf(name), dx: dx(i) }) : null,
          Plot.ruleX(line, {
            x: "x",
            y1: point => inside(point.low),
            y2: point => inside(point.high),
            stroke: colourOf(name),
            marker: "tick",
            dx: dx(i),
          }),
          Plot.dot(line, { x: "x", y: "mean", fill: colourOf(name), r: 3.5, dx: dx(i) }),
        ]),
        Plot.tip(points, Plot.pointer({ x: "x", y: "mean", title: point => `${point.name} at ${point.x}\n${point.text}` })),
      ],
    }),
  });
}

function sweepSection(data) {
  const others = cell => data.keys.flatMap((key, i) => (i === view.sweepKey ? [] : `${key} = ${cell.values[i]}`)).join(", ");
  const panels = d3.groups(
    data.cells.filter(cell => cell.policies.length > 0),
    others,
  );
  const labels = [data.goal.label, ...data.targets.map(target => `rounds to ${short(target)}`)];
  const choose = event => {
    view.sweepKey = event.target.selectedIndex;
    render();
  };
  return (
    panels.length > 0 &&
    section(
      `Against ${data.keys[view.sweepKey]}`,
      data.keys.length > 1 &&
        el(
          "label",
          null,
          "Key on the horizontal axis: ",
          el(
            "select",
            { change: choose },
            data.keys.map((key, i) => el("option", { selected: i === view.sweepKey ? "" : null }, key)),
          ),
        ),
      note(
        `${data.goal.lowerIsBetter ? "Lower" : "Higher"} ${data.goal.name} is better. ${data.basis} `,
        "Policies are set slightly apart sideways, so that none hides another.",
        panels.length > mostPanels && ` The first ${mostPanels} of ${panels.length} combinations of the other keys are drawn.`,
      ),
      el(
        "div",
        { class: panels.length * labels.length > 1 ? "grid" : null },
        labels.map((label, measure) =>
          panels
            .slice(0, mostPanels)
            .map(([rest, cells]) => sweepFigure(data, cells, measure, capital(label) + (rest && ` at ${rest}`), label)),
        ),
      ),
    )
  );
}

function cellSection(data) {
  const names = [...styles.keys()];
  const goals = cell => names.map(name => cell.policies.find(policy => policy.name === name)?.measures[0].text ?? "");
  const link = cell =>
    data.live || cell.policies.length === 0 ? cell.name : el("a", { href: `cells/${cell.name}/report.html` }, cell.name);
  const titles = ["cell", ...data.keys];
  const keys = titles.length;
  return section(
    "Cells",
    note(
      `The ${data.goal.label} of each policy. `,
      data.cells.length < data.cellCount && `These are the first ${data.cells.length} cells; `,
      "sweep.csv has every run with its fingerprint, and each cell's own report tells why.",
    ),
    table(
      [...titles, "best", ...names.map(name => styles.get(name).label)],
      data.cells.map(cell => [link(cell), ...cell.values, cell.best, ...goals(cell)]),
      { keys: keys + 1 },
    ),
    data.targets.map((target, i) =>
      folded(
        `Rounds to ${short(target)}`,
        table(
          [...titles, ...names],
          data.cells.map(cell => [
            cell.name,
            ...cell.values,
            ...names.map(name => cell.policies.find(policy => policy.name === name)?.measures[i + 1].text ?? ""),
          ]),
          { keys },
        ),
      ),
    ),
  );
}

function sweepPage(data) {
  assignStyles(data.cells.flatMap(cell => cell.policies));
  return [
    answer(data, `a sweep of ${count(data.cellCount, "cell")}`),
    data.goal && [sweepSection(data), cellSection(data)],
    inputSection(data),
    provenanceSection(data),
  ];
}
