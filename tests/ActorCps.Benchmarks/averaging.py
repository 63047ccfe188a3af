"""Reruns the figures of docs/applications/fedavg.md, and prints them as Markdown.

Usage: python3 tests/ActorCps.Benchmarks/averaging.py [--tool PATH] [speed | policies | late ...]
It needs Linux, a Python with NumPy, MNIST and Fashion-MNIST. Without --tool it builds the tool, compiled ahead.
"""
import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable

from speedup import publish

Run = dict[str, Any]

FIRST_SEED = 201
SEEDS = 5
STUDENTS_T = 2.776
BASELINES = ["random", "oort", "power-of-choice", "hybrid"]
SCARCE = {"partition.kind": "shards", "radio.interval_s": "10"}
TARGETS = {"mnist": (0.93, 100), "fashion-mnist": (0.7, 80)}


def measure(command: list[str], env: dict[str, str] | None = None) -> tuple[float, float]:
    """The seconds and the peak megabytes of a whole process."""
    began = time.perf_counter()
    process = subprocess.Popen(command, env=env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"This failed: {' '.join(command)}")
    return time.perf_counter() - began, usage.ru_maxrss / 1024


def speed(tool: str) -> None:
    plain = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    reference = [sys.executable, str(Path(__file__).parent / "baseline/fedavg.py")]
    ours, theirs = [], []
    for threads in (1, 2, 1, 2):
        with tempfile.TemporaryDirectory() as folder:
            ours.append(measure([tool, "run", "fedavg", "--policy", "random", "--out", folder]))
        theirs.append(measure(reference, plain | {"OPENBLAS_NUM_THREADS": str(threads)}))
    (seconds, megabytes), (their_seconds, _) = min(ours), min(theirs)
    print(f"100 rounds: {seconds:.1f} s and {megabytes:.0f} MB. NumPy: {their_seconds:.1f} s, {their_seconds / seconds:.1f} times as long.")


def run(tool: str, policies: list[str], settings: dict[str, str]) -> dict[str, list[Run]]:
    with tempfile.TemporaryDirectory() as folder:
        command = [tool, "run", "fedavg", "--json", "--out", folder, "--seed", str(FIRST_SEED), "--seeds", str(SEEDS)]
        command += ["--policy", ",".join(policies), *(word for key, value in settings.items() for word in ("--set", f"{key}={value}"))]
        runs = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)["runs"]
    return {policy: [each for each in runs if each["policy"] == policy] for policy in policies}


def interval(values: list[float], decimals: int) -> str:
    return f"{statistics.mean(values):.{decimals}f} ± {STUDENTS_T * statistics.stdev(values) / SEEDS ** 0.5:.{decimals}f}"


def million_blocks(runs: list[Run]) -> str:
    costs = [each["cost_to_target"][0] for each in runs]
    reached = [cost["blocks"] / 1e6 for cost in costs if cost]
    return interval(reached, 1) if len(reached) == SEEDS else f"{len(reached)} of {SEEDS} reach it"


def policies(tool: str) -> None:
    plain = [*BASELINES, "adaptive:float32"]
    compressed = [*(f"{policy}:int4" for policy in BASELINES), "adaptive"]
    for name, (target, rounds) in TARGETS.items():
        runs = run(tool, plain + compressed, SCARCE | {"data.set": name, "targets": str(target), "rounds": str(rounds)})
        print(f"\n| Million blocks to {target} on {name} | float32 | Compressed |\n|---|---|---|")
        for first, second in zip(plain, compressed):
            print(f"| `{first}` | {million_blocks(runs[first])} | {million_blocks(runs[second])} |", flush=True)


def late(tool: str) -> None:
    """The median device needs a whole round, so half of them are slow."""
    print("\n| Partition | training.late | Final accuracy | Mean accuracy | Uploads a round |\n|---|---|---|---|---|")
    for partition in ("even", "shards"):
        for rule in ("discard", "accept"):
            settings = {"partition.kind": partition, "compute.samples_per_s": "6", "training.late": rule}
            runs = run(tool, ["random"], settings)["random"]
            cells = [interval([each[key] for each in runs], 3) for key in ("goal_final", "goal_mean", "delivered_mean")]
            print(f"| {partition} | {rule} | {' | '.join(cells)} |", flush=True)


def run_sections(description: str, *known: Callable[[str], None]) -> None:
    sections = {section.__name__: section for section in known}
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("sections", nargs="*", help=f"some of {', '.join(sections)}")
    parser.add_argument("--tool")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(sections):
        parser.error(f"there is no section {unknown.pop()}")
    with tempfile.TemporaryDirectory() as folder:
        tool = options.tool or publish(folder)
        for name in options.sections or sections:
            sections[name](tool)


if __name__ == "__main__":
    run_sections(__doc__, speed, policies, late)
