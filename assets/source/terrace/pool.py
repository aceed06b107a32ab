"""The pool and its terrace, the things that stand in the liquid, and the pots.

The basin's floor is at y = 0, and its sides are those of `[fluid]` in scenes/fluid.toml.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from kit.gltf import Material, Part, write_model
from kit.mesh import Mesh, block, box, lathe, polygon, sphere, tube

POOL = Material("pool tiles", "terrace/pool", tile=0.9)
STARS = Material("star tiles", "terrace/stars", tile=0.3)
PAVING = Material("terracotta paving", "terrace/paving", tile=1.5)
STONE = Material("limestone", "terrace/limestone", tile=0.7)
PLASTER = replace(STONE, name="plaster", colour=(1.0, 0.93, 0.86), tile=2.1)
RUBBLE = Material("sea wall", "fieldstone", tile=2.5)
TEAK = Material("teak", "wood_worn", tile=0.9)
BRASS = Material("pool brass", "brass", metallic=1.0, tile=0.3)
CLAY = replace(STONE, name="terracotta pot", colour=(0.8, 0.36, 0.2))

WEST, EAST, SIDE = -1.875, 1.8, 0.9
DECK, BAND, COPING = 0.5, 0.3, 0.3
TERRACE_X, TERRACE_Z, FOOT = 5.2, 3.6, -7.0
#: A dark floor lets reflections and foam show the shape of the liquid.
DEEP, PALE = (0.13, 0.27, 0.46), (0.6, 0.7, 0.8)

Point = tuple[float, float]


def ring(west: float, east: float, side: float) -> list[tuple[Point, Point]]:
    """A rectangle's edges as (x, z), in the order that makes a wall on each face inward."""
    corners = [(west, -side), (east, -side), (east, side), (west, side)]
    return list(zip(corners, corners[1:] + corners[:1]))


def wall(start: Point, end: Point, low: float, high: float) -> Mesh:
    (x0, z0), (x1, z1) = start, end
    return polygon([(x0, low, z0), (x1, low, z1), (x1, high, z1), (x0, high, z0)])


def level(west: float, east: float, north: float, south: float, y: float) -> Mesh:
    """Its tiles lie on one grid with those of every other level piece."""
    corners = np.array([(west, y, south), (east, y, south), (east, y, north), (west, y, north)])
    return polygon(corners, corners[:, [0, 2]])


def course(start: Point, end: Point, y: float, size: Point, length: float) -> Iterator[Part]:
    """A row of stones of this width and height, no two quite alike."""
    dice = np.random.default_rng(int(1000 * abs(start[0] + 3 * end[1] + y)))
    a, b = np.array(start), np.array(end)
    count = max(round(float(np.linalg.norm(b - a)) / length), 1)
    sides = (float(np.linalg.norm(b - a)) / count - 0.004, size[1], size[0])
    for index in range(count):
        x, z = a + (b - a) * (index + 0.5) / count
        stone = box(sides, 0.012).without_side((0, -1, 0), 0.9).uv_mapped(1, dice.random(2))
        stone = stone.rotated(y=0 if a[1] == b[1] else 90).tinted(dice.uniform(0.86, 1))
        yield STONE, stone.moved((x, y + size[1] / 2 + dice.uniform(-0.001, 0.001), z))


def basin() -> Iterator[Part]:
    """A pale line one tile wide runs round the floor, and shows how the liquid bends the view."""
    tile = 0.075
    xs = [WEST, WEST + 3 * tile, WEST + 4 * tile, EAST - 3 * tile, EAST - 2 * tile, EAST]
    zs = [-SIDE, -SIDE + 2 * tile, -SIDE + 3 * tile, SIDE - 3 * tile, SIDE - 2 * tile, SIDE]
    for i in range(5):
        for j in range(5):
            piece = level(xs[i], xs[i + 1], zs[j], zs[j + 1], 0)
            yield POOL, piece.tinted(PALE if max(abs(i - 2), abs(j - 2)) == 1 else DEEP)
    for start, end in ring(WEST, EAST, SIDE):
        yield POOL, wall(start, end, 0, BAND).tinted((0.4, 0.55, 0.75))
        yield STARS, wall(start, end, BAND, DECK)
    middle = SIDE + COPING / 2 - 0.01
    for z in (-middle, middle):
        yield from course((WEST, z), (EAST + COPING, z), BAND + 0.15, (COPING, 0.08), 0.55)
    x = EAST + COPING / 2 - 0.005
    inner = SIDE - 0.01
    yield from course((x, -inner), (x, inner), BAND + 0.15, (COPING + 0.01, 0.08), 0.5)


def fountain_wall() -> Iterator[Part]:
    """A plastered wall at the west end, with a tiled panel under a round arch."""
    half, spring, top = SIDE + COPING, 0.7, 1.7
    face = WEST - 0.004
    yield PLASTER, block((WEST - 0.35, DECK - 0.05, -half), (face, top, half), 0.015)
    ends = (WEST - 0.18, -half - 0.06), (WEST - 0.18, half + 0.06)
    yield from course(*ends, top, (0.47, 0.08), 0.5)
    radius = SIDE - 0.08
    angles = np.linspace(0, np.pi, 25)
    arch = [(WEST, spring + radius * np.sin(a), -radius * np.cos(a)) for a in angles]
    outline = np.array([(WEST, DECK, -radius), *arch, (WEST, DECK, radius)])
    yield STARS, polygon(outline, outline[:, [2, 1]] + (0, 0.075))
    yield STONE, tube(outline, 0.05, 6)


def terrace() -> Iterator[Part]:
    yield PAVING, level(-TERRACE_X, TERRACE_X, -TERRACE_Z, -SIDE, DECK)
    yield PAVING, level(-TERRACE_X, TERRACE_X, SIDE, TERRACE_Z, DECK)
    yield PAVING, level(-TERRACE_X, WEST - 0.01, -SIDE, SIDE, DECK)
    yield PAVING, level(EAST, TERRACE_X, -SIDE, SIDE, DECK)
    inner = ring(-TERRACE_X, TERRACE_X, TERRACE_Z)
    middle = ring(-TERRACE_X - 0.15, TERRACE_X + 0.15, TERRACE_Z + 0.15)
    outer = ring(-TERRACE_X - 0.3, TERRACE_X + 0.3, TERRACE_Z + 0.3)
    for inside, between, outside in zip(inner, middle, outer):
        yield STARS, wall(*inside, DECK, DECK + 0.15)
        yield PLASTER, wall(*inside, DECK + 0.15, DECK + 0.3)
        yield RUBBLE, wall(outside[1], outside[0], FOOT, DECK + 0.3)
        yield from course(*between, DECK + 0.3, (0.38, 0.07), 1.1)
        x, z = between[0]
        yield PLASTER, box((0.48, 0.9, 0.48), 0.02).moved((x, DECK + 0.15, z))
        yield STONE, box((0.56, 0.07, 0.56), 0.015).moved((x, DECK + 0.63, z))
        yield STONE, sphere(0.15, 14).moved((x, DECK + 0.8, z))


def pier() -> list[Part]:
    sides = [(STARS, wall(end, start, 0, 0.3)) for start, end in ring(-0.15, 0.15, 0.15)]
    return [*sides, (STONE, block((-0.155, 0.3, -0.155), (0.155, 0.34, 0.155), 0.01))]


def slope() -> list[Part]:
    """A tiled slab, with pale lines across it that show how far each wave runs up."""
    edges = np.array([0, 5, 6, 11, 12, 17, 18, 23, 24, 30]) * 0.075
    strips = [level(a, b, -0.975, 0.975, 0.4) for a, b in zip(edges, edges[1:])]
    parts = [(POOL, strip.tinted(PALE if i % 2 else DEEP)) for i, strip in enumerate(strips)]
    return parts + [(POOL, wall(end, start, 0, 0.4)) for start, end in ring(0, edges[-1], 0.975)]


def paddle() -> Iterator[Part]:
    """Teak boards on two brass rams, which slide into the wall behind it."""
    for index in range(4):
        low = 0.004 + 0.114 * index
        board = block((-0.045, low, -SIDE + 0.004), (0, low + 0.11, SIDE - 0.004), 0.005)
        yield TEAK, board.uv_mapped(1, 0.37 * index).tinted(1 - 0.07 * (index % 3))
    for z in (-0.45, 0.45):
        yield BRASS, block((-0.055, 0.01, z - 0.03), (0.003, 0.47, z + 0.03), 0.003)
        yield BRASS, tube([(-1.9, 0.3, z), (-0.05, 0.3, z)], 0.025, 10)


def pot() -> list[Part]:
    outside = [(0.14, 0), (0.2, 0.1), (0.245, 0.25), (0.25, 0.36), (0.275, 0.375), (0.275, 0.42)]
    body = lathe([*outside, (0.235, 0.42), (0.225, 0.36)], 20)
    return [(CLAY, body), (CLAY, lathe([(0.23, 0.37), (0, 0.38)], 20).tinted(0.15))]


def build() -> None:
    write_model("pool_terrace", [*basin(), *fountain_wall()], terrace())
    write_model("pool_pier", pier())
    write_model("pool_slope", slope())
    write_model("pool_paddle", paddle())
    write_model("terracotta_pot", pot())
