"""An agent that learns to schedule control loops, from rewards alone, by the cross-entropy method.

It trains on a fifth of the preset's loops and blocks, and is then tried on the whole preset, on seeds that it has not seen.
"""
import numpy as np

import actorcps

FEATURES = ("utility", "blocks", "age")
TEST_SEEDS = range(1001, 1006)

# No policy that sees only ages and channels has a lower mean cost on the preset: see docs/applications/control.md.
BOUND = 2956


def act(weights, observation):
    return sum(weight * np.log(observation[name] + 1e-9) for weight, name in zip(weights, FEATURES))


def mean_cost(env, weights, seed):
    observation, _ = env.reset(seed=seed)
    rewards = []
    is_over = False
    while not is_over:
        observation, reward, terminated, truncated, _ = env.step(act(weights, observation))
        rewards.append(reward)
        is_over = terminated or truncated
    return -np.mean(rewards)


def train(generations=10, candidates=20, kept=5):
    """Each generation's candidates face the same seed, so they differ by their weights alone."""
    random = np.random.default_rng(0)
    mean, spread = np.zeros(len(FEATURES)), np.ones(len(FEATURES))
    with actorcps.Env("control", rounds=100, settings={"devices": 80, "radio.blocks_per_slot": 3}) as env:
        for generation in range(generations):
            drawn = random.normal(mean, spread, (candidates, len(FEATURES)))
            costs = [mean_cost(env, weights, seed=generation) for weights in drawn]
            best = drawn[np.argsort(costs)[:kept]]
            mean, spread = best.mean(axis=0), best.std(axis=0) + 0.05
    return mean


def compare(weights):
    """The mean cost of the agent, and of some built-in policies, on the test seeds."""
    with actorcps.Env("control") as env:
        costs = {"agent": np.mean([mean_cost(env, weights, seed) for seed in TEST_SEEDS])}
    policies = ["round-robin", "hybrid", "adaptive"]
    runs = actorcps.run("control", policies=policies, seed=TEST_SEEDS[0], seeds=len(TEST_SEEDS)).runs
    for policy in policies:
        costs[policy] = np.mean([run["goal_mean"] for run in runs if run["policy"] == policy])
    return costs


if __name__ == "__main__":
    for name, cost in {**compare(train()), "bound": BOUND}.items():
        print(f"{name:12} {cost:8,.0f}")
