from concurrent.futures import ThreadPoolExecutor

import clients
import numpy as np
import pytest

import actorcps

EVERYONE = {"devices": 4}


def train(client, rounds=3, settings=EVERYONE, policies="hybrid", **arguments):
    return actorcps.run("fedavg", client=client, policies=policies, rounds=rounds, settings=settings, **arguments)


def test_the_model_and_the_loss_are_means_weighted_by_count():
    result = train("clients:Constant")

    # Σ d(d + 1) / Σ (d + 1) = 2, and Σ (2 − d)²(d + 1) / Σ (d + 1) = 1.
    assert [array.shape for array in result.parameters()] == [(2, 3), (4,), ()]
    assert np.concatenate([array.ravel() for array in result.parameters()]) == pytest.approx([2] * 10 + [0])
    assert result.summary["goal"]["lower_is_better"]
    assert result.rounds["goal"] == pytest.approx(1)


def test_the_goal_is_the_weighted_accuracy_where_there_is_one():
    result = train(clients.Accurate)

    assert not result.summary["goal"]["lower_is_better"]
    assert result.runs[0]["goal_final"] == pytest.approx(0.2)


def test_the_real_bytes_meet_the_encodings_and_the_faults():
    lost = [{"kind": "loss", "message": "upload", "devices": 3}]

    result = train(clients.Constant, policies=["hybrid:float32", "hybrid:float16"], faults=lost, rounds=1)

    # Three uploads of 11 weights, each with a note of 12 bytes. Float16 has a scale too.
    full, half = result.rounds["bits"]
    assert full == 3 * (11 * 32 + 96)
    assert 3 * (11 * 16 + 96) <= half < full
    assert result.parameters("hybrid:float32")[1] == pytest.approx(8 / 6)


def test_a_counter_does_not_drown_the_weights_in_a_small_encoding():
    assert train(clients.Counting, policies="hybrid:int4", rounds=1).parameters()[0] == pytest.approx(0.001)


def test_a_device_without_samples_neither_counts_nor_hides_the_accuracy():
    result = train(clients.FirstIsEmpty, rounds=1)

    assert result.summary["goal"]["name"] == "test accuracy"
    assert list(result.rounds["delivered"]) == [3]


def test_runs_in_two_threads_have_the_results_of_one_alone():
    def fingerprint(_):
        return train(clients.Regression, rounds=10).runs[0]["fingerprint"]

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(fingerprint, range(2))) == [fingerprint(None)] * 2


def test_one_fingerprint_in_this_process_in_hosts_and_on_two_nodes():
    settings = {"devices": 6, "scheduler.max_grants": 3, "training.late": "accept"}
    faults = [{"kind": "straggler", "share": 0.5, "delay_s": 150}]
    np.random.seed(0)
    before = np.random.get_state()[1].copy()

    results = [
        train(client, 8, settings, ["oort", "adaptive"], faults=faults, **where)
        for client, where in [
            (clients.Regression, {}), ("clients:Regression", {}), ("clients:Regression", {"nodes": 2, "options": ["--spread", "devices"]})]
    ]

    assert results[0].runs == results[1].runs == results[2].runs
    assert results[0].warnings == []
    assert results[0].rounds["late_uploads"].sum() > 0
    assert results[0].rounds["goal"][7] < results[0].rounds["goal"][0] / 2
    assert (np.random.get_state()[1] == before).all()


def test_each_node_makes_only_the_clients_of_its_own_devices(tmp_path, monkeypatch):
    monkeypatch.setenv("CLIENT_LOG", str(tmp_path / "log"))

    train("clients:Logged", nodes=2)

    made = np.loadtxt(tmp_path / "log", dtype=int)
    by_node = sorted((set(made[made[:, 1] == node, 0]) for node in set(made[:, 1])), key=len)
    assert by_node[0] == {0}
    assert [len(devices) for devices in by_node[1:]] == [2, 2] and by_node[1] | by_node[2] == {0, 1, 2, 3}


@pytest.mark.parametrize("client, named", [(clients.Unseeded, "same fit differently"), (clients.Remembering, "keeps something between")])
def test_code_that_the_seed_does_not_fix_is_noticed(client, named):
    with pytest.warns(actorcps.ResultWarning, match=named):
        train(client)


def test_an_exception_in_a_host_shows_its_own_traceback():
    with pytest.raises(actorcps.RunError) as raised:
        train("clients:Raising")

    message = str(raised.value)
    assert "round 2: the client of device 2 raised" in message
    assert 'return {}["no such key"]' in message and message.endswith("KeyError: 'no such key'")
    assert "_clients.py" not in message


@pytest.mark.parametrize("client, named", [
    ("clients:Misshapen", r"fit of device 0 in round 1 returned the shape \(3, 2\) for array 0"),
    (clients.NotANumber, "fit of device 1 in round 1 returned NaN in array 1"),
    ("clients:Exiting", "ended with exit code 7"),
    ("clients:Missing", "has no function 'Missing'"),
    ("missing:make_client", "there is no module 'missing'"),
    (lambda device, devices: 3, "has no method get_parameters"),
])
def test_a_wrong_client_is_named(client, named):
    with pytest.raises(actorcps.RunError, match=named):
        train(client)


def test_a_loss_that_turns_nan_ends_the_run_and_names_its_device():
    with pytest.warns(actorcps.ResultWarning, match="evaluate of device 3 returned NaN or an infinity in round 2"):
        assert train(clients.Diverging).runs[0]["status"] == "diverged"
