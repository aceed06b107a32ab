"""The faces of the gorge: beds of rock that step and overhang, as no heightmap can."""

from dataclasses import replace

import numpy as np

from gorge import forest, plan
from gorge.land_textures import STRATA_TILE
from homestead.craft import put
from kit import maps, mesh
from kit.gltf import Material, Part, write_model
from kit.noise import fbm, smoothstep

STRATA = Material("strata", "gorge/strata", tile=STRATA_TILE)
TURF = Material("rim turf", "meadow", tile=2.5)
COLUMNS_A_PIECE = 36  # each piece is culled and simplified by itself

# From the top down: the height of a bed's foot, how far it stands out, and its colour. Hard pale
# dolomite caps soft dark shale, with red sandstone below, as at Niagara.
BEDS = [
    (66.0, -0.4, (0.95, 0.9, 0.8)),
    (57.0, 0.3, (0.85, 0.78, 0.66)),
    (48.0, 0.9, (1.0, 0.95, 0.84)),
    (41.0, 1.7, (0.95, 0.84, 0.66)),
    (34.5, 0.0, (0.46, 0.46, 0.46)),
    (30.5, 2.3, (0.95, 0.86, 0.72)),
    (24.0, 1.4, (0.74, 0.47, 0.34)),
    (19.0, 3.2, (0.9, 0.68, 0.5)),
    (10.0, 2.6, (0.58, 0.4, 0.32)),
    (-6.0, 4.2, (0.55, 0.52, 0.47)),
]


def _stations() -> np.ndarray:
    """Indices into the rim: close together near the fall, and far apart round the bend."""
    points = plan.rim().points
    spacing = 3.2 + 14 * smoothstep(190, 450, np.linalg.norm(points, axis=1))
    first = np.unique((1 / spacing).cumsum().astype(int), return_index=True)[1]
    return np.append(first, 0)


def _blocks(rng: np.random.Generator, count: int, length: float) -> np.ndarray:
    """Values in -1..1 that stay the same for about `length` columns, like rock between joints."""
    values = rng.uniform(-1, 1, count)[(rng.random(count) < 1 / length).cumsum() % count]
    return np.append(values[:-1], values[0])


def _sheet() -> tuple[np.ndarray, np.ndarray]:
    """The points and colours of the whole wall, by column and from the turf down."""
    rng = np.random.default_rng(5)
    at = _stations()
    foot, inward = plan.rim().points[at], plan.rim().inward[at]
    top = plan.upland(foot - 3 * inward)
    dry = smoothstep(-2, 14, -plan.banks().depth(foot))
    buttress = 2.6 * fbm(foot / 22, 21, 2) + 1.7 * _blocks(rng, len(at), 3) + 2.4
    buttress *= smoothstep(25, 50, plan.distance(foot, plan.LOOKOUT))
    dip = 1.3 * fbm(foot / 130, 22, 2)

    rows: list[tuple[np.ndarray, np.ndarray, np.ndarray]] = []
    rows.append((-12 + 0 * top, plan.upland(foot - 12 * inward) - 0.25, np.ones(3)))
    rows.append((-2.5 + 0 * top, top + 0.1 * dry, np.ones(3)))
    ceiling = top
    for floor, reach, colour in BEDS:
        out = dry * (reach + buttress + 1.1 * _blocks(rng, len(at), 2.5)) - 1.2
        bottom = np.minimum(floor + dip + 0.9 * _blocks(rng, len(at), 4), ceiling - 0.02)
        # A bed that would lie above the ground shrinks to a strip of bare rock along the edge.
        out = np.maximum(np.where(top - bottom < 1, np.minimum(out, -1.5), out), -2.3)
        bevel = np.minimum(0.45, (ceiling - bottom) / 3)
        rows += [(out - 0.2, ceiling - bevel, np.array(colour)), (out, bottom, np.array(colour))]
        ceiling = bottom
    points = np.stack([np.insert(foot + inward * d[:, None], 1, y, 1) for d, y, _ in rows], 1)
    colours = np.array([colour for _, _, colour in rows]) * np.ones_like(points)

    colours *= 0.86 + 0.14 * fbm(points / (9, 30, 9), 23, 2)[..., None]
    sprayed = smoothstep(70, 0, -plan.banks().depth(foot))[:, None] * np.ones(len(rows))
    moss = smoothstep(0.1, 0.9, fbm(points / 12, 24, 3) + 0.6 * sprayed)
    colours = maps.mix(colours, (0.3, 0.42, 0.2), 0.55 * moss) * (1 - 0.5 * sprayed[..., None])
    return points, colours


def _piece(points: np.ndarray, colours: np.ndarray, along: np.ndarray) -> list[Part]:
    """Flat ledges and upright faces meet in creases, so each strip has normals of its own."""
    parts = []
    for row in range(points.shape[1] - 1):
        strip, paint = points[:, row : row + 2], colours[:, row : row + 2].reshape(-1, 3)
        step = np.linalg.norm(np.diff(strip[..., ::2], axis=1), axis=-1) * (0, 1)
        uvs = np.stack([along[:, None] + 0 * step, step - strip[..., 1]], -1)
        face = mesh.grid(strip, strip[..., ::2] if row == 0 else uvs)
        nearest = np.linalg.norm(face.positions[:, None] - strip.reshape(-1, 3), axis=-1).argmin(1)
        face = replace(face, colours=paint[nearest]).flipped()
        corners = face.positions[face.faces]
        seen = corners[..., 1].max(1) > plan.gorge_floor(corners[:, 0, ::2]) - 3
        seen &= np.linalg.norm(face.face_normals(), axis=1) > 0.3
        if seen.any():
            parts.append((TURF if row == 0 else STRATA, face.keeping(seen)))
    return parts


def _bushes(points: np.ndarray) -> list[Part]:
    """They take root on the wider ledges, and hang over the rim."""
    rng = np.random.default_rng(len(points) + int(abs(points[0, 0, 0])))
    inner, outer = points[:, 1:-1:2].reshape(-1, 3), points[:, 2::2].reshape(-1, 3)
    roots = (inner + outer) / 2
    jutting = plan.rim().depth(outer[:, ::2]) - plan.rim().depth(inner[:, ::2])
    wanted = (jutting > 1.2) & (fbm(roots / 17, 25, 2) > rng.uniform(-0.6, 1.0, len(roots)))
    wanted[:: len(roots) // len(points)] = rng.random(len(points)) < 0.6
    wanted &= (plan.banks().depth(roots[:, ::2]) < -8) & (roots[:, 1] > 14)
    wanted &= plan.distance(roots[:, ::2], plan.LOOKOUT) > 45
    bush = forest.maple_cards().moved((0, -2, 0)).scaled((1.2, 0.8, 1.2))
    parts = []
    for root in roots[wanted]:
        turn, scale = rng.uniform(0, 360), rng.uniform(0.25, 0.6)
        parts += put([(forest.MAPLE_CARDS, bush)], root, turn, scale)
    return parts


def build() -> None:
    points, colours = _sheet()
    along = np.append(0, np.linalg.norm(np.diff(points[:, 1], axis=0), axis=1).cumsum())
    spans = [slice(i, i + COLUMNS_A_PIECE + 1) for i in range(0, len(points) - 1, COLUMNS_A_PIECE)]
    pieces = [_piece(points[at], colours[at], along[at]) + _bushes(points[at]) for at in spans]
    write_model("gorge_cliffs", *pieces)
