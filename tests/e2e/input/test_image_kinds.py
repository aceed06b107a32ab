"""Exif, WebP, raw heightmaps, whole cubemaps, very bright skies, and formats that are not read."""

import base64
import io
import json

import numpy as np
import pytest
from harness import Midsummer
from PIL import Image, ImageOps
from staging import scene_text
from user_files import dds, exr

ORIENTATION = 0x112


def encoded(texels, kind: str, orientation: int = 1, **options) -> bytes:
    exif = Image.Exif()
    exif[ORIENTATION] = orientation
    file = io.BytesIO()
    Image.fromarray(np.uint8(texels)).save(file, kind, exif=exif.tobytes(), **options)
    return file.getvalue()


def terrain(midsummer: Midsummer, name: str, content: bytes) -> list:
    (midsummer.folder / name).write_bytes(content)
    scene = midsummer.write("hill.toml", f"[terrain]\nheightmap = '{name}'\nheight = 1")
    return [scene, "--export-terrain", "hill.obj"]


def heights(midsummer: Midsummer, name: str, content: bytes):
    midsummer.run(*terrain(midsummer, name, content))
    lines = (midsummer.folder / "hill.obj").read_text().splitlines()
    return np.array([float(line.split()[2]) for line in lines if line.startswith("v ")])


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP"])
def test_every_exif_orientation_is_shown_as_pillow_shows_it(midsummer: Midsummer, kind: str):
    stored = 20 * np.arange(12).reshape(3, 4)
    for orientation in range(1, 9):
        content = encoded(stored, kind, orientation, quality=100, lossless=True)
        upright = ImageOps.exif_transpose(Image.open(io.BytesIO(content))).convert("L")
        expected = np.ravel(upright) / 255
        assert np.allclose(heights(midsummer, "a", content), expected, atol=0.01), orientation


def test_exif_turns_the_texture_of_an_obj_but_not_of_a_gltf(midsummer: Midsummer) -> None:
    red_over_blue = np.array([[[255, 0, 0]], [[0, 0, 255]]]).repeat(8, 0).repeat(16, 1)
    (midsummer.folder / "a.png").write_bytes(encoded(red_over_blue, "PNG", orientation=3))
    midsummer.write("a.mtl", "newmtl a\nmap_Kd a.png")
    midsummer.write(
        "a.obj",
        "mtllib a.mtl\nusemtl a\nv -9 -1 0\nv 0 -1 0\nv 0 9 0\nvt 0.5 0.8\nf 1/1 2/1 3/1",
    )
    numbers = np.array([0, -1, 0, 9, -1, 0, 0, 9, 0] + [0.5, 0.2] * 3, "<f4").tobytes()
    uri = "data:application/octet-stream;base64," + base64.b64encode(numbers).decode()
    floats = {"bufferView": 0, "componentType": 5126, "count": 3}
    primitive = {"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}
    gltf = {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [primitive]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
        "textures": [{"source": 0}],
        "images": [{"uri": "a.png"}],
        "accessors": [
            floats | {"type": "VEC3", "min": [0, -1, 0], "max": [9, 9, 0]},
            floats | {"type": "VEC2", "byteOffset": 36},
        ],
        "bufferViews": [{"buffer": 0, "byteLength": len(numbers)}],
        "buffers": [{"uri": uri, "byteLength": len(numbers)}],
    }
    midsummer.write("a.gltf", json.dumps(gltf))
    camera = {"position": [0, 0, 1], "target": [0, 0, 0]}
    text = scene_text({"camera": camera, "model": [{"file": "a.obj"}, {"file": "a.gltf"}]})
    seen = midsummer.render(
        midsummer.write("a.toml", text), "--buffer", "albedo", size="16x16", samples=1
    )
    assert np.allclose(seen[8, [3, 12]], [[0, 0, 1], [1, 0, 0]], atol=0.02)


def test_raw_heightmaps_are_read_in_either_byte_order(midsummer: Midsummer) -> None:
    x, z = np.mgrid[0:1:33j, 0:1:33j]
    for ground in (0.5 + 0.4 * np.sin(9 * x) * z, 0.3 + 0.02 * x * z, z):
        for name, kind, scale in [
            ("a.r16", "<u2", 65535),
            ("a.RAW", ">u2", 65535),
            ("a.raw", "u1", 255),
            ("a.r32", "<f4", 1),
            ("a.r32", ">f4", 1),
        ]:
            stored = (ground * scale).astype(kind)
            read = heights(midsummer, name, stored.tobytes())
            assert np.allclose(read, stored.ravel() / scale, atol=1e-5), kind
    # The second has as many bytes as a square of 8-bit numbers.
    for name, shape in [("a.r16", np.s_[:30]), ("a.raw", np.s_[:16, :32])]:
        content = (x * z * 65535).astype("<u2")[shape].tobytes()
        assert "must be square" in midsummer.refusal(*terrain(midsummer, name, content))


def test_a_format_that_is_not_read_is_named(midsummer: Midsummer) -> None:
    frames = {"save_all": True, "append_images": [Image.new("L", (4, 4), 99)]}
    for name, content in {
        "KTX2": b"\xabKTX 20\xbb\r\n\x1a\n" + bytes(80),
        "TIFF": encoded(np.zeros((4, 4)), "TIFF"),
        "animated WebP": encoded(np.zeros((4, 4)), "WEBP", **frames),
        "AVIF": b"\0\0\0\x1cftypavif\0\0\0\0avifmif1miaf",
        "HEIC": b"\0\0\0\x18ftypheic\0\0\0\0mif1heic",
        "JPEG XL": b"\0\0\0\x0cJXL \r\n\x87\n",
        "arithmetic": encoded(np.zeros((4, 4)), "JPEG").replace(b"\xff\xc0", b"\xff\xc9"),
        "SVG": b"<?xml version='1.0'?>\n<svg xmlns='http://www.w3.org/2000/svg'/>",
        "Git LFS": b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n",
    }.items():
        message = midsummer.refusal(*terrain(midsummer, "a.png", content))
        assert name in message and "damaged" not in message


def test_a_cross_and_a_dds_cube_show_what_a_folder_of_their_faces_does(midsummer: Midsummer):
    colours = np.random.default_rng(1).integers(40, 255, (6, 3), np.uint8)
    cells = {"px": (1, 2), "nx": (1, 0), "py": (0, 1), "ny": (2, 1), "pz": (1, 1), "nz": (1, 3)}
    cross, surfaces = np.zeros((3, 4, 3)), b""
    (midsummer.folder / "faces").mkdir()
    for colour, (name, cell) in zip(colours, cells.items()):
        cross[cell] = colour
        Image.new("RGB", (8, 8), tuple(colour)).save(midsummer.folder / f"faces/{name}.png")
        surfaces += colour.tobytes() * (64 + 16)
    (midsummer.folder / "cross").write_bytes(encoded(cross.repeat(8, 0).repeat(8, 1), "PNG"))
    cube = bytearray(dds((8, 8), surfaces, bits=24, masks=(0xFF, 0xFF00, 0xFF0000, 0)))
    cube[28], cube[113] = 2, 0xFE  # Two mip levels; a cube with all its faces.
    (midsummer.folder / "cube").write_bytes(cube)

    def scene(kind: str, path: str):
        camera = {"position": [0, 0, 0], "target": [1, 1, -1], "fov": 100}
        text = scene_text({"camera": camera, "sky": {"type": kind, "path": path}})
        return midsummer.write("sky.toml", text)

    folder, *others = (
        midsummer.render(scene("cubemap", path), size="16x16", samples=1)
        for path in ("faces", "cross", "cube")
    )
    assert folder.std() > 0.05 and all(np.array_equal(folder, other) for other in others)
    said = midsummer.run(scene("panorama", "cross"), "--size", "16x16", "--output", "a.png").stderr
    assert 'set sky.type to "cubemap"' in said


def floor_under(midsummer: Midsummer, sky, material: dict):
    (midsummer.folder / "sky.exr").write_bytes(exr({"Y": sky.astype("<f4")}))
    midsummer.write("floor.obj", "v -9 0 -9\nv -9 0 9\nv 9 0 9\nv 9 0 -9\nf 1 2 3 4")
    scene = {
        "camera": {"position": [0, 2, 0.01], "target": [0, 0, 0], "fov": 20},
        "sky": {"type": "panorama", "path": "sky.exr"},
        "model": [{"file": "floor.obj", "material": {"base_color": [1, 1, 1]} | material}],
    }
    path = midsummer.write("floor.toml", scene_text(scene))
    return midsummer.render(path, size="16x16", samples=1).mean()


def test_light_grows_with_a_sun_far_beyond_half_floats(midsummer: Midsummer) -> None:
    sky = np.zeros((250, 500))  # Its faces have an odd side.
    sky[30, 77] = 1
    slant = 30.5 * np.pi / 250
    irradiance = (np.pi / 250) ** 2 * np.sin(slant) * np.cos(slant)
    matte = floor_under(midsummer, 3e6 * sky, {"specular": 0, "roughness": 1})
    assert matte == pytest.approx(3e6 * irradiance / np.pi, rel=0.08)
    metal = {"metallic": 1, "roughness": 0.7}
    dim, bright = (floor_under(midsummer, sun * sky, metal) for sun in (3e4, 3e6))
    assert bright / dim == pytest.approx(100, rel=0.05)


def test_texels_that_are_not_finite_light_nothing(midsummer: Midsummer) -> None:
    sky = np.full((32, 64), 0.5)
    sky[5, 9], sky[8, 30], sky[9:12, 50:53], sky[3, 20] = np.nan, -np.inf, np.inf, 3e38
    seen = floor_under(midsummer, sky, {"specular": 0, "roughness": 1})
    assert seen == pytest.approx(0.5, rel=0.03)
