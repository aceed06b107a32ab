"""The ledge that the overview is seen from, and the blocks that lie on the talus."""

import numpy as np

from gorge import plan
from homestead.craft import patchy, put, varied
from homestead.materials import WEATHERED
from kit import mesh
from kit.gltf import Part, write_model
from landscape import plants, rocks
from landscape.trees import UP

REACH = 26.0  # metres along the rim, each way


def _along_rim(metres: np.ndarray, inland: np.ndarray | float) -> np.ndarray:
    """Places on the ground, by their distance downstream of the lookout and back from the rim."""
    rim = plan.rim()
    at = plan.distance(rim.points, plan.LOOKOUT).argmin() + np.round(metres).astype(int)
    across = rim.inward[at][:, ::-1] * (1, -1) * (metres - np.round(metres))[:, None]
    points = rim.points[at] + across - rim.inward[at] * np.reshape(inland, (-1, 1))
    return np.insert(points, 1, plan.upland(points), axis=1)


def _fence(rng: np.random.Generator) -> list[Part]:
    feet = _along_rim(np.arange(-REACH, REACH, 2.3), 4.6)
    wood = []
    for foot in feet:
        top = foot + 1.15 * UP + rng.normal(0, 0.025, 3)
        wood.append(mesh.tube([foot - 0.4 * UP, top], 0.07, 6, caps=True))
    for start, end in zip(feet, feet[1:]):
        for height in (0.5, 0.98):
            ends = np.array([start, end]) + np.outer(height + rng.normal(0, 0.025, 2), UP)
            wood.append(mesh.tube(ends, [0.05, 0.04], 5))
    return [(WEATHERED, varied(piece, rng)) for piece in wood]


def _slabs(rng: np.random.Generator) -> list[Part]:
    """The caprock breaks up along the edge: large blocks below, and small ones in the turf."""
    parts = []
    for step, inland, size, drop in ((1.6, 1.9, 1.45, 0.22), (1.3, 3.1, 0.55, 0.05)):
        metres = np.arange(-REACH, 3, step)
        for at in _along_rim(metres, inland + rng.normal(0, 0.2, len(metres))):
            radius = size * rng.uniform(0.7, 1.15)
            block = rocks.split_block(rng, radius, 0.6).moved(at - drop * UP)
            parts.append((rocks.GRANITE, patchy(block.tinted(0.8), (0.62, 0.74, 0.42), 0.9, 3)))
    return parts


def _plants(rng: np.random.Generator) -> list[Part]:
    def tuft() -> list[Part]:
        blades = plants.grass(rng, 9, 0.5, 0.035, 1)
        return [(plants.HERB, plants.sky_facing(blades).tinted(1.5))]

    def lupins() -> list[Part]:
        return [(plants.HERB, plants.sky_facing(plants.lupins(rng)))]

    parts = []
    for count, grow in ((100, tuft), (4, lupins), (8, lambda: plants.daisies(rng))):
        for at in _along_rim(rng.uniform(-21, -9, count), rng.uniform(2.6, 5, count)):
            parts += put(grow(), at, rng.uniform(0, 360), rng.uniform(0.9, 1.4))
    return parts


def build() -> None:
    rng = np.random.default_rng(2)
    write_model("lookout", _fence(rng) + _slabs(rng), _plants(rng))
    write_model("talus_block", [(rocks.GRANITE, rocks.split_block(rng, 1, 0.7))])
