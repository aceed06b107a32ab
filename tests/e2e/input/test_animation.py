"""A model's clips, cameras and lights, as a user meets them."""

import base64
import json
import math
import struct

import numpy as np
import pytest
from harness import Midsummer

SCENE = """
[camera]
position = [0, 0, 6]
target = [0, 0, 0]
[sky]
color = [0, 0, 0]
[[model]]
file = "flag.gltf"
"""
GLOW = ("--set", "model.0.material.emissive=1")


@pytest.fixture(autouse=True)
def flag(midsummer: Midsummer) -> None:
    """A triangle that the clip Slide moves by 2 m in 2 s, with three cameras and two suns."""
    data = struct.pack("<17f", 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 2, 0, 0)
    slide = {
        "samplers": [{"input": 1, "output": 2}],
        "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}],
    }
    tilt = [0, 0, math.sin(math.radians(15)), math.cos(math.radians(15))]
    lens = {"type": "perspective", "perspective": {"yfov": 0.5, "znear": 0.1}}
    flat = {"type": "orthographic", "orthographic": {"xmag": 2, "ymag": 2, "znear": 0, "zfar": 9}}
    suns = [{"type": "directional", "intensity": lux, "name": f"Sun{lux}"} for lux in (2, 1)]
    floats = {"bufferView": 0, "componentType": 5126}
    model = {
        "asset": {"version": "2.0"},
        "extensionsUsed": ["KHR_lights_punctual"],
        "extensions": {"KHR_lights_punctual": {"lights": suns}},
        "scenes": [{"nodes": [0, 1, 2, 3, 4, 5]}],
        "nodes": [
            {"mesh": 0},
            {"camera": 0, "translation": [0, 0, 5], "rotation": tilt},
            {"camera": 1, "translation": [0, 0, 5]},
            {"camera": 2, "translation": [0, 0, 5]},
            {"extensions": {"KHR_lights_punctual": {"light": 0}}},
            {"extensions": {"KHR_lights_punctual": {"light": 1}}},
        ],
        "cameras": [lens | {"name": "Hero"}, lens | {"name": "Front"}, flat],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "animations": [slide | {"name": "Slide"}, slide],
        "accessors": [
            floats | {"count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 0]},
            floats | {"byteOffset": 36, "count": 2, "type": "SCALAR", "min": [0], "max": [2]},
            floats | {"byteOffset": 44, "count": 2, "type": "VEC3"},
        ],
        "bufferViews": [{"buffer": 0, "byteLength": len(data)}],
        "buffers": [
            {
                "byteLength": len(data),
                "uri": "data:application/octet-stream;base64," + base64.b64encode(data).decode(),
            }
        ],
    }
    midsummer.write("flag.gltf", json.dumps(model))
    midsummer.write("scene.toml", SCENE)


def parameters(midsummer: Midsummer, *arguments: str) -> dict[str, str]:
    lines = midsummer.run(*arguments, "--list", "params").stdout.splitlines()
    return {line.split()[0]: line.split("= ")[1].split("  ")[0] for line in lines}


def test_clips_are_listed_with_the_name_first(midsummer: Midsummer) -> None:
    lines = midsummer.run("scene.toml", "--list", "animations").stdout.splitlines()
    assert [line.split() for line in lines] == [
        ["Slide", "2.00", "s", "flag.gltf"],
        ["clip-1", "2.00", "s", "flag.gltf"],
    ]


def test_only_an_opened_model_plays_and_shines_by_itself(midsummer: Midsummer) -> None:
    for name, clip, lights in ("flag.gltf", '"Slide"', "true"), ("scene.toml", '"none"', "false"):
        values = parameters(midsummer, name)
        assert (values["model.0.animation"], values["model.0.lights"]) == (clip, lights)


def test_an_unknown_clip_or_variant_is_refused(midsummer: Midsummer) -> None:
    line = midsummer.refusal("scene.toml", "--set", "model.0.animation=2", "--output", "a.png")
    assert "model.0.animation" in line and "0 'Slide', 1 'clip-1'" in line
    line = midsummer.refusal("flag.gltf", "--set", "model.0.variant=Red", "--output", "a.png")
    assert "variant 'Red'" in line


def test_cameras_become_views_after_the_framing_ones(midsummer: Midsummer) -> None:
    lines = midsummer.run("flag.gltf", "--list", "views").stdout.splitlines()
    assert [line.split()[0] for line in lines[4:]] == ["Hero", "Front-2", "camera-2"]
    assert "orthographic" in lines[6]
    hero = parameters(midsummer, "flag.gltf", "--view", "Hero")
    assert json.loads(hero["camera.position"]) == [0, 0, 5]
    assert float(hero["camera.roll"]) == pytest.approx(-30, abs=1e-3)
    assert float(hero["camera.fov"]) == pytest.approx(math.degrees(0.5))
    flat = parameters(midsummer, "flag.gltf", "--view", "camera-2")
    distance = json.loads(flat["camera.position"])[2]
    assert distance * math.tan(math.radians(float(flat["camera.fov"]) / 2)) == pytest.approx(2)


def test_a_pose_is_the_model_moved_and_its_png_reopens(midsummer: Midsummer) -> None:
    playing = ("scene.toml", *GLOW, "--set", "model.0.animation=Slide", "--time", "-0.5")
    posed = midsummer.render(*playing, name="posed.png")
    shifted = ("scene.toml", *GLOW, "--set", "model.0.position=[1.5,0,0]")
    moved = midsummer.render(*shifted, name="moved.png")
    assert moved.max() > 100 and np.abs(posed - moved).max() <= 2
    assert np.array_equal(midsummer.render("posed.png", name="again.png"), posed)


def test_the_brightest_directional_light_is_the_sun(midsummer: Midsummer) -> None:
    lit = ("scene.toml", "--set", "model.0.lights=true")
    sun = ("sun.enabled=true", "sun.direction=[0,0,1]", "sun.irradiance=2")
    twin = midsummer.render("scene.toml", *(word for one in sun for word in ("--set", one)))
    assert twin.max() > 0.01 and np.array_equal(midsummer.render(*lit), twin)
    assert midsummer.run(*lit, "--list", "animations").stderr.count("'Sun1': not used") == 1


def collada_source(name: str, values: str, stride: int = 1, kind: str = "float") -> str:
    count = len(values.split())
    parameters = "".join(f'<param name="{axis}" type="{kind}"/>' for axis in "XYZ"[:stride])
    return f"""<source id="{name}"><{kind}_array id="{name}-a" count="{count}">{values}
        </{kind}_array><technique_common><accessor source="#{name}-a" count="{count // stride}"
        stride="{stride}">{parameters}</accessor></technique_common></source>"""


# The Bézier curve's control points are (0, 0), (1.5, 0), (1.5, 2) and (2, 2). Half way along its
# parameter, it is at (p0 + 3 p1 + 3 p2 + p3) / 8 = (1.375, 1).
@pytest.mark.parametrize("kind, place", [("STEP", 0), ("LINEAR", 1.375), ("BEZIER", 1)])
def test_collada_keys_keep_their_kind(midsummer: Midsummer, kind: str, place: float) -> None:
    sources = {
        "INPUT": collada_source("INPUT", "0 2"),
        "OUTPUT": collada_source("OUTPUT", "0 2"),
        "INTERPOLATION": collada_source("INTERPOLATION", f"{kind} {kind}", kind="Name"),
        "IN_TANGENT": collada_source("IN_TANGENT", "0 0 1.5 2", 2),
        "OUT_TANGENT": collada_source("OUT_TANGENT", "1.5 0 2 2", 2),
    }
    inputs = "".join(f'<input semantic="{name}" source="#{name}"/>' for name in sources)
    midsummer.write(
        "flag.dae",
        f"""<?xml version="1.0"?><COLLADA version="1.4.1"><library_geometries><geometry id="g">
        <mesh>{collada_source("p", "0 0 0 1 0 0 0 1 0", 3)}<vertices id="v">
        <input semantic="POSITION" source="#p"/></vertices><triangles count="1">
        <input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry>
        </library_geometries><library_animations><animation id="a">{"".join(sources.values())}
        <sampler id="s">{inputs}</sampler><channel source="#s" target="n/t.X"/></animation>
        </library_animations><library_visual_scenes><visual_scene id="w"><node id="n">
        <translate sid="t">0 0 0</translate><instance_geometry url="#g"/></node></visual_scene>
        </library_visual_scenes><scene><instance_visual_scene url="#w"/></scene></COLLADA>""",
    )
    midsummer.write("scene.toml", SCENE.replace("gltf", "dae"))
    posed = midsummer.render("scene.toml", *GLOW, "--set", "model.0.animation=0", "--time", 1.375)
    moved = midsummer.render("scene.toml", *GLOW, "--set", f"model.0.position=[{place},0,0]")
    assert moved.sum() > 100 and np.abs(posed - moved).sum() < 0.03 * moved.sum()
