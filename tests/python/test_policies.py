import sys

import numpy as np
import pytest
from small import LOSS, SMALL, ratio

import actorcps


def fingerprints(result):
    return {run["policy"]: run["fingerprint"] for run in result.runs}


def run_small(policies, **arguments):
    return actorcps.run("control", policies=policies, rounds=10, settings=SMALL["control"], **arguments)


@pytest.mark.parametrize("scenario", SMALL)
def test_utility_per_block_gives_the_grants_of_hybrid(scenario):
    found = fingerprints(actorcps.run(scenario, policies=["hybrid", ratio, "channel"], rounds=8, settings=SMALL[scenario], faults=LOSS))

    assert found["ratio"] == found["hybrid"] != found["channel"]


def test_a_function_serves_a_cluster_too():
    found = fingerprints(run_small(["hybrid", ratio], nodes=2))

    assert found["ratio"] == found["hybrid"]


def test_it_sees_the_history_and_the_channel_that_built_in_policies_see():
    twins = {"oldest-first": lambda round: round.age, "round-robin": lambda round: -round.last_granted, "channel": lambda round: round.gain}

    found = fingerprints(run_small({**{name: name for name in twins}, **{f"my-{name}": twin for name, twin in twins.items()}}, faults=LOSS))

    assert [found[f"my-{name}"] for name in twins] == [found[name] for name in twins]


def test_an_adaptive_function_is_offered_every_encoding():
    seen = set()

    def mine(round):
        seen.update(round.encoding)
        assert round.samples.shape == round.device.shape
        return ratio(round)

    mine.adaptive = True
    actorcps.run("federated", policies=mine, rounds=2, settings=SMALL["federated"])

    assert len(seen) > 2


def test_its_randomness_follows_from_the_seed():
    def lottery(round):
        print("a print does no harm")
        return round.random.random(len(round))

    assert fingerprints(run_small(lottery)) == fingerprints(run_small(lottery, jobs=1))


def test_a_draw_that_no_seed_fixes_is_noticed():
    with pytest.warns(actorcps.ResultWarning, match="draws from a global generator"):
        run_small(lambda round: np.random.rand(len(round)))


def test_in_a_network_each_cell_asks():
    cells = set()
    settings = {**SMALL["demand-response"], "network.sites": 1, "radio.rate": "mcs"}

    def mine(round):
        cells.add(round.cell)
        return ratio(round)

    found = fingerprints(actorcps.run("demand-response", policies=["hybrid", mine], rounds=5, settings=settings, nodes=1))

    assert cells == {0, 1, 2} and found["mine"] == found["hybrid"]


def test_its_exception_comes_back_with_its_own_traceback():
    def broken(round):
        return 1 // (3 - round.number) * round.utility

    with pytest.raises(ZeroDivisionError) as raised:
        run_small(broken)

    assert raised.traceback[-1].name == "broken"


@pytest.mark.parametrize("policy, named", [
    (lambda round: np.ones((2, 2)), r"round 1: it returned the shape \(2, 2\)"),
    (lambda round: np.where(round.device == round.device[2], np.nan, 1), r"round 1: it returned NaN for device \d"),
    (lambda round: None, "it returned None"),
])
def test_a_wrong_answer_is_named(policy, named):
    with pytest.raises(actorcps.RunError, match=named):
        run_small(policy)


def test_a_program_can_speak_the_protocol_without_the_package(tmp_path):
    command = f"mine={sys.executable} {__file__.replace('test_policies', 'plain_scorer')}"

    found = fingerprints(run_small(["hybrid", "mine"], options=["--score-command", command]))

    assert found["mine"] == found["hybrid"]


@pytest.mark.parametrize("written, named", [
    (r"b'hi\n'", "it wrote 'hi' where a frame was due"),
    (r"b'ACPS\2' + bytes(11)", "version 2 of the protocol"),
    (r"b'ACPS\1\0\0\0\2' + bytes(7) + b'{}'", "not JSON with a kind"),
])
def test_a_program_that_breaks_the_protocol_is_told_how(written, named):
    command = f'mine={sys.executable} -c "import os, time; os.write(1, {written}); time.sleep(600)"'

    with pytest.raises(actorcps.RunError, match=named):
        run_small("mine", options=["--score-command", command])
