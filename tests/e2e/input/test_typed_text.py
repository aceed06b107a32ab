"""Scene files, OBJ files and flags as people type and save them, and their limits."""

import json
import shutil
import struct
import subprocess
from pathlib import Path

import numpy as np
import pytest
from harness import DATA, SMALL_SCENE, Midsummer
from user_files import dds, png16

ENCODINGS = ("utf-8-sig", "utf-16", "utf-16-be")
PICTURE = ("--size", "48x32", "--samples", "1", "--output", "a.hdr")


def picture_bytes(midsummer: Midsummer, *arguments, env=None) -> bytes:
    midsummer.run(*arguments, *PICTURE, env=env)
    return (midsummer.folder / "a.hdr").read_bytes()


def test_files_saved_on_windows_give_the_same_picture(midsummer: Midsummer) -> None:
    clean = picture_bytes(midsummer, SMALL_SCENE, "--set", "shadows.filter=hard")
    scene = SMALL_SCENE.read_text().replace('"box.obj"', r"'Models\Box.OBJ'")
    scene += '\n[shadows]\nfilter = "Hard"  # Größe 尺寸\ncube_resolution = 512.0'
    texts = {
        "Scene.TOML": scene.replace("[0, 2, 1.5]", "[0.0, 2.0, 1.50]"),
        "models/box.obj": (DATA / "box.obj").read_text().replace(" 0.5", "\t.5"),
        "models/BOX.MTL": (DATA / "box.mtl").read_text(),
    }
    (midsummer.folder / "models").mkdir()
    for encoding in ENCODINGS:
        for name, text in texts.items():
            (midsummer.folder / name).write_text(text, encoding=encoding, newline="\r\n")
        assert picture_bytes(midsummer, "Scene.TOML") == clean, encoding


def test_a_locale_with_decimal_commas_changes_nothing(midsummer: Midsummer) -> None:
    german = midsummer.folder / "de_DE.ISO-8859-1"
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", german], check=True)
    env = {"LOCPATH": str(midsummer.folder), "LC_ALL": german.name}
    printed = subprocess.check_output([shutil.which("printf"), "%.1f", "1"], env=env)
    assert printed == b"1,0"
    flags = (SMALL_SCENE, "--set", "sun.irradiance=0.75")
    assert picture_bytes(midsummer, *flags, env=env) == picture_bytes(midsummer, *flags)
    listing = (*flags, "--list", "params")
    assert midsummer.run(*listing, env=env).stdout == midsummer.run(*listing).stdout


TRIANGLE = b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
AMBIGUOUS = [
    ("a.toml", b"[sun]\nirradiance = 1,5", "a.toml:2", "comma"),
    ("a.toml", b"[sun]\ndirection = [0,5, 1, 0]", "a.toml:2", "comma"),
    ("a.toml", b'[[model]]\nfile = "C:\\Users\\a.obj"', "a.toml:2", "backslash"),
    ("a.toml", b'[[model]]\nfile = "art\\new.obj"', "a.toml:2", "backslash"),
    ("a.toml", b'\n[[light]]\nname = "Gr\xf6\xdfe"', "a.toml:3", "code page"),
    ("a.toml", b"[sun]\nirradiance = nan", "a.toml:2", "sun.irradiance"),
    ("a.toml", b"[camera]\nposition = [1, 1, 1]\ntarget = [1, 1, 1]", "a.toml:3", "own position"),
    ("a.obj", TRIANGLE.replace(b"v 1", b"v 1,5"), "a.obj:2", "comma"),
    ("a.obj", TRIANGLE.replace(b"v 1 0 0", b"v 1 0"), "a.obj:2", "too few"),
    ("a.obj", TRIANGLE + b"f 1 2 9\n", "a.obj:5", "vertex 9"),
    ("a.obj", TRIANGLE + b"f 1 2", "a.obj:5", "middle of a face"),
    ("a.obj", b"mtllib comma.mtl\n" + TRIANGLE, "comma.mtl:2", "comma;"),
]


@pytest.mark.parametrize("name, text, place, cause", AMBIGUOUS)
def test_a_refusal_names_the_line_and_the_cause(
    midsummer: Midsummer, name: str, text: bytes, place: str, cause: str
) -> None:
    midsummer.write("comma.mtl", "newmtl a\nKd 0,5 0,5 0,5")
    (midsummer.folder / name).write_bytes(text)
    message = midsummer.refusal(name, "--list", "views")
    assert f"{place}:" in message and cause in message


def sparse(path: Path, start: bytes, size: int) -> None:
    with path.open("wb") as file:
        file.write(start)
        file.truncate(size)


def gltf(nodes: list[dict], corners: int) -> str:
    """Its accessor has no buffer, which stands for zeros."""
    return json.dumps(
        {
            "asset": {"version": "2.0"},
            "scene": 0,
            "scenes": [{"nodes": [0]}],
            "nodes": nodes,
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
            "accessors": [{"componentType": 5126, "type": "VEC3", "count": corners}],
        }
    )


def test_what_passes_a_limit_is_refused_by_name(midsummer: Midsummer) -> None:
    folder, many = midsummer.folder, 20_000_001
    sparse(folder / "heavy.fbx", b"Kaydara", 2001 << 20)
    sparse(folder / "many.stl", bytes(80) + struct.pack("<I", many), 84 + 50 * many)
    midsummer.write("many.ply", f"ply\nformat ascii 1.0\nelement face {many}\nend_header\n")
    midsummer.write("many.obj", ("f" + " 1" * 1002 + "\n") * 20_001)
    midsummer.write("many.gltf", gltf([{"mesh": 0}] * 21, 3_000_000))
    midsummer.write("deep.toml", "a." * 100_000 + "a = 1")
    midsummer.write("lights.toml", "[[light]]\n" * 16_385)
    (folder / "wide.png").write_bytes(png16(np.zeros((1, 1, 1), np.uint16), (100_000, 100_000)))
    (folder / "tall.dds").write_bytes(dds((16384, 16384), b"", code=b"DXT1"))
    for image in ("wide.png", "tall.dds"):
        midsummer.write(f"{image}.toml", f"[terrain]\nheightmap = '{image}'")
    midsummer.write("a.mtl", "newmtl a\nmap_Kd wide.png")
    (folder / "a.obj").write_bytes(b"mtllib a.mtl\nusemtl a\n" + TRIANGLE)
    assert "wide.png: is 100000x100000" in midsummer.refusal("a.obj", "--list", "views")
    names = "heavy.fbx many.stl many.ply many.obj many.gltf deep.toml lights.toml"
    for name in [*names.split(), "wide.png.toml", "tall.dds.toml"]:
        message = midsummer.refusal(name, "--output", "a.png")
        assert name.removesuffix(".toml") in message and "limit" in message


def test_a_file_with_nothing_to_draw_says_so(midsummer: Midsummer) -> None:
    ply = "ply\nformat ascii 1.0\nelement vertex 0\n"
    ply += "".join(f"property float {axis}\n" for axis in "xyz") + "end_header\n"
    files = {
        "bare.obj": "o thing\n",
        "flat.obj": "v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n",
        "bare.ply": ply,
        "bare.gltf": '{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{}]}',
        "none.gltf": '{"asset": {"version": "2.0"}}',
    }
    for name, text in files.items():
        message = midsummer.refusal(midsummer.write(name, text), "--output", "a.png")
        assert name in message and "nothing to draw" in message


def test_a_large_model_says_how_far_it_has_come(midsummer: Midsummer) -> None:
    (midsummer.folder / "large.obj").write_bytes(TRIANGLE + (b"#" * 1023 + b"\n") * 8200)
    assert "loading large.obj: 0%" in midsummer.run("large.obj", "--list", "views").stderr


def test_a_model_alone_is_framed_as_it_is_read(midsummer: Midsummer) -> None:
    """A post along Z in millimetres, on a national grid: floats there are 0.25 m apart."""
    corners = [(x, y, z) for x in (0, 100) for y in (0, 100) for z in (0, 1000)]
    text = "".join(f"v {5e8 + x} {4e9 + y} {z}\n" for x, y, z in corners)
    midsummer.write("post.obj", text + "f 1 5 6 2\nf 3 4 8 7\n")
    flags = ("--set", "model.0.up=Z", "--set", "model.0.units=mm", "--view", "front")
    seen = midsummer.render("post.obj", *flags, "--buffer", "depth", size="80x80", samples=1)
    rows, columns = (np.count_nonzero((seen[..., 0] > 0).any(axis=axis)) for axis in (1, 0))
    assert 68 <= rows <= 76 and 6 <= columns <= 9
