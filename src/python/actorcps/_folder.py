"""The folder of a call's results."""
from __future__ import annotations

import atexit
import os
import shutil
import tempfile
import weakref
from pathlib import Path

from ._arguments import PathLike
from ._errors import InputError


class Folder:
    """Unless the user names it, it is temporary, and lasts as long as a result refers to it."""

    def __init__(self, named: PathLike | None) -> None:
        self.is_temporary = named is None
        self.path = Path(tempfile.mkdtemp(prefix="actorcps-") if named is None else named).absolute()
        self._removal = weakref.finalize(self, _remove, self.path, os.getpid()) if named is None else None

    def lend(self) -> Path:
        """The path, for someone who may outlive the results. A temporary folder then lasts until this program ends."""
        if self._removal and self._removal.detach():
            atexit.register(_remove, self.path, os.getpid())
        return self.path

    def require(self) -> Path:
        if not self.path.exists():
            mend = " It was temporary: give `out` to keep one." if self.is_temporary else ""
            raise InputError(f"The folder {self.path} of these results is gone.{mend}")
        return self.path

    def __getstate__(self) -> dict[str, object]:
        return {"is_temporary": self.is_temporary, "path": self.lend(), "_removal": None}


def _remove(folder: Path, owner: int) -> None:
    # A forked copy of this program does not own it.
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)
