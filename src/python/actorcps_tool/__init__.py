"""In a wheel, this folder holds the tool itself. It is apart from `actorcps`, so that the command need not wait for NumPy."""
from __future__ import annotations

import os
import signal
import subprocess
import sys


def find() -> str | None:
    path = os.path.join(os.path.dirname(__file__), "actorcps.exe" if sys.platform == "win32" else "actorcps")
    return path if os.path.exists(path) else None


def main() -> None:
    """The command `actorcps`."""
    tool = find()
    if tool is None:
        sys.exit("This installation of actorcps has no tool. Install a wheel for your platform.")
    if sys.platform == "win32":
        # Windows cannot replace a process. The tool gets Ctrl-C too, and ends in its own time.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call([tool, *sys.argv[1:]]))
    os.execv(tool, [tool, *sys.argv[1:]])
