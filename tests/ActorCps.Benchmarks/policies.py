"""Reruns the tables of docs/policies.md, and prints them as Markdown. It needs MNIST (`actorcps data fetch mnist`).

Usage: python3 tests/ActorCps.Benchmarks/policies.py [PATH_TO_ACTORCPS]
"""
import json
import statistics
import subprocess
import sys
import tempfile
from typing import NamedTuple

TOOL = sys.argv[1] if len(sys.argv) > 1 else "actorcps"
STUDENT_T = {5: 2.776, 10: 2.262}  # the 97.5% point, by the number of seeds
POLICIES = ["random", "round-robin", "proportional-fair", "oldest-first", "channel", "utility", "hybrid", "exact"]


class Column(NamedTuple):
    title: str
    arguments: str
    digits: int = 1
    encodings: tuple[str, str] | None = None  # the paper's, and a compressed one


COLUMNS = [
    Column("Demand response: cost, $", "demand-response --rounds 50 --seeds 10", 0),
    Column("The same at 6,000 RBs", "demand-response --rounds 50 --seeds 10 --set radio.blocks_per_slot=3", 0),
    Column("Routing: time, s", "routing --rounds 30 --seeds 10", 0),
    Column("Edge: rounds to 0.95", "edge-learning --rounds 24 --seeds 5 --set targets=0.95", 1, ("raw", "packed")),
    Column("Federated: rounds to 0.90", "federated --seeds 10 --set targets=0.9", 1, ("float32", "int4")),
    Column("ADMM: rounds to 0.001", "admm --seeds 10 --set targets=0.001", 1, ("float32", "int4")),
]


def cell(column: Column, policy: str, path_loss: str) -> str:
    if "{" in policy and not column.encodings:
        return ""
    with tempfile.TemporaryDirectory() as folder:
        command = [TOOL, "run", *column.arguments.split(), "--policy", policy.format(*column.encodings or ()), "--seed", "101",
                   "--set", f"radio.path_loss={path_loss}", "--out", folder, "--json"]
        done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        print(done.stderr, file=sys.stderr)
        return "failed"
    runs = json.loads(done.stdout)["runs"]
    values = [run["rounds_to_target"][0] if column.encodings else run["goal_mean"] for run in runs]
    if None in values:
        return f"{len(values) - values.count(None)} of {len(values)} reach it"
    half_width = STUDENT_T[len(values)] * statistics.stdev(values) / len(values) ** 0.5
    return f"{statistics.mean(values):,.{column.digits}f} ± {half_width:,.{column.digits}f}"


ROWS = {f"`{policy}`": policy for policy in POLICIES} | {
    "`hybrid`, compressed": "hybrid:{1}", "`adaptive`, uncompressed": "adaptive:{0}", "`adaptive`": "adaptive", "`unlimited` (bound)": "unlimited"}
print("| Channel | Policy | " + " | ".join(column.title for column in COLUMNS) + " |\n|---|---|" + "---|" * len(COLUMNS))
for channel, path_loss in [("Paper", "none"), ("UMa", "uma")]:
    for label, policy in ROWS.items():
        print(f"| {channel} | {label} | " + " | ".join(cell(column, policy, path_loss) for column in COLUMNS) + " |", flush=True)
