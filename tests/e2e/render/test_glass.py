"""Transmission in real time, against the laws of Snell, Fresnel and Beer."""

import numpy as np
import pytest
from gltf_files import Gltf, material
from staging import box, coordinates, floor, from_above, shape, shoot

CLEAR = {"base_color": [1, 1, 1], "roughness": 0, "specular": 0.5, "transmission": 1}
#: A floor that glows white where x is below 0.
HALF_LIT = [
    box((-10, -0.1, 0), (20, 0.2, 20), base_color=[0, 0, 0], emissive=1),
    box((10, -0.1, 0), (20, 0.2, 20), base_color=[0, 0, 0]),
]


def row_through(midsummer, *glass):
    tables = {"camera": from_above(40, 4), "model": [*HALF_LIT, *glass]}
    return shoot(midsummer, tables, side=64, samples=8)[30:34].mean(axis=0)


def sheet(height, **changes):
    return box((0, height, 0), (8, 0.01, 8), **CLEAR | changes)


def test_each_sheet_tints_what_is_behind_it(midsummer):
    sheets = sheet(1, base_color=[1, 0.5, 1]), sheet(9, base_color=[1, 1, 0.2])
    both = row_through(midsummer, *sheets)
    assert both[8] == pytest.approx(0.96**2 * np.array([1, 0.5, 0.2]), abs=0.015)


def test_roughness_blurs_the_more_the_further_the_scene_is_behind(midsummer):
    def steepest(height, roughness):
        return -np.diff(row_through(midsummer, sheet(height, roughness=roughness))[:, 0]).min()

    assert steepest(4, 0) > 1.5 * steepest(1, 0.35) > 3 * steepest(4, 0.35) > 0


def test_a_tilted_slab_shifts_the_view_by_snells_law(midsummer):
    slab = box((0, 4, 0), (8, 2, 8), **CLEAR, solid=True, ior=1.5) | {"rotation": [0, 0, 30]}
    row = row_through(midsummer, slab)[16:48, 0]
    incident = np.radians(30)
    refracted = np.arcsin(np.sin(incident) / 1.5)
    shift = 2 * np.sin(incident - refracted) / np.cos(refracted)
    edge = np.interp(-row[0] / 2, -row, coordinates(4, 64)[16:48])
    assert edge == pytest.approx(-shift, abs=0.05)


def test_a_ball_turns_the_scene_round(midsummer):
    row = row_through(midsummer, shape("sphere.obj", (0, 4, 0), (2, 2, 2), **CLEAR, solid=True))
    assert row[2, 0] > 0.9 and row[26, 0] < 0.1 and row[38, 0] > 0.8 and row[61, 0] < 0.1


def test_a_volume_absorbs_by_its_thickness_and_the_models_scale(midsummer):
    gltf = Gltf()
    colored = {"attenuationDistance": 0.5, "attenuationColor": [1, 0.5, 0.1]}
    clear = {"pbr": {"roughnessFactor": 0}, "transmission": {"transmissionFactor": 1}}
    gltf.mesh(material(**clear, volume=colored | {"thicknessFactor": 0.25}))
    model = {"file": gltf.save(midsummer), "position": [0, 2, 0], "scale": [4] * 3}
    row = row_through(midsummer, model)
    assert row[8] == pytest.approx(0.96 * np.array([1, 0.5, 0.1]) ** 2, abs=0.015)


@pytest.mark.parametrize(
    "light",
    [{"sun": {"direction": [1, 1, 0]}}, {"light": [{"position": [6, 6, 0], "intensity": 100}]}],
)
def test_its_shadow_is_tinted_only_behind_it(midsummer, light):
    tables = {"camera": from_above(1, 0.2), "model": [floor()]} | light
    bare = shoot(midsummer, tables, side=16, samples=2).mean()
    red = CLEAR | {"base_color": [1, 0.5, 0]}
    for position, passed in (((3, 3, 0), 0.96**2 * np.array([1, 0.25, 0])), ((-1, -1, 0), 1)):
        tables["model"] = [floor(), box(position, (2, 0.01, 2), **red)]
        seen = shoot(midsummer, tables, side=16, samples=2).mean(axis=(0, 1))
        assert seen / bare == pytest.approx(passed, abs=0.015)
