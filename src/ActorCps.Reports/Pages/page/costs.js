/* global capital, d3, figure, grid, mayBeShare, plainAxis, Plot, pointsOf, policyTable, section, shown, strokeOf, targetMarks */
/* global valueAxis, withUnit */
/* exported costSection */

// The goal against something that the rounds use up. `spentIn(policy)` gives what a round of each point spends.
function costFigure(data, what, label, spentIn) {
  const lines = shown(data.series)
    .map(policy => {
      const perRound = spentIn(policy);
      const roundsIn = bin => Math.min(data.step, data.rounds - bin * data.step);
      const totals = d3.cumsum(perRound, (spent, bin) => spent * roundsIn(bin));

      // A point is the mean of its rounds, so it stands at their middle.
      return pointsOf(data, policy, "goal")
        .slice(0, totals.length)
        .map((point, bin) => ({ ...point, spent: totals[bin] - (perRound[bin] * (roundsIn(bin) - 1)) / 2 }));
    })
    .filter(line => line.length > 0);
  const values = lines.flat().map(point => point.value);
  return figure({
    title: `${capital(data.goal.name)} against ${what}`,
    policies: data.series.map(policy => policy.name),
    options: () => ({
      x: { ...plainAxis(label), zero: true, ticks: 6, tickFormat: d3.format("~s") },
      y: valueAxis(withUnit(data.goal.name, data.goal.unit), [...values, ...data.targets], { mayBeShare: mayBeShare(data.goal) }),
      marks: [
        targetMarks(data, data.targets, []),
        lines.map(line => Plot.lineY(line, { x: "spent", y: "value", ...strokeOf(line[0].policy), clip: true })),
      ],
    }),
  });
}

function costSection(data) {
  const column = name => policy => pointsOf(data, policy, name).map(point => point.value);
  const seconds = policy => column("goal")(policy).map(() => data.intervalS);
  return section(
    "What it cost",
    data.costs && policyTable(data, data.costs),
    grid(
      costFigure(data, "blocks", "resource blocks so far", column("blocks_used")),
      costFigure(data, "energy", "transmit energy so far (J)", column("energy_j")),
      data.intervalS > 0 && costFigure(data, "time", "emulated time (s)", seconds),
    ),
  );
}
