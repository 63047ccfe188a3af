"""Policies that are functions from a round's offers to their scores."""
from __future__ import annotations

import pickle
import random
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Callable, Iterable, Mapping, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._code import name_of, version_of
from ._errors import InputError, RunError
from ._frames import Frame


@dataclass(eq=False)
class Round:
    """All that a scheduler knows in one round. Each array has an entry an offer: by device, then item, then encoding."""

    number: int
    """The round, from 1."""
    cell: int
    """In a network, each cell has a round of its own."""
    budget: int
    """The resource blocks to give. Every offer fits them on its own."""
    max_grants: int | None
    devices: int
    """How many devices the run has, with or without an offer."""
    seed: int
    """It follows from the run's seed and the round."""
    device: NDArray[np.int32]
    item: NDArray[np.int32]
    encoding: NDArray[np.int32]
    bits: NDArray[np.int64]
    utility: NDArray[np.float64]
    gain: NDArray[np.float64]
    """The base station's estimate of the channel."""
    blocks: NDArray[np.int64]
    """The resource blocks that the offer needs: at least 1."""
    last_granted: NDArray[np.int32]
    """The last round in which its device had a grant, or 0."""
    last_delivered: NDArray[np.int32]
    """The last round in which the operator took an upload of its device, or 0."""
    average_bits: NDArray[np.float64]
    """Its device's delivered bits a round, averaged over about 100 rounds."""
    samples: NDArray[np.int32] | None = None
    """How many samples its device holds, where the application knows that."""

    def __len__(self) -> int:
        return len(self.device)

    @property
    def age(self) -> NDArray[np.int32]:
        """The rounds since the operator last heard each offer's device."""
        return self.number - self.last_delivered

    @cached_property
    def random(self) -> np.random.Generator:
        """Draw from this alone, and the scenario's seed still fixes the result."""
        return np.random.default_rng(self.seed)


Policy = Union[str, Callable[[Round], ArrayLike]]
Policies = Union[Policy, Iterable[Policy], Mapping[str, Policy]]


class PolicySet:
    """The policies of one call: names that the tool knows, and functions that it will ask for."""

    def __init__(self, policies: Policies | None) -> None:
        self._functions: dict[str, Callable[[Round], ArrayLike]] = {}
        self._tried: set[str] = set()
        self.warnings: list[str] = []
        self._names: list[str] | None = None
        if policies is None:
            return
        if isinstance(policies, Mapping):
            self._names = [self._add(policy, name) for name, policy in policies.items()]
        else:
            self._names = [self._add(policy) for policy in ([policies] if isinstance(policies, str) or callable(policies) else policies)]

    def arguments(self) -> list[str]:
        arguments = [] if self._names is None else ["--policy", ",".join(self._names)]
        for name, function in self._functions.items():
            arguments += ["--stdio-policy", f"{name}={version_of(function)}"]
            if getattr(function, "adaptive", False):
                arguments += ["--adaptive-policy", name]
        return arguments

    def score(self, request: Frame) -> NDArray[np.float64]:
        fields = request.fields
        name = fields["policy"]
        round = Round(
            number=fields["round"], cell=fields["cell"], budget=fields["budget"], max_grants=fields.get("max_grants"),
            devices=fields["devices"], seed=fields["seed"], **request.arrays)
        answer = self._functions[name](round) if name in self._tried else self._try(name, round)
        try:
            return checked_scores(answer, len(round), "an offer", lambda place: f"device {round.device[place]}")
        except InputError as error:
            raise RunError(f"The policy '{name}' failed in round {fields['round']}: it returned {error}") from None

    def _try(self, name: str, round: Round) -> ArrayLike:
        """A function's first call, which is watched for draws that no seed fixes."""
        self._tried.add(name)
        before = pickle.dumps((random.getstate(), np.random.get_state()))
        answer = self._functions[name](round)
        if pickle.dumps((random.getstate(), np.random.get_state())) != before:
            self.warnings.append(
                f"The policy '{name}' draws from a global generator, so the seed does not fix its results. Draw from round.random.")
        return answer

    def _add(self, policy: Policy, name: str | None = None) -> str:
        if isinstance(policy, str):
            if name not in (None, policy):
                raise InputError(f"Only a function can be given a name. Write {{'{policy}': '{policy}'}} for a built-in policy.")
            return policy
        if not callable(policy):
            raise InputError(f"The policy {policy!r} is neither a name nor a function.")
        name = name or name_of(policy)
        own_name = name.split(":")[0]
        if self._functions.setdefault(own_name, policy) is not policy or "=" in name or "," in name:
            raise InputError(f"The name '{name}' is taken, or has ',' or '=' in it. Name the functions: policies={{'a': f, 'b': g}}.")
        return name


def checked_scores(answer: Any, count: int, each: str, owner: Callable[[int], str]) -> NDArray[np.float64]:
    """Raises an InputError that says what the answer is instead."""
    try:
        scores = np.asarray(answer)
    except ValueError:
        scores = np.asarray(None)
    if scores.dtype.kind not in "biuf":
        what = "None" if answer is None else f"a {type(answer).__name__} that is no array of real numbers"
        raise InputError(f"{what}, where a score {each} is due.")
    if scores.shape != (count,):
        raise InputError(f"the shape {scores.shape}, where a score {each} has the shape ({count},).")
    unordered = np.isnan(scores)
    if unordered.any():
        raise InputError(f"NaN for {owner(int(unordered.argmax()))}.")
    return np.ascontiguousarray(scores, "<f8")
