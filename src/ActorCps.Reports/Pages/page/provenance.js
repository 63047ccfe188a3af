function inputSection(data) {
  return data.inputs?.length > 0 && section("The inputs", ...data.inputs.map(input => el("p", null, input)));
}

function provenanceSection(data) {
  const fingerprint = run => [run.policy, String(run.seed), run.status, run.rounds, el("code", null, run.fingerprint)];
  return section(
    "Repeat it",
    el("p", null, `Made by ActorCps ${data.version}. In this report's folder, this command gives the same results, bit for bit:`),
    el("pre", null, data.command),
    folded("Settings (scenario.toml)", el("pre", null, data.scenario)),
    data.runs?.length > 0 &&
      folded(
        "Fingerprints",
        note(
          "A fingerprint is a hash of a run's every decision and goal value.",
          data.runCount > data.runs.length &&
            ` These are the first ${data.runs.length} of ${count(data.runCount, "run")}; summary.json has all.`,
        ),
        table(["policy", "seed", "status", "rounds", "fingerprint"], data.runs.map(fingerprint), { keys: 3 }),
      ),
  );
}
