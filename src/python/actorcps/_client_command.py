"""The command with which each node starts `actorcps.host`, for a client that is named as "module:function"."""
from __future__ import annotations

import os
import sys
from importlib.machinery import PathFinder
from pathlib import Path

from ._errors import InputError

# A sum over several threads has another order for each number of them, and the hosts share the cores anyway.
_REPEATABLE = {"OMP_NUM_THREADS": "1", "MKL_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "PYTHONHASHSEED": "0"}


def split_reference(reference: str) -> tuple[str, str]:
    """The module or its file, and the function."""
    module, _, function = reference.rpartition(":")
    if not module or not function.isidentifier():
        raise InputError(f"The client '{reference}' must be named as module:function, such as 'my_model:make_client'.")
    if module == "__main__":
        raise InputError(f"Another process has another __main__. Name the script's file, as 'train.py:{function}', or give the function.")
    return module, function


def host_command(reference: str) -> str:
    """It ends in the module's file, by which the tool notices a change of the code."""
    module, _ = split_reference(reference)
    words = [sys.executable, "-m", "actorcps.host", reference, *_files_of(module)]
    return " ".join(f"'{word}'" if '"' in word else f'"{word}"' for word in words)


def host_environment() -> dict[str, str]:
    """The hosts find the modules that this process finds."""
    return {**_REPEATABLE, **os.environ, "PYTHONPATH": os.pathsep.join(_search_path())}


def _search_path() -> list[str]:
    return [os.path.abspath(folder) for folder in [*sys.path, "", str(Path(__file__).parent.parent)]]


def _files_of(module: str) -> list[str]:
    """Imports nothing: the module may take seconds to load. What only an import hook knows of is left to the hosts."""
    if module.endswith(".py"):
        if not os.path.isfile(module):
            raise InputError(f"The client's file {module} does not exist.")
        return [module]

    folders = _search_path()
    spec = None
    for part in module.split("."):
        spec = PathFinder.find_spec(part, folders)
        if spec is None:
            return []
        folders = list(spec.submodule_search_locations or [])
    return [spec.origin] if spec and spec.origin else []
