"""Writes the Python package as a wheel."""
from __future__ import annotations

import base64
import hashlib
import zipfile
from pathlib import Path

import tool

SOURCE = Path(__file__).resolve().parents[1]
PACKAGES = ("actorcps", "actorcps_tool")


def metadata() -> str:
    fields = [
        "Metadata-Version: 2.1",
        "Name: actorcps",
        f"Version: {tool.version()}",
        "Summary: Goal-oriented uplink scheduling, emulated bit for bit: your policy, your agent, your model.",
        "License: MIT",
        "Requires-Python: >=3.9",
        "Requires-Dist: numpy>=1.21",
        "Provides-Extra: frames",
        'Requires-Dist: pandas; extra == "frames"',
        "Provides-Extra: gymnasium",
        'Requires-Dist: gymnasium>=1.0; extra == "gymnasium"',
        "Description-Content-Type: text/markdown",
    ]
    return "\n".join(fields) + "\n\n" + (SOURCE.parent / "PackageReadme.md").read_text(encoding="utf-8")


def with_tool(folder: Path, platform: str, published: Path) -> Path:
    paths = [path for path in published.rglob("*") if path.is_file()]
    files = {f"actorcps_tool/{path.relative_to(published).as_posix()}": path.read_bytes() for path in paths}
    script = b"[console_scripts]\nactorcps = actorcps_tool:main\n"
    return write(folder, {**_sources(), **files, f"{_info()}/entry_points.txt": script}, tool.PLATFORMS[platform])


def without_tool(folder: Path) -> Path:
    """It has no command either, which would hide the tool on PATH."""
    return write(folder, _sources())


def write(folder: Path, contents: dict[str, bytes], tag: str = "any") -> Path:
    layout = f"Wheel-Version: 1.0\nGenerator: actorcps\nRoot-Is-Purelib: {str(tag == 'any').lower()}\nTag: py3-none-{tag}\n"
    files = {
        **dict(sorted(contents.items())),
        f"{_info()}/METADATA": metadata().encode(),
        f"{_info()}/WHEEL": layout.encode(),
        f"{_info()}/LICENSE": (tool.ROOT / "LICENSE").read_bytes(),
    }
    record = "".join(f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items())
    files[f"{_info()}/RECORD"] = f"{record}{_info()}/RECORD,,\n".encode()

    path = folder / f"actorcps-{tool.version()}-py3-none-{tag}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3
            entry.external_attr = (0o100000 | (0o755 if tool.is_program(name) else 0o644)) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


def _sources() -> dict[str, bytes]:
    paths = [path for package in PACKAGES for pattern in ("*.py", "py.typed") for path in (SOURCE / package).glob(pattern)]
    return {path.relative_to(SOURCE).as_posix(): path.read_bytes() for path in paths}


def _info() -> str:
    return f"actorcps-{tool.version()}.dist-info"


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
