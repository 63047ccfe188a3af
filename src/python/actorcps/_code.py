"""Names the user's functions, and tells when they have changed, so that a folder is not resumed with another version."""
from __future__ import annotations

import functools
import hashlib
import sys
import types
from typing import Any, Iterator

import numpy as np


def name_of(function: Any) -> str:
    if isinstance(function, functools.partial):
        return name_of(function.func)
    return str(getattr(function, "__name__", type(function).__name__)).strip("<>")


def version_of(function: Any) -> str:
    """A hash of its code, and of the values, arrays, PyTorch weights and code of its own module that it refers to."""
    digest = hashlib.sha256()
    module = getattr(getattr(function, "func", function), "__module__", None)
    waiting = [function]

    # The values are kept, so that no id is used twice.
    seen: dict[int, Any] = {}
    while waiting:
        value = waiting.pop()
        if value is None or isinstance(value, (str, bytes, int, float, np.generic)):
            digest.update(repr(value).encode())
        elif isinstance(value, np.ndarray):
            digest.update(b"" if value.dtype.hasobject else value.tobytes())
        elif isinstance(value, tuple) or id(value) not in seen:
            seen[id(value)] = value
            waiting += _inside(value, module)
    return digest.hexdigest()[:16]


def _inside(value: Any, module: str | None) -> list[Any]:
    torch = sys.modules.get("torch")
    if isinstance(value, (list, tuple)):
        return list(value)
    if isinstance(value, dict):
        return list(value.items())
    if torch and isinstance(value, torch.Tensor):
        return [value.detach().cpu().double().numpy()]
    if torch and isinstance(value, torch.nn.Module):
        return [type(value), value.state_dict()]
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_names, value.co_consts]
    if isinstance(value, functools.partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if getattr(value, "__module__", None) != module:
        return []
    if isinstance(value, types.FunctionType):
        used = [value.__globals__.get(name) for name in _names_in(value.__code__)]
        return [value.__code__, value.__defaults__, value.__kwdefaults__, *_captured(value), *used]
    own = [item for item in getattr(value, "__dict__", {}).items() if not item[0].startswith("__") or callable(item[1])]
    return [*(value.__bases__ if isinstance(value, type) else [type(value)]), *own]


def _names_in(code: types.CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _names_in(constant)


def _captured(function: types.FunctionType) -> Iterator[Any]:
    for cell in function.__closure__ or ():
        try:
            yield cell.cell_contents
        except ValueError:
            yield None
