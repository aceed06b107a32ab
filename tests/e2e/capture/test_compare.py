"""--compare, with its figures held against numpy's and scikit-image's."""

import json
import subprocess
from typing import Any

import numpy as np
import pytest
from harness import (
    EXECUTABLE,
    ROOT,
    SMALL_SCENE,
    Argument,
    Midsummer,
    Picture,
    environment,
    read_picture,
)
from PIL import Image
from skimage.metrics import structural_similarity

SMALL = ("--size", "64x36", "--samples", "2")
PATH = ("--compare", "path", "--set", "path.samples=8")
TRACED = ("--set", "render.method=path")
EQUAL = {"rmse": 0, "psnr": None, "ssim": 1}


def compare(midsummer: Midsummer, *flags: Argument) -> Any:
    return json.loads(midsummer.run(SMALL_SCENE, *flags).stdout)


def still(midsummer: Midsummer, *flags: Argument, samples: int = 2, name: str = "a.png") -> Picture:
    return midsummer.render(SMALL_SCENE, *flags, size="64x36", samples=samples, name=name)


def expected(picture: Picture, reference: Picture) -> Any:
    rmse = np.sqrt(np.mean(((picture - reference) / 255) ** 2))
    wang = {"gaussian_weights": True, "sigma": 1.5, "use_sample_covariance": False}
    ssim = structural_similarity(picture, reference, channel_axis=2, data_range=255, **wang)
    return pytest.approx({"rmse": rmse, "psnr": -20 * np.log10(rmse), "ssim": ssim}, abs=1e-6)


def figures(row: dict[str, Any]) -> dict[str, Any]:
    return {key: row[key] for key in EQUAL}


def place_of(picture: Picture, sheet: Picture) -> tuple[int, int]:
    """The one corner at which the sheet holds exactly these pixels."""
    height, width, _ = picture.shape
    corners = [
        (y, x)
        for y, x in np.argwhere((sheet == picture[0, 0]).all(axis=2))
        if np.array_equal(sheet[y : y + height, x : x + width], picture)
    ]
    assert len(corners) == 1
    return corners[0]


def test_the_figures_are_those_of_numpy_and_scikit_image(midsummer: Midsummer) -> None:
    picture = still(midsummer)
    assert compare(midsummer, *SMALL, "--compare", "a.png") == EQUAL
    rng = np.random.default_rng(3)
    noisy = picture + rng.normal(0, (2, 9, 30), picture.shape)
    for other in (noisy, 0.7 * np.roll(picture, 2, axis=1), 255 - picture):
        Image.fromarray(other.clip(0, 255).astype(np.uint8)).save(midsummer.folder / "b.png")
        # With no --size, the image gives it.
        found = compare(midsummer, "--samples", 2, "--compare", "b.png")
        assert found == expected(picture, read_picture(midsummer.folder / "b.png"))
    assert set(midsummer.files()) == {"a.png", "b.png"}


def test_a_picture_smaller_than_the_window_has_the_closed_form(midsummer: Midsummer) -> None:
    black = midsummer.write("black.toml", "sky.color = [0, 0, 0]")
    Image.new("RGBA", (4, 1), (51, 51, 51, 0)).save(midsummer.folder / "grey.png")
    result = midsummer.run(black, "--samples", 1, "--compare", "grey.png")
    ssim = 0.01**2 / (0.2**2 + 0.01**2)
    closed_form = {"rmse": 0.2, "psnr": 20 * np.log10(5), "ssim": ssim}
    assert json.loads(result.stdout) == pytest.approx(closed_form, abs=1e-6)
    assert "grey.png: its alpha is not compared" in result.stderr


def test_the_sheet_holds_the_picture_the_traced_one_and_their_error(midsummer: Midsummer) -> None:
    picture, truth = still(midsummer), still(midsummer, *TRACED, samples=8)
    assert compare(midsummer, *SMALL, *PATH, "--output", "sheet.png") == expected(picture, truth)
    sheet = read_picture(midsummer.folder / "sheet.png")
    (top, first), (_, second) = place_of(picture, sheet), place_of(truth, sheet)
    third = 2 * second - first
    lightness = sheet[top : top + 36, third : third + 64] @ (0.2126, 0.7152, 0.0722)
    error = ((picture - truth) ** 2).sum(axis=2)
    assert np.array_equal(lightness == 0, error == 0)
    assert np.diff(lightness.flat[np.argsort(error, axis=None)]).min() > -1
    assert sheet[top + 36 :].min() < 100, "there are labels"
    midsummer.run("sheet.png", "--output", "again.png")
    assert np.array_equal(read_picture(midsummer.folder / "again.png"), picture)


def test_radiance_goes_through_the_pictures_own_tone_mapping(midsummer: Midsummer) -> None:
    midsummer.run(SMALL_SCENE, *SMALL, "--output", "a.exr")
    rows = compare(midsummer, *SMALL, "--compare", "a.exr", "--sweep", "tone.exposure=-1,1.5")
    assert [(row["tone.exposure"], figures(row)) for row in rows] == [(-1, EQUAL), (1.5, EQUAL)]
    assert compare(midsummer, *SMALL, "--compare", "a.exr", "--view", "above")["rmse"] > 0.05


def test_dither_is_no_error(midsummer: Midsummer) -> None:
    sky = midsummer.write("sky.toml", "sky.color = [0.125, 0.25, 0.5]")
    assert midsummer.render(sky, size="64x36", samples=2, name="a.png").std(axis=(0, 1)).min() > 0.2
    assert json.loads(midsummer.run(sky, *SMALL, *PATH).stdout) == EQUAL


def test_cells_share_a_reference_unless_they_show_something_else(midsummer: Midsummer) -> None:
    sweeps = ("--sweep", "indirect.enabled=all", "--sweep", "view=all", "--output", "sheet.png")
    result = midsummer.run(SMALL_SCENE, *SMALL, *PATH, *sweeps)
    rows = json.loads(result.stdout)
    assert result.stderr.count("tracing the reference") == 2
    swept = [(row["view"], row["indirect.enabled"]) for row in rows]
    assert swept == [("front", False), ("front", True), ("above", False), ("above", True)]
    direct = ("--view", "above", "--set", "indirect.enabled=false")
    picture = still(midsummer, *direct)
    place_of(picture, read_picture(midsummer.folder / "sheet.png"))
    truth = still(midsummer, "--view", "above", *TRACED, samples=8)
    assert figures(rows[2]) == expected(picture, truth)
    # A fixed value holds for the reference too.
    direct_truth = still(midsummer, *direct, *TRACED, samples=8)
    assert compare(midsummer, *SMALL, *PATH, *direct) == expected(picture, direct_truth)
    for row in rows:
        assert row["milliseconds"] == pytest.approx(2 * row["frame_ms"], abs=0.01)
        assert row["frame_ms"] > 0


def test_presets_and_path_counts_are_held_against_one_reference(midsummer: Midsummer) -> None:
    sweeps = ("--sweep", "quality=low,high", "--sweep", "shadows.enabled=all")
    result = midsummer.run(SMALL_SCENE, *SMALL, *PATH, *sweeps)
    assert result.stderr.count("tracing the reference") == 1
    _, shadowless, low, high = (row["rmse"] for row in json.loads(result.stdout))
    assert low > high and shadowless > high
    few, all_of_them = compare(midsummer, *SMALL, *PATH, *TRACED, "--sweep", "samples=1,8")
    assert few["rmse"] > 0 and few["samples"] == 1 and figures(all_of_them) == EQUAL
    assert midsummer.files() == {}


@pytest.mark.parametrize(
    "flags, said",
    [
        ("--compare a.png --size 64x36", "a.png is 8x6, but the picture's size is 64x36"),
        ("--compare a.png --output ./a.png", "would replace a.png"),
        ("--compare path --sweep buffer=final,depth", "cannot go with the buffer 'depth'"),
        ("--compare notes.txt", "notes.txt: not a readable"),
        ("--compare paht", "give 'path' or an image"),
        ("--compare path --compare a.png", "only once"),
        ("--compare path --output b.exr", "is a .png or a .jpg"),
        ("--compare path --output b.mp4", "--compare cannot go with a film"),
        ("--compare path --benchmark 2", "--compare cannot go with --benchmark"),
        ("--compare path --report b", "--report cannot go with --compare"),
        ("--compare path --size 8192x8192 --output b.png", "the sheet would be"),
    ],
)
def test_what_makes_no_sense_is_refused(midsummer: Midsummer, flags: str, said: str) -> None:
    Image.new("RGB", (8, 6)).save(midsummer.folder / "a.png")
    midsummer.write("notes.txt", "no image")
    before = midsummer.files()
    assert said in midsummer.refusal(SMALL_SCENE, *flags.split())
    assert midsummer.files() == before


def test_the_accuracy_script_prints_the_pages_table() -> None:
    command = [ROOT / "scripts/accuracy", "--program", EXECUTABLE, "--size", "32x18", "lights"]
    result = subprocess.run(command, check=True, capture_output=True, text=True, env=environment())
    heading, _, row = result.stdout.splitlines()
    page = (ROOT / "docs/accuracy.md").read_text()
    cells = row.split("|")
    assert heading in page and "|".join(cells[:3]) in page
    assert 0 < float(cells[3]) < float(cells[8])
