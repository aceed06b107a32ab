"""The gorge's heightmap, its tint, and the masks that place its ground and forest."""

import numpy as np
from PIL import Image

from gorge import plan
from kit import maps
from kit.noise import fbm, smoothstep

FOLDER = maps.TEXTURES / "gorge"
TEXELS = 513
NEAR_FOREST = 520.0  # metres from the origin; beyond, a picture of crowns fills the gaps


def build() -> None:
    FOLDER.mkdir(parents=True, exist_ok=True)
    points = plan.ground_grid(TEXELS)
    height = plan.height_at(points)
    grey = np.round((height - plan.BASE) / plan.HEIGHT * 0xFFF) * 16
    Image.fromarray(grey.astype(np.uint16)).save(FOLDER / "height.png", optimize=True)

    inside, ashore = plan.rim().depth(points), -plan.banks().depth(points)
    in_gorge = smoothstep(-9, -5, inside)
    patches = fbm(points / 28, 11, 3)
    overgrown = in_gorge * smoothstep(3, 8, height + 7 * patches) * smoothstep(25, 70, ashore)
    stony = np.maximum(in_gorge * (1 - 0.85 * overgrown), smoothstep(5, 1, ashore))
    clearing = smoothstep(16, 30, plan.distance(points, plan.LOOKOUT))
    glades = smoothstep(0.95, 0.7, fbm(points / 150, 12, 3))
    woods = smoothstep(-9, -12, inside) * smoothstep(4, 9, ashore) * clearing * glades
    far = smoothstep(-50, 50, plan.distance(points, np.array([0, -60])) - NEAR_FOREST)
    conifers = smoothstep(-0.45, 0.45, fbm(points / 110, 13, 2) + (height - 85) / 90)
    masks = {
        "scree": stony,
        "canopy": woods * smoothstep(40, 90, plan.distance(points, plan.LOOKOUT)),
        "conifers": woods * (0.1 + 0.9 * conifers) * (1 - 0.65 * far),
        "broadleaves": woods * (1 - 0.92 * conifers) * (1 - 0.65 * far),
        "thicket": np.maximum(overgrown * (inside > 3), woods * (np.minimum(-inside, ashore) < 17)),
    }
    for name, mask in masks.items():
        maps.save(FOLDER / f"{name}_mask.png", np.round(mask * 7) / 7)

    tint = maps.mix((1.15, 1.1, 0.85), (0.7, 0.8, 0.85), conifers * woods)
    tint = maps.mix(tint, (1, 0.97, 0.9), stony) * (1 + 0.2 * patches[..., None])
    tint *= maps.mix((1, 1, 1), (0.36, 0.4, 0.36), smoothstep(3, 0.5, height) + (ashore < 1))
    maps.save(FOLDER / "tint.jpg", maps.encode_srgb(0.5 * tint), quality=80)
