"""`indirect.method = "world"` against closed forms."""

import numpy as np
import pytest
from staging import box, floor, from_above, room, shoot

WORLD = {"indirect": {"enabled": True}}


def test_a_glowing_room_holds_every_bounce(midsummer):
    walls = [wall | {"material": wall["material"] | {"emissive": 1}} for wall in room(4)]
    tables = WORLD | {"camera": {"position": [0, 0, 1], "target": [1, 0.5, -2]}, "model": walls}
    assert shoot(midsummer, tables, side=32, samples=8) == pytest.approx(1 / (1 - 0.5), rel=0.05)


def test_a_glowing_square_out_of_view_lights_the_floor_by_its_form_factor(midsummer):
    lamp = box((0, 2.005, 0), (0.4, 0.01, 0.4), base_color=[0, 0, 0], emissive=10)
    tables = WORLD | {"camera": from_above(1, 0.1), "model": [floor(), lamp]}
    sine = 0.2 / np.hypot(0.2, 2)
    form_factor = 4 / np.pi * sine * np.arctan(sine)
    seen = shoot(midsummer, tables, side=32, samples=8).mean()
    assert seen == pytest.approx(0.5 * 10 * form_factor, rel=0.03)
    assert shoot(midsummer, tables, "--set", "indirect.method=screen", side=32).max() == 0


def test_no_light_leaks_into_a_closed_room(midsummer):
    outside = {"sun": {}, "sky": {"color": [1, 1, 1]}, "shadows": {"distance": 10}}
    tables = WORLD | outside | {"camera": {"position": [0, 0, 1], "target": [1, 1, -2]}}
    assert shoot(midsummer, tables | {"model": room(4)}, side=32, samples=4).max() < 0.002
