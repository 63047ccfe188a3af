"""Builds all that a release ships: an archive and a wheel for each platform, a wheel without the tool, and the NuGet packages.

Usage: python3 src/python/distribution/release.py [--output DIR] [--no-nuget] [PLATFORM ...]
It needs the .NET 10 SDK, and builds every platform on any one.
"""
import argparse
import hashlib
import shutil
import tarfile
import tempfile
from pathlib import Path

import tool
import wheel_file


def archive(folder: Path, platform: str, published: Path) -> Path:
    """The tool with its manual. It adds that to the published folder."""
    shutil.copy(tool.ROOT / "README.md", published)
    for name in ("docs", "config"):
        shutil.copytree(tool.ROOT / name, published / name)
    if platform.startswith("win-"):
        return Path(shutil.make_archive(str(folder / published.name), "zip", published.parent, published.name))

    def for_anyone(entry: tarfile.TarInfo) -> tarfile.TarInfo:
        entry.mode = 0o755 if entry.isdir() or tool.is_program(entry.name) else 0o644
        entry.uid = entry.gid = 0
        entry.uname = entry.gname = ""
        return entry

    path = folder / f"{published.name}.tar.gz"
    with tarfile.open(path, "w:gz", compresslevel=6) as packed:
        packed.add(published, published.name, filter=for_anyone)
    return path


def write_checksums(folder: Path) -> None:
    files = sorted(path for path in folder.iterdir() if path.is_file() and path.name != "SHA256SUMS")
    (folder / "SHA256SUMS").write_text("".join(f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n" for path in files))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("platforms", nargs="*", help=f"some of {', '.join(tool.PLATFORMS)}; by default all")
    parser.add_argument("--output", type=Path, default=tool.ROOT / "artifacts" / "release")
    parser.add_argument("--no-nuget", action="store_true", help="leave the NuGet packages out")
    options = parser.parse_args()
    platforms = options.platforms or list(tool.PLATFORMS)
    if unknown := set(platforms) - set(tool.PLATFORMS):
        parser.error(f"there is no platform {unknown.pop()}")

    folder = options.output.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    print(wheel_file.without_tool(folder), flush=True)
    for platform in platforms:
        with tempfile.TemporaryDirectory() as scratch:
            published = Path(scratch, f"actorcps-{tool.version()}-{platform}")
            tool.publish(platform, published)
            print(wheel_file.with_tool(folder, platform, published), flush=True)
            print(archive(folder, platform, published), flush=True)
    if not options.no_nuget:
        tool.dotnet("pack", tool.ROOT / "ActorCps.sln", "--output", folder, f"-p:ToolPlatforms={' '.join(platforms)}")
    write_checksums(folder)


if __name__ == "__main__":
    main()
