"""glTF's maps, layers and alpha modes as the rasteriser draws them, against closed forms."""

import numpy as np
import pytest
from gltf_files import UVS, Gltf, material
from PIL import Image
from staging import floor, from_above, shape, shoot

WHITE_SKY = {"sky": {"color": [1, 1, 1]}, "shadows": {"sky": False}}
LAMBERT = {"specularFactor": 0}


def square(midsummer, gltf, tables, *flags, **entry):
    """The level square fills the picture."""
    model = {"file": gltf.save(midsummer)} | entry
    tables = {"camera": from_above(20, 2)} | tables | {"model": [model, *tables.get("model", [])]}
    return shoot(midsummer, tables, *flags, side=32, samples=2)


@pytest.mark.parametrize(
    "layers", [{"clearcoat": 1}, {"sheen": 1}, {"clearcoat": 0.5, "sheen": 1, "ior": 2.4}]
)
def test_layers_neither_make_nor_lose_light_in_a_white_furnace(midsummer, layers):
    ball = shape("sphere.obj", (0, 0, 0), (1, 1, 1), base_color=[1, 1, 1], specular=0.5, **layers)
    camera = {"position": [0, 0, 3], "target": [0, 0, 0], "fov": 22}
    picture = shoot(midsummer, WHITE_SKY | {"camera": camera, "model": [ball]}, side=32, samples=2)
    assert picture == pytest.approx(1, abs=0.015)


@pytest.mark.parametrize(
    ("extensions", "reflected"),
    [
        ({"ior": {"ior": 2.4}}, [(1.4 / 3.4) ** 2] * 3),
        ({"specular": {"specularColorFactor": [1, 0.5, 3]}}, [0.04, 0.02, 0.12]),
        ({"clearcoat": {"clearcoatFactor": 0.5}, "specular": LAMBERT}, [0.02] * 3),
    ],
)
def test_black_reflects_what_fresnel_says_head_on(midsummer, extensions, reflected):
    gltf = Gltf()
    gltf.mesh(material((0, 0, 0, 1), {"roughnessFactor": 0}, **extensions))
    assert square(midsummer, gltf, WHITE_SKY)[16, 16] == pytest.approx(reflected, rel=0.03)


def test_sheen_follows_its_formula_under_a_low_sun(midsummer):
    gltf = Gltf()
    sheen = {"sheenColorFactor": [1, 1, 1], "sheenRoughnessFactor": 0.8}
    gltf.mesh(material((0, 0, 0, 1), sheen=sheen, specular=LAMBERT))
    sun = {"direction": [np.sin(1.2), np.cos(1.2), 0], "irradiance": 1}
    alpha = 0.8**2
    charlie = (2 + 1 / alpha) * np.sin(0.6) ** (1 / alpha) / (2 * np.pi)
    seen = square(midsummer, gltf, {"sun": sun})[16, 16]
    assert seen == pytest.approx(charlie / 4 * np.cos(1.2), rel=0.03)


def test_each_map_has_its_own_coordinates_and_strength(midsummer):
    gltf = Gltf()
    shifted = {"KHR_texture_transform": {"offset": [0.5, 0]}}
    colors = gltf.texture([[[255, 0, 0], [0, 255, 0]]], extensions=shifted)
    occlusion = gltf.texture([[0, 255]], texCoord=1, strength=0.75)
    paint = material(pbr={"baseColorTexture": colors}, specular=LAMBERT)
    gltf.mesh(paint | {"occlusionTexture": occlusion}, TEXCOORD_1=UVS[:, ::-1])
    expected = [[[0, 0.25, 0], [0.25, 0, 0]], [[0, 1, 0], [1, 0, 0]]]
    assert square(midsummer, gltf, WHITE_SKY)[8::16, 8::16] == pytest.approx(
        np.array(expected), abs=0.02
    )


@pytest.mark.parametrize(
    ("tangent", "leans"), [([0, 0, 1, 1], [1, 0, 1]), ([0, 0, 1, -1], [-1, 0, 1])]
)
def test_supplied_tangents_turn_a_scaled_normal_map(midsummer, tangent, leans):
    gltf = Gltf()
    normals = gltf.texture([[[191, 191, 218]]], scale=0.5)
    gltf.mesh(material() | {"normalTexture": normals}, TANGENT=[tangent] * 6)
    expected = 0.25 * np.array(leans) + [0, 0.5**0.5, 0]
    seen = 2 * square(midsummer, gltf, {}, "--buffer", "normal")[16, 16] - 1
    assert seen == pytest.approx(expected / np.linalg.norm(expected), abs=0.02)


def test_unlit_ignores_the_light_and_emission_has_its_strength(midsummer):
    gltf = Gltf()
    gltf.mesh(material((0.2, 0.4, 0.6, 1), unlit={}))
    assert square(midsummer, gltf, {"sun": {}})[16, 16] == pytest.approx([0.2, 0.4, 0.6], abs=0.01)
    gltf = Gltf()
    bright = material(emissive_strength={"emissiveStrength": 16})
    gltf.mesh(bright | {"emissiveFactor": [1, 0.5, 0]})
    assert square(midsummer, gltf, {})[16, 16] == pytest.approx([16, 8, 0], rel=0.01)


def test_vertex_alpha_blends_as_coverage_or_cuts(midsummer):
    alphas = [[1, 1, 1, u] for u, _ in UVS]
    ramp = (np.arange(32) + 0.5) / 32
    for mode, covered in (("BLEND", ramp), ("MASK", ramp > 0.5)):
        gltf = Gltf()
        gltf.mesh(material((1, 0, 0, 1), unlit={}) | {"alphaMode": mode}, COLOR_0=alphas)
        tables = {"sky": {"color": [0, 0, 1]}, "antialiasing": {"enabled": False}}
        row = square(midsummer, gltf, tables)[16]
        assert row[:, 0] == pytest.approx(covered * 1.0, abs=0.02), mode
        assert row[:, 2] == pytest.approx(1 - covered, abs=0.02), mode


def test_a_blended_sheet_casts_the_shadow_of_its_coverage(midsummer):
    gltf = Gltf()
    gltf.mesh(material((1, 1, 1, 0.75)) | {"alphaMode": "BLEND"})
    tables = {"sun": {"direction": [1, 1, 0]}, "model": [floor()]}
    seen = square(midsummer, gltf, tables, "--buffer", "shadow", position=[5, 5, 0])
    assert seen[16, 16] == pytest.approx(0.25, abs=0.01)


def test_a_model_with_no_material_file_takes_a_map(midsummer):
    corners = "v -1 0 -1\nv -1 0 1\nv 1 0 1\nv 1 0 -1\nvt 0 1\nvt 0 0\nvt 1 0\nvt 1 1\n"
    midsummer.write("bare.obj", corners + "f 1/1 2/2 3/3 4/4\n")
    halves = np.repeat([[[255, 0, 0]], [[0, 0, 255]]], 8, axis=0).astype(np.uint8)
    Image.fromarray(halves).save(midsummer.folder / "map.png")
    model = {"file": "bare.obj", "material": {"base_color_map": "map.png"}}
    tables = {"camera": from_above(20, 2), "model": [model]}
    albedo = shoot(midsummer, tables, "--buffer", "albedo", side=32, samples=1)
    assert albedo[8::16, 16] == pytest.approx(np.array([[1, 0, 0], [0, 0, 1]]), abs=0.01)


def test_points_and_lines_are_drawn_where_they_lie(midsummer):
    gltf = Gltf()
    gltf.mesh(material((1, 0, 0, 1)), mode=0, POSITION=[[-0.5, 0, -0.5], [0.5, 0, -0.5]])
    gltf.mesh(material((0, 1, 0, 1)), mode=1, POSITION=[[-1, 0, 0.53], [1, 0, 0.53]])
    red, green, _ = square(midsummer, gltf, {"antialiasing": {"enabled": False}}).transpose(2, 0, 1)
    assert red[7:9, 7:9].max() == red[7:9, 23:25].max() == 1 and red.sum() < 9
    assert green[24, 1:-1] == pytest.approx(1) and green.sum() <= 32
