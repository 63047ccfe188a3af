"""The frames of the binary protocol: a prefix, a JSON header, and the arrays that the header lists."""
from __future__ import annotations

import json
import struct
from io import BufferedReader
from typing import IO, Any, Mapping, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._errors import RunError

VERSION = 1
_MAGIC = b"ACPS"
_PREFIX = struct.Struct("<4sIII")


class Frame(NamedTuple):
    kind: str
    fields: dict[str, Any]
    arrays: dict[str, NDArray[Any]]


def read_frame(stream: BufferedReader) -> Frame | None:
    """The next frame, or None if the stream has ended. Its arrays are its own, so they may be kept and changed."""
    prefix = stream.read(_PREFIX.size)
    if len(prefix) < _PREFIX.size:
        return None
    magic, version, header_bytes, body_bytes = _PREFIX.unpack(prefix)
    if magic != _MAGIC:
        raise RunError(f"The tool wrote {prefix!r} where a frame was due. It may be older than this package.")
    if version != VERSION:
        raise RunError(f"The tool speaks version {version} of the protocol, and this package {VERSION}. Install the two together.")

    header = stream.read(header_bytes)
    body = np.empty(body_bytes, np.uint8)
    if len(header) < header_bytes or stream.readinto(body.data) < body_bytes:
        return None

    fields = json.loads(header)
    arrays = {}
    start = 0
    for name, element, count in fields.pop("arrays"):
        array = np.frombuffer(body.data, element, count, start)
        arrays[name] = array
        start += array.nbytes + -array.nbytes % 8
    return Frame(fields.pop("kind"), fields, arrays)


def write_frame(stream: IO[bytes], kind: str, arrays: Mapping[str, NDArray[Any]] | None = None, **fields: Any) -> None:
    """Sends a frame. Each array must be flat and contiguous."""
    arrays = arrays or {}
    listed = [(name, array.dtype.str, array.size) for name, array in arrays.items()]
    header = json.dumps({"kind": kind, "arrays": listed, **fields}).encode()
    header += b" " * (-len(header) % 8)
    body_bytes = sum(array.nbytes + -array.nbytes % 8 for array in arrays.values())
    stream.write(_PREFIX.pack(_MAGIC, VERSION, len(header), body_bytes) + header)
    for array in arrays.values():
        stream.write(array.data)
        stream.write(bytes(-array.nbytes % 8))
    stream.flush()
