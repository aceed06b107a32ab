"""An eight-sided bandstand on a round bastion. y = 0 is the lake, and its door faces +Z."""

from dataclasses import replace

import numpy as np

from homestead.materials import PAINT, WOOD
from kit import maps, mesh
from kit.gltf import Part, placed, write_model
from park import fittings
from park.lake import PAVING_LEVEL
from park.materials import CAST_IRON, LIMESTONE, MASONRY, OPAL, PAVING, VERDIGRIS

BASTION, RADIUS = 5.6, 3.7
FLOOR = PAVING_LEVEL + 0.5
EAVES = FLOOR + 3.7
HALF_SIDE, APOTHEM = RADIUS * np.sin(np.pi / 8), RADIUS * np.cos(np.pi / 8)


def _octagon(profile: list[tuple[float, float]] | np.ndarray) -> mesh.Mesh:
    """A lathe of eight flat sides, one of them facing +Z."""
    radius, y = np.transpose(profile)
    edges = [np.column_stack([side * radius * HALF_SIDE, y * RADIUS, radius * APOTHEM]) / RADIUS
             for side in (-1, 1)]  # fmt: skip
    side = mesh.grid(edges)
    return mesh.merge(side.rotated(y=turn) for turn in range(0, 360, 45))


def _base() -> list[Part]:
    top = PAVING_LEVEL + 0.02
    wall = mesh.lathe([(BASTION + 0.2, -3), (BASTION + 0.1, 0.1), (BASTION, top - 0.15)], 24)
    wall = replace(wall, uvs=wall.uvs[:, ::-1])  # level courses
    coping = [(BASTION, top - 0.15), (BASTION + 0.1, top - 0.14), (BASTION + 0.1, top)]
    angle = np.linspace(0, -2 * np.pi, 24, endpoint=False)
    rim = np.column_stack([np.cos(angle), 0 * angle, np.sin(angle)]) * (BASTION + 0.1)
    steps = []
    for step in range(3):
        radius, y = RADIUS + 0.35 + 0.36 * step, FLOOR - 0.165 * step
        steps.append(_octagon([(radius, y - 0.17), (radius, y)]))
        steps.append(_octagon([(radius, y), (radius - 0.4, y)]))
    return [
        (MASONRY, wall.painted(lambda p: maps.ramp(p[:, 1], [(0, (0.3,) * 3), (1, (1,) * 3)]))),
        (LIMESTONE, mesh.merge([mesh.lathe(coping, 24), *steps]).tinted(0.7)),
        (PAVING, mesh.polygon(rim + (0, top, 0))),
        (WOOD, _octagon([(RADIUS - 0.05, FLOOR), (0, FLOOR)])),
    ]


def _side(railed: bool) -> list[Part]:
    """One column, the arch beside it, and a string of bulbs under the eaves."""
    shaft = [(0.17, 0), (0.17, 0.95), (0.11, 1.02), (0.085, 2.7), (0.15, 2.8), (0.11, 2.85)]
    column = mesh.lathe([*shaft, (0.11, EAVES - FLOOR)], 8).moved((HALF_SIDE, FLOOR, APOTHEM))
    turn = np.linspace(0, np.pi, 9)
    curve = np.column_stack([HALF_SIDE * np.cos(turn), EAVES - 1.15 + 0.8 * np.sin(turn), 0 * turn])
    spandrel = mesh.grid([curve, curve * (1, 0, 1) + (0, EAVES, 0)])
    wood = [spandrel.moved((0, 0, 0.04)), spandrel.flipped().moved((0, 0, -0.04))]
    if railed:
        ends = np.array([(-HALF_SIDE, FLOOR, 0), (HALF_SIDE, FLOOR, 0)])
        wood += [mesh.beam(ends[0], ends[1], 0.08, 0.07).moved((0, y, 0)) for y in (0.12, 0.92)]
        for x in np.linspace(-HALF_SIDE, HALF_SIDE, 10)[1:-1]:
            wood.append(mesh.tube([(x, FLOOR + 0.12, 0), (x, FLOOR + 0.92, 0)], 0.03, 4))
    hook = np.array([HALF_SIDE, 0, APOTHEM]) * 1.2 + (0, EAVES, 0)
    return [
        (PAINT, mesh.merge([column, mesh.merge(wood).moved((0, 0, APOTHEM))])),
        *fittings.festoon(hook * (-1, 1, 1), hook, 0.3, 6),
    ]


def _roof() -> list[Part]:
    ogee = [(RADIUS * 1.22, 0.14), (3.3, 0.62), (2.35, 1.5), (1.3, 2.15), (0.62, 2.5)]
    cap = [(0.9, 3.2), (0.55, 3.42), (0.36, 3.85), (0.06, 4.2), (0, 5.2)]
    rib = np.array([(r * HALF_SIDE / RADIUS, y, r * APOTHEM / RADIUS) for r, y in ogee])
    ribs = [mesh.tube(rib, 0.06, 4).rotated(y=turn) for turn in range(0, 360, 45)]
    ceiling = [(0, 1.1), (RADIUS, 0), (RADIUS * 1.2, 0), (RADIUS * 1.22, 0.14)]
    post = mesh.tube([(0.56, 2.4, 0), (0.56, 3.2, 0)], 0.07, 4)
    parts = [
        (VERDIGRIS, mesh.merge([_octagon(mesh.spline(ogee, 8)), _octagon(cap), *ribs])),
        (PAINT, mesh.merge([_octagon(ceiling), _octagon([(0, 3.2), (0.9, 3.2)])])),
        (PAINT, mesh.merge(post.rotated(y=turn + 22.5) for turn in range(0, 360, 45))),
        (OPAL, _octagon([(0.3, 2.5), (0.3, 3.2)])),
        (CAST_IRON, mesh.tube([(0, -0.55, 0), (0, 1.1, 0)], 0.015, 3)),
        (OPAL, mesh.sphere(0.24, 10).moved((0, -0.8, 0))),
    ]
    return placed(parts, lambda shape: shape.moved((0, EAVES, 0)))


def build() -> None:
    parts = _base() + _roof()
    for turn in range(0, 360, 45):
        parts += placed(_side(railed=turn != 0), lambda shape: shape.rotated(y=turn))
    write_model("pavilion", parts)
