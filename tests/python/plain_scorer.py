"""Utility per block over the binary protocol, with nothing but the standard library."""
import json
import struct
import sys

FORMATS = {"<i4": "i", "<i8": "q", "<f4": "f", "<f8": "d"}
source, target = sys.stdin.buffer, sys.stdout.buffer

while prefix := source.read(16):
    _, _, header_bytes, _ = struct.unpack("<4sIII", prefix)
    offers = {}
    for name, kind, count in json.loads(source.read(header_bytes))["arrays"]:
        size = count * int(kind[-1])
        offers[name] = struct.unpack_from(f"<{count}{FORMATS[kind]}", source.read(size + -size % 8))

    scores = [utility / blocks for utility, blocks in zip(offers["utility"], offers["blocks"])]
    header = json.dumps({"kind": "scores", "arrays": [["scores", "<f8", len(scores)]]}).encode()
    target.write(struct.pack("<4sIII", b"ACPS", 1, len(header), 8 * len(scores)) + header + struct.pack(f"<{len(scores)}d", *scores))
    target.flush()
