"""A summer afternoon with heaps of cumulus, as a cube map. 1 stands for `sky.intensity`."""

from functools import cache

import numpy as np
from scipy import ndimage

from gorge import plan
from kit import maps
from kit.mesh import unit
from kit.noise import fbm, smoothstep
from landscape.sky import FACE_TEXELS, face_rays
from landscape.trees import level

# By elevation in degrees.
CLEAR = [
    (0, (0.36, 0.46, 0.58)),
    (3, (0.25, 0.37, 0.55)),
    (7, (0.14, 0.265, 0.5)),
    (13, (0.075, 0.18, 0.44)),
    (25, (0.055, 0.135, 0.36)),
    (50, (0.065, 0.13, 0.31)),
    (90, (0.065, 0.125, 0.29)),
]
SUNLIT, SHADED, LAND = (0.95, 0.91, 0.84), (0.2, 0.26, 0.37), (0.05, 0.08, 0.07)
FALL_AZIMUTH = -18.0  # from -Z toward +X: the sky stays clear behind the mist
FRAMING = [(-49.0, 6.5), (17, 7.5), (-4, 5), (30, 19), (-48, 22)]  # azimuth and elevation
TEXELS_A_DEGREE, HIGHEST = 12, 45  # of the band of sky in which cumulus is painted


def _puffs(rng: np.random.Generator, width: float) -> np.ndarray:
    """Rows of x, y, depth and radius in degrees: domes, and smaller ones that bud from them."""
    across = np.linspace(-0.85, 0.85, 9) + rng.normal(0, 0.05, 9)
    radii = width * rng.uniform(0.11, 0.2, 9) * (1.1 - 0.75 * np.abs(across))
    heights = radii * rng.uniform(-0.2, 0.9, 9)
    rounds = [np.stack([across * width / 2, heights, rng.normal(0, width / 12, 9), radii], 1)]
    for buds in (7, 4):
        parents = rounds[-1].repeat(buds, axis=0)
        out = unit(rng.normal(size=(len(parents), 3)) * (1.3, 0.8, 0.7) + (0, 0.3, 0.4))
        sizes = parents[:, 3] * rng.uniform(0.3, 0.6, len(parents))
        rounds.append(np.column_stack([parents[:, :3] + 0.85 * out * parents[:, 3:], sizes]))
    return np.vstack(rounds)


def _cumulus(rng: np.random.Generator, width: float, sun: np.ndarray) -> np.ndarray:
    """Light and opacity of one cloud, from its base up. `sun` is right, up and toward the eye."""
    size = int(width * TEXELS_A_DEGREE)
    y, x = np.mgrid[-size // 8 : int(0.55 * size), -size:size] / TEXELS_A_DEGREE
    torn = np.stack([x, y], -1) * 14 / width + rng.uniform(0, 99)
    x, y = (v + 0.017 * width * fbm(torn, seed, 4, 0.8) for seed, v in enumerate((x, y)))
    front, body = np.full(x.shape, -width / 4), np.zeros(x.shape)
    for cx, cy, depth, radius in _puffs(rng, width):
        middle = np.array([cy, cx]) * TEXELS_A_DEGREE + (size // 8, size)
        reach = radius * TEXELS_A_DEGREE + 0.04 * size
        box = tuple(slice(max(int(at - reach), 0), max(int(at + reach), 0) + 1) for at in middle)
        chord = np.sqrt(np.maximum(radius**2 - (x[box] - cx) ** 2 - (y[box] - cy) ** 2, 0))
        front[box] = np.where(chord > 0, np.maximum(front[box], depth + chord), front[box])
        body[box] += chord
    light = 0.25 + 0.45 * smoothstep(0, 0.17 * width, y)
    for blur, weight in ((0.004, 0.2), (0.025, 0.36)):
        rise, run = np.gradient(ndimage.gaussian_filter(front, blur * size), 1 / TEXELS_A_DEGREE)
        light += weight * (unit(np.stack([-run, -rise, np.ones_like(run)], -1)) @ sun - 0.15)
    opacity = 1 - np.exp(-ndimage.gaussian_filter(body, 0.004 * size) * 15 / width)
    opacity *= smoothstep(-0.025 * width, 0.02 * width, y)
    return np.stack([light.clip(0, 1) ** 2 * opacity, opacity])


@cache
def _cloud_band() -> np.ndarray:
    """Premultiplied light and opacity, by elevation and azimuth. Far clouds lie low and small."""
    rng = np.random.default_rng(4)
    band = np.zeros((2, HIGHEST * TEXELS_A_DEGREE, 360 * TEXELS_A_DEGREE))
    low = [(rng.uniform(-180, 180), 2.5 + 17 * rng.random() ** 2.2) for _ in range(62)]
    clear = [(x, y) for x, y in low if abs(x - FALL_AZIMUTH) > 3.6 * y - 8]
    for azimuth, elevation in sorted(clear + FRAMING, key=lambda place: place[1]):
        right, back = level(np.radians(azimuth)), level(np.radians(azimuth + 90))
        sun = np.array([plan.SUN @ right, plan.SUN[1], plan.SUN @ back])
        cloud = _cumulus(rng, (8 + 0.8 * elevation) * rng.uniform(0.8, 1.25), sun)
        cloud *= 1 - np.exp(-elevation / 3.2)
        rows = np.arange(cloud.shape[1]) + int(elevation * TEXELS_A_DEGREE) - cloud.shape[2] // 16
        columns = np.arange(cloud.shape[2]) + int(azimuth * TEXELS_A_DEGREE) - cloud.shape[2] // 2
        patch = np.ix_(np.arange(2), rows, columns % band.shape[2])
        band[patch] = band[patch] * (1 - cloud[1]) + cloud
    return band


def radiance(rays: np.ndarray) -> np.ndarray:
    """The colour along unit `rays` (n, 3)."""
    elevation = np.degrees(np.arcsin(rays[:, 1]))
    azimuth = np.degrees(np.arctan2(rays[:, 0], -rays[:, 2]))
    from_sun = np.degrees(np.arccos(np.clip(rays @ plan.SUN, -1, 1)))
    air = np.mean([maps.ramp(elevation * shift, CLEAR) for shift in (0.8, 1, 1.2)], axis=0)
    air += np.outer(0.5 * np.exp(-from_sun / 9) + 0.16 * np.exp(-from_sun / 40), (1, 0.95, 0.85))

    high = np.flatnonzero(elevation > 8)
    ceiling = rays[high, ::2] / (rays[high, 1:] + 0.15)
    streaks = fbm((ceiling + 0.2 * fbm(ceiling, 2, 2)[:, None]) * (1.3, 3.5), 9, 5, 0.75)
    cirrus = 0.2 * smoothstep(0.1, 1.6, streaks) * smoothstep(8, 25, elevation[high])
    air[high] = maps.mix(air[high], SUNLIT, cirrus)

    texels = np.array([elevation.clip(0, HIGHEST - 1), azimuth]) * TEXELS_A_DEGREE
    light, opacity = (
        ndimage.map_coordinates(layer, texels, order=1, mode="grid-wrap") for layer in _cloud_band()
    )
    colour = maps.mix(air, SHADED, opacity) + np.outer(light, np.subtract(SUNLIT, SHADED))
    return maps.mix(colour, LAND, smoothstep(-1, -12, elevation))


def build() -> None:
    """Writes skies/summer/*.jpg."""
    for face in ("px", "nx", "py", "ny", "pz", "nz"):
        image = maps.encode_srgb(radiance(face_rays(face))).reshape(FACE_TEXELS, FACE_TEXELS, 3)
        maps.save(maps.ASSETS / "skies" / "summer" / f"{face}.jpg", image, quality=93)
