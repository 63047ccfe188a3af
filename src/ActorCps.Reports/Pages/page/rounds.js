// A point stands for `data.step` rounds, and is drawn at their middle.
const roundOf = (data, bin) => (bin * data.step + 1 + Math.min((bin + 1) * data.step, data.rounds)) / 2;

function pointsOf(data, policy, column) {
  const { mean, half } = policy.curves.find(curve => curve.name === column);
  return mean.map((value, bin) => ({
    policy: policy.name,
    round: roundOf(data, bin),
    value: value ?? NaN,
    half: half[bin] ?? NaN,
  }));
}

const movingMean = (line, reach) =>
  line.map((point, i) => ({
    ...point,
    value: d3.mean(line.slice(Math.max(0, i - reach), i + reach + 1), near => near.value) ?? NaN,
  }));

// A line that is drawn over another would leave the reader looking for it.
function overlaps(lines) {
  const [least, most] = d3.extent(lines.flat(), point => point.value);
  const near = (value, other) => Math.abs(value - other) <= 0.02 * Math.min(most - least, Math.abs(value));
  const covers = (top, line) => top.length === line.length && d3.mean(top, ({ value }, i) => near(value, line[i].value)) >= 0.9;
  return lines.flatMap((line, i) =>
    lines
      .slice(i + 1)
      .filter(top => covers(top, line))
      .slice(-1)
      .map(top => `The line of ${line[0].policy} lies under that of ${top[0].policy}.`),
  );
}

// One measure by round, a line a policy. `smooth` draws a moving mean over faint raw values, for noisy measures.
function curveFigure(data, { title, column, label, caption, smooth = false, targets = [], zoomable = false, ...scale }) {
  const reach = smooth && data.rounds > 60 ? Math.ceil(data.rounds / data.step / 50) : 0;
  const lines = shown(data.series)
    .map(policy => pointsOf(data, policy, column))
    .filter(line => line.length > 0);
  const options = width => {
    // Zooming leaves out the first fifth of the rounds, where a goal that converges is far from its end.
    const zoomed = view.zoomed.has(title);
    const framed = lines.flatMap(line => line.slice(zoomed ? Math.floor(line.length / 5) : 0));
    const edges = framed.flatMap(point => [
      Math.max(Math.min(0, point.value), point.value - point.half),
      point.value + point.half,
    ]);
    const y = valueAxis(label, [...framed.map(point => point.value), ...targets], {
      ...(!zoomed && scale),
      edges,
      mayBeShare: scale.mayBeShare,
    });
    const at = { x: "round", y: "value", clip: true };
    const marks = lines.map(line => {
      const { policy } = line[0];
      const edge = side => point => Math.max(y.domain[0], Math.min(y.domain[1], point.value + side * point.half));
      return [
        line.some(point => point.half > 0) &&
          Plot.areaY(line, { x: "round", y1: edge(-1), y2: edge(1), fill: colourOf(policy), fillOpacity: 0.15 }),
        reach > 0 && Plot.lineY(line, { ...at, stroke: colourOf(policy), strokeWidth: 0.7, strokeOpacity: 0.25 }),
        Plot.lineY(movingMean(line, reach), {
          ...at,
          ...strokeOf(policy),
          strokeWidth: line.length > 200 && reach === 0 ? 1.3 : 1.8,
        }),
        line.length < 4 && Plot.dot(line, { ...at, fill: colourOf(policy) }),
      ].filter(Boolean);
    });
    const tip = Plot.tip(
      lines.flat(),
      Plot.pointer({
        x: "round",
        y: "value",
        title: point => `${point.policy}, round ${short(point.round)}\n${short(point.value)}`,
      }),
    );
    return { x: roundAxis(data, width), y, marks: [targetMarks(data, targets, lines), marks, tip] };
  };
  const notes = [
    caption,
    reach > 0 && `Bold lines are moving means over ${(2 * reach + 1) * data.step} rounds.`,
    ...overlaps(lines),
  ];
  return figure({
    title,
    caption: notes.filter(Boolean).join(" "),
    policies: data.series.map(policy => policy.name),
    zoomable,
    options,
  });
}

function targetMarks(data, targets, lines) {
  const reaches = (value, target) => (data.goal.lowerIsBetter ? value <= target : value >= target);
  const crossings = targets
    .flatMap(target => lines.map(line => line.find(point => reaches(point.value, target))))
    .filter(Boolean);
  return [
    Plot.ruleY(targets, { stroke: "#59636e", strokeDasharray: "5 3" }),

    // A label goes where curves are least likely to be, and the lowest of several below its line, clear of the next.
    targets.map(target => {
      const below = targets.length > 1 && target === d3.min(targets);
      const side = below === data.goal.lowerIsBetter ? { frameAnchor: "left", dx: 4 } : { frameAnchor: "right", dx: -4 };
      return Plot.text([`target ${short(target)}`], { ...side, y: target, dy: below ? 9 : -8, fill: "#59636e", stroke: "#fff" });
    }),
    Plot.dot(crossings, { x: "round", y: "value", stroke: point => colourOf(point.policy), r: 5, strokeWidth: 2 }),
  ];
}

function goalFigure(data) {
  const { name, unit, lowerIsBetter, converges } = data.goal;
  const caption = [
    `${lowerIsBetter ? "Lower" : "Higher"} is better.`,
    data.seeds === 1 && "One seed.",
    data.seeds > 1 &&
      `Lines are means of ${data.seeds} seeds, and bands their 95% intervals, which may overlap where the paired difference is sure.`,
    data.step > 1 && `Each point is the mean of ${data.step} rounds.`,
    data.targets.length > 0 && "A ring marks where a line first reaches a target.",
    data.runs.some(run => run.status === "diverged") && "A line ends where the first of its runs diverges.",
    data.runs.some(run => run.status === "converged") && "A run that converged early keeps its last value.",
    data.policies.length > data.series.length && `Charts show the first ${data.series.length} policies.`,
  ]
    .filter(Boolean)
    .join(" ");
  return curveFigure(data, {
    title: `${capital(name)} by round`,
    column: "goal",
    label: withUnit(name, unit),
    caption,
    targets: data.targets,
    zoomable: true,
    zero: !converges,
    mayBeShare: mayBeShare(data.goal),
  });
}

// An application names a measure with its unit last, as in shortfall_kw. One that never changes needs no chart.
function measureFigures(data) {
  const units = { kw: "kW", kwh: "kWh", s: "s", j: "J", w: "W", db: "dB", hz: "Hz" };
  const measures = data.measures.map(column => {
    const words = column.split("_");
    const unit = words.length > 1 && Object.hasOwn(units, words.at(-1)) ? units[words.pop()] : "";
    const [least, most] = d3.extent(
      data.series.flatMap(policy => pointsOf(data, policy, column)),
      point => point.value,
    );
    return {
      title: capital(words.join(" ")),
      column,
      label: withUnit(words.join(" "), unit),
      constant: least === most ? least : undefined,
    };
  });
  return [
    measures.map(({ label, constant }) => constant !== undefined && note(`${capital(label)} is ${short(constant)} throughout.`)),
    grid(
      measures
        .filter(measure => measure.constant === undefined)
        .map(({ title, column, label }) => curveFigure(data, { title, column, label, zoomable: true })),
    ),
  ];
}

function uplinkFigures(data) {
  return grid(
    curveFigure(data, {
      title: "Throughput",
      column: "delivered",
      label: "uploads delivered a round",
      smooth: true,
      zero: true,
      mayBeLog: false,
    }),
    curveFigure(data, {
      title: "Utility gained",
      column: "utility",
      label: "utility delivered a round",
      smooth: true,
      zero: true,
      caption:
        "What the delivered data was said to be worth, given what that policy's operator already knew." +
        (data.measures.includes("late_uploads") ? " A policy that ranks by loss counts losses here." : ""),
    }),
    curveFigure(data, {
      title: "Fairness",
      column: "fairness",
      label: "Jain's index of bits so far",
      zero: true,
      mayBeLog: false,
      mayBeShare: true,
      caption: "1 means that all devices have sent equally much.",
    }),
    curveFigure(data, {
      title: "Age of information",
      column: "age",
      label: "mean time since last heard (rounds)",
      zero: true,
      mayBeLog: false,
    }),
  );
}
