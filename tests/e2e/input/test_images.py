"""Images of each format, as Pillow or their specifications write them, in the real executable."""

import io
import struct
from collections.abc import Callable

import numpy as np
import pytest
from harness import Midsummer
from PIL import Image
from staging import scene_text
from user_files import dds, exr, hdr, png16

#: Four quarters, so that a flip or a swap of channels shows. 5:6:5 holds each almost exactly.
QUARTERS = np.array([[[206, 65, 33], [33, 190, 66]], [[66, 97, 222], [132, 130, 132]]], np.uint8)
#: An odd width, which pads rows and leaves part of a block.
COLOURS = QUARTERS.repeat(16, 0).repeat(16, 1)[:, :31]
SIZE = (31, 32)


def linear(encoded):
    share = np.asarray(encoded) / 255
    return np.where(share <= 0.04045, share / 12.92, ((share + 0.055) / 1.055) ** 2.4)


def saved(mode: str, kind: str, **options) -> bytes:
    file = io.BytesIO()
    image = Image.fromarray(COLOURS)
    (image.quantize(4) if mode == "P" else image.convert(mode)).save(file, kind, **options)
    return file.getvalue()


def blocks(before: bytes) -> bytes:
    """Each block's first colour is its own, and every texel takes that one."""
    red, green, blue = np.moveaxis(COLOURS[::4, ::4].astype(int), 2, 0)
    packed = (red >> 3 << 11 | green >> 2 << 5 | blue >> 3).ravel()
    return b"".join(before + struct.pack("<H6x", colour) for colour in packed)


def planes(kind) -> dict:
    return {name: linear(COLOURS[..., index]).astype(kind) for index, name in enumerate("RGB")}


FILES: dict[str, Callable[[], bytes]] = {
    "rgb.png": lambda: saved("RGB", "PNG"),
    "alpha.PNG": lambda: saved("RGBA", "PNG"),
    "palette.png": lambda: saved("P", "PNG", bits=2),
    "deep.png": lambda: png16(COLOURS.astype(np.uint16) * 257),
    "plain.jpg": lambda: saved("RGB", "JPEG", quality=98),
    "progressive.JPEG": lambda: saved("RGB", "JPEG", quality=98, progressive=True),
    "misnamed.jpg": lambda: saved("RGB", "PNG"),
    "lossy.webp": lambda: saved("RGB", "WEBP", quality=100),
    "lossless.webp": lambda: saved("RGBA", "WEBP", lossless=True),
    "rgb.bmp": lambda: saved("RGB", "BMP"),
    "palette.bmp": lambda: saved("P", "BMP"),
    "plain.tga": lambda: saved("RGBA", "TGA"),
    "runs.tga": lambda: saved("RGB", "TGA", compression="tga_rle", orientation=1),
    "plain.dds": lambda: saved("RGB", "DDS"),
    "bc1.dds": lambda: dds(SIZE, blocks(b""), code=b"DXT1"),
    "bc2.dds": lambda: dds(SIZE, blocks(b"\xff" * 8), code=b"DXT3"),
    "bc3.dds": lambda: dds(SIZE, blocks(b"\xff" + bytes(7)), code=b"DXT5"),
    "plain.hdr": lambda: hdr(linear(COLOURS)),
    "halves.exr": lambda: exr(planes("<f2")),
    "floats.EXR": lambda: exr(planes("<f4")),
}


def albedo_of_tiles(midsummer: Midsummer, statements: list[str], *flags: str, side: int = 16):
    """A row of squares, each with its own MTL statements; `side` pixels of each."""
    obj, mtl = "mtllib tiles.mtl\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n", ""
    for x, statement in enumerate(statements):
        mtl += f"newmtl {x}\n{statement}\n"
        obj += f"v {x} 0 0\nv {x + 1} 0 0\nv {x + 1} 1 0\nv {x} 1 0\n"
        obj += f"usemtl {x}\nf -4/1 -3/2 -2/3 -1/4\n"
    midsummer.write("tiles.mtl", mtl)
    midsummer.write("tiles.obj", obj)
    middle = len(statements) / 2
    camera = {"position": [middle, 0.5, 0.5], "target": [middle, 0.5, 0], "fov": 90}
    scene = midsummer.write(
        "tiles.toml", scene_text({"camera": camera, "model": [{"file": "tiles.obj"}]})
    )
    size = f"{side * len(statements)}x{side}"
    picture = midsummer.render(scene, *(flags or ("--buffer", "albedo")), size=size, samples=1)
    return np.split(picture, len(statements), axis=1)


def test_every_format_gives_the_same_colours_the_same_way_up(midsummer: Midsummer) -> None:
    for name, make in FILES.items():
        (midsummer.folder / name).write_bytes(make())
    tiles = albedo_of_tiles(midsummer, [f"map_Kd {name}" for name in FILES])
    for name, tile in zip(FILES, tiles):
        assert np.allclose(tile[4::8, 4::8], linear(QUARTERS), atol=0.02), name


@pytest.mark.parametrize("code", [b"DXT1", b"DXT3", b"DXT5", b"ATI2"])
def test_random_blocks_decode_as_pillow_decodes_them(midsummer: Midsummer, code: bytes) -> None:
    file = midsummer.folder / "noise.dds"
    file.write_bytes(dds((16, 16), np.random.default_rng(1).bytes(256), code=code))
    with Image.open(file) as image:
        image.save(midsummer.folder / "noise.png")
    ours, theirs = albedo_of_tiles(midsummer, ["map_Kd noise.dds", "map_Kd noise.png"])
    channels = 2 if code == b"ATI2" else 3
    alike = np.isclose(ours[..., :channels], theirs[..., :channels], atol=0.025)
    # Rounding may carry a texel's alpha across the cutoff.
    assert alike.mean() > 0.98 and theirs.std() > 0.1


def test_data_maps_are_linear_in_every_format(midsummer: Midsummer) -> None:
    Image.new("L", (3, 3), 102).save(midsummer.folder / "grey.png")
    Image.new("LA", (3, 3), (102, 255)).save(midsummer.folder / "alpha.png")
    (midsummer.folder / "grey.hdr").write_bytes(hdr(np.full((3, 3, 3), 0.4)))
    (midsummer.folder / "grey.exr").write_bytes(exr({"Y": np.full((3, 3), 0.4, "<f4")}))
    maps = [f"map_Pr {name}" for name in ("grey.png", "alpha.png", "grey.hdr", "grey.exr")]
    assert np.allclose(albedo_of_tiles(midsummer, maps, "--buffer", "roughness"), 0.4, atol=0.01)


def test_a_clamped_map_does_not_repeat(midsummer: Midsummer) -> None:
    (midsummer.folder / "a.png").write_bytes(FILES["rgb.png"]())
    repeated, clamped = albedo_of_tiles(
        midsummer, ["map_Kd -o 1 0 a.png", "map_Kd -o 1 0 -clamp on a.png"]
    )
    assert np.allclose(repeated[4, 4], linear(QUARTERS[0, 0]), atol=0.02)
    assert np.allclose(clamped[4, 4], linear(QUARTERS[0, 1]), atol=0.02)


def test_each_map_keeps_its_own_transform(midsummer: Midsummer) -> None:
    (midsummer.folder / "a.png").write_bytes(FILES["rgb.png"]())
    materials = [
        "map_Pr -o 0.5 0 a.png",
        "map_Kd -s 3 2 -o 0.2 0.1 a.png\nmap_Pr -o 0.5 0 a.png",
        "map_Kd -s 3 2 a.png\nmap_Pr a.png",
    ]
    alone, beside, unmoved = albedo_of_tiles(midsummer, materials, "--buffer", "roughness")
    reds = QUARTERS[..., 0] / 255
    assert np.allclose(alone[4::8, 4::8, 0], reds[:, ::-1], atol=0.01)
    assert np.allclose(beside[4::8, 4::8, 0], reds[:, ::-1], atol=0.01)
    assert np.allclose(unmoved[4::8, 4::8, 0], reds, atol=0.01)
    (metal,) = albedo_of_tiles(
        midsummer, ["map_Pr a.png\nmap_Pm -o 0.5 0 a.png"], "--buffer", "metallic"
    )
    assert np.allclose(metal[4::8, 4::8, 0], reds[:, ::-1], atol=0.01)


def test_compressed_exr_files_from_ffmpeg_keep_their_values(midsummer: Midsummer) -> None:
    (midsummer.folder / "a.exr").write_bytes(FILES["floats.EXR"]())
    kinds = {"rle": "half", "zip1": "float", "zip16": "half"}
    for name, kind in kinds.items():
        midsummer.shell(f"ffmpeg -i a.exr -compression {name} -format {kind} {name}.exr")
    for tile in albedo_of_tiles(midsummer, [f"map_Kd {name}.exr" for name in kinds]):
        assert np.allclose(tile[4::8, 4::8], linear(QUARTERS), atol=0.02)


def test_an_image_that_is_cut_short_is_refused(midsummer: Midsummer) -> None:
    midsummer.write("sky.toml", "[sky]\ntype = 'panorama'\npath = 'cut'")
    for name, make in FILES.items():
        whole = make()
        (midsummer.folder / "cut").write_bytes(whole[: len(whole) * 3 // 4])
        message = midsummer.refusal("sky.toml", "--output", "a.png")
        assert "cut short" in message or "damaged" in message, name


@pytest.mark.parametrize("name", ["steps.png", "steps.dds", "steps.exr"])
def test_a_heightmap_keeps_sixteen_bits_and_its_shape(midsummer: Midsummer, name: str) -> None:
    steps = (30000 + np.arange(15)).reshape(3, 5).astype("<u2")
    content = {
        "steps.png": png16(steps[..., None]),
        "steps.dds": dds((5, 3), steps.tobytes(), bits=16, masks=(0xFFFF, 0, 0, 0)),
        "steps.exr": exr({"Z": (steps / 65535).astype("<f4")}),
    }
    (midsummer.folder / name).write_bytes(content[name])
    scene = midsummer.write("hill.toml", f"[terrain]\nheightmap = '{name}'\nheight = 655.35")
    midsummer.run(scene, "--export-terrain", "hill.obj")
    lines = (midsummer.folder / "hill.obj").read_text().splitlines()
    heights = [float(line.split()[2]) for line in lines if line.startswith("v ")]
    assert np.allclose(heights, steps.ravel() / 100, atol=1e-3)
