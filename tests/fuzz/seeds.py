"""Writes sound inputs for a fuzzer to start from: seeds.py NAME FOLDER."""

import json
import re
import struct
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "tests" / "e2e"))

from user_files import dds, png_chunk  # noqa: E402


def dds_seeds() -> Iterator[bytes]:
    data = bytes(range(256))
    for code in (b"DXT1", b"DXT3", b"DXT5", b"ATI1", b"BC5S"):
        yield dds((5, 6), data, code=code)
    for number in (28, 56, 83):
        yield dds((5, 6), struct.pack("<5I", number, 3, 0, 1, 0) + data, code=b"DX10")
    yield dds((5, 6), data, bits=16, masks=(0xF800, 0x7E0, 0x1F, 0))


def exif_seeds() -> Iterator[bytes]:
    for order, sign in ((b"II", "<"), (b"MM", ">")):
        tiff = order + struct.pack(sign + "HIHHHIHH", 42, 8, 1, 0x112, 3, 1, 6, 0)
        yield b"\xff\xd8\xff\xe1" + struct.pack(">H", len(tiff) + 8) + b"Exif\0\0" + tiff
        yield b"\x89PNG\r\n\x1a\n" + png_chunk(b"eXIf", tiff)
        yield b"RIFF\0\0\0\0WEBPEXIF" + struct.pack("<I", len(tiff)) + tiff


def ply_seeds() -> Iterator[bytes]:
    header = (
        "ply\nformat {} 1.0\ncomment a\nelement edge 1\nproperty list uchar int ends\n"
        "element vertex 2\nproperty float x\nproperty double y\nproperty short z\n"
        "property float vx\nproperty float vy\nproperty float vz\nend_header\n"
    )
    yield (header.format("ascii") + "2 0 1\n1 2 3 4 5 6\n-1.5 2e1 3 0 0 0\n").encode()
    for order, sign in (("little", "<"), ("big", ">")):
        body = struct.pack(sign + "Bii", 2, 0, 1) + 2 * struct.pack(sign + "fdhfff", *range(6))
        yield header.format(f"binary_{order}_endian").encode() + body
    square = (
        "ply\nformat ascii 1.0\ncomment TextureFile a.png\nelement vertex 4\nproperty float x\n"
        "property float y\nproperty float z\nproperty uchar red\nproperty uchar green\n"
        "property uchar blue\nproperty uchar alpha\nelement {} 1\n"
        "property list uchar int vertex_indices\nproperty list uchar float texcoord\n"
        "property int texnumber\nend_header\n"
        "0 0 0 1 2 3 4\n1 0 0 5 6 7 8\n1 1 0 9 9 9 9\n0 1 0 0 0 0 0\n"
        "4 0 1 2 3 8 0 0 1 0 1 1 0 1 0\n"
    )
    yield from (square.format(name).encode() for name in ("face", "tristrips", "edge"))


def set_seeds() -> Iterator[bytes]:
    """Each key of the parameter reference with its default."""
    yield from (b"time=1.5", b"seed=3", b"material.oak.tint=[1, 0.5, 0]", b"light.a.name='b'")
    table = ""
    for line in (ROOT / "docs" / "parameters.md").read_text().splitlines():
        if heading := re.search(r"^#.*`(\[+)(\w+)\]", line):
            table = heading[2] + (".0" if heading[1] == "[[" else "")
        elif row := re.match(r"\| `([\w.]+)` \| `?([^|`]*)`? \|", line):
            yield f"{table}.{row[1]}={row[2]}".encode()


def state_seeds() -> Iterator[bytes]:
    for name in ("small.toml", "format_1.toml", "everything.toml"):
        state = {
            "version": 1,
            "width": 64,
            "height": 36,
            "samples": 2,
            "buffer": "final",
            "scene": (ROOT / "tests" / "data" / name).read_text(),
            "files": {"box.obj": {"bytes": 1, "crc32": 2}},
            "sheet": {"sweep": ["tone.exposure=0,1"], "columns": 2, "set": ["seed=1"]},
        }
        text = json.dumps(state).encode()
        yield text
        for kind, data in ((b"tEXt", text), (b"iTXt", b"\1\0\0\0" + zlib.compress(text))):
            chunks = png_chunk(b"IHDR", bytes(13)) + png_chunk(kind, b"Midsummer state\0" + data)
            yield b"\x89PNG\r\n\x1a\n" + chunks + png_chunk(b"IEND", b"")


if __name__ == "__main__":
    makers = {"dds": dds_seeds, "ply": ply_seeds, "set": set_seeds, "state": state_seeds}
    makers["exif"] = exif_seeds
    folder = Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    for index, seed in enumerate(makers[sys.argv[1]]()):
        (folder / f"seed-{index}").write_bytes(seed)
