"""The tour boat's hull and decks. The bow lies toward -Z and the waterline at y = 0."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from gorge.boat_textures import ENAMEL_TILE
from homestead.craft import arc, put, varied
from homestead.materials import BRASS, WOOD
from kit import mesh
from kit.gltf import Material, Part, write_model
from kit.mesh import Array, Mesh
from landscape.trees import UP

# As in waterfall/boat.toml.
LENGTH, BEAM, DRAUGHT = 26.0, 7.4, 1.6
DECK, UPPER_DECK, BULWARK = 1.5, 4.0, 0.42
SALOON_FRONT, SALOON_BACK, SALOON_SIDE = -2.0, 8.0, 2.5

STEEL = Material("painted steel", "gorge/enamel", tile=ENAMEL_TILE)
FITTINGS = Material("painted fittings", colour=(0.8, 0.8, 0.8), roughness=0.52)
ROPE = Material("rope", "linen", tile=0.6)
PLANKS = replace(WOOD, name="deck planks", tile=1.6)
NAVY, RED, ORANGE = (0.02, 0.07, 0.22), (0.55, 0.04, 0.025), (1.0, 0.2, 0.025)
BLACK, HEMP, TEAK = (0.04, 0.04, 0.045), (0.62, 0.45, 0.24), (0.85, 0.6, 0.42)


def half_beam(z: ArrayLike) -> Array:
    """Of the deck: a pointed bow, straight sides and a round stern."""
    fore = np.clip((-np.asarray(z) - 2) / (LENGTH / 2 - 2), 0, 1)
    aft = np.clip((np.asarray(z) - 8) / (LENGTH / 2 - 8), 0, 1)
    return BEAM / 2 * (1 - fore**2.5) ** 0.85 * (1 - aft**3.2) ** 0.5


def sheer(z: ArrayLike) -> Array:
    """The height of the main deck, which rises toward the bow."""
    return DECK + 0.75 * np.clip((-np.asarray(z) - 2) / (LENGTH / 2 - 2), 0, 1) ** 2


def gunwale(inset: float = 0, rise: float = 0, stations: int = 24) -> Array:
    """The deck's edge, from the stern up the starboard side and back down the port side."""
    z = LENGTH / 2 * np.cos(np.linspace(0, np.pi, stations))
    side = np.stack([half_beam(z), sheer(z) + rise, z], 1)
    side *= (1 - 2 * inset / BEAM, 1, 1 - 3 * inset / LENGTH)
    return np.vstack([side, side[-2::-1] * (-1, 1, 1)])


def _section(share: float) -> Array:
    """The hull's outline at a share of the way from the waterline up to the deck."""
    edge = gunwale()
    flare = 0.05 + 0.2 * np.clip(-edge[:, 2] / (LENGTH / 2), 0, 1)
    points = edge * np.stack([1 - flare * (1 - share), 0 * flare + share, 1 + 0 * flare], 1)
    return points * (1, 1, 1 - 0.06 * (1 - share))


def _hull() -> list[Part]:
    def strake(*rings: Array) -> Mesh:
        sheet = mesh.grid(np.stack(rings, 1))
        return replace(sheet, uvs=sheet.uvs * (1, -1))

    def darker_below(points: Array) -> Array:
        return 0.65 + 0.8 * (points[:, 1] - sheer(points[:, 2]))

    keel = _section(0) * (0.1, 0, 0.85) - DRAUGHT * UP
    top, inner = gunwale(-0.04, BULWARK), gunwale(0.1, BULWARK)
    plates = [
        strake(keel, _section(-0.6), _section(0.22)).tinted(RED),
        strake(_section(0.22), _section(0.3)),
        strake(_section(0.3), _section(1)).tinted(NAVY),
        strake(gunwale(), top),
        strake(inner, gunwale(0.12, -0.05)).painted(darker_below),
    ]
    parts = [(STEEL, plate) for plate in plates]
    parts.append((FITTINGS, mesh.tube(gunwale(-0.04), 0.09, 4).tinted(BLACK)))
    parts.append((FITTINGS, mesh.tube(gunwale(0.03, BULWARK), 0.095, 6).tinted(NAVY)))
    tyre = mesh.tube(arc(0.3, steps=8), 0.13, 5).rotated(y=90).tinted(BLACK)
    for z in (-4.0, 0.0, 4.0, 8.0):
        x = float(half_beam(z)) + 0.1
        parts += [(FITTINGS, tyre.moved((side * x, 0.95, z))) for side in (-1, 1)]
    return parts


def _planking(rng: np.random.Generator) -> list[Part]:
    """Planks over black caulking, each ending where it meets the side."""
    z = np.unique(gunwale()[:, 2])[:, None]
    z = z[(z[:, 0] < -1) | (z[:, 0] > 7)]
    width = 0.2
    parts = []
    for x in np.arange(-BEAM / 2, BEAM / 2 - 0.1, width):
        sides = np.clip([x + 0.006, x + width - 0.006], -half_beam(z), half_beam(z))
        points = np.stack(np.broadcast_arrays(sides, sheer(z), z), -1)
        parts.append((PLANKS, varied(mesh.grid(points, points[..., [2, 0]]), rng, 0.3)))
    edge = gunwale(0.05, -0.03)
    caulking = mesh.grid(np.stack([edge * (0, 1, 1), edge], 1)).flipped()
    return parts + [(FITTINGS, caulking.tinted(BLACK))]


def railing(path: Array, height: float, spacing: float = 1.15) -> list[Part]:
    """Stanchions and two rails under a wooden handrail."""
    along = np.append(0, np.linalg.norm(np.diff(path, axis=0), axis=1).cumsum())
    stops = np.linspace(0, along[-1], int(along[-1] / spacing) + 1)
    feet = np.stack([np.interp(stops, along, path[:, axis]) for axis in range(3)], 1)
    bars = [mesh.tube([foot, foot + height * UP], 0.024, 5) for foot in feet]
    bars += [mesh.tube(path + share * height * UP, 0.015, 4) for share in (0.34, 0.67)]
    handrail = mesh.tube(path + height * UP, 0.042, 6).tinted(TEAK)
    return [(FITTINGS, bar) for bar in bars] + [(WOOD, handrail)]


def life_ring(sides: int) -> list[Part]:
    """It faces +Z."""
    parts = []
    for start in range(0, 360, 90):
        for begin, end, steps, colour in ((-10, 10, 1, (1, 1, 1)), (10, 80, sides // 2, ORANGE)):
            bend = arc(0.3, start + begin, start + end, steps)
            radius = 0.078 if steps == 1 else 0.07
            parts.append((FITTINGS, mesh.tube(bend, radius, sides).tinted(colour)))
    line = arc(1, steps=16) * (0.385 + 0.05 * np.abs(np.sin(np.arange(17) * np.pi / 4)))[:, None]
    return parts + [(FITTINGS, mesh.tube(line, 0.009, 3).tinted(HEMP))] * (sides > 6)


def bench(rng: np.random.Generator, length: float) -> list[Part]:
    """Slatted, facing -Z."""
    slats = [mesh.box((length, 0.03, 0.12)).moved((0, 0.44, z)) for z in (-0.15, 0, 0.15)]
    slats += [mesh.box((length, 0.12, 0.03)).moved((0, y, 0.16 + 0.15 * y)) for y in (0.62, 0.8)]
    frame = np.array([(0, 0, -0.2), (0, 0.41, -0.18), (0, 0.41, 0.22), (0, 0.86, 0.31)])
    irons = [mesh.tube(frame, 0.022, 4), mesh.tube([(0, 0, 0.28), frame[2]], 0.022, 4)]
    ends = [mesh.merge(irons).moved((side * (length / 2 - 0.15), 0, 0)) for side in (-1, 1)]
    wood = [(WOOD, varied(slat, rng).tinted(TEAK)) for slat in slats]
    return wood + [(FITTINGS, end.tinted(NAVY)) for end in ends]


def _on_deck(x: float, z: float) -> Array:
    return np.array([x, sheer(z), z])


def _capstan() -> list[Part]:
    drum = [(0.34, 0), (0.32, 0.1), (0.19, 0.17), (0.14, 0.4), (0.24, 0.6), (0.22, 0.68), (0, 0.72)]
    turn = mesh.tube(arc(0.175, steps=12), 0.024, 4).rotated(x=90).tinted(HEMP)
    return [
        (FITTINGS, mesh.lathe(drum, 16).tinted((0.03, 0.12, 0.09))),
        (ROPE, mesh.merge(turn.moved(y * UP) for y in (0.27, 0.32, 0.37, 0.42))),
        (BRASS, mesh.lathe([(0.2, 0.68), (0.16, 0.735), (0, 0.76)], 16)),
    ]


def _ground_tackle() -> list[Part]:
    """A capstan, bollards and a coil of rope on the foredeck."""
    turns = np.linspace(0, 1, 90)
    angle, radius = turns * 11 * np.pi, 0.14 + 0.27 * turns
    coil = np.stack([radius * np.cos(angle), 0.04 + 0 * turns, radius * np.sin(angle)], 1)
    rope = mesh.tube(coil, 0.024, 4).tinted(HEMP).rotated(x=5)
    parts = put(_capstan(), _on_deck(0, -10.7)) + put([(ROPE, rope)], _on_deck(-0.95, -9.8))
    post = mesh.lathe([(0.07, 0), (0.07, 0.26), (0.11, 0.29), (0.1, 0.33), (0, 0.35)], 10)
    pair = [post.moved((0, 0, z)) for z in (-0.18, 0.18)] + [mesh.box((0.24, 0.08, 0.7))]
    bollard = [(FITTINGS, mesh.merge(pair).tinted(BLACK))]
    for side in (-1, 1):
        parts += put(bollard, _on_deck(side * 1.25, -10.9), side * 28)
    return parts


def _deck(rng: np.random.Generator) -> list[Part]:
    parts = _planking(rng) + railing(gunwale(0.03, BULWARK), 0.66) + _ground_tackle()
    for side in (-1, 1):
        parts += put(bench(rng, 2.0), _on_deck(side * 1.5, -4.6))
        parts += put(bench(rng, 1.8), _on_deck(side * 1.4, 9.6), 180)
        hook = _on_deck(side * (float(half_beam(-10)) - 0.16), -10.0) + 0.68 * UP
        parts += put(life_ring(10), hook, -side * 63)
    return parts


def build() -> None:
    write_model("tour_boat_hull", _hull())
    write_model("tour_boat_deck", _deck(np.random.default_rng(1)))
