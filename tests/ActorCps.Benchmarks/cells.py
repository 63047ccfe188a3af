"""Reruns the figures of docs/network.md, and prints them as Markdown.

Usage: python3 tests/ActorCps.Benchmarks/cells.py [--tool PATH] [answer | price | speed ...]
It needs Linux and MNIST. Without --tool it builds the tool, compiled ahead.
"""
import json
import statistics
import subprocess
import tempfile
from dataclasses import dataclass

from averaging import measure, run_sections

FIRST_SEED = 301
SEEDS = 10
STUDENTS_T = 2.262

Goals = dict[str, list[float | None]]


@dataclass(frozen=True)
class Case:
    """The ideal cell has the paper's channel, the same fleet, and as many blocks as the city's 57 cells together."""

    name: str
    city: str
    ideal: str
    baseline: str
    figure: str = "goal_mean"
    decimals: int = 0

    @property
    def policies(self) -> list[str]:
        return [self.baseline, "utility", "hybrid", "adaptive", "unlimited"]


LOOPS = "rounds=100 devices=22800"
CITY_LOOPS = f"city application=control {LOOPS} radio.interval_s=0.15"
IDEAL_LOOPS = f"control {LOOPS} radio.blocks_per_slot=855"
LEARNERS = "rounds=30 devices=570"
CASES = [
    Case("Demand response, cost in $", "city", "demand-response rounds=200 radio.interval_s=0.988", "channel"),
    Case("Control, cost", CITY_LOOPS, IDEAL_LOOPS, "oldest-first"),
    Case("Control outdoors, cost", f"{CITY_LOOPS} network.indoor_share=0", IDEAL_LOOPS, "oldest-first"),
    Case("Federated, final accuracy", f"city application=federated {LEARNERS} radio.interval_s=10",
         f"federated {LEARNERS} radio.interval_s=38", "channel", "goal_final", 3),
]


def command(tool: str, scenario: str, policies: list[str], folder: str) -> list[str]:
    preset, *settings = scenario.split()
    return [tool, "run", preset, "--policy", ",".join(policies), "--out", folder, *(f"--set={setting}" for setting in settings)]


def goals(tool: str, scenario: str, policies: list[str], figure: str) -> Goals:
    with tempfile.TemporaryDirectory() as folder:
        words = [*command(tool, scenario, policies, folder), "--json", "--seed", str(FIRST_SEED), "--seeds", str(SEEDS)]
        runs = json.loads(subprocess.run(words, check=True, capture_output=True).stdout)["runs"]
    return {policy: [run[figure] for run in runs if run["policy"] == policy] for policy in policies}


def interval(values: list[float | None], decimals: int, unit: str = "") -> str:
    known = [value for value in values if value is not None]
    if len(known) < SEEDS:
        return f"{SEEDS - len(known)} of {SEEDS} diverge"
    half = STUDENTS_T * statistics.stdev(known) / SEEDS ** 0.5
    return f"{statistics.mean(known):,.{decimals}f}{unit} ± {half:,.{decimals}f}{unit}"


def change(found: list[float | None], base: list[float | None]) -> str:
    """Paired by seed."""
    return interval([100 * (one / other - 1) if one and other else None for one, other in zip(found, base)], 1, "%")


def answer(tool: str) -> None:
    print("| | Where | `channel`, or `oldest-first` | `utility` | `hybrid` | `adaptive` | `unlimited` | `hybrid` against the first |")
    for case in CASES:
        for where, scenario in (("one ideal cell", case.ideal), ("`city`", case.city)):
            found = goals(tool, scenario, case.policies, case.figure)
            cells = [interval(found[policy], case.decimals) for policy in case.policies]
            print(f"| {case.name} | {where} | {' | '.join(cells)} | {change(found['hybrid'], found[case.baseline])} |", flush=True)


def price(tool: str) -> None:
    print("| `adaptive` on `city` | Cell by cell | With prices | Change |")
    for case in (case for case in CASES if case.city != CITY_LOOPS):
        alone, priced = (goals(tool, f"{case.city} network.price_interference={flag}", ["adaptive"], case.figure)["adaptive"]
                         for flag in ("false", "true"))
        print(f"| {case.name} | {interval(alone, case.decimals)} | {interval(priced, case.decimals)} | {change(priced, alone)} |")


def speed(tool: str) -> None:
    """A round's time is the difference between a long run and a short one."""
    print("| Devices | Policy | A round | Memory |")
    for fleet, rounds in (("devices=15000", 400), ("devices=1000000 radio.blocks_per_slot=67", 20)):
        for policy in ("hybrid", "adaptive"):
            def whole(count: int) -> tuple[float, float]:
                with tempfile.TemporaryDirectory() as folder:
                    return measure(command(tool, f"city {fleet} rounds={count}", [policy], folder))

            (short, _), (long, megabytes) = whole(5), whole(5 + rounds)
            print(f"| {fleet} | `{policy}` | {1000 * (long - short) / rounds:.1f} ms | {megabytes:,.0f} MB |", flush=True)


if __name__ == "__main__":
    run_sections(__doc__, answer, price, speed)
