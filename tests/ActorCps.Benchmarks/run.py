"""Reruns the figures of docs/performance.md, and prints them as Markdown.

Usage: python3 tests/ActorCps.Benchmarks/run.py [SECTION ...]
It needs Linux or macOS, a Python with NumPy for the baseline, and MNIST (`actorcps data fetch mnist`).
"""
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
TOOL = str(ROOT / "artifacts/benchmarked/actorcps")
LAST_RELEASE = "253e9f8"
REPEATS = 5


@dataclass
class Timing:
    seconds: float
    megabytes: float
    first_round_s: float = 0
    round_s: float = 0


def measure(command: list[str], env: dict[str, str] | None = None, rounds_file: Path | None = None) -> Timing:
    """Wall time and peak memory of a whole process; with its rounds.csv, also the pace of its later half of rounds."""
    start = time.perf_counter()
    process = subprocess.Popen(command, env=env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    seen: dict[int, float] = {}
    while (ended := os.wait4(process.pid, os.WNOHANG if rounds_file else 0))[0] == 0:
        if rounds_file and rounds_file.exists():
            seen.setdefault(rounds_file.read_bytes().count(b"\n") - 1, time.perf_counter() - start)
        time.sleep(0.02)
    if ended[1]:
        sys.exit(f"This failed: {' '.join(command)}")
    timing = Timing(time.perf_counter() - start, ended[2].ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
    if rounds := sorted(count for count in seen if count > 0):
        middle = rounds[len(rounds) // 2]
        timing.first_round_s, timing.round_s = seen[rounds[0]], (seen[rounds[-1]] - seen[middle]) / (rounds[-1] - middle)
    return timing


def run(arguments: str, paced: bool = False, tool: str = TOOL) -> Timing:
    with tempfile.TemporaryDirectory() as folder:
        return measure([tool, "run", *arguments.split(), "--out", folder], rounds_file=Path(folder, "rounds.csv") if paced else None)


def best(*contenders: Callable[[], Timing], repeats: int = REPEATS) -> list[Timing]:
    """The fastest of several tries of each. They take turns, so that a busy spell of the machine hits them alike."""
    tries = [[contender() for contender in contenders] for _ in range(repeats)]
    return [min(column, key=lambda timing: timing.round_s or timing.seconds) for column in zip(*tries)]


def numpy(application: str, threads: int) -> Timing:
    env = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    return measure([sys.executable, str(HERE / "baseline/run.py"), application], env | {"OPENBLAS_NUM_THREADS": str(threads)})


def baseline() -> None:
    print("| Application | ActorCps | NumPy | NumPy's time over ours | Our memory |\n|---|---|---|---|---|")
    for name in ["demand-response", "edge-learning", "federated", "admm"]:
        ours, *theirs = best(lambda: run(f"{name} --policy hybrid"), lambda: numpy(name, 1), lambda: numpy(name, 2),
                             repeats=2 if name in ("edge-learning", "admm") else REPEATS)
        seconds = min(timing.seconds for timing in theirs)
        print(f"| {name} | {ours.seconds:.2f} s | {seconds:.2f} s | {seconds / ours.seconds:.2f} | {ours.megabytes:.0f} MB |")


def release() -> None:
    """Beside the last release, which was not compiled ahead."""
    last = ROOT / "artifacts" / LAST_RELEASE
    if not last.exists():
        with tempfile.TemporaryDirectory() as source:
            subprocess.run(["git", "clone", "--quiet", str(ROOT), source], check=True)
            subprocess.run(["git", "-C", source, "checkout", "--quiet", LAST_RELEASE], check=True)
            subprocess.run(["dotnet", "publish", f"{source}/src/ActorCps.Cli", "--output", str(last)], check=True, stdout=sys.stderr)
    print("| Application | Now | The last release | Ratio |\n|---|---|---|---|")
    for name in ["demand-response", "edge-learning", "federated", "admm"]:
        now, then = best(lambda: run(f"{name} --policy hybrid"), lambda: run(f"{name} --policy hybrid", tool=str(last / "actorcps")),
                         repeats=3 if name == "edge-learning" else 3 * REPEATS)
        print(f"| {name} | {now.seconds:.2f} s | {then.seconds:.2f} s | {now.seconds / then.seconds:.2f} |")


def scale() -> None:
    def fleet(devices: int, rounds: int) -> Timing:
        return run(f"demand-response --policy hybrid --rounds {rounds} --set devices={devices} --set radio.blocks_per_slot={devices // 1000}", paced=True)

    timings = [*best(lambda: fleet(15_000, 1000), lambda: fleet(150_000, 100)), fleet(1_000_000, 60)]
    print("| Devices | First round done | A round | Memory |\n|---|---|---|---|")
    for devices, timing in zip([15_000, 150_000, 1_000_000], timings):
        print(f"| {devices:,} | {timing.first_round_s:.1f} s | {1000 * timing.round_s:.1f} ms | {timing.megabytes:,.0f} MB |")


def speedup() -> None:
    subprocess.run([sys.executable, str(HERE / "speedup.py")], check=True)


def checkpoints() -> None:
    """The time that rounds stand still, from the operator's log. Two whole runs differ by more than that from noise alone."""
    print("| Run | Checkpoints | Share of the run |\n|---|---|---|")
    for scenario in ["demand-response --rounds 2000", "edge-learning", "federated --rounds 600", "admm --rounds 3000"]:
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()
            log = subprocess.run([TOOL, "run", *scenario.split(), "--policy", "hybrid", "--out", folder], check=True,
                                 capture_output=True, text=True, env=os.environ | {"ACTORCPS_AKKA_LOG": "INFO"}).stdout
            seconds = time.perf_counter() - start
        costs = [float(cost) / 1000 for cost in re.findall(r"checkpoint of round \d+ took ([\d.]+) ms", log)]
        print(f"| `{scenario}` | {len(costs)} | {sum(costs) / seconds:.1%} |")


def memory() -> None:
    print("| Run | Time | Memory |\n|---|---|---|")
    for scenario in ["demand-response", "federated --policy hybrid --set devices=1000", "federated --policy hybrid --rounds 1000",
                     "federated --policy hybrid --rounds 10000", "demand-response --policy hybrid --rounds 1000",
                     "demand-response --policy hybrid --rounds 10000", "demand-response --policy exact"]:
        timing = run(scenario)
        print(f"| `{scenario}` | {timing.seconds:.1f} s | {timing.megabytes:,.0f} MB |")


def startup() -> None:
    print("| Command | Time |\n|---|---|")
    for command in ["--help", "validate demand-response", f"validate {ROOT}/config/lossy-grid.toml", "validate routing", "validate admm", "validate federated"]:
        [timing] = best(lambda: measure([TOOL, *command.split()]))
        print(f"| `{command.replace(f'{ROOT}/', '')}` | {timing.seconds:.2f} s |")


def kernels() -> None:
    brief = ["--warmupCount", "3", "--iterationCount", "5", "--iterationTime", "100"]
    subprocess.run(["dotnet", "run", "--project", str(HERE), "--", "--filter", "*", *brief], check=True)


SECTIONS = {section.__name__: section for section in [baseline, release, scale, speedup, checkpoints, memory, startup, kernels]}

if unknown := set(sys.argv[1:]) - set(SECTIONS):
    sys.exit(f"There is no section {unknown.pop()}. Choose from {', '.join(SECTIONS)}.")
subprocess.run(["dotnet", "publish", str(ROOT / "src/ActorCps.Cli"), "--use-current-runtime", "--no-self-contained", "--verbosity", "quiet",
                "-p:PublishReadyToRun=true", "--output", os.path.dirname(TOOL)], check=True, stdout=sys.stderr)
for section in sys.argv[1:] or SECTIONS:
    print(f"\n## {section}\n", flush=True)
    SECTIONS[section]()
