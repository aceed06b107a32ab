"""The path tracer and its comparisons, in the real window under Xvfb."""

import numpy as np
from desktop import open_window
from harness import SMALL_SCENE, Midsummer, read_picture
from saved_state import state_of

FLAGS = ("--size", "400x240", "--quality", "high", "--samples", "2")
#: Rows below the card in the corner and the wipe's handle.
FLOOR = slice(170, 240)


def test_g_traces_a_picture_that_reopens_and_x_compares(display: str, midsummer: Midsummer) -> None:
    direct = ("--set", "indirect.enabled=false", "--set", "shadows.filter=hard")
    with open_window(display, midsummer.folder, SMALL_SCENE, *FLAGS, *direct) as window:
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
    for columns, shown, hidden in ((slice(190), real_time, truth), (slice(210, 400), truth, real_time)):
        side = (FLOOR, columns)
        assert np.abs(wipe - shown)[side].mean() < np.abs(wipe - hidden)[side].mean()
    lightness = read_picture(error)[FLOOR].sum(axis=2)
    difference = np.abs(real_time - truth)[FLOOR].sum(axis=2)
    assert np.corrcoef(lightness.ravel(), np.sqrt(difference).ravel())[0, 1] > 0.6
