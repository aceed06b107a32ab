"""Tiling maps of the gorge: bedded rock, and a forest seen from far above."""

import numpy as np

from kit import maps
from kit.noise import blur, smoothstep, tile_cells, tile_fbm, warp

STRATA_TILE, CANOPY_TILE = 30.0, 110.0  # metres


def _courses(size: int, count: int, joint_spacing: float, seed: int) -> np.ndarray:
    """Beds of uneven thickness, each split by joints into blocks that stand out by 0 to 1."""
    rng = np.random.default_rng(seed)
    edges = np.append(0, rng.uniform(0.25, 1.4, count).cumsum())
    rows = np.round(edges / edges[-1] * size).astype(int)
    relief = np.zeros((size, size))
    for top, bottom in zip(rows, rows[1:]):
        joints = np.sort(rng.uniform(0, size, max(int(size / joint_spacing), 2)))
        block = np.searchsorted(joints, np.arange(size)) % len(joints)
        relief[top:bottom] = 0.6 * rng.random() + 0.4 * rng.random(len(joints))[block]
    return relief


def _strata(size: int) -> None:
    sag = 2.0 * tile_fbm(size, (3, 3), 1, 0.55)
    lean = 2.0 * tile_fbm(size, (10, 6), 2, 0.5)
    thick, thin = (
        warp(_courses(size, count, spacing, count), sag, lean)
        for count, spacing in ((13, 110), (64, 150))
    )
    flaky = smoothstep(-0.7, 0.5, tile_fbm(size, (9, 1.5), 3))
    grain = tile_fbm(size, (50, 14), 4, 0.6)
    height = blur(1.1 * thick + 0.4 * thin * flaky, 0.9) + 0.014 * grain
    height += 0.2 * tile_fbm(size, (5, 5), 5, 0.4)
    stone = maps.ramp(
        0.55 * thick + 0.45 * thin + 0.05 * grain,
        [(0.1, (0.27, 0.25, 0.23)), (0.5, (0.47, 0.43, 0.37)), (0.9, (0.66, 0.59, 0.48))],
    )
    seeps = smoothstep(0.3, 1.8, tile_fbm(size, (1.5, 16), 6, 0.7))
    stone = maps.mix(stone, (0.13, 0.125, 0.115), 0.6 * seeps)
    # A bed that stands out shades the one below it, and carries moss.
    overhang = np.clip(np.roll(blur(height, 2), 4, 0) - height, 0, 0.3) / 0.3
    shelf = np.clip(height - np.roll(height, 3, 0), 0, 0.2) / 0.2
    stone = maps.mix(stone, (0.13, 0.2, 0.05), shelf * smoothstep(0, 1, tile_fbm(size, 7, 7, 0.7)))
    stone *= 1 - 0.65 * overhang[..., None]
    orm = maps.pack_orm(maps.occlusion_from_height(height, 8), 0.9)
    maps.save_material("gorge/strata", stone, maps.normal_from_height(height, STRATA_TILE), orm)


def _canopy(size: int) -> None:
    crowns = tile_cells(size, 15, 8)
    leaves = tile_fbm(size, 45, 9, 0.7)
    dome = np.sqrt(np.clip(1 - (crowns.distance / 0.72) ** 2, 0, 1))
    height = blur(dome * (2 + 2 * crowns.value) + 0.2 * leaves, 1.2)
    green = maps.ramp(crowns.value, [(0, (0.022, 0.05, 0.02)), (1, (0.07, 0.115, 0.028))])
    green *= (0.2 + 0.8 * dome**2 + 0.1 * leaves).clip(0.1)[..., None]
    orm = maps.pack_orm(0.5 + 0.5 * dome, 1.0)
    maps.save_material("gorge/canopy", green, maps.normal_from_height(height, CANOPY_TILE), orm)


def build() -> None:
    _strata(640)
    _canopy(256)
