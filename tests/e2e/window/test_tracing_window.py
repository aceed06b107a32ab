"""The path tracer and its comparisons, in the real window under Xvfb."""

import numpy as np
from desktop import open_window
from harness import SMALL_SCENE, Midsummer, read_picture
from saved_state import state_of

FLAGS = ("--size", "400x240", "--quality", "high", "--samples", "2")
#: Long shadows across the second view, which only the tracer draws.
SHADOWS = ("--set=sun.direction=-3,1,-3", "--set=sun.irradiance=8", "--set=shadows.enabled=false")
#: Rows below the card in the corner and the wipe's handle.
FLOOR = slice(185, 240)


def test_g_traces_a_picture_that_reopens_and_x_compares(display: str, midsummer: Midsummer) -> None:
    with open_window(display, midsummer.folder, SMALL_SCENE, *FLAGS, *SHADOWS) as window:
        window.keys("Tab", "g")
        window.wait_until(lambda: "paused" in window.title(), "tracing pauses time")
        before = window.screenshot()
        window.keys("2")
        traced = window.screenshot()
        window.keys("x")
        wipe = read_picture(window.screenshot())
        window.keys("x")
        error = window.screenshot()
        window.keys("g")
        # There is no star, since tracing is no edit.
        window.wait_until(lambda: window.title() == "Midsummer - small", "time runs again")

    # The second view started afresh, or it would hold paths of the first.
    assert state_of(traced)["samples"] >= 2 and 'method = "path"' in state_of(traced)["scene"]
    midsummer.run(traced, "--output", "screenshots/again.png")
    assert (traced.parent / "again.png").read_bytes() == traced.read_bytes()
    truth = read_picture(traced)
    assert np.abs(truth - read_picture(before)).mean() > 10

    midsummer.run(error, "--set", "render.method=raster", "--samples", 8, "--output", "raster.png")
    real_time = read_picture(midsummer.folder / "raster.png")
    left, right = (FLOOR, slice(190)), (FLOOR, slice(210, 400))
    assert np.abs(wipe - real_time)[left].mean() < np.abs(wipe - truth)[left].mean() / 2
    assert np.abs(wipe - truth)[right].mean() < np.abs(wipe - real_time)[right].mean() / 2
    lightness = read_picture(error)[FLOOR].sum(axis=2)
    difference = np.abs(real_time - truth)[FLOOR].sum(axis=2)
    assert np.corrcoef(lightness.ravel(), np.sqrt(difference).ravel())[0, 1] > 0.9
