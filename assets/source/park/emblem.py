"""Midsummer's emblem: the sun over the water, in strokes bold enough to be drawn with sparks."""

import numpy as np

from kit import maps

TEXELS, OVERSAMPLING = 256, 4
GOLD, RED, ORANGE = (1.0, 0.62, 0.05), (1.0, 0.04, 0.1), (1.0, 0.22, 0.02)
CYAN, BLUE = (0.03, 0.75, 1.0), (0.08, 0.2, 1.0)
HORIZON = -0.14
RAYS = 7


def _strokes(x: np.ndarray, y: np.ndarray) -> list[tuple[np.ndarray, maps.Colour]]:
    """Each stroke's texels and colour. x and y run from -1 to 1, and y is up."""
    radius, angle = np.hypot(x, y - HORIZON), np.arctan2(y - HORIZON, x)
    strokes: list[tuple[np.ndarray, maps.Colour]] = [((radius < 0.37) & (y > HORIZON), GOLD)]
    for ray, heading in enumerate(np.radians(np.linspace(11, 169, RAYS))):
        along, across = radius * np.cos(angle - heading), radius * np.sin(angle - heading)
        tip = 0.88 if ray % 2 else 0.99
        inside = (along > 0.49) & (np.abs(across) < 0.085 * (tip - along) / (tip - 0.49))
        strokes.append((inside, ORANGE if ray % 2 else RED))
    for level, reach, colour in ((-0.37, 0.85, CYAN), (-0.62, 0.57, BLUE)):
        beyond = np.maximum(np.abs(x) - reach, 0)
        crest = level + 0.055 * np.cos(np.clip(x, -reach, reach) * 2 * np.pi / 0.567)
        strokes.append((np.hypot(y - crest, beyond) < 0.052, colour))
    return strokes


def _drawn(size: float, on_tile: bool) -> np.ndarray:
    """The emblem in sRGB with alpha, filling the share `size` of a square."""
    side = TEXELS * OVERSAMPLING
    rows, columns = (np.indices((side, side)) + 0.5) / side * 2 - 1
    picture = np.zeros((side, side, 4))
    if on_tile:
        picture[..., :3] = maps.ramp(rows, [(-1, (0.004, 0.008, 0.05)), (1, (0.012, 0.03, 0.14))])
        picture[..., 3] = rows**6 + columns**6 < 0.94**6
    for inside, colour in _strokes(columns / size, 0.06 - rows / size):
        picture[inside] = (*colour, 1)
    picture[..., :3] = maps.encode_srgb(maps.bleed(picture[..., :3], picture[..., 3] > 0))
    return picture.reshape(TEXELS, OVERSAMPLING, TEXELS, OVERSAMPLING, 4).mean((1, 3))


def build() -> None:
    """Writes the emblem, and the program's icon, which shows it on a night-blue tile."""
    maps.save(maps.TEXTURES / "emblem.png", _drawn(1, on_tile=False))
    maps.save(maps.ASSETS.parent / "packaging" / "midsummer.png", _drawn(0.82, on_tile=True))
