"""Writes small files in the formats that users bring, from their specifications."""

import struct
import zlib

import numpy as np
from numpy.typing import NDArray


def dds(
    size: tuple[int, int],
    data: bytes,
    code: bytes = b"",
    bits: int = 0,
    masks: tuple[int, int, int, int] = (0, 0, 0, 0),
) -> bytes:
    """Compressed if it has a four-letter `code`, and otherwise laid out by `bits` and `masks`."""
    flags = 0x4 if code else 0x41 if masks[3] else 0x40
    header = struct.pack("<4s7I44x", b"DDS ", 124, 0x1007, size[1], size[0], 0, 0, 1)
    return header + struct.pack("<2I4s5II16x", 32, flags, code, bits, *masks, 0x1000) + data


def png_chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png16(values: NDArray[np.uint16], size: tuple[int, int] | None = None) -> bytes:
    """Rows, columns, and one to four channels. `size` is what the header claims instead."""
    height, width, channels = values.shape
    kind = (0, 4, 2, 6)[channels - 1]
    header = struct.pack(">2I5B", *(size or (width, height)), 16, kind, 0, 0, 0)
    rows = b"".join(b"\0" + row.astype(">u2").tobytes() for row in values)
    chunks = ((b"IHDR", header), (b"IDAT", zlib.compress(rows)), (b"IEND", b""))
    return b"\x89PNG\r\n\x1a\n" + b"".join(png_chunk(*chunk) for chunk in chunks)


def hdr(radiance: NDArray[np.float64]) -> bytes:
    """Radiance's format, with no runs."""
    exponent = np.frexp(radiance.max(axis=2, keepdims=True))[1]
    mantissas = np.ldexp(radiance, 8 - exponent).round().clip(0, 255)
    rgbe = np.concatenate([mantissas, exponent + 128], axis=2)
    header = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {} +X {}\n".format(*radiance.shape)
    return header.encode() + rgbe.astype(np.uint8).tobytes()


def exr(channels: dict[str, NDArray[np.floating]]) -> bytes:
    """Uncompressed scan lines of halves or floats, by the arrays' type."""
    names = sorted(channels)
    height, width = channels[names[0]].shape
    listing = b"".join(
        name.encode() + struct.pack("<xi4x2i", channels[name].itemsize // 2, 1, 1) for name in names
    )
    box = struct.pack("<4i", 0, 0, width - 1, height - 1)
    attributes = {
        b"channels\0chlist": listing + b"\0",
        b"compression\0compression": b"\0",
        b"dataWindow\0box2i": box,
        b"displayWindow\0box2i": box,
        b"lineOrder\0lineOrder": b"\0",
        b"pixelAspectRatio\0float": struct.pack("<f", 1),
        b"screenWindowCenter\0v2f": bytes(8),
        b"screenWindowWidth\0float": struct.pack("<f", 1),
    }
    header = b"\x76\x2f\x31\x01\2\0\0\0"
    for label, value in attributes.items():
        header += label + struct.pack("<xi", len(value)) + value
    rows = [b"".join(channels[name][y].tobytes() for name in names) for y in range(height)]
    lines = [struct.pack("<2i", y, len(row)) + row for y, row in enumerate(rows)]
    offsets = len(header) + 1 + 8 * height + len(lines[0]) * np.arange(height)
    return header + b"\0" + offsets.astype("<u8").tobytes() + b"".join(lines)
