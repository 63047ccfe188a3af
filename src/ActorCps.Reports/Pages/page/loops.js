/* global d3, Plot, colourOf, count, curveFigure, figure, grid, note, plainAxis, roundAxis, section, shown, strokeOf, valueAxis */
/* exported loopSection */

// A mean over fewer loop-rounds than this is mostly chance.
const fewestLoopsAnAge = 10;

// The watched loops under one policy, one above another. Each has a scale of its own, since unstable plants swing much wider.
function loopFigure(data, policy) {
  const rows = policy.rows.map(([round, device, level, commanded, outcome]) => ({ round, device, level, commanded, outcome }));
  const loops = d3.groups(rows, row => row.device);
  const reaches = new Map(loops.map(([device, own]) => [device, d3.max(own, row => Math.abs(row.level)) || 1]));
  const place = row => (row.level === null ? NaN : row.device + 0.58 - (0.36 * row.level) / reaches.get(row.device));
  const at = { x: "round", y: place };
  const wasLost = row => row.outcome !== "delivered" && row.outcome !== "not-granted";
  return figure({
    title: `Loops under ${policy.name}`,
    options: width => ({
      height: 50 + 78 * loops.length,
      marginTop: 6,
      marginLeft: 12,
      x: roundAxis({ rounds: rows.at(-1).round }, width),
      y: { axis: null, domain: [loops.length, 0] },
      marks: [
        Plot.ruleY(loops, { y: ([device]) => device + 0.58, stroke: "#d8dde3" }),
        Plot.text(loops, {
          y: ([device]) => device + 0.1,
          text: ([device]) => `loop ${device}: ${data.loopLevel} within ±${d3.format(".3~g")(reaches.get(device))}`,
          frameAnchor: "left",
          fill: "#59636e",
        }),
        Plot.line(rows, { ...at, z: "device", stroke: colourOf(policy.name), strokeWidth: 1 }),
        Plot.dot(
          rows.filter(row => row.outcome === "delivered"),
          { ...at, r: 2, fill: colourOf(policy.name), className: "delivered" },
        ),
        Plot.dot(rows.filter(wasLost), { ...at, r: 3.5, symbol: "times", stroke: "#1c2127", className: "lost" }),
        Plot.dot(
          rows.filter(row => !row.commanded),
          { x: "round", y: row => row.device + 0.58, r: 2.5, symbol: "triangle", fill: "#1c2127", className: "uncommanded" },
        ),
      ],
    }),
  });
}

function ageFigure(data) {
  const lines = shown(data.costByAge).map(policy => ({
    name: policy.name,
    ages: policy.ages.filter(age => age.loops >= fewestLoopsAnAge && age.cost !== null),
  }));
  const points = lines.flatMap(line => line.ages);
  const oldest = d3.max(points, point => point.age) || 1;
  return (
    points.length > 0 &&
    figure({
      title: "Cost against age",
      caption:
        "What a round of acting on an old reading adds to a loop's costs, now and later, by the rounds since that reading. " +
        "A policy that lets only cheap loops grow old has a line that falls. " +
        `Ages seen fewer than ${fewestLoopsAnAge} times are left out, and 100 stands for 100 or more.`,
      policies: data.costByAge.map(policy => policy.name),
      options: () => ({
        x: { ...plainAxis("age (rounds)"), domain: [0, oldest], ticks: d3.ticks(0, oldest, 8).filter(Number.isInteger), tickFormat: "d" },
        y: valueAxis(
          "cost of waiting a round",
          points.map(point => point.cost),
          { zero: true },
        ),
        marks: lines.map(line => [
          Plot.lineY(line.ages, { x: "age", y: "cost", ...strokeOf(line.name), clip: true }),
          Plot.dot(line.ages, { x: "age", y: "cost", r: 2, fill: colourOf(line.name) }),
        ]),
      }),
    })
  );
}

function loopSection(data) {
  return (
    data.loops.length > 0 &&
    section(
      "The loops",
      note(
        `Seed ${data.loops[0].seed}: the first loops over ${count(data.loops[0].rows.at(-1)[0], "round")}. `,
        "A dot is a reading that arrived, a cross a grant that brought none, and a triangle a command that was lost. ",
        "Each loop has a scale of its own.",
      ),
      grid(shown(data.loops).map(policy => loopFigure(data, policy))),
      ageFigure(data),
      data.measures.includes("fallen") &&
        curveFigure(data, { title: "Fallen by round", column: "fallen", label: "fallen", zero: true, mayBeLog: false }),
    )
  );
}
