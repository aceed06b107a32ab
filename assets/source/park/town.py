"""The town on the far shore: lit fronts up a hill, a floodlit church, and lamps on its quay."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from kit import mesh
from kit.gltf import Material, Part, placed, write_model
from park import lake
from park.park_textures import BAYS, STOREYS

FRONTS = Material("town fronts", "park/fronts", colour=(0.4, 0.36, 0.3), emissive=(1, 1, 1))
FLOODLIT = Material("floodlit walls", "park/floodlit", (0.5,) * 3, emissive=(0.2, 0.125, 0.055))
ROOFS = Material("town roofs", colour=(0.09, 0.05, 0.04), roughness=0.7)
STREET_LAMP = Material("street lamps", colour=(0, 0, 0), emissive=(1.0, 0.55, 0.2))
BAY, STOREY = 3.0, 3.1
CHURCH = np.array([150.0, -425.0])


def _walls(length: float, depth: float, height: float, u: float, v_top: float) -> mesh.Mesh:
    """Four walls. The picture's foot is at the ground, and it runs on round the corners."""
    corners = np.array([(-1, 0, 1), (1, 0, 1), (1, 0, -1), (-1, 0, -1), (-1, 0, 1)])
    corners = corners * (length / 2, 0, depth / 2)
    walls = []
    for start, end in zip(corners, corners[1:]):
        next_u = u + float(np.linalg.norm(end - start)) / BAY / BAYS
        uvs = [(u, 0.98), (next_u, 0.98), (next_u, v_top), (u, v_top)]
        walls.append(mesh.polygon([start, end, end + (0, height, 0), start + (0, height, 0)], uvs))
        u = next_u
    return mesh.merge(walls)


def _hipped_roof(length: float, depth: float, eaves: float) -> mesh.Mesh:
    x, z = length / 2 + 0.4, depth / 2 + 0.4
    a, b, c, d = (-x, eaves, z), (x, eaves, z), (x, eaves, -z), (-x, eaves, -z)
    west, east = ((side * (x - 0.5 * z), eaves + 0.8 * z, 0) for side in (-1, 1))
    sides = ([a, b, east, west], [c, d, west, east], [b, c, east], [d, a, west])
    return mesh.merge(mesh.polygon(side) for side in sides)


def _house(storeys: int, rng: Generator) -> list[Part]:
    length, depth, height = BAY * rng.integers(3, 5 + storeys), BAY * 3, STOREY * storeys
    walls = _walls(length, depth, height, rng.integers(BAYS) / BAYS, 1.02 - storeys / STOREYS)
    return [(FRONTS, walls), (ROOFS, _hipped_roof(length, depth, height))]


def _church() -> list[Part]:
    spire = mesh.lathe([(5.4, 31), (2.2, 37), (0, 56)], 8, crease=10)
    glowing = replace(spire, uvs=np.outer(0.7 - (spire.positions[:, 1] - 31) / 40, (0, 1)))
    nave = [(FLOODLIT, _walls(28, 12, 13, 0, 0.02)), (ROOFS, _hipped_roof(28, 12, 13))]
    return [
        (FLOODLIT, _walls(8, 8, 31, 0, 0.3)),
        (FLOODLIT, glowing.uv_mapped((1, 0.5), (0, 0.02))),
        *placed(nave, lambda shape: shape.moved((17, 0, -3))),
    ]


def _standing_at(parts: list[Part], place: np.ndarray, heading: float) -> list[Part]:
    ground = float(lake.height_at(place[None])[0]) - 0.6
    return placed(parts, lambda shape: shape.rotated(y=heading).moved((place[0], ground, place[1])))


def _plots(rng: Generator) -> list[np.ndarray]:
    """Close together near the harbour, with a few farms far round the lake."""
    tries = np.concatenate(
        [rng.normal(lake.TOWN + (0, 30), (105, 62), (520, 2)), rng.normal(-170, 330, (130, 2))]
    )
    inland = lake.ashore(tries)
    tries = tries[(inland > 11) & (inland < 210) & (lake.from_place(tries, lake.AUDIENCE) > 260)]
    plots = [CHURCH, CHURCH + (20, 0), CHURCH + (0, 18)]
    for place in tries:
        if lake.from_place(np.array(plots), place).min() > 17:
            plots.append(place)
    return plots[3:]


def build() -> None:
    rng = np.random.default_rng(9)
    parts = _standing_at(_church(), CHURCH, -20)
    for place in _plots(rng):
        central = lake.from_place(place, lake.TOWN) < 130
        storeys = int(rng.integers(2, STOREYS + 1) if central else rng.integers(1, 3))
        parts += _standing_at(_house(storeys, rng), place, rng.normal(-8, 16))
    line = lake.shore()
    globe = [(STREET_LAMP, mesh.sphere(0.62, 4).moved((0, 5, 0)))]
    for place in line[lake.from_place(line, lake.TOWN) < 190][::26]:
        parts += _standing_at(globe, place + rng.normal((0, -4), 1), 0)
    write_model("town", parts)
