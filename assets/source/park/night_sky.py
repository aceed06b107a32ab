"""A moonless night as a cube map. Colours are linear, and 1 stands for `sky.intensity`.

It has no alpha: its clouds lie low, where the engine's stars have faded anyway.
"""

import numpy as np

from kit import maps, mesh
from kit.noise import fbm, smoothstep
from landscape.sky import face_rays

TOWN_AZIMUTH = 14.0  # degrees from -Z toward +X
GALACTIC_POLE = mesh.unit((0.74, 0.52, 0.42))

# Colour by elevation in degrees. It is darkest where the shells burst.
AHEAD = [
    (0, (0.19, 0.25, 0.50)),
    (5, (0.125, 0.20, 0.46)),
    (11, (0.058, 0.108, 0.31)),
    (20, (0.026, 0.050, 0.175)),
    (34, (0.014, 0.026, 0.105)),
    (55, (0.022, 0.040, 0.14)),
    (90, (0.10, 0.17, 0.45)),
]
# Brighter than life, as a fill light for whatever faces the audience.
BEHIND = [(0, (0.22, 0.32, 0.66)), (30, (0.20, 0.33, 0.80)), (90, (0.10, 0.17, 0.45))]


def _gradient(elevation: np.ndarray, stops: list) -> np.ndarray:
    logarithms = [(position, np.log(colour)) for position, colour in stops]
    return np.exp(sum(maps.ramp(elevation * k, logarithms) for k in (0.85, 1, 1.15)) / 3)


def _milky_way(rays: np.ndarray) -> np.ndarray:
    latitude = np.degrees(np.arcsin(rays @ GALACTIC_POLE))
    near = np.abs(latitude) < 24
    mottle = fbm(rays[near] * 7, 3, 4, 0.7)
    rift = np.exp(-(((latitude[near] + 1 + 3 * mottle) / 2.2) ** 2))
    band = np.zeros(len(rays))
    band[near] = np.exp(-((latitude[near] / 8) ** 2)) * (1 + 0.6 * mottle) * (1 - 0.7 * rift)
    return np.maximum(band, 0)


def _clouds(rays: np.ndarray, elevation: np.ndarray) -> np.ndarray:
    """The opacity of long, thin banks above the horizon."""
    low = (rays[:, 1] > 0) & (elevation < 19)
    banks = fbm(rays[low] * (2.6, 24, 2.6), 8, 5, 0.6)
    cover = np.zeros(len(rays))
    cover[low] = smoothstep(-0.1, 0.7, banks) * smoothstep(19, 10, elevation[low])
    return cover


def radiance(rays: np.ndarray) -> np.ndarray:
    elevation = np.degrees(np.arcsin(np.maximum(rays[:, 1], 0)))
    azimuth = np.degrees(np.arctan2(rays[:, 0], -rays[:, 2]))
    from_town = np.abs((azimuth - TOWN_AZIMUTH + 180) % 360 - 180)
    behind = smoothstep(70, 160, np.abs(azimuth))
    colour = maps.mix(_gradient(elevation, AHEAD), _gradient(elevation, BEHIND), behind)
    colour += np.outer(_milky_way(rays) * smoothstep(8, 28, elevation), (0.030, 0.032, 0.046))
    glow = np.exp(-((from_town / 34) ** 2) - elevation / 6.5)
    cloud = 0.55 * colour + (0.06, 0.055, 0.08) + np.outer(glow, (0.8, 0.3, 0.22))
    colour += np.outer(glow, (0.42, 0.17, 0.09))
    colour = maps.mix(colour, cloud, 0.85 * _clouds(rays, elevation))
    return maps.mix(colour, (0.04, 0.06, 0.13), smoothstep(-0.03, -0.4, rays[:, 1]))


def build() -> None:
    """Writes skies/night/*.jpg, at half the size of the dusk sky's faces."""
    for face in ("px", "nx", "py", "ny", "pz", "nz"):
        fine = face_rays(face)
        side = round(len(fine) ** 0.5) // 2
        rays = mesh.unit(fine.reshape(side, 2, side, 2, 3).mean((1, 3))).reshape(-1, 3)
        picture = maps.encode_srgb(radiance(rays)).reshape(side, side, 3)
        maps.save(maps.ASSETS / "skies" / "night" / f"{face}.jpg", picture, quality=98)
