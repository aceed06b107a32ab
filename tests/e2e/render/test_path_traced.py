"""Scenes against Blender Cycles' pictures of them. docs/accuracy.md says how those are made."""

import numpy as np
import pytest
from harness import DATA, read_picture

#: The most mean difference, as a share of the truth's mean: a sixth above what is measured.
LIMITS = {"bounce-courtyard": 0.029, "shafts-cellar": 0.028, "mirror-gallery": 0.035}


@pytest.mark.parametrize("case", LIMITS)
def test_light_agrees_with_the_path_tracer(midsummer, case):
    truth = read_picture(DATA / "path_traced" / f"{case}.hdr")
    one_bounce = ("--set", "indirect.method=screen")
    scene = DATA / "path_traced" / f"{case}.toml"
    picture = midsummer.render(scene, *one_bounce, size="320x180", samples=32)
    blocks = picture.reshape(45, 4, 80, 4, 3).mean(axis=(1, 3))
    cap = 8 * truth.mean()
    difference = np.abs(np.minimum(blocks, cap) - np.minimum(truth, cap))
    assert difference.mean() < LIMITS[case] * truth.mean()
