"""Names the user's functions, and tells when they have changed, so that a resumed folder never mixes two versions in silence."""
from __future__ import annotations

import functools
import hashlib
import types
from typing import Any, Iterator

import numpy as np


def name_of(function: Any) -> str:
    if isinstance(function, functools.partial):
        return name_of(function.func)
    return str(getattr(function, "__name__", type(function).__name__)).strip("<>")


def version_of(function: Any) -> str:
    """A hash of its code, of the plain values and arrays that it refers to, and of what it calls in its own module."""
    digest = hashlib.sha256()
    for part in _parts(function, getattr(getattr(function, "func", function), "__module__", None), seen=set()):
        digest.update(part)
    return digest.hexdigest()[:16]


def _parts(value: Any, module: str | None, seen: set[int]) -> Iterator[bytes]:
    if value is None or isinstance(value, (str, bytes, int, float, np.generic)):
        yield repr(value).encode()
    elif isinstance(value, np.ndarray):
        yield b"" if value.dtype.hasobject else value.tobytes()
    elif isinstance(value, tuple):
        for item in value:
            yield from _parts(item, module, seen)
    elif id(value) not in seen:
        seen.add(id(value))
        for inner in _inside(value, module):
            yield from _parts(inner, module, seen)


def _inside(value: Any, module: str | None) -> list[Any]:
    """Lists and dictionaries are left out: they are mostly logs and caches, which change as the code runs."""
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_names, value.co_consts]
    if isinstance(value, functools.partial):
        return [value.func, value.args, *value.keywords.items()]
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if getattr(value, "__module__", None) != module:
        return []
    if isinstance(value, types.FunctionType):
        used = [value.__globals__.get(name) for name in value.__code__.co_names]
        return [value.__code__, value.__defaults__, *(value.__kwdefaults__ or {}).items(), *_captured(value), *used]
    own = [item for item in getattr(value, "__dict__", {}).items() if not item[0].startswith("__") or callable(item[1])]
    return own if isinstance(value, type) else [type(value), *own]


def _captured(function: types.FunctionType) -> Iterator[Any]:
    for cell in function.__closure__ or ():
        try:
            yield cell.cell_contents
        except ValueError:
            yield None
