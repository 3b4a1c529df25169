import cmath
import math
from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose

from app.errors import InputError
from app.solver import SliderCrank, Stephenson1, solve

# Romero-Núñez and Flórez-Serrano (2018). The input link is flat.
PAPER = {"type": "stephenson-1", "A": [0, 0], "B": [8, 2], "phi": 60}
PAPER |= dict(zip("abcdefghijk", (2, 5, 3, 8, 6, 8, 3, 9, 8, 7, 6), strict=True))


@pytest.mark.parametrize(("branch", "side"), [("right", 1), ("left", -1)])
def test_the_slider_crank_follows_the_textbook_formulas(branch, side):
    a, b, offset, omega2, alpha2 = 2, 7, 1, 10, 3
    theta2 = np.linspace(0, math.tau, 37)
    sin3 = (offset - a * np.sin(theta2)) / b
    cos3 = side * np.sqrt(1 - sin3**2)
    omega3 = -a * omega2 * np.cos(theta2) / (b * cos3)
    alpha3 = (a * omega2**2 * np.sin(theta2) - a * alpha2 * np.cos(theta2) + b * omega3**2 * sin3) / (
        b * cos3
    )
    motion = SliderCrank(a, b, offset).motion(theta2, omega2, alpha2, branch)
    assert_allclose(motion.points["B"].position, a * np.cos(theta2) + b * cos3 + 1j * offset)
    assert_allclose(motion.points["B"].velocity, -a * omega2 * np.sin(theta2) - b * omega3 * sin3)
    assert_allclose(motion.links["3"].alpha, alpha3)


def test_a_rod_square_to_the_slide_is_a_toggle():
    answer = solve({"type": "slider-crank", "L2": 4, "L3": 2, "theta2": 30, "omega2": 1})
    assert [(a["branch"], a["singular"]) for a in answer["assemblies"]] == [("right", True), ("left", True)]
    assert answer["assemblies"][0]["links"]["3"] == {
        "theta": pytest.approx(270),
        "omega": None,
        "alpha": None,
    }


@pytest.mark.parametrize(
    ("offset", "code", "words"),
    [
        (0, "unreachable", "from 330° to 30° and from 150° to 210°"),
        (-4, "unreachable", "from 210° to 330°"),
        (-2, "unreachable", "from 180° to 0°"),
        (6, "cannot-assemble", "L2 \\+ L3 = 6"),
    ],
)
def test_a_rod_that_cannot_reach_says_where_it_can(offset, code, words):
    with pytest.raises(InputError, match=words) as caught:
        solve({"type": "slider-crank", "L2": 4, "L3": 2, "offset": offset, "theta2": 90})
    assert caught.value.code == code


def test_the_sliders_speed_is_the_cranks_at_centre_24():
    for assembly in SliderCrank(2, 7, 1).assemblies(0.7, 3).values():
        assert sorted(assembly.instant_centres) == ["12", "13", "14", "23", "24", "34"]
        assert 3j * assembly.instant_centres["24"] == pytest.approx(assembly.points["B"].velocity)


def T(U, V, r, s, t):
    """The paper's construction, by the law of cosines."""
    cosine = (r * r + abs(V - U) ** 2 - s * s) / (2 * r * abs(V - U))
    return U + cmath.rect(r, cmath.phase(V - U) + t * math.acos(cosine)) if abs(cosine) <= 1 else cmath.nan


@pytest.mark.parametrize(("b", "h", "count"), [(4, 9, 32), (4, 2, 12)])
def test_stephenson_configurations_are_the_papers_constructions_counted_in_binary(b, h, count):
    A, B, C = 1 - 1j, 9 + 1j, 1 - 1j + cmath.rect(2, 1)
    expected = {}
    for number, (t1, t2, t3, t4, t5) in enumerate(product((1, -1), repeat=5), start=1):
        D, E = T(C, A, 3, b, t1), T(C, B, 8, 6, t2)
        G = T(D, F := T(E, B, 3, 8, t3), 8, h, t4)
        if not cmath.isnan(G):
            expected[f"T{number}"] = pytest.approx([D, E, F, G, T(D, G, 7, 6, t5)])
    found = Stephenson1(2, b, 3, 8, 6, 8, 3, h, 8, 7, 6, A, B).assemblies(1)
    assert {name: [a.points[point].position for point in "DEFGP"] for name, a in found.items()} == expected
    assert list(found) == list(expected)
    assert len(found) >= count


def test_the_papers_flat_input_link_gives_32_configurations_of_which_16_differ():
    assemblies = solve(PAPER)["assemblies"]
    assert len(assemblies) == 32
    assert len({str(np.round(a["points"]["P"]["position"], 9)) for a in assemblies}) == 16
    assert assemblies[9]["branch"] == Stephenson1.branch(1, -1, 1, 1, -1) == "T10"


def test_a_link_that_is_flat_only_to_rounding_stays_flat():
    assembly = solve(PAPER | {"a": 0.1, "c": 0.2, "b": 0.1 + 0.2, "phi": 0})["assemblies"][0]
    assert assembly["points"]["D"]["position"] == pytest.approx([0.3, 0], abs=1e-15)


@pytest.mark.parametrize(
    ("change", "code", "words"),
    [
        ({"b": 5.001}, "cannot-assemble", "a, b, c make no triangle"),
        ({"B": [30, 0]}, "cannot-assemble", "AB = 30"),
        ({"h": 90}, "cannot-assemble", "any input angle"),
        ({"B": [13, 0], "phi": 180}, "unreachable", "φ = 180°"),
    ],
)
def test_an_impossible_stephenson_says_why(change, code, words):
    with pytest.raises(InputError, match=words) as caught:
        solve(PAPER | change)
    assert caught.value.code == code
