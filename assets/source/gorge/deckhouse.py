"""What stands on the tour boat's deck: saloon, wheelhouse, funnel, flag and passengers."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from gorge import hull
from gorge.hull import BLACK, FITTINGS, NAVY, RED, STEEL, TEAK, UPPER_DECK
from homestead.craft import arc, put, turned, varied
from homestead.materials import BRASS, PANE, WOOD
from kit import mesh
from kit.gltf import Material, Part, placed, write_model
from kit.mesh import Mesh
from landscape.trees import UP

GLASS = replace(PANE, name="boat glass", alpha=0.04, double_sided=True)
INSTRUMENTS = Material("instruments", "gorge/instruments", roughness=0.6)
CLOTH = Material("bunting", roughness=0.8, double_sided=True)
# The wheelhouse's corners (x, z), clockwise from above. Its front is a bay of three walls.
WHEELHOUSE = [(-1.9, 1.6), (-1.9, -1.0), (-1.05, -1.9), (1.05, -1.9), (1.9, -1.0), (1.9, 1.6)]
WHEELHOUSE_HEIGHT = 2.3
PONCHO_BLUE, PONCHO_YELLOW = (0.03, 0.22, 0.75), (0.95, 0.62, 0.04)


def _wall(length: float, height: float, windows: int, head: float, lined: bool) -> list[Part]:
    """Along +X from the origin, with its inside toward +Z and a row of glazed windows."""
    sill, post = 1.05, 0.06 if lined else 0.16
    steel = [((0, 0), (length, sill)), ((0, head), (length, height))]
    edges = np.linspace(0, length, windows + 1)
    steel += [((max(x - post, 0), sill), (min(x + post, length), head)) for x in edges]
    parts = [(STEEL, mesh.block((*low, -0.04), (*high, 0.02))) for low, high in steel]
    pane = [(0, sill, 0), (length, sill, 0), (length, head, 0), (0, head, 0)]
    parts.append((GLASS, mesh.polygon(pane)))
    if lined:
        rng = np.random.default_rng(windows)
        for index, (low, high) in enumerate(steel):
            inner = 0.07 if index < 2 else 0.062  # the posts lie back, so no faces coincide
            first, last = np.subtract(low, 0.012), np.add(high, 0.012)
            board = mesh.block((*first, 0.02), (*last, inner), 0.012)
            parts.append((WOOD, varied(board, rng, 0.15).tinted(TEAK)))
    return parts


def _room(corners: ArrayLike, floor: float, height: float, head: float, lined: bool) -> list[Part]:
    feet = np.insert(np.asarray(corners, float), 1, floor, axis=1)
    parts = []
    for start, end in zip(feet, np.roll(feet, -1, axis=0)):
        length = float(np.linalg.norm(end - start))
        wall = _wall(length, height, max(int(length / 1.15), 1), head, lined)
        parts += placed(wall, lambda shape: mesh.laid(shape, start, end))
    return parts


def _slab(corners: ArrayLike, bottom: float, top: float) -> list[Mesh]:
    """The top, the underside and the edge of a convex plate."""
    plan = np.asarray(corners, float)
    low, high = (np.insert(plan, 1, y, axis=1) for y in (bottom, top))
    sides = [mesh.polygon([low[i], low[i - 1], high[i - 1], high[i]]) for i in range(len(plan))]
    return [mesh.polygon(high[::-1]), mesh.polygon(low), mesh.merge(sides)]


def _saloon(rng: np.random.Generator) -> list[Part]:
    """With the upper deck that it carries, and the stairs up to it."""
    side, front, back = hull.SALOON_SIDE, hull.SALOON_FRONT, hull.SALOON_BACK
    corners = [(-side, back), (-side, front), (side, front), (side, back)]
    parts = _room(corners, hull.DECK, UPPER_DECK - hull.DECK, 1.95, False)
    port = np.array([(-2.4, 10.4), (-3.3, 9.2), (-3.3, 4), (-3.3, -1.4), (-2.2, -2.5)])
    outline = np.vstack([port, port[::-1] * (-1, 1)])
    top, underside, edge = _slab(outline, UPPER_DECK - 0.22, UPPER_DECK)
    plates = top.tinted((0.3, 0.38, 0.36)), underside, edge.tinted(NAVY)
    parts += [(STEEL, plate) for plate in plates]
    path = np.insert(np.roll(outline, 5, axis=0) * 0.98, 1, UPPER_DECK, axis=1)
    parts += hull.railing(path, 1.05)
    for sign in (-1, 1):
        for z in (0.5, 4.0, 7.5):
            parts += put(hull.life_ring(6), (sign * 3.32, UPPER_DECK + 0.55, z), 90)
            parts += put(hull.bench(rng, 1.6), (sign * 1.5, hull.DECK, z - 0.6))
        pillar = [(sign * 3.1, hull.DECK, 9.2), (sign * 3.1, UPPER_DECK, 9.2)]
        parts.append((FITTINGS, mesh.tube(pillar, 0.05, 6)))
        foot, head = (sign * 0.4, hull.DECK, 12.1), (sign * 0.4, UPPER_DECK, 10.4)
        parts.append((FITTINGS, mesh.beam(foot, head, 0.04, 0.2)))
    for up in np.linspace(0.1, 0.9, 9):
        place = (0, hull.DECK + up * (UPPER_DECK - hull.DECK), 12.1 - 1.7 * up)
        parts.append((WOOD, mesh.box((0.8, 0.03, 0.2)).tinted(TEAK).moved(place)))
    return parts


def _wheelhouse() -> list[Part]:
    parts = _room(WHEELHOUSE, UPPER_DECK, WHEELHOUSE_HEIGHT, 2.16, True)
    ceiling = UPPER_DECK + WHEELHOUSE_HEIGHT
    top, underside, edge = _slab(np.multiply(WHEELHOUSE, 1.1), ceiling, ceiling + 0.14)
    parts += [(STEEL, top), (STEEL, edge.tinted(RED))]
    parts.append((WOOD, underside.tinted((1, 0.85, 0.7))))
    floor = _slab(WHEELHOUSE, UPPER_DECK, UPPER_DECK + 0.02)[0]
    parts.append((WOOD, floor.tinted(TEAK).tinted(0.5)))
    for z in (-1.0, -0.1, 0.8):
        rafter = mesh.beam((-1.85, ceiling - 0.04, z), (1.85, ceiling - 0.04, z), 0.07, 0.08)
        parts.append((WOOD, rafter.tinted(TEAK)))
    mast = [
        mesh.tube([(0, ceiling, 0.9), (0, ceiling + 3.2, 1.2)], [0.07, 0.035], 6, caps=True),
        mesh.tube([(-0.9, ceiling + 2.2, 1.1), (0.9, ceiling + 2.2, 1.1)], 0.025, 4),
        mesh.lathe([(0.2, 0), (0.12, 0.45), (0, 0.45)], 8).moved((0, ceiling + 0.1, -0.6)),
        mesh.box((1.4, 0.12, 0.16)).rotated(y=30).moved((0, ceiling + 0.62, -0.6)),
    ]
    return parts + [(FITTINGS, piece) for piece in mast]


def _face(index: int, corners: np.ndarray) -> Part:
    """One of the instruments' pictures on a level polygon, with its top toward -Z."""
    uvs = corners[:, ::2] / np.abs(corners[:, ::2]).max(0) / 2 + 0.5
    return INSTRUMENTS, mesh.polygon(corners, (uvs * 0.98 + (index + 0.01, 0.01)) / (4, 1))


def _dial(index: int, radius: float) -> list[Part]:
    profile = np.array([(1.22, 0), (1.2, 0.2), (1.1, 0.27), (1.0, 0.2), (0.98, 0.05)]) * radius
    disc = arc(radius, steps=20)[:-1, [0, 2, 1]] * (1, 1, -1) + 0.1 * radius * UP
    return [(BRASS, mesh.lathe(profile, 20, crease=90)), _face(index, disc)]


def _console(rng: np.random.Generator) -> list[Part]:
    """A sloping desk, built level about the origin and then tipped toward the helmsman."""
    desk = [(WOOD, varied(mesh.box((2.1, 0.06, 0.5), 0.015), rng, 0.1).tinted(TEAK))]
    desk.append((FITTINGS, mesh.box((1.98, 0.07, 0.4), 0.01).tinted((0.03, 0.05, 0.06))))
    for x, z, index, radius in ((-0.82, 0, 0, 0.1), (-0.56, -0.08, 1, 0.06), (-0.56, 0.09, 1, 0.06),
                                (-0.33, 0, 0, 0.085), (0, 0, 2, 0.13)):  # fmt: skip
        desk += put(_dial(index, radius), (x, 0.035, z))
    screen = np.array([(-1, 0, 1), (1, 0, 1), (1, 0, -1), (-1, 0, -1)]) * (0.16, 0, 0.145)
    plotter = [(FITTINGS, mesh.box((0.37, 0.05, 0.34), 0.012).tinted(BLACK))]
    desk += put(plotter + [_face(3, screen + 0.026 * UP)], (0.47, 0.04, 0))
    for row, colour in enumerate([(0.1, 0.7, 0.15), (0.9, 0.55, 0.05), RED]):
        button = mesh.lathe([(0.017, 0), (0.016, 0.016), (0, 0.02)], 8).tinted(colour)
        desk.append((FITTINGS, button.moved((0.22, 0.035, 0.09 * row - 0.09))))
    for x in (0.78, 0.88):
        boss = mesh.tube([(x - 0.03, 0.04, 0), (x + 0.03, 0.04, 0)], 0.055, 12, caps=True)
        desk += [(BRASS, boss), (BRASS, mesh.tube([(x, 0.04, 0), (x, 0.22, -0.06)], 0.008, 6))]
        desk.append((FITTINGS, mesh.sphere(0.026, 10).tinted(RED).moved((x, 0.23, -0.063))))
    parts = placed(desk, lambda shape: shape.rotated(x=32).moved((0, 1.0, -1.58)))
    return parts + [(WOOD, mesh.block((-1, 0, -1.83), (1, 0.86, -1.4)).tinted(TEAK).tinted(0.7))]


def _wheel() -> list[Part]:
    """Eight turned spokes that end in handles. It faces +Z."""
    spoke = [(0.02, 0), (0.012, 0.2), (0.021, 0.34), (0.011, 0.45), (0.017, 0.62), (0.017, 0.76),
             (0.011, 0.8), (0.021, 0.92), (0.016, 0.98), (0, 1)]  # fmt: skip
    wood = [turned((0, 0, 0), tip, spoke, 8) for tip in arc(0.5, 10, 325, 7)]
    rim = [(0.32, -0.02), (0.37, -0.022), (0.378, 0), (0.37, 0.022), (0.32, 0.02), (0.315, 0)]
    wood.append(mesh.lathe(rim + rim[:1], 40, crease=100).rotated(x=90))
    shaft = [(0.04, -0.25), (0.04, -0.03), (0.075, -0.03), (0.07, 0.03), (0.03, 0.04), (0, 0.07)]
    hub = mesh.lathe(shaft, 14)
    inlay = mesh.lathe([(0.356, 0.022), (0.345, 0.026), (0.334, 0.022)], 40)
    brass = [(BRASS, piece.rotated(x=90)) for piece in (hub, inlay)]
    return [(WOOD, piece.tinted((1.0, 0.62, 0.36))) for piece in wood] + brass


def _funnel() -> list[Part]:
    bands = [(0, 1.5, RED), (1.5, 1.95, (1, 1, 1)), (1.95, 2.3, RED), (2.3, 2.8, BLACK)]
    rings = [mesh.lathe([(0.62, low), (0.62, high)], 16).tinted(hue) for low, high, hue in bands]
    rings.append(mesh.lathe([(0.62, 2.8), (0.55, 2.8), (0.55, 2.5), (0, 2.5)], 16).tinted(BLACK))
    rake = np.array([(1, 0, 0), (0, 1, 0), (0, 0.12, 1.35)])
    return [(STEEL, ring.transformed(rake)) for ring in rings]


def _flag() -> list[Part]:
    """A staff with a swallow-tailed flag: a white wave between two blues."""
    out, up = np.meshgrid(np.linspace(0, 1, 13), np.linspace(0, 1, 3), indexing="ij")
    parts = [(WOOD, mesh.tube([(0, 0, 0), (0, 2.0, 0)], [0.022, 0.014], 6).tinted(TEAK))]
    parts.append((BRASS, mesh.sphere(0.03, 8).moved((0, 2.02, 0))))
    for band, colour in enumerate([NAVY, (0.85, 0.85, 0.85), (0.04, 0.35, 0.7)]):
        height = (band + up) / 3
        fly = out * (0.68 + 0.4 * np.abs(height - 0.5))
        ripple = 0.07 * np.sin(11 * fly - 2.5 * height) * np.sqrt(out)
        points = np.stack([ripple, 1.47 + 0.5 * height - 0.2 * fly**2, fly], -1)
        parts.append((CLOTH, mesh.grid(points).tinted(colour)))
    return parts


def _passenger(rng: np.random.Generator) -> list[Part]:
    """In a hooded poncho that hangs in folds, facing -Z."""
    cape = [(0, 0.7), (0.33, 0.62), (0.3, 1.05), (0.25, 1.33), (0.19, 1.43), (0.09, 1.49)]
    hood = [(0.125, 1.57), (0.13, 1.66), (0.08, 1.74), (0, 1.76)]

    def folded(points: np.ndarray) -> np.ndarray:
        x, y, z = points.T
        hang = np.clip(1.4 - y, 0, 1)
        reach = 1 + 0.2 * hang * np.cos(6 * np.arctan2(z, x))
        depth = np.interp(y, [1.35, 1.55], [0.65, 1.05])
        return np.stack([x * reach, y + 0.7 * hang**2 * np.abs(x), z * reach * depth], 1)

    poncho = mesh.lathe(cape + hood, 12, crease=180).warped(folded)
    face = mesh.sphere(0.085, 8).scaled((1, 1.15, 1)).moved((0, 1.61, -0.07))
    body = [
        poncho.tinted(PONCHO_YELLOW if rng.random() < 0.2 else PONCHO_BLUE),
        face.tinted((0.75, 0.47, 0.35)).tinted(rng.uniform(0.35, 1)),
    ]
    for x in (-0.1, 0.1):
        leg = [(x, 0.03, -0.17), (x, 0.06, 0), (x, 0.2, 0.02), (x, 0.75, 0)]
        body.append(mesh.tube(leg, [0.03, 0.06, 0.055, 0.085], 5).tinted(BLACK))
    return [(FITTINGS, piece) for piece in body]


def _passengers(rng: np.random.Generator) -> list[Part]:
    parts = []
    for side in (-1, 1):
        for z in np.linspace(2.6, 9, 6):
            place = (side * rng.choice([2.8, 2.8, 1.9]), UPPER_DECK, z + rng.normal(0, 0.15))
            turn = -side * rng.uniform(10, 90)
            parts += put(_passenger(rng), place, turn, rng.uniform(0.85, 1.05))
    return parts


def build() -> None:
    rng = np.random.default_rng(6)
    write_model("tour_boat_cabin", _saloon(rng), _wheelhouse())
    helm = _console(rng) + put(_wheel(), (0, 0.8, -1.17))
    write_model("tour_boat_helm", put(helm, UPPER_DECK * UP))
    write_model("tour_boat_funnel", _funnel())
    write_model("tour_boat_flag", _flag())
    write_model("tour_boat_passengers", _passengers(rng))
