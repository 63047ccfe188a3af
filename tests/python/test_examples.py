import os
import runpy

import agent
import pytest


def test_the_policy_is_compared(capsys):
    runpy.run_module("policy", run_name="__main__")

    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()[1:4]] == ["utility", "hybrid", "aged"]


def test_the_agent_learns_to_beat_round_robin():
    costs = agent.compare(agent.train())

    assert costs["agent"] < costs["round-robin"]


@pytest.mark.skipif(os.environ.get("ACTORCPS_LONG_TESTS") != "1", reason="set ACTORCPS_LONG_TESTS=1")
def test_the_convolutional_network_learns_mnist_alike_on_one_node_and_on_two():
    torch_mnist = pytest.importorskip("torch_mnist")

    (alone,), (spread,) = torch_mnist.train().runs, torch_mnist.train(nodes=2).runs

    assert alone["goal_final"] >= 0.98
    assert alone["fingerprint"] == spread["fingerprint"]
