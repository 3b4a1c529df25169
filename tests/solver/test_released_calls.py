"""Calls as programs wrote them against version 0.1.0."""

import math

import numpy as np
import pytest

from app.solver import Mechanism, Motion, SliderCrank
from app.solver.core.chain import Chain, build
from app.solver.core.model import Model
from app.solver.motion import mapped

# At 90° these put A at (0, 4) and B at (3, 4).
GROUND = {"O2": 0j, "O4": 6}
LINKS = {"2": {"O2": 0j, "A": 4}, "3": {"A": 0j, "B": 3}, "4": {"O4": 0j, "B": 5}}


class OwnType(Mechanism):
    def __init__(self, chain):
        self.chain = chain

    def _build(self):
        return [Model(self.chain)]


def place_of_B(chain):
    return OwnType(chain).motion(math.pi / 2).points["B"].position


def test_build_takes_the_input_link_by_name():
    assert place_of_B(build(ground=GROUND, links=LINKS, input_link="2", sliders=())) == pytest.approx(3 + 4j)


def test_a_chain_needs_only_its_first_six_fields():
    chain = Chain(("ground", *LINKS), (GROUND, *LINKS.values()), (), 1, 0j, 1.0)
    assert place_of_B(chain) == pytest.approx(3 + 4j)


def test_motion_takes_its_branch_by_name_or_in_fourth_place():
    engine = SliderCrank(3, 5)
    for motion in (engine.motion(math.pi / 2, branch="left"), engine.motion(math.pi / 2, 0, 0, "left")):
        assert motion.points["B"].position == pytest.approx(-4)


def test_mapped_gives_the_positional_fields_of_a_motion():
    second = Motion(*mapped(SliderCrank(3, 5).motion(np.radians([0, 90])), lambda array: array[1]))
    assert second.points["B"].position == pytest.approx(4)
