"""Builds the tool for one platform: compiled ahead, and with .NET itself, so that it needs nothing installed."""
from __future__ import annotations

import json
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PROJECT = ROOT / "src" / "ActorCps.Cli"

# .NET's name for each platform, and the tag of its wheel.
PLATFORMS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "osx-x64": "macosx_14_0_x86_64",
    "osx-arm64": "macosx_14_0_arm64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
}


def version() -> str:
    return str(re.findall("<Version>(.+)</Version>", (ROOT / "Directory.Build.props").read_text())[0])


def this_platform() -> str | None:
    """None for one that has no wheel."""
    system = {"linux": "linux", "darwin": "osx", "win32": "win"}.get(sys.platform)
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}.get(platform.machine().lower())
    lacks_glibc = system == "linux" and platform.libc_ver()[0] != "glibc"
    return f"{system}-{processor}" if system and processor and not lacks_glibc else None


def dotnet(*arguments: str | Path) -> None:
    """No build server outlives it, to hold a temporary clone open."""
    subprocess.run(["dotnet", *map(str, arguments), "--verbosity", "quiet", "--disable-build-servers"], check=True)


def publish(name: str, folder: Path) -> None:
    properties = ["-p:PublishReadyToRun=true", "-p:RunAnalyzers=false"]
    dotnet("publish", PROJECT, "--runtime", name, "--self-contained", "--output", folder, *properties)
    for notice in _runtime_pack(name, folder).glob("*.TXT"):
        shutil.copyfile(notice, folder / f"dotnet-{notice.stem}.txt")


def is_program(name: str) -> bool:
    """It goes by the name, since this file system need not know which files another platform runs."""
    return name.rpartition("/")[2] in ("actorcps", "createdump")


def _runtime_pack(name: str, published: Path) -> Path:
    """The restored package of .NET itself, which has its licence and notices."""
    libraries = json.loads((published / "actorcps.deps.json").read_text())["libraries"]
    pack = next(library for library in libraries if library.startswith(f"runtimepack.Microsoft.NETCore.App.Runtime.{name}/"))
    restored = json.loads((ROOT / "artifacts" / "obj" / "ActorCps.Cli" / "project.assets.json").read_text(encoding="utf-8"))
    places = [Path(folder, pack.removeprefix("runtimepack.").lower()) for folder in restored["packageFolders"]]
    return next(place for place in places if place.is_dir())
