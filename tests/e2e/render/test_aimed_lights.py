"""Spot and rect lights in real time, against direct sums."""

import numpy as np
import pytest
from staging import box, coordinates, floor, from_above, shoot

SHARP = ("--set", "antialiasing.enabled=false")


def spot(**changes):
    aim = {"type": "spot", "position": [0, 3, 0], "direction": [0, -1, 0], "intensity": 10}
    return aim | {"inner_angle": 15, "outer_angle": 30} | changes


def cone(cosine):
    outer, inner = np.cos(np.radians([30, 15]))
    t = np.clip((cosine - outer) / (inner - outer), 0, 1)
    return t * t * (3 - 2 * t)


def test_a_spot_falls_by_a_smoothstep_of_the_cosine(midsummer):
    tables = {"camera": from_above(20, 6), "light": [spot()], "model": [floor()]}
    picture = shoot(midsummer, tables, *SHARP, side=48, samples=1)[..., 0]
    squared = 9 + coordinates(6, 48) ** 2 + coordinates(6, 48)[:, None] ** 2
    cosine = 3 / np.sqrt(squared)
    assert picture == pytest.approx(0.5 / np.pi * 10 * cone(cosine) * cosine / squared, abs=0.003)


def test_a_narrow_spot_has_a_fine_shadow(midsummer):
    light = spot(position=[0, 20, 0], inner_angle=2, outer_angle=3)
    # The bar is a third of a texel wide in a cubemap that is not magnified.
    models = [floor(), box((0.1, 10, 0), (0.013, 0.01, 4))]
    tables = {"camera": from_above(5, 0.5), "light": [light], "model": models}
    row = shoot(midsummer, tables, "--buffer", "shadow", side=64, samples=8)[32, :, 0]
    assert coordinates(0.5, 64)[row.argmin()] == pytest.approx(0.2, abs=0.015)
    assert (1 - row).sum() * 0.5 / 64 == pytest.approx(0.026, abs=0.006)


def test_a_spots_shaft_is_the_integral_along_the_ray(midsummer):
    tables = {
        "camera": {"position": [0, 1, 6], "target": [0, 1, 0], "fov": 1},
        "light": [spot()],
        "medium": [{"min": [-9, -9, -9], "max": [9, 9, 9], "density": 0.01}],
    }
    z = np.linspace(-3, 3, 6001)
    distance = np.hypot(z, 2)
    scattered = 10 * cone(2 / distance) / distance**2 * np.exp(-0.01 * (distance + 6 - z))
    expected = scattered.sum() * 0.001 * 0.01 / (4 * np.pi)
    assert shoot(midsummer, tables, side=16, samples=4).mean() == pytest.approx(expected, rel=0.03)


def rect_by_summation(points, eye, brdf):
    """The radiance of the floor's points, from 3,200 parts of an upright rect of 4 by 2."""
    x, y = np.meshgrid(coordinates(4, 80), 0.6 + coordinates(2, 40))
    offsets = np.stack([x, y, np.full_like(x, -2)], -1).reshape(-1, 3) - points[:, None]
    squared = (offsets**2).sum(-1)
    to_light = offsets / np.sqrt(squared)[..., None]
    to_eye = (eye - points) / np.linalg.norm(eye - points, axis=-1, keepdims=True)
    cosines = np.maximum(to_light[..., 1], 0) * np.maximum(-to_light[..., 2], 0)
    return (brdf(to_light, to_eye[:, None]) * 10 * cosines / squared).mean(-1)


def ggx(alpha):
    def brdf(to_light, to_eye):
        half = (to_light + to_eye) / np.linalg.norm(to_light + to_eye, axis=-1, keepdims=True)
        distribution = alpha**2 / np.pi / (1 + (alpha**2 - 1) * half[..., 1] ** 2) ** 2
        light, eye = np.maximum(to_light[..., 1], 1e-6), to_eye[..., 1]
        roots = [np.sqrt(alpha**2 + (1 - alpha**2) * cosine**2) for cosine in (eye, light)]
        return distribution * 0.5 / (light * roots[0] + eye * roots[1])

    return brdf


@pytest.mark.parametrize(
    ("finish", "brdf", "error"),
    [
        ({}, lambda to_light, to_eye: 0.5 / np.pi, 0.01),
        ({"base_color": [1, 1, 1], "metallic": 1, "roughness": 0.25}, ggx(0.25**2), 0.08),
        ({"base_color": [1, 1, 1], "metallic": 1, "roughness": 0.7}, ggx(0.7**2), 0.18),
    ],
)
def test_a_rect_that_dips_below_the_horizon_is_the_sum_of_its_parts(midsummer, finish, brdf, error):
    rect = {"type": "rect", "position": [0, 0.6, -2], "direction": [0, 0, 1], "size": [4, 2]}
    eye = np.array([0, 2, 3])
    tables = {
        "camera": {"position": [0, 2, 3], "target": [0, 0, 0], "fov": 60},
        "lighting": {"multiple_scattering": False},
        "light": [rect | {"intensity": 10, "shadows": False}],
        "model": [floor(**finish)],
    }
    picture = shoot(midsummer, tables, *SHARP, side=16, samples=1)[..., 0].ravel()
    forward = -eye / np.linalg.norm(eye)
    across, down = (axis.ravel() for axis in np.meshgrid(*[coordinates(2 / np.sqrt(3), 16)] * 2))
    rays = forward + np.outer(across, [1, 0, 0]) + np.outer(down, np.cross(forward, [1, 0, 0]))
    expected = rect_by_summation(eye - rays * (2 / rays[:, 1:2]), eye, brdf)
    assert np.abs(picture - expected).mean() < error * expected.mean()
