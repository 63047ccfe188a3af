"""Measures what a second node gains, with one core a node, and predicts larger clusters. It prints the tables of docs/cluster.md.

Usage: python3 tests/ActorCps.Benchmarks/speedup.py [--tool PATH] [--repeats N] [CASE ...]
It needs Linux with two cores, and MNIST. Without --tool it builds the tool, compiled ahead.
"""
import argparse
import os
import re
import socket
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LINK_BYTES_A_SECOND = 125e6
NODE_COUNTS = [4, 16, 64]


@dataclass(frozen=True)
class Case:
    arguments: str
    rounds: int
    is_predicted: bool = True
    halves: tuple["Case", ...] = ()

    def command(self, rounds: int | None = None) -> list[str]:
        return [*self.arguments.split(), "--policy", "hybrid", "--rounds", str(rounds or self.rounds)]


def sweep(rounds: int) -> Case:
    whole, *halves = (f"sweep edge-learning --vary seed={seeds}" for seeds in ["1,2,3,4,5,6", "1,2,3", "4,5,6"])
    return Case(whole, rounds, is_predicted=False, halves=tuple(Case(half, rounds) for half in halves))


def federated(rounds: int) -> Case:
    """Its rounds cost about the same each, so half of them are half of the work."""
    arguments = "run federated --set devices=200 --set partition.kind=even"
    return Case(arguments, rounds, halves=(Case(arguments, rounds // 2),) * 2)


CASES = {
    "start": Case("run demand-response --set devices=100", 1, is_predicted=False),
    "sweep": sweep(12),
    "long-sweep": sweep(35),
    "federated": federated(300),
    "demand-response": Case("run demand-response --set devices=150000 --set radio.blocks_per_slot=150", 200),
    "city": Case("run city --set devices=150000 --set radio.blocks_per_slot=10", 200, is_predicted=False),
}


@dataclass(frozen=True, order=True)
class Measurement:
    seconds: float
    loopback_bytes: int


def publish(folder: str) -> str:
    options = ["--use-current-runtime", "--no-self-contained", "-p:PublishReadyToRun=true", "--output", folder]
    subprocess.run(["dotnet", "publish", str(ROOT / "src/ActorCps.Cli"), *options], check=True, stdout=subprocess.DEVNULL)
    return f"{folder}/actorcps"


def start(core: int, command: list[str]) -> subprocess.Popen[bytes]:
    return subprocess.Popen(["taskset", "-c", str(core), *command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def finish(process: subprocess.Popen[bytes]) -> None:
    if process.wait() != 0:
        raise SystemExit(f"This failed: {process.args!r}")


def free_address() -> str:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"127.0.0.1:{probe.getsockname()[1]}"


def loopback_bytes() -> int:
    line = next(line for line in Path("/proc/net/dev").read_text().splitlines() if line.strip().startswith("lo:"))
    return int(line.split(":")[1].split()[0])


def measure(tool: str, command: list[str], nodes: int) -> Measurement:
    """The whole of the operator's process. Its worker is started at the same moment."""
    with tempfile.TemporaryDirectory() as folder:
        address = free_address()
        cluster = ["--roles", "operator,base-station,devices", "--workers", "2", "--listen", address] if nodes == 2 else []
        bytes_before = loopback_bytes()
        began = time.perf_counter()
        workers = [start(1, [tool, "node", "--join", address, "--once"])] if nodes == 2 else []
        finish(start(0, [tool, *command, "--out", folder, *cluster]))
        seconds = time.perf_counter() - began
        for worker in workers:
            finish(worker)
        return Measurement(seconds, loopback_bytes() - bytes_before)


def apart(tool: str, case: Case) -> float:
    """The time of two processes that share nothing, each with half of the work. No cluster can be faster."""
    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        commands = [half.command() for half in case.halves]
        for process in [start(core, [tool, *command, "--out", f"{folder}/{core}"]) for core, command in enumerate(commands)]:
            finish(process)
        return time.perf_counter() - began


def serial_share(tool: str, case: Case) -> float:
    """The operator's and the base station's part of all actors' busy time, in the later half of a short run."""
    with tempfile.TemporaryDirectory() as folder:
        env = os.environ | {"ACTORCPS_AKKA_LOG": "DEBUG", "DOTNET_PROCESSOR_COUNT": "1"}
        log = subprocess.run([tool, *case.command(30), "--out", folder], env=env, check=True, capture_output=True, text=True).stdout
    busy = [(actor, float(ms)) for actor, ms in re.findall(r"(\w+) was busy for ([\d.]+) ms", log)]
    later = busy[len(busy) // 2:]
    return sum(ms for actor, ms in later if actor != "GroupActor") / sum(ms for _, ms in later)


def predict(tool: str, name: str, one: Measurement, two: Measurement) -> str:
    """Amdahl's law, plus the operator's link. Federated sends every node the model; the rest of the bytes are the devices' own."""
    case = CASES[name]
    share = serial_share(tool, case)
    round_s = one.seconds / case.rounds
    bytes_a_round = two.loopback_bytes / case.rounds
    broadcast_bytes = 4 * 50_890 if name == "federated" else 0

    def speedup(nodes: int) -> float:
        sent = broadcast_bytes * (nodes - 1) + 2 * (bytes_a_round - broadcast_bytes) * (nodes - 1) / nodes
        return round_s / (round_s * (share + (1 - share) / nodes) + sent / LINK_BYTES_A_SECOND)

    predictions = " | ".join(f"{speedup(nodes):.1f}" for nodes in NODE_COUNTS)
    return f"| {name} | {1000 * round_s:.0f} ms | {share:.0%} | {bytes_a_round / 1000:.0f} KB | {predictions} |"


def report(tool: str, names: list[str], repeats: int) -> None:
    print("| Work | One node | Two nodes | Speed-up | Of single tries | Limit |\n|---|---|---|---|---|---|")
    predictions = []
    for name in names:
        case = CASES[name]
        tries = [(measure(tool, case.command(), 1), measure(tool, case.command(), 2), apart(tool, case))
                 for _ in range(5 if name == "start" else repeats)]
        one, two, apart_s = (min(column) for column in zip(*tries))
        limit = f"{one.seconds / apart_s:.2f}" if case.halves else ""
        ratios = [alone.seconds / together.seconds for alone, together, _ in tries]
        speedups = f"{one.seconds / two.seconds:.2f} | {min(ratios):.2f} to {max(ratios):.2f}"
        print(f"| {name} | {one.seconds:.1f} s | {two.seconds:.1f} s | {speedups} | {limit} |", flush=True)
        if case.is_predicted:
            predictions.append(predict(tool, name, one, two))
    print("\n| Run | A round | Serial share | Bytes a round | 4 nodes | 16 | 64 |\n|---|---|---|---|---|---|---|", *predictions, sep="\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", help=f"some of {', '.join(CASES)}")
    parser.add_argument("--tool")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    if unknown := set(options.cases) - set(CASES):
        parser.error(f"there is no case {unknown.pop()}")
    with tempfile.TemporaryDirectory() as folder:
        report(options.tool or publish(folder), options.cases or list(CASES), options.repeats)


if __name__ == "__main__":
    main()
