"""The gorge's heightmap, its tint, and the masks that place its ground and forest."""

import numpy as np
from PIL import Image
from scipy import ndimage

from gorge import plan
from kit import maps
from kit.noise import fbm, smoothstep

FOLDER = maps.TEXTURES / "gorge"
TEXELS = 513


def _eased(height: np.ndarray, points: np.ndarray) -> np.ndarray:
    """Away from the gorge, trees hide the ground; smoothed, it is drawn with few triangles."""
    land = plan.upland(points)
    banks, hills = (ndimage.gaussian_filter(land, texels, mode="nearest") for texels in (2.5, 7))
    smooth = banks + (hills - banks) * smoothstep(10, 90, plan.from_river(points))
    return height + (smooth - land) * smoothstep(-14, -45, plan.rim().depth(points))


def build() -> None:
    FOLDER.mkdir(parents=True, exist_ok=True)
    points = plan.ground_grid(TEXELS)
    height = _eased(plan.height_at(points), points)
    grey = np.round((height - plan.BASE) / plan.HEIGHT * 0x1FFF) * 8
    Image.fromarray(grey.astype(np.uint16)).save(FOLDER / "height.png", optimize=True)

    inside, ashore = plan.rim().depth(points), plan.from_river(points)
    in_gorge = smoothstep(-9, -5, inside)
    patches = fbm(points / 28, 11, 3)
    overgrown = in_gorge * smoothstep(2, 6, height + 6 * patches) * smoothstep(15, 45, ashore)
    stony = in_gorge * (1 - 0.85 * overgrown) + (1 - in_gorge) * smoothstep(50.9, 50.2, height)
    clearing = smoothstep(30, 45, plan.distance(points, plan.LOOKOUT))
    glades = smoothstep(0.95, 0.7, fbm(points / 150, 12, 3))
    woods = smoothstep(-9, -12, inside) * smoothstep(50.1, 50.8, height) * clearing * glades
    # Trees stand thickest at the edge of the wood. Behind it and far off, where each would mostly
    # be hidden, they thin out and a picture of crowns fills the gaps.
    within = np.minimum(-inside - 9, ashore)
    far = smoothstep(250, 800, plan.distance(points, plan.LIP_CENTRE))
    thickness = woods * (0.4 + 0.6 * smoothstep(40, 10, within)) * (1 - 0.72 * far)
    conifers = smoothstep(-0.45, 0.45, fbm(points / 110, 13, 2) + (height - 85) / 90)
    masks = {
        "scree": stony,
        "blocks": (inside > 1) * (1 - 0.8 * overgrown),
        "canopy": np.maximum(woods, overgrown),
        "conifers": thickness * (0.25 + 0.75 * conifers),
        "broadleaves": thickness * (1 - 0.92 * conifers) * (1 - far),
        "thicket": np.maximum(overgrown * (inside > 3), 0.5 * woods * (within < 7)),
    }
    for name, mask in masks.items():
        maps.save(FOLDER / f"{name}_mask.png", np.round(mask * 15) / 15)

    tint = maps.mix((1.15, 1.1, 0.85), (0.7, 0.8, 0.85), conifers * woods)
    tint = maps.mix(tint, (0.85, 0.9, 0.8), stony) * (1 + 0.2 * patches[..., None])
    tint *= maps.mix((1, 1, 1), (0.36, 0.4, 0.36), smoothstep(3, 0.5, height) + (ashore < 2))
    maps.save(FOLDER / "tint.jpg", maps.encode_srgb(0.5 * tint), quality=80)
