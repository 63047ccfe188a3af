"""The build backend that pip calls (PEP 517 and 660). It needs no other package, and so no index."""
from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import tool
import wheel_file


class UnsupportedOperation(Exception):
    """The name is PEP 517's."""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    """With the .NET 10 SDK it builds the tool too, unless ACTORCPS_WITHOUT_TOOL is 1."""
    platform = tool.this_platform()
    if platform is None or os.environ.get("ACTORCPS_WITHOUT_TOOL") == "1" or not _has_sdk():
        print("This wheel has no tool, and will run the actorcps on PATH. The .NET 10 SDK can build one into it.", file=sys.stderr)
        return wheel_file.without_tool(Path(wheel_directory)).name
    with tempfile.TemporaryDirectory() as published:
        tool.publish(platform, Path(published))
        return wheel_file.with_tool(Path(wheel_directory), platform, Path(published)).name


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    return wheel_file.write(Path(wheel_directory), {"actorcps.pth": f"{wheel_file.SOURCE}\n".encode()}).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("The source of this package is the whole repository. Install it from a clone or a git URL.")


def _has_sdk() -> bool:
    """In the repository, global.json lets only a fitting SDK answer."""
    if shutil.which("dotnet") is None:
        return False
    return subprocess.run(["dotnet", "--version"], cwd=tool.ROOT, capture_output=True).returncode == 0
