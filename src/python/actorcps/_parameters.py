"""A model's list of arrays, as the one vector of float32 that crosses the radio."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import RunError


class Layout:
    """The shapes and types of what a client's get_parameters returned."""

    def __init__(self, parameters: Any, call: str) -> None:
        arrays = _as_arrays(parameters, call)
        self.shapes = [array.shape for array in arrays]
        self._types = [array.dtype for array in arrays]
        self._ends = np.cumsum([array.size for array in arrays])
        self._call = call

    def flatten(self, parameters: Any, call: str, start: NDArray[np.float32] | None = None) -> NDArray[np.float32]:
        """Arrays of whole numbers keep their values from `start`, the weights that were trained.

        They are counters, such as a batch norm's, whose growth would drown the weights that share a quantiser's scale with them.
        """
        arrays = _as_arrays(parameters, call)
        if len(arrays) != len(self.shapes):
            raise RunError(f"{call} returned {len(arrays)} arrays, where get_parameters has {len(self.shapes)}.")
        with np.errstate(over="ignore"):
            narrow = [array.astype("<f4", copy=False) for array in arrays]
        for index, (array, shape) in enumerate(zip(narrow, self.shapes)):
            if array.shape != shape:
                raise RunError(f"{call} returned the shape {array.shape} for array {index}, where get_parameters has {shape}.")
            if not np.isfinite(array).all():
                what = "NaN" if np.isnan(array).any() else "a value that is infinite as a float32"
                raise RunError(f"{call} returned {what} in array {index}, of shape {shape}.")
        for index, part in enumerate([] if start is None else np.split(start, self._ends[:-1])):
            narrow[index] = narrow[index] if self._types[index].kind == "f" else part
        return np.concatenate([array.ravel() for array in narrow])

    def split(self, weights: NDArray[np.float32]) -> list[NDArray[Any]]:
        if weights.size != self._ends[-1]:
            raise RunError(f"{self._call} returned {self._ends[-1]:,} weights, and the shared model has {weights.size:,}.")
        parts = zip(np.split(weights, self._ends[:-1]), self.shapes, self._types)
        return [(part if kind.kind == "f" else np.rint(part)).astype(kind).reshape(shape) for part, shape, kind in parts]


def _as_arrays(parameters: Any, call: str) -> list[NDArray[Any]]:
    if not isinstance(parameters, (list, tuple)) or not parameters:
        raise RunError(f"{call} must return a list of NumPy arrays, and returned {type(parameters).__name__} {parameters!r:.40}.")
    for index, array in enumerate(parameters):
        if not isinstance(array, (np.ndarray, np.generic)) or array.dtype.kind not in "biuf":
            raise RunError(f"{call} returned a {type(array).__name__} as array {index}, which must be a NumPy array of real numbers.")
    return [np.asarray(array) for array in parameters]
