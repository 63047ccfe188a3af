"""Hosts the user's clients, which have the methods of Flower's NumPyClient, and answers the tool's requests with them."""
from __future__ import annotations

import contextlib
import inspect
import numbers
import os
import random
import sys
import threading
from collections import OrderedDict
from typing import Any, Callable, Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from ._errors import RunError
from ._frames import Frame
from ._parameters import Layout

MakeClient = Callable[..., Any]

_METHODS = ("get_parameters", "fit", "evaluate")

# The tool does not say when a run is over. It has about one a core under way, and a client that is dropped too soon is made again.
_RUNS_KEPT = (os.cpu_count() or 1) + 1

# Runs in several threads of one program share its global generators.
_generators = threading.RLock()


class ClientHost:
    def __init__(self, make_client: MakeClient) -> None:
        self._make_client = make_client
        self._runs: OrderedDict[int, dict[int, _Client]] = OrderedDict()

    def answer(self, request: Frame) -> Frame:
        """Raises what the user's code raises, or a RunError that names what is wrong with its answer."""
        with _generators:
            had_torch = "torch" in sys.modules
            answer = self._answer(request)
            if had_torch or "torch" not in sys.modules:
                return answer

            # The client has imported PyTorch only now, too late to be seeded.
            self._runs.clear()
            return self._answer(request)

    def _answer(self, request: Frame) -> Frame:
        client = self._client_of(request.fields)
        config = request.fields["config"]
        _seed(config["seed"])
        if request.kind == "get_parameters":
            return client.get_parameters(config)
        call = client.fit if request.kind == "fit" else client.evaluate
        return call(request.arrays["weights"], config)

    def _client_of(self, fields: Mapping[str, Any]) -> _Client:
        clients = self._runs.setdefault(fields["run"], {})
        self._runs.move_to_end(fields["run"])
        if len(self._runs) > _RUNS_KEPT:
            self._runs.popitem(last=False)

        device = fields["device"]
        if device not in clients or clients[device].id != fields["client"]:
            _seed(fields["client_seed"])
            shared = {"seed": fields["shared_seed"]} if _takes_seed(self._make_client) else {}
            made = self._make_client(device, fields["devices"], **shared)
            clients[device] = _Client(made, fields["client"], device, {**fields["config"], "round": 0, "seed": fields["client_seed"]})
        return clients[device]


class _Client:
    def __init__(self, own: Any, id: int, device: int, config: dict[str, Any]) -> None:
        # What Flower's own client_fn returns has the NumPyClient inside.
        self._own = getattr(own, "numpy_client", own)
        self._device = device
        self.id = id
        for method in _METHODS:
            if not callable(getattr(self._own, method, None)):
                raise RunError(f"the client of device {device} is a {type(own).__name__}, which has no method {method}.")
        self._layout = Layout(self._own.get_parameters(config), f"get_parameters of device {device}")

    def get_parameters(self, config: dict[str, Any]) -> Frame:
        weights = self._layout.flatten(self._own.get_parameters(config), self._call("get_parameters", config))
        return Frame("parameters", {"shapes": self._layout.shapes}, {"weights": weights})

    def fit(self, weights: NDArray[np.float32], config: dict[str, Any]) -> Frame:
        call = self._call("fit", config)
        trained, examples, metrics = _unpack(self._own.fit(self._layout.split(weights), config), call, "parameters")
        arrays = {"weights": self._layout.flatten(trained, call, weights), **_figures(metrics if examples else {}, "loss", call)}
        if not np.isfinite(arrays.get("loss", 0)):
            raise RunError(f"{call} returned the loss {metrics['loss']}, which is NaN or infinite.")
        return Frame("fitted", {"examples": examples}, arrays)

    def evaluate(self, weights: NDArray[np.float32], config: dict[str, Any]) -> Frame:
        call = self._call("evaluate", config)
        loss, examples, metrics = _unpack(self._own.evaluate(self._layout.split(weights), config), call, "loss")
        return Frame("evaluated", {"examples": examples}, {**_figures({"loss": loss}, "loss", call), **_figures(metrics, "accuracy", call)})

    def _call(self, method: str, config: Mapping[str, Any]) -> str:
        return f"{method} of device {self._device}" + (f" in round {config['round']}" if config["round"] else "")


@contextlib.contextmanager
def generators_restored() -> Iterator[None]:
    """Clients in the caller's own process are seeded through its global generators, which it gets back as they were."""
    torch = sys.modules.get("torch")
    states = random.getstate(), np.random.get_state(), torch.get_rng_state() if torch else None
    try:
        yield
    finally:
        with _generators:
            random.setstate(states[0])
            np.random.set_state(states[1])
            if torch:
                torch.set_rng_state(states[2])


def _seed(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed)
    if torch := sys.modules.get("torch"):
        torch.manual_seed(seed)


def _takes_seed(make_client: MakeClient) -> bool:
    try:
        return "seed" in inspect.signature(make_client).parameters
    except ValueError:
        return False


def _unpack(answer: Any, call: str, first: str) -> tuple[Any, int, Mapping[str, Any]]:
    if not isinstance(answer, (tuple, list)) or len(answer) != 3 or not isinstance(answer[2], Mapping):
        raise RunError(f"{call} must return ({first}, number of examples, dictionary of metrics).")
    if not isinstance(answer[1], numbers.Integral) or not 0 <= int(answer[1]) < 2**31:
        raise RunError(f"{call} returned {answer[1]!r} as its number of examples, which must be a whole number from 0.")
    return answer[0], int(answer[1]), answer[2]


def _figures(metrics: Mapping[str, Any], name: str, call: str) -> dict[str, NDArray[Any]]:
    """The metric of this name as an array of the frame, if there is one."""
    if name not in metrics:
        return {}
    try:
        return {name: np.array([float(metrics[name])], "<f8")}
    except (TypeError, ValueError):
        raise RunError(f"{call} returned {metrics[name]!r} as its {name}, which is no number.") from None
