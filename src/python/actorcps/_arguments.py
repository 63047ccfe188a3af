"""Turns Python values into the tool's command line."""
from __future__ import annotations

import json
import math
import os
import re
from typing import Any, Iterable, Iterator, Mapping, Union

import numpy as np

from ._errors import InputError

PathLike = Union[str, "os.PathLike[str]"]
Settings = Mapping[str, Any]

# The tool's longest. Someone may be sitting in a debugger, and a dead process is noticed without it.
_NO_TIMEOUT_S = 1e6


def scenario_arguments(
    scenario: PathLike, settings: Settings | None, faults: Iterable[Settings], plugins: Iterable[PathLike], timeout: float | None,
) -> list[str]:
    arguments = [os.fspath(scenario)]
    for fault in [faults] if isinstance(faults, Mapping) else faults:
        if not isinstance(fault, Mapping) or "kind" not in fault:
            raise InputError(f'The fault {fault!r} has no kind. Write it as {{"kind": "loss", "probability": 0.1}}.')
        arguments += option("--set", "faults.new.kind=" + value_text(fault["kind"], "kind"))
        arguments += _assignments({f"faults.last.{key}": value for key, value in fault.items() if key != "kind"})
    arguments += _assignments(settings or {})
    for plugin in [plugins] if isinstance(plugins, (str, os.PathLike)) else plugins:
        arguments += option("--plugin", os.fspath(plugin))
    return arguments + option("--plugin-timeout", _NO_TIMEOUT_S if timeout is None else timeout)


def option(name: str, value: object) -> list[str]:
    """Nothing for None."""
    return [] if value is None else [name, str(value)]


def value_text(value: Any, key: str) -> str:
    """A value as it is typed after `--set key=`."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if isinstance(value, str) and re.fullmatch(r"[A-Za-z][\w:.-]*", value) and value not in ("true", "false"):
        return value
    return _toml(value, key)


def _toml(value: Any, key: str) -> str:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, (list, tuple, range)):
        return "[" + ",".join(_toml(item, key) for item in value) + "]"
    if isinstance(value, (str, int)) or (isinstance(value, float) and math.isfinite(value)):
        return json.dumps(value, ensure_ascii=False)
    raise InputError(f"{key} cannot be {value!r}. Give a bool, a finite number, a string, a path or a list of them.")


def _assignments(settings: Settings, prefix: str = "") -> Iterator[str]:
    """A dictionary within is a section, as in a scenario file."""
    for key, value in settings.items():
        if isinstance(value, Mapping):
            yield from _assignments(value, f"{prefix}{key}.")
        else:
            yield from option("--set", f"{prefix}{key}={value_text(value, prefix + key)}")
