"""`run` and `sweep`."""
from __future__ import annotations

import contextlib
import json
import os
import shlex
import warnings
from typing import Any, Iterable, Mapping, Sequence

from ._arguments import PathLike, Settings, option, scenario_arguments, value_text
from ._client_command import host_command, host_environment
from ._clients import ClientHost, MakeClient, generators_restored
from ._code import version_of
from ._engine import Engine, failure_of
from ._errors import InputError, ResultWarning, RunError
from ._folder import Folder
from ._frames import Frame
from ._policies import Policies, PolicySet
from ._results import Result, SweepResult


def run(
    scenario: PathLike,
    *,
    policies: Policies | None = None,
    seed: int | None = None,
    seeds: int | None = None,
    rounds: int | None = None,
    settings: Settings | None = None,
    faults: Iterable[Settings] = (),
    client: str | MakeClient | None = None,
    nodes: int | None = None,
    jobs: int | None = None,
    out: PathLike | None = None,
    overwrite: bool = False,
    resume: bool = False,
    plugins: Iterable[PathLike] = (),
    timeout: float | None = None,
    options: str | Sequence[str] = (),
) -> Result:
    """Runs each policy on each seed of a scenario. What is left out is as the scenario has it.

    scenario: a preset's name, or a TOML file.
    policies: names, and functions from a `Round` to a score for each offer. A dictionary names the functions.
    seed, seeds: the first seed, and how many consecutive ones.
    settings: scenario keys, such as {"radio.interval_s": 0.5}.
    faults: added to the scenario's, such as [{"kind": "loss", "probability": 0.1}].
    client: for fedavg, `make_client(device, devices)`. As "module:function" it runs in processes of each node; as a function, in this one.
    nodes: how many local worker processes to start, as a real cluster.
    jobs: how many runs go on at once.
    out: the folder to keep the results in. `overwrite` replaces what it holds, and `resume` goes on with it.
    plugins: .NET assemblies with policies, channels, faults or applications.
    timeout: how many seconds one call of a plug-in or a hosted client may take; by default there is no limit.
    options: any other options of `actorcps run`.
    """
    call = _Call(policies, client, out, nodes)
    ended = call.make([
        "run", *scenario_arguments(scenario, settings, faults, plugins, timeout),
        *_run_arguments(seed, seeds, rounds, jobs, overwrite, resume), *_words(options)])
    if ended.fields["exit_code"] != 0:
        raise failure_of(ended)
    result = Result(call.folder, ended.fields["text"], json.loads(ended.fields["json"]))
    result.warnings += call.policies.warnings
    _warn(result.warnings)
    return result


def sweep(
    scenario: PathLike,
    vary: Mapping[str, Iterable[Any]],
    *,
    policies: Policies | None = None,
    seed: int | None = None,
    seeds: int | None = None,
    rounds: int | None = None,
    settings: Settings | None = None,
    faults: Iterable[Settings] = (),
    client: str | MakeClient | None = None,
    nodes: int | None = None,
    jobs: int | None = None,
    out: PathLike | None = None,
    overwrite: bool = False,
    resume: bool = False,
    plugins: Iterable[PathLike] = (),
    timeout: float | None = None,
    options: str | Sequence[str] = (),
) -> SweepResult:
    """As `run`, for every combination of the values in `vary`, such as {"radio.interval_s": [0.5, 1, 2]}.

    A cell that fails costs only itself: it becomes a warning, and has its error in `cells`. If all fail, that is a RunError.
    """
    axes = {key: _axis(key, values) for key, values in vary.items()}
    if not axes:
        raise InputError("A sweep needs a key to vary, such as vary={'radio.interval_s': [0.5, 1]}.")
    call = _Call(policies, client, out, nodes)
    ended = call.make([
        "sweep", *scenario_arguments(scenario, settings, faults, plugins, timeout),
        *(word for key, axis in axes.items() for word in option("--vary", f"{key}={','.join(text for text, _ in axis)}")),
        *_run_arguments(seed, seeds, rounds, jobs, overwrite, resume), *_words(options)])
    if "json" not in ended.fields:
        raise failure_of(ended)

    values = {key: dict(axis) for key, axis in axes.items()}
    result = SweepResult(call.folder, ended.fields["text"], json.loads(ended.fields["json"]), values)
    failures = [f"The cell {cell['values']} failed. {cell['error']}" for cell in result.cells if cell["error"]]
    if len(failures) == len(result.cells):
        raise RunError(failures[0])
    result.warnings += failures + call.policies.warnings
    _warn(result.warnings)
    return result


class _Call:
    """One command of the tool, with the user's code that it will ask for."""

    def __init__(self, policies: Policies | None, client: str | MakeClient | None, out: PathLike | None, nodes: int | None) -> None:
        if module := os.environ.get("ACTORCPS_HOSTED_MODULE"):
            raise InputError(f'the module \'{module}\' starts a run as it is imported. Put that under `if __name__ == "__main__":`.')
        self.policies: PolicySet = PolicySet(policies)
        self._host: ClientHost | None = None
        self._environment: dict[str, str] | None = None
        self._arguments = ["--stdio", *self.policies.arguments(), *option("--nodes", nodes)]
        if isinstance(client, str):
            self._arguments += option("--client-command", host_command(client))
            self._environment = host_environment()
        elif client is not None:
            if nodes is not None or not callable(client):
                raise InputError("Name the client as 'module:function', so that each node can import it.")
            self._arguments += option("--stdio-client", version_of(client))
            self._host = ClientHost(client)

        self.folder: Folder = Folder(out)
        self._arguments += option("--out", self.folder.path if out is None else os.fspath(out))

    def make(self, arguments: list[str]) -> Frame:
        """Answers the tool until it ends, and returns its last frame."""
        engine = Engine([*arguments, *self._arguments], self._environment)
        try:
            with generators_restored() if self._host else contextlib.nullcontext():
                while (request := engine.receive()).kind != "ended":
                    self._answer(request, engine)
            engine.close(has_ended=True)
            return request
        finally:
            engine.close()

    def _answer(self, request: Frame, engine: Engine) -> None:
        if request.kind == "round":
            engine.send("scores", {"scores": self.policies.score(request)})
        elif self._host:
            answer = self._host.answer(request)
            engine.send(answer.kind, answer.arrays, **answer.fields)
        else:
            raise RunError(f"The tool sent a '{request.kind}', which this package does not know. Install the two together.")


def _axis(key: str, values: Iterable[Any]) -> list[tuple[str, Any]]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"vary needs a list of values for {key}, and has {values!r}.")
    return [(value_text(value, key), value) for value in values]


def _run_arguments(seed: int | None, seeds: int | None, rounds: int | None, jobs: int | None, overwrite: bool, resume: bool) -> list[str]:
    flags = [flag for flag, is_set in (("--overwrite", overwrite), ("--resume", resume)) if is_set]
    return [*option("--seed", seed), *option("--seeds", seeds), *option("--rounds", rounds), *option("--jobs", jobs), *flags]


def _words(options: str | Sequence[str]) -> Sequence[str]:
    return shlex.split(options) if isinstance(options, str) else options


def _warn(texts: list[str]) -> None:
    for text in texts:
        warnings.warn(text, ResultWarning, stacklevel=3)
