"""A grey cyclorama with soft boxes, as an equirectangular image of radiance.

A model that opens alone is seen from 35 degrees to the right of +Z, and a little from above. What
lies behind it from there is left plain. The lamps stand where metal and glass reflect them.
"""

from dataclasses import dataclass

import numpy as np

from kit import maps
from kit.noise import smoothstep

WIDTH, HEIGHT = 1024, 512

#: Radiance by elevation in degrees: a pale floor that sweeps up into a darker wall and ceiling.
ROOM = [
    (-90, (0.30, 0.295, 0.29)),
    (-42, (0.30, 0.30, 0.30)),
    (-22, (0.205, 0.21, 0.225)),
    (-6, (0.10, 0.108, 0.128)),
    (10, (0.06, 0.066, 0.083)),
    (35, (0.06, 0.065, 0.08)),
    (90, (0.14, 0.14, 0.15)),
]


@dataclass(frozen=True)
class SoftBox:
    azimuth: float  # Degrees from +Z towards +X.
    elevation: float
    size: tuple[float, float]  # Degrees across and up.
    radiance: tuple[float, float, float]
    panes: tuple[int, int] = (1, 1)


BOXES = [
    SoftBox(-22, 36, (46, 34), (6.6, 6.3, 5.9), (3, 2)),  # The key light.
    SoftBox(92, 16, (30, 44), (2.7, 2.9, 3.3)),  # The fill.
    SoftBox(30, 6, (56, 22), (1.1, 1.1, 1.1)),  # A reflector behind the camera.
    SoftBox(-122, 34, (9, 46), (6.5, 6.7, 7.2)),  # Two strips, which draw the outline.
    SoftBox(160, 48, (9, 40), (8.0, 7.7, 7.2)),
    SoftBox(200, 76, (54, 26), (3.8, 3.8, 3.8)),  # Overhead.
]


def _direction(azimuth: np.ndarray, elevation: np.ndarray) -> np.ndarray:
    level = np.cos(elevation)
    return np.stack([level * np.sin(azimuth), np.sin(elevation), level * np.cos(azimuth)], -1)


def _glow(box: SoftBox, rays: np.ndarray) -> np.ndarray:
    """From 0 to 1: a flat rectangle that is brightest in its middle, with bars between panes."""
    axis = _direction(np.radians(box.azimuth), np.radians(box.elevation))
    right = np.cross((0, 1, 0), axis) / np.hypot(axis[0], axis[2])
    depth = np.maximum(rays @ axis, 1e-3)
    glow = np.ones(rays.shape[:2])
    for side, degrees, panes in zip((right, np.cross(axis, right)), box.size, box.panes):
        place = rays @ side / depth / np.tan(np.radians(degrees / 2))
        within_pane = np.abs((place + 1) / 2 * panes % 1 * 2 - 1)
        glow *= (1 - smoothstep(0.86, 0.98, within_pane)) * (np.abs(place) < 1)
        glow *= 1 - 0.25 * np.minimum(place**2, 1)
    return glow


def _rgbe(radiance: np.ndarray) -> bytes:
    """The Radiance format (Ward 1991), with no run-length coding."""
    _, exponent = np.frexp(radiance.max(-1, keepdims=True))
    mantissas = np.minimum(np.round(np.ldexp(radiance, 8 - exponent)), 255)
    header = f"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {HEIGHT} +X {WIDTH}\n".encode()
    return header + np.concatenate([mantissas, exponent + 128], -1).astype(np.uint8).tobytes()


def build() -> None:
    # The middle of a panorama lies at -Z, and +X is to the right of it.
    u, v = np.meshgrid((np.arange(WIDTH) + 0.5) / WIDTH, (np.arange(HEIGHT) + 0.5) / HEIGHT)
    elevation = (0.5 - v) * np.pi
    rays = _direction(-2 * np.pi * u, elevation)
    # Averaging over a few degrees rounds the corners of the ramp.
    shifts = np.linspace(-6, 6, 13)
    radiance = np.mean([maps.ramp(np.degrees(elevation) + shift, ROOM) for shift in shifts], 0)
    for box in BOXES:
        radiance += _glow(box, rays)[..., None] * box.radiance
    (maps.ASSETS / "skies" / "studio.hdr").write_bytes(_rgbe(radiance))
