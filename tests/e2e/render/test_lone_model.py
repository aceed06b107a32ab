"""The picture of a model that is opened alone, and of a model in motion."""

import numpy as np
import pytest
from harness import DATA
from staging import floor, from_above, shoot


@pytest.mark.parametrize("size", ["96x54", "40x96"])
def test_it_fills_the_frame_and_nothing_else_has_a_depth(midsummer, size):
    covered = midsummer.render(DATA / "sphere.obj", "--buffer", "depth", size=size)[..., 0] > 0
    assert max(covered.any(axis).mean() for axis in (0, 1)) == pytest.approx(0.86, abs=0.04)
    assert not covered[[0, -1]].any() and not covered[:, [0, -1]].any()


def test_chrome_shows_the_studios_lamps(midsummer):
    chrome = ("--set", "model.0.material.metallic=1", "--set", "model.0.material.roughness=0")
    ball = midsummer.render(DATA / "sphere.obj", *chrome, size="64x64", samples=2)[14:50, 14:50]
    assert np.percentile(ball, 97) > 8 * np.percentile(ball, 20)


def test_a_sky_from_the_command_line_replaces_the_studio(midsummer):
    picture = midsummer.render(DATA / "box.obj", "--set", "sky.color=0,0.5,0", samples=1)
    assert picture[0, 0] == pytest.approx([0, 0.5, 0])


def test_the_contact_shadow_of_a_ball_is_its_form_factor(midsummer):
    tables = {
        "camera": from_above(100, 4),
        "sky": {"color": [1, 1, 1]},
        "shadows": {"contact": 1},
        "model": [{"file": str(DATA / "sphere.obj"), "scale": [2, 2, 2]}],
    }
    picture = shoot(midsummer, tables, side=80, samples=2)
    # A sphere of radius 1 that rests on a plane hides (1 + x^2)^-1.5 of the sky, x from its foot.
    for column in (12, 17):
        x = (40 - column - 0.5) / 20
        assert 1 - picture[40, column, 0] == pytest.approx((1 + x * x) ** -1.5, abs=0.07)


def test_the_shadow_follows_the_pose(midsummer):
    square = {"file": str(DATA / "sliding.gltf"), "animation": 0, "position": [-1, 6, 0]}
    sun = {"direction": [0, 1, 0]}
    tables = {"camera": from_above(5, 8), "sun": sun, "model": [square, floor()]}
    flags = ("--time", 0.75, "--buffer", "shadow")
    row = shoot(midsummer, tables, *flags, side=32, samples=2)[16, :, 0]
    assert np.flatnonzero(row < 0.5).tolist() == list(range(20, 28))
