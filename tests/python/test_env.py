import numpy as np
import pytest
from small import LOSS, SMALL

import actorcps


@pytest.fixture(scope="module")
def env():
    with actorcps.Env("control", rounds=20, settings=SMALL["control"]) as env:
        yield env


def play(env, seed, act=lambda observation: observation["utility"] / observation["blocks"]):
    observation, info = env.reset(seed=seed)
    rewards = []
    while True:
        observation, reward, terminated, truncated, info = env.step(act(observation))
        rewards.append(reward)
        if terminated or truncated:
            return rewards, terminated, info


@pytest.mark.parametrize("scenario", SMALL)
def test_utility_per_block_gives_the_grants_of_hybrid_and_the_signed_goal(scenario):
    arguments = {"rounds": 8, "settings": SMALL[scenario], "faults": LOSS}
    hybrid = actorcps.run(scenario, policies="hybrid", seed=4, **arguments)

    with actorcps.Env(scenario, **arguments) as env:
        rewards, terminated, info = play(env, seed=4)

    sign = -1 if scenario in ("control", "demand-response") else 1
    assert info["fingerprint"] == hybrid.runs[0]["fingerprint"]
    assert rewards == list(sign * hybrid.rounds["goal"])
    assert not terminated


def test_one_action_serves_all_cells_of_a_network():
    arguments = {"rounds": 5, "settings": {"devices": 2000, "radio.interval_s": 0.05}}

    with actorcps.Env("city", **arguments) as env:
        assert play(env, seed=1)[2]["fingerprint"] == actorcps.run("city", policies="hybrid", **arguments).runs[0]["fingerprint"]


def test_an_episode_can_be_given_up_at_any_step(env):
    whole = play(env, seed=1)
    observation, _ = env.reset(seed=2)
    env.step(observation["age"])
    env.reset(seed=3)

    assert play(env, seed=1) == whole


def test_episodes_without_a_seed_differ_and_follow_from_the_last_seed(env):
    def seeds():
        return [env.reset(seed=seed)[1]["seed"] for seed in (5, None, None)]

    assert seeds() == seeds()
    assert len(set(seeds())) == 3


def test_a_wrong_action_is_named_and_the_episode_goes_on(env):
    env.reset(seed=1)
    with pytest.raises(actorcps.InputError, match=r"the shape \(3,\)"):
        env.step([1, 2, 3])
    with pytest.raises(actorcps.InputError, match="NaN for device 11"):
        env.step([0] * 11 + [np.nan])

    assert env.step(np.full(12, -np.inf))[4]["round"] == 2


def test_a_step_after_the_end_asks_for_a_reset(env):
    play(env, seed=1)

    with pytest.raises(actorcps.RunError, match="Call reset"):
        env.step(np.zeros(12))


def test_on_the_expected_flow_it_shows_nothing_of_the_plants_noise():
    def first_offers(seed):
        with actorcps.Env("control", rounds=10, settings={**SMALL["control"], "radio.channel": "constant"}) as env:
            seen = []
            rewards, *_ = play(env, seed, lambda observation: seen.append(np.concatenate(list(observation.values()))) or observation["age"])
            return np.array(seen), rewards

    (seen, rewards), (other_seen, other_rewards) = first_offers(1), first_offers(2)

    assert (seen == other_seen).all()
    assert rewards != other_rewards


def test_a_run_that_diverges_terminates_with_a_finite_reward():
    with actorcps.Env("control", rounds=5000, settings=SMALL["control"], faults=[{"kind": "loss"}]) as env:
        rewards, terminated, info = play(env, seed=1)

    assert terminated and info["status"] == "diverged"
    assert np.isfinite(rewards).all()


def test_bad_input_is_raised_at_once():
    with pytest.raises(actorcps.InputError, match="Did you mean 'control'"):
        actorcps.Env("contol")


def test_gymnasium_accepts_it():
    gymnasium = pytest.importorskip("gymnasium")
    from gymnasium.utils.env_checker import check_env

    with gymnasium.make("ActorCps-v0", scenario="control", rounds=20, settings=SMALL["control"], faults=LOSS) as env:
        check_env(env.unwrapped)
        assert env.reset(seed=1)[0] in env.observation_space
