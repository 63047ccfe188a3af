let current = JSON.parse(document.getElementById("data").textContent);
let connected = true;

function runPage(data) {
  assignStyles([...data.policies, ...data.series, ...data.grants, ...data.offers, ...(data.loops ?? []), ...(data.costByAge ?? [])]);
  const drawn = data.series.length > 0;
  return [
    answer(
      data,
      count(data.devices, "device"),
      count(data.rounds, "round"),
      data.seeds === 1 ? "one seed" : data.seeds && count(data.seeds, "seed"),
    ),
    data.seeds > 0 && [policyTable(data, data.outcome, data.leader), note(data.basis)],
    inputSection(data),
    nodeSection(data),
    drawn && section("The goal", goalFigure(data), timelineFigure(data), grid(distributionFigure(data), marginFigure(data))),
    drawn && data.goal.converges && costSection(data),
    data.loops && loopSection(data),
    drawn && section("The uplink", uplinkFigures(data), policyTable(data, data.network)),
    data.cells && networkSection(data),
    grantSection(data),
    drawn && data.measures.length > 0 && section("The application's own measures", measureFigures(data)),
    provenanceSection(data),
  ];
}

function statusLine(data) {
  const text = data.complete
    ? data.live && "Finished. The same page is report.html in the folder of results."
    : !data.live
      ? "Unfinished: these results are partial. actorcps resume carries on from here."
      : connected
        ? `Running${data.progress ? `: ${data.progress}` : ""}. This page follows the results as they come.`
        : "The run has stopped, so this page no longer changes. See the terminal for why.";
  return text && el("p", { class: "status", role: "status" }, text);
}

function warningList(data) {
  return data.warnings?.map(warning => el("p", { class: "status", role: "note" }, el("strong", null, "Warning: "), warning));
}

function render() {
  const main = document.querySelector("main");
  document.title = `${current.application ?? "Starting"} · ActorCps`;

  // Holding the height keeps the reader's place while the charts are empty.
  main.style.minHeight = `${main.offsetHeight}px`;
  const page = { run: runPage, sweep: sweepPage }[current.kind]?.(current);
  main.replaceChildren(el("div", null, statusLine(current), warningList(current), page));
  drawFigures();
  main.style.minHeight = "";
}

async function follow() {
  for (let last = ""; !current.complete && connected;) {
    await new Promise(resume => setTimeout(resume, 1000));
    const text = await fetch("data.json")
      .then(response => response.text())
      .catch(() => null);
    if (text !== last) {
      [connected, last] = [text !== null, text];

      // Data without a kind means that the folder could not be read just now.
      const next = JSON.parse(text);
      current = next?.kind ? next : current;
      render();
    }
  }
}

let drawnWidth = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== drawnWidth) {
    drawnWidth = innerWidth;
    drawFigures();
  }
});
render();
if (current.live) follow();
