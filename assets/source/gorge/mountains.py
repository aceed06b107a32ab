"""A massif that the scene sets around the horizon, and the plain that runs out beneath it."""

from dataclasses import replace

import numpy as np
from scipy import interpolate, ndimage, spatial

from gorge import plan
from gorge.land_textures import CANOPY_TILE
from kit import maps, mesh
from kit.gltf import Material, write_model
from kit.mesh import Mesh
from kit.noise import blur, fbm, smoothstep

WIDTH, PEAK, TEXELS = 4200.0, 900.0, 896
TREELINE, SNOWLINE = 360.0, 520.0
MASSIF = Material("massif", "gorge/massif")
CANOPY = Material("canopy", "gorge/canopy", colour=(0.85, 0.9, 0.85), tile=CANOPY_TILE)


def _heights(square: np.ndarray) -> np.ndarray:
    bent = square + 0.07 * np.stack([fbm(square * 2.5, seed, 3) for seed in (31, 32)], axis=-1)
    dome = smoothstep(1, 0.1, np.linalg.norm(square, axis=-1))
    height = dome * (0.12 + plan.ridges(bent * 1.9, 44, 6))
    gullies = plan.ridges(bent * 15, 60, 4) - 0.5
    return (height / height.max()) ** 0.85 * PEAK * (1 + 0.11 * gullies)


def _paint(square: np.ndarray, height: np.ndarray) -> None:
    slope = np.hypot(*np.gradient(height, WIDTH / TEXELS))
    hollow = np.clip((blur(height, 3) - height) / 5, -1, 1)
    ragged = height + 45 * fbm(square * 14, 33, 4, 0.7)
    albedo = maps.mix((0.15, 0.145, 0.12), (0.04, 0.045, 0.045), 0.5 + hollow)
    pasture = smoothstep(130, 20, ragged - TREELINE) * smoothstep(1.0, 0.7, slope)
    albedo = maps.mix(albedo, (0.075, 0.11, 0.035), pasture)
    forest = np.multiply.outer(1 + 0.3 * fbm(square * 90, 34, 2), (0.018, 0.04, 0.017))
    albedo = maps.mix(albedo, forest, smoothstep(25, -25, ragged - TREELINE + 90 * slope - 60))
    snow = smoothstep(-15, 15, ragged + 130 * hollow - 100 * np.maximum(slope - 0.9, 0) - SNOWLINE)
    albedo = maps.mix(albedo, (0.85, 0.87, 0.9), snow)
    maps.save(maps.TEXTURES / f"{MASSIF.maps}_albedo.jpg", maps.encode_srgb(albedo), 80)
    normal = maps.normal_from_height(height, WIDTH)
    maps.save(maps.TEXTURES / f"{MASSIF.maps}_normal.jpg", normal, 65)


def _simplified(square: np.ndarray, height: np.ndarray) -> Mesh:
    """Greedy insertion (Garland and Heckbert 1995) spends the vertices on ridges and summits."""
    places, heights = square[::4, ::4].reshape(-1, 2), height[::4, ::4].ravel()
    side = TEXELS // 4
    chosen = np.zeros((side, side), bool)
    lines = np.linspace(0, side - 1, 7).astype(int)
    chosen[np.ix_(lines, lines)] = True
    for count in (40, 60, 100, 150, 200, 250, 300, 300):
        kept = chosen.ravel()
        surface = interpolate.LinearNDInterpolator(places[kept], heights[kept], fill_value=0)
        error = ((heights - surface(places)) * (0.4 + heights / PEAK)).reshape(side, side)
        error = np.maximum(error, -0.5 * error)
        worst = error * (error == ndimage.maximum_filter(error, 3))
        chosen.flat[np.argsort(-worst, axis=None)[:count]] = True
    places, heights = places[chosen.ravel()], heights[chosen.ravel()]
    places /= np.maximum(np.linalg.norm(places, axis=1, keepdims=True), 1)  # a round foot
    points = np.insert(places * WIDTH / 2, 1, heights, axis=1)
    land = mesh.make(points, spatial.Delaunay(places).simplices[:, ::-1], places / 2 + 0.5)
    # The normal map holds the whole relief, so the mesh's own normals all point up.
    return replace(land, normals=np.tile([0.0, 1.0, 0.0], (len(land.positions), 1)))


def _plain() -> Mesh:
    """From just under the terrain's border to beyond the far plane."""
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])
    rings = np.multiply.outer([plan.SIZE / 2 - 8, 3000, 30000], corners)
    return mesh.grid(np.insert(rings, 1, plan.BORDER_HEIGHT - 0.5, axis=-1), rings).flipped()


def build() -> None:
    square = np.indices((TEXELS, TEXELS)).T / (TEXELS - 1) * 2 - 1
    height = _heights(square)
    _paint(square, height)
    write_model("massif", [(MASSIF, _simplified(square, height))])
    write_model("wooded_plain", [(CANOPY, _plain())])
