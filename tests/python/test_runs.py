import itertools
import json
import os
import pickle
import subprocess
import tempfile

import numpy as np
import pytest
from small import LOSS, SMALL, ratio

import actorcps


def tool(*arguments):
    return subprocess.run([os.environ["ACTORCPS_TOOL"], *arguments], capture_output=True, text=True)


@pytest.fixture(scope="module")
def result():
    return actorcps.run("control", policies=["hybrid", "utility"], seed=3, seeds=2, rounds=5, settings=SMALL["control"], faults=LOSS)


def test_the_runs_are_those_of_the_tool(result, tmp_path):
    keys = ["devices=12", "radio.blocks_per_slot=1", "faults.0.kind=loss", "faults.0.probability=0.2", "seed=3", "seeds=2", "rounds=5"]
    printed = tool("run", "control", "--policy", "hybrid,utility", "--json", "--out", tmp_path, *(f"--set={key}" for key in keys))

    assert result.runs == json.loads(printed.stdout)["runs"]


def test_the_rounds_add_up_to_the_runs(result):
    rounds = result.rounds
    first = (rounds["policy"] == "hybrid") & (rounds["seed"] == 3)

    assert list(rounds["round"][first]) == [1, 2, 3, 4, 5]
    assert rounds["goal"][first].mean() == pytest.approx(result.runs[0]["goal_mean"])


def test_frames_have_a_row_a_run_and_a_row_a_round(result):
    pytest.importorskip("pandas")

    assert list(result.runs_frame()["without_faults.goal_mean"]) == [run["without_faults"]["goal_mean"] for run in result.runs]
    assert result.rounds_frame().groupby(["policy", "seed"]).size().tolist() == [5] * 4


def test_it_shows_as_the_table_and_in_a_notebook_as_the_report(result):
    assert repr(result).startswith("policy")
    assert result._repr_html_().startswith('<iframe srcdoc="&lt;!')


def test_a_temporary_folder_goes_with_its_result(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    assert actorcps.run("two-sensors").rounds["round"][0] == 1
    assert not list(tmp_path.iterdir())


def test_a_path_or_a_copy_outlives_its_result():
    assert actorcps.run("two-sensors").report.exists()
    assert pickle.loads(pickle.dumps(actorcps.run("two-sensors"))).rounds["round"][0] == 1


def test_bad_input_has_the_message_of_the_tool():
    with pytest.raises(actorcps.InputError) as raised:
        actorcps.run("admm", settings={"radio": {"intervall_s": 1}})

    assert tool("run", "admm", "--set", "radio.intervall_s=1").stderr == f"error: {raised.value}\n"


@pytest.mark.parametrize("arguments, named", [
    ({"nodes": "two"}, "--nodes"),
    ({"settings": {"rounds": None}}, "rounds cannot be None"),
    ({"faults": [{"probability": 1}]}, "has no kind"),
    ({"policies": [3]}, "neither a name nor a function"),
    ({"policies": [lambda round: 1, lambda round: 2]}, "'lambda' is taken"),
    ({"client": "clients:Constant"}, "train in fedavg"),
])
def test_a_wrong_argument_is_named(arguments, named):
    with pytest.raises(actorcps.InputError, match=named):
        actorcps.run("two-sensors", **arguments)


def test_warnings_are_raised_and_kept():
    with pytest.warns(actorcps.ResultWarning, match="Everything fitted"):
        result = actorcps.run("control", rounds=2, settings={"devices": 2})

    assert result.warnings[0].startswith("Everything fitted")


def test_faults_are_added_to_those_of_the_scenario():
    result = actorcps.run("lossy-grid", policies="hybrid", settings=SMALL["demand-response"], faults=[{"kind": "duplicate"}])

    assert (result.folder / "scenario.toml").read_text().count("[[faults]]") == tool("init", "lossy-grid").stdout.count("[[faults]]") + 1


def test_a_sweep_has_the_runs_of_each_cell_with_the_values_as_given():
    vary = {"devices": np.array([8, 12]), "control.utilities": ["expected", "reported"]}
    swept = actorcps.sweep("control", vary, policies=[ratio], rounds=5, settings=SMALL["control"])
    alone = actorcps.run("control", policies="hybrid", rounds=5, settings={**SMALL["control"], "control.utilities": "reported"})

    assert [tuple(run[key] for key in vary) for run in swept.runs] == list(itertools.product(*vary.values()))
    assert swept.runs[-1]["fingerprint"] == alone.runs[0]["fingerprint"]
    assert list(swept.cell("4").rounds["goal"]) == list(alone.rounds["goal"])


def test_a_folder_resumes_only_with_the_same_function(tmp_path, monkeypatch):
    weights = {"age": 1}

    def mine(round):
        if str(round.number) == os.environ["STOP_AT"]:
            raise KeyboardInterrupt
        return weights["age"] * round.age

    arguments = {"rounds": 20, "settings": {**SMALL["control"], "checkpoint.interval_s": 0}}
    monkeypatch.setenv("STOP_AT", "10")
    with pytest.raises(KeyboardInterrupt):
        actorcps.run("control", policies=mine, out=tmp_path, **arguments)
    weights["age"] = -1
    with pytest.raises(actorcps.InputError, match="code of the policy 'mine' is not what"):
        actorcps.run("control", policies=mine, out=tmp_path, resume=True, **arguments)
    weights["age"] = 1
    monkeypatch.setenv("STOP_AT", "3")

    resumed = actorcps.run("control", policies=mine, out=tmp_path, resume=True, **arguments)

    assert resumed.runs[0]["fingerprint"] == actorcps.run("control", policies="oldest-first", **arguments).runs[0]["fingerprint"]
