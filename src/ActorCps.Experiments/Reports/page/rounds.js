// A point stands for `data.step` rounds, and is drawn at their middle.
const roundOf = (data, bin) => (bin * data.step + 1 + Math.min((bin + 1) * data.step, data.rounds)) / 2;

function pointsOf(data, policy, column) {
  const { mean, half } = policy.curves.find(curve => curve.name === column);
  return mean.map((value, bin) => ({ policy: policy.name, round: roundOf(data, bin), value: value ?? NaN, half: half[bin] ?? NaN }));
}

// One measure by round, a line a policy. `smooth` draws a moving mean over faint raw values, for noisy measures.
function curveFigure(data, { title, column, label, caption, smooth = false, zero = false, targets = [], zoomable = false }) {
  const window = smooth && data.rounds > 60 ? 2 * Math.ceil(data.rounds / data.step / 50) + 1 : 1;
  const options = width => {
    const lines = shown(data.series).map(policy => pointsOf(data, policy, column)).filter(line => line.length > 0);
    const y = valueAxis(label, [...lines.flat().map(point => point.value), ...targets], { zero });
    if (view.zoomed.has(title) && lines.length > 0) {
      y.domain = d3.extent([...lines.flatMap(line => line.slice(Math.floor(line.length / 5))).map(point => point.value), ...targets]);
    }

    // On a log scale, a band that reaches 0 stops at the least value drawn.
    const floor = y.type === "log" ? d3.min(lines.flat(), point => (point.value > 0 ? point.value : NaN)) : -Infinity;
    const at = { x: "round", y: "value", clip: true };
    const marks = lines.map(line => [
      Plot.areaY(line.some(point => point.half > 0) ? line : [], {
        x: "round", y1: point => Math.max(floor, point.value - point.half), y2: point => point.value + point.half,
        fill: colourOf(line[0].policy), fillOpacity: 0.15, clip: true,
      }),
      window > 1 ? Plot.lineY(line, { ...at, stroke: colourOf(line[0].policy), strokeWidth: 0.7, strokeOpacity: 0.25 }) : null,
      Plot.lineY(line, Plot.windowY({ k: window }, { ...at, ...strokeOf(line[0].policy), strokeWidth: line.length > 200 && window === 1 ? 1.1 : 1.8 })),
      line.length < 4 ? Plot.dot(line, { ...at, fill: colourOf(line[0].policy) }) : null,
    ]);
    const tip = Plot.tip(lines.flat(), Plot.pointer({
      x: "round", y: "value", title: point => `${point.policy}, round ${short(point.round)}\n${short(point.value)}`,
    }));
    return { x: roundAxis(data, width), y, marks: [targetMarks(data, targets, lines), marks, tip] };
  };
  const smoothing = window > 1 ? `Bold lines are moving means over ${window * data.step} rounds.` : "";
  return figure({ title, caption: [caption, smoothing].join(" ").trim(), policies: data.series.map(policy => policy.name), zoomable, options });
}

function targetMarks(data, targets, lines) {
  const reaches = (value, target) => (data.goal.lowerIsBetter ? value <= target : value >= target);
  const crossings = targets.flatMap(target => lines.map(line => line.find(point => reaches(point.value, target)))).filter(Boolean);
  return [
    Plot.ruleY(targets, { stroke: "#59636e", strokeDasharray: "5 3" }),
    Plot.text(targets, { y: target => target, text: target => `target ${short(target)}`, frameAnchor: "left", dx: 4, dy: -8, fill: "#59636e" }),
    Plot.dot(crossings, { x: "round", y: "value", stroke: point => colourOf(point.policy), r: 5, strokeWidth: 2 }),
  ];
}

function goalFigure(data) {
  const { name, unit, lowerIsBetter, converges } = data.goal;
  const caption = [
    `${lowerIsBetter ? "Lower" : "Higher"} is better.`,
    data.seeds > 1 ? `Lines are means of ${data.seeds} seeds, and bands their 95% intervals.` : "One seed.",
    data.step > 1 && `Each point is the mean of ${data.step} rounds.`,
    data.targets.length > 0 && "A ring marks where a line first reaches a target.",
    data.runs.some(run => run.status !== "completed") && "A run that stopped early or diverged counts only until then.",
    data.policies.length > data.series.length && `Charts show the first ${data.series.length} policies.`,
  ].filter(Boolean).join(" ");
  return curveFigure(data, {
    title: `${capital(name)} by round`, column: "goal", label: withUnit(name, unit), caption, targets: data.targets, zoomable: converges,
  });
}

// An application names a measure with its unit last, as in shortfall_kw.
function measureFigure(data, column) {
  const units = { kw: "kW", kwh: "kWh", s: "s", j: "J", w: "W", db: "dB", hz: "Hz" };
  const words = column.split("_");
  const unit = words.length > 1 && Object.hasOwn(units, words.at(-1)) ? units[words.pop()] : "";
  return curveFigure(data, { title: capital(words.join(" ")), column, label: withUnit(words.join(" "), unit) });
}

function uplinkFigures(data) {
  return grid(
    curveFigure(data, { title: "Throughput", column: "delivered", label: "uploads delivered a round", smooth: true, zero: true }),
    curveFigure(data, {
      title: "Utility gained", column: "utility", label: "utility delivered a round", smooth: true, zero: true,
      caption: "What the delivered data was said to be worth, given what that policy's operator already knew.",
    }),
    curveFigure(data, {
      title: "Fairness", column: "fairness", label: "Jain's index of bits so far", zero: true,
      caption: "1 means that all devices have sent equally much.",
    }),
    curveFigure(data, { title: "Age of information", column: "age", label: "mean time since last heard (rounds)", zero: true }));
}
