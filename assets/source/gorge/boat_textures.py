"""The tour boat's painted steel, and the faces of its instruments."""

import numpy as np
from PIL import Image, ImageDraw

from gorge import plan
from kit import maps
from kit.noise import blur, smoothstep, tile_fbm

ENAMEL_TILE = 2.4  # metres
FACE = 256  # texels of one instrument; the four lie in a row


def _enamel(size: int) -> None:
    """Riveted plates under many coats of paint, with rust running from the seams."""
    down, across = np.indices((size, size)) / size * ENAMEL_TILE
    from_seam = np.minimum(np.abs(down % 1.2 - 0.6), np.abs(across - 1.2))
    rivets = np.hypot(from_seam - 0.04, (down + across) % 0.1 - 0.05)
    height = 0.003 * smoothstep(0.018, 0.005, rivets) - 0.002 * smoothstep(0.012, 0, from_seam)
    height = blur(height, 0.7) + 0.0012 * tile_fbm(size, 3, 1, 0.35)
    runs = smoothstep(0.9, 2.6, tile_fbm(size, (2, 30), 2)) * (1 - (down - 0.6) % 1.2 / 1.2) ** 2
    paint = np.multiply.outer(0.8 + 0.02 * tile_fbm(size, (2, 7), 3, 0.6), (1, 0.99, 0.96))
    paint = maps.mix(paint, (0.42, 0.25, 0.13), 0.45 * runs + 0.3 * smoothstep(0.01, 0, from_seam))
    orm = maps.pack_orm(maps.occlusion_from_height(height, 2, 0.25), 0.55 + 0.3 * runs)
    maps.save_material("gorge/enamel", paint, maps.normal_from_height(height, ENAMEL_TILE), orm)


def _spoke(degrees: float, *radii: float) -> list[tuple[float, float]]:
    """Points of a face drawn at twice its size, at an angle clockwise from its top."""
    angle = np.radians(degrees)
    return [(FACE * (1 + r * np.sin(angle)), FACE * (1 - r * np.cos(angle))) for r in radii]


def _gauge(paper: str, ink: str, reading: float) -> Image.Image:
    image = Image.new("RGB", (2 * FACE, 2 * FACE), paper)
    pen = ImageDraw.Draw(image)
    pen.arc((60, 60, 2 * FACE - 60, 2 * FACE - 60), 0, 45, "#c03020", 34)
    pen.arc((60, 60, 2 * FACE - 60, 2 * FACE - 60), 250, 340, "#3a8a4a", 22)
    for tick, degrees in enumerate(np.linspace(-135, 135, 41)):
        pen.line(_spoke(degrees, 0.92, 0.8 if tick % 5 else 0.66), ink, 5 if tick % 5 else 12)
    pen.line(_spoke(reading, -0.2, 0.8), "#d03a1a", 14)
    pen.ellipse((FACE - 26, FACE - 26, FACE + 26, FACE + 26), ink)
    return image


def _compass() -> Image.Image:
    image = Image.new("RGB", (2 * FACE, 2 * FACE), "#e9e0c6")
    pen = ImageDraw.Draw(image)
    for degrees in range(0, 360, 5):
        pen.line(_spoke(degrees, 0.95, 0.86 if degrees % 15 else 0.8), "#20242a", 4)
    for degrees in (45, 135, 225, 315, 90, 180, 270, 0):
        point = _spoke(degrees, 0, 0.5 if degrees % 90 else 0.78)
        for side, ink in ((-45, "#20242a" if degrees else "#b02a1a"), (45, "#9a917c")):
            pen.polygon(point + _spoke(degrees + side, 0.17), ink)
    return image


def _chart() -> Image.Image:
    """The gorge as a plotter shows it."""
    points = plan.ground_grid(FACE) * (520 / plan.SIZE) + (0, 10)
    depth = plan.rim().depth(points)
    colour = maps.mix((0.75, 0.66, 0.36), (0.5, 0.72, 0.85), 1.0 * (plan.banks().depth(points) > 0))
    water = maps.ramp(np.floor(depth / 24), [(0, (0.35, 0.62, 0.8)), (4, (0.04, 0.2, 0.5))])
    colour = maps.mix(colour, water, smoothstep(-1, 1, depth))
    colour *= smoothstep(0, 3, np.abs(depth))[..., None]
    colour = maps.mix(colour, (0.9, 0.1, 0.05), 7 - plan.distance(points, np.array([-18, -15])))
    return Image.fromarray((255 * colour).astype(np.uint8))


def build() -> None:
    _enamel(384)
    gauges = _gauge("#ece6d4", "#20242a", 35), _gauge("#16191d", "#e8e4d8", -50)
    faces = [*gauges, _compass(), _chart()]
    row = np.hstack([face.resize((FACE, FACE), Image.LANCZOS) for face in faces])
    maps.save(maps.TEXTURES / "gorge/instruments_albedo.jpg", row / 255)
