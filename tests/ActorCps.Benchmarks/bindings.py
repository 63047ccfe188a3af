"""Reruns the speeds in docs/python.md.

Usage: PYTHONPATH=src/python python3 tests/ActorCps.Benchmarks/bindings.py
It uses the tool that the package finds.
"""
import statistics
import time

import numpy as np
from numpy.typing import NDArray

import actorcps

TRIES = 5
EPISODES = 50


def ratio(round: actorcps.Round) -> NDArray[np.float64]:
    return round.utility / round.blocks


def function_beside_built_in() -> None:
    seconds: dict[str, list[float]] = {"hybrid": [], "ratio": []}
    for _ in range(TRIES):
        for name, times in seconds.items():
            began = time.perf_counter()
            actorcps.run("demand-response", policies=ratio if name == "ratio" else name)
            times.append(time.perf_counter() - began)
    built_in, function = min(seconds["hybrid"]), min(seconds["ratio"])
    print(f"Demand response: {function:.2f} s with a function and {built_in:.2f} s with hybrid, {function / built_in:.2f} times as long.")


def environment() -> None:
    resets, episodes = [], []
    with actorcps.Env("control", rounds=200, settings={"devices": 12, "radio.blocks_per_slot": 1}) as env:
        for seed in range(EPISODES):
            began = time.perf_counter()
            observation, _ = env.reset(seed=seed)
            was_reset = time.perf_counter()
            for _step in range(env.rounds):
                observation = env.step(observation["utility"] / observation["blocks"])[0]
            resets.append(was_reset - began)
            episodes.append(time.perf_counter() - was_reset)
    print(f"Env: {EPISODES * env.rounds / sum(episodes):,.0f} steps a second, and {env.rounds / episodes[0]:,.0f} in the first episode.")
    print(f"A reset: {1000 * statistics.median(resets):.1f} ms at the median, and {1000 * resets[0]:.0f} ms for the first.")


if __name__ == "__main__":
    function_beside_built_in()
    environment()
