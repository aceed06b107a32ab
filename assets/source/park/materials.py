"""What the park is built of. The scene file scales the emissive factors."""

from kit.gltf import Material
from park.park_textures import PAVING_METRES

PAVING = Material("paving", "park/paving", tile=PAVING_METRES)
MASONRY = Material("quay wall", "park/paving", colour=(0.8, 0.8, 0.8), tile=6.0)
LIMESTONE = Material("limestone", "limewash", colour=(0.72, 0.68, 0.6), roughness=0.8, tile=0.9)
CAST_IRON = Material("cast iron", colour=(0.012, 0.02, 0.017), roughness=0.38)
VERDIGRIS = Material("verdigris", colour=(0.13, 0.3, 0.25), roughness=0.42)
OPAL = Material("opal glass", colour=(0.3, 0.3, 0.3), roughness=0.2, emissive=(1, 0.58, 0.24))
BULB = Material("bulbs", colour=(0, 0, 0), emissive=(1, 0.52, 0.17))
