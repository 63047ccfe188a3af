"""What a run or a sweep came to: plain data, pandas frames, and the report."""
from __future__ import annotations

import csv
import html
import importlib
import json
from functools import cached_property
from pathlib import Path
from typing import Any, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._folder import Folder


class _Results:
    runs: list[dict[str, Any]]

    def __init__(self, folder: Folder, within: str, text: str, warnings: list[str]) -> None:
        self.warnings = warnings
        self._folder = folder
        self._within = within
        self._text = text

    @property
    def folder(self) -> Path:
        """The tool's folder of results. Unless `out` named it, it is removed when this program ends."""
        return self._folder.lend() / self._within

    @property
    def report(self) -> Path:
        """The page with the verdict and the charts."""
        return self.folder / "report.html"

    def runs_frame(self) -> Any:
        """`runs` as a pandas frame. What is nested has a dotted name, such as `without_faults.goal_mean`."""
        return _pandas().json_normalize(self.runs)

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        """The report, for a notebook. The frame keeps its styles and scripts apart from the notebook's."""
        page = html.escape(self._file("report.html").read_text(encoding="utf-8"))
        return f'<iframe srcdoc="{page}" title="ActorCps report" style="width: 100%; height: 720px; border: 0"></iframe>'

    def _file(self, name: str) -> Path:
        return self._folder.require() / self._within / name


class Result(_Results):
    """The results of `run`. `summary` is summary.json, and `runs` are its runs: one for each seed and policy."""

    def __init__(self, folder: Folder, text: str, summary: dict[str, Any], within: str = "") -> None:
        super().__init__(folder, within, text, summary["warnings"])
        self.summary = summary
        self.runs = summary["runs"]

    @cached_property
    def rounds(self) -> dict[str, NDArray[Any]]:
        """rounds.csv, as an array for each column."""
        with open(self._file("rounds.csv"), newline="", encoding="utf-8") as file:
            names, *rows = csv.reader(file)
        return {name: np.array(texts) if name == "policy" else _numbers(name, texts) for name, texts in zip(names, zip(*rows))}

    def __getstate__(self) -> dict[str, Any]:
        """A copy in another process may outlive a temporary folder."""
        return {**vars(self), "rounds": self.rounds}

    def rounds_frame(self) -> Any:
        """`rounds` as a pandas frame."""
        return _pandas().DataFrame(self.rounds)

    def parameters(self, policy: str | None = None, seed: int | None = None) -> list[NDArray[np.float32]]:
        """The clients' final model, in the shapes of `get_parameters` and as float32. With several runs, say which."""
        chosen = [run for run in self.runs if policy in (None, run["policy"]) and seed in (None, run["seed"])]
        if len(chosen) != 1:
            known = ", ".join(f"({run['policy']!r}, {run['seed']})" for run in self.runs)
            raise InputError(f"Name one run by its policy and seed: {known}.")
        path = self._file("artifacts") / f"{_file_name(chosen[0]['policy'])}-seed{chosen[0]['seed']}-model.npz"
        if not path.exists():
            raise InputError("Only a run with clients of your own has parameters. Other models are in the folder's artifacts.")
        with np.load(path) as arrays:
            return [arrays[name] for name in arrays.files]


class SweepResult(_Results):
    """The results of `sweep`. Each of `runs` also has its cell's name and the values of the varied keys."""

    def __init__(self, folder: Folder, text: str, found: dict[str, Any], values: Mapping[str, Mapping[str, Any]]) -> None:
        """`values` has, for each key, what was given in Python by the text that stood for it."""
        super().__init__(folder, "", text, found["warnings"])
        self.cells: list[dict[str, Any]] = [
            {**cell, "values": {key: values[key][label] for key, label in cell["values"].items()}} for cell in found["cells"]]
        self.runs = [{"cell": cell["cell"], **run, **cell["values"]} for cell in self.cells for run in cell["runs"]]

    def cell(self, name: str) -> Result:
        """One cell, with its rounds."""
        summary = self._file(f"cells/{name}/summary.json")
        if not summary.exists():
            raise InputError(f"No cell {name!r} has results. The names are the 'cell' of `cells`, such as {self.cells[0]['cell']!r}.")
        return Result(self._folder, f"<cell {name} of a sweep>", json.loads(summary.read_bytes()), within=f"cells/{name}")


def _numbers(name: str, texts: Sequence[str]) -> NDArray[Any]:
    """Only counts are whole numbers: a column's type must not depend on the values that it happens to have."""
    values = np.array([text or "nan" for text in texts], np.float64)
    return values.astype(np.int64) if name in ("seed", "round", "offered", "granted", "delivered") else values


def _file_name(policy: str) -> str:
    return "".join(letter if letter.isalnum() or letter in "-." else "_" for letter in policy)


def _pandas() -> Any:
    try:
        return importlib.import_module("pandas")
    except ImportError as error:
        raise ImportError("Frames need pandas. Without it, `runs` and `rounds` have the same as plain data.") from error
