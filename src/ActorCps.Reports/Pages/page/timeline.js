// Faults and node events, a lane each, on the round axis of the goal's chart above.
function timelineFigure(data) {
  const faults = (data.faults?.lanes ?? []).map(lane => {
    const most = d3.max(lane.counts);
    return {
      name: `fault ${lane.name} (${d3.sum(lane.counts).toLocaleString("en")} in all)`,
      spans: lane.counts
        .map((times, bin) => ({ from: bin * data.step + 0.5, share: times / most }))
        .filter(span => span.share > 0),
    };
  });
  const events = d3
    .groups(data.events, event => event.event)
    .map(([kind, all]) => ({
      name: `${kind === "rewound" ? "run" : "node"} ${kind} (${all.length})`,
      rounds: all.map(event => Math.min(data.rounds, Math.max(1, Number(event.round)))),
    }));
  const lanes = [...faults, ...events];
  return (
    lanes.length > 0 &&
    figure({
      title: [faults.length > 0 && "Faults", events.length > 0 && (faults.length > 0 ? "node events" : "Node events")]
        .filter(Boolean)
        .join(" and "),
      caption:
        data.faults &&
        `Faults are those injected into ${data.faults.policy} on seed ${data.faults.seed}; a bar's height is their number.`,
      options: width => ({
        height: 48 + 42 * lanes.length,
        marginTop: 4,
        x: roundAxis(data, width),
        y: { axis: null, domain: [lanes.length, 0] },
        marks: lanes.map((lane, i) => [
          Plot.text([lane.name], { y: i + 0.25, frameAnchor: "left" }),
          Plot.rect(lane.spans ?? [], {
            x1: "from",
            x2: span => Math.min(span.from + data.step, data.rounds + 0.5),
            y1: i + 0.95,
            y2: span => i + 0.9 - 0.42 * span.share,
            fill: "#59636e",
          }),
          Plot.dot(lane.rounds ?? [], { x: round => round, y: i + 0.72, symbol: "diamond", fill: "#1c2127", r: 4 }),
          Plot.ruleY([i + 0.95], { stroke: "#d8dde3" }),
        ]),
      }),
    })
  );
}

function nodeSection(data) {
  const states = { joined: "up", left: "left", lost: "lost", refused: "refused" };
  const latest = d3.rollups(
    data.events.filter(event => event.node && event.event in states),
    all => all.at(-1),
    event => event.node,
  );
  return (
    data.events.length > 0 &&
    section(
      "Cluster",
      table(
        ["node", "state", "detail"],
        latest.map(([node, event]) => [node, states[event.event], event.detail]),
        { keys: 3 },
      ),
      folded(
        "Node events",
        table(
          ["event", "node", "policy", "seed", "round", "detail"],
          data.events.map(event => [event.event, event.node, event.policy, event.seed, event.round, event.detail]),
          { keys: 6 },
        ),
      ),
    )
  );
}
