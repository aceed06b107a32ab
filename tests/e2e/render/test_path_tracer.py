"""render.method = "path", through the command line."""

import json

import numpy as np
import pytest
from harness import SMALL_SCENE
from PIL import Image
from staging import box, from_above, shoot

PATH = ("--set", "render.method=path")
RAW = (*PATH, "--set", "path.denoise=false")


def test_direct_light_and_maps_agree_with_the_rasteriser(midsummer):
    texels = np.random.default_rng(1).integers(60, 255, (4, 4, 3), np.uint8)
    Image.fromarray(texels).resize((64, 64)).save(midsummer.folder / "color.png")
    corners = "".join(
        f"v {4 * u - 2} 0 {2 - 4 * v}\nvt {u} {v}\n" for u, v in ((0, 0), (1, 0), (1, 1), (0, 1))
    )
    midsummer.write("tile.obj", corners + "f 1/1 2/2 3/3 4/4\n")
    material = {"base_color_map": "color.png", "roughness": 0.5, "metallic": 0.3}
    tables = {
        "camera": from_above(6, 3.8),
        "sun": {"direction": [0.3, 1, 0.2]},
        "light": [{"position": [1, 1.5, -1], "intensity": 3}],
        "model": [{"file": "tile.obj", "material": material}],
    }
    raster, traced = (shoot(midsummer, tables, *flags, side=48) for flags in ((), RAW))
    assert np.abs(traced - raster).mean() < 0.03 * raster.mean()


def test_the_sky_shows_around_a_model_and_dimmed_through_a_blended_one(midsummer):
    veil = box((1, 0, 0), (2, 0.01, 4), base_color=[0, 0, 0], opacity=0.75, alpha="blend")
    tables = {"camera": from_above(6, 4), "sky": {"color": [1, 2, 4]}, "model": [veil]}
    picture = shoot(midsummer, tables, *PATH, side=16, samples=2)
    assert picture[8, 3] == pytest.approx([1, 2, 4], rel=0.02)
    assert picture[8, 12] == pytest.approx([0.25, 0.5, 1], rel=0.02)


def test_the_indirect_buffer_is_what_the_bounces_add(midsummer):
    def traced(*flags):
        return midsummer.render(SMALL_SCENE, *RAW, *flags, size="48x27", samples=32).mean()

    added = traced() - traced("--set", "path.bounces=0")
    assert added > 0
    assert traced("--buffer", "indirect") == pytest.approx(added, rel=0.1)


def test_a_png_reopens_as_the_same_picture_on_one_core(midsummer):
    first = midsummer.render(SMALL_SCENE, *PATH, size="64x36", name="first.png")
    midsummer.shell("taskset -c 0 midsummer first.png --output second.png")
    assert np.array_equal(first, np.asarray(Image.open(midsummer.folder / "second.png"))[..., :3])
    assert not np.array_equal(first, midsummer.render(SMALL_SCENE, size="64x36", name="raster.png"))


def test_the_benchmark_times_traced_frames(midsummer):
    flags = ("--size", "32x18", "--benchmark", 2, "--output", "last.hdr")
    report = json.loads(midsummer.run(SMALL_SCENE, *PATH, *flags).stdout)
    assert "gbuffer" not in report["passes_ms"]
    assert report["frame_ms"]["median"] > 0


def test_an_interruption_leaves_the_older_file_alone(midsummer):
    midsummer.write("out.png", "older")
    flags = ("--size", "640x360", "--samples", 4096, "--output", "out.png")
    midsummer.interrupt(SMALL_SCENE, *PATH, *flags, after="of 4096")
    assert midsummer.files() == {"out.png": b"older"}
