import math
from itertools import combinations

import numpy as np
import pytest
from numpy.testing import assert_allclose

from app.errors import InputError
from app.solver import FourBar, Linkage, crank_rocker, newton_raphson, read_mechanism
from tests.solver.chains import SIX_BARS, posed

THESIS = FourBar(10, 2, 8, 5)


@pytest.mark.parametrize("branch", FourBar.branches)
@pytest.mark.parametrize("lengths", [(287.36, 50, 256.2, 105), (4, 2, 7, 6), (7, 3, 4, 7)])
def test_crank_rocker_figures_are_those_of_a_fine_scan(lengths, branch):
    bar = FourBar(*lengths, theta1=0.4)
    theta2 = np.linspace(0, math.tau, 40_001)
    theta4 = np.unwrap(bar.motion(theta2, branch=branch).links["4"].theta)
    transmission = bar.transmission_angle(theta2)
    ends = [theta4.argmin(), theta4.argmax()][:: 1 if branch == "open" else -1]
    stroke = abs(theta2[ends[0]] - theta2[ends[1]]) / math.tau
    figures = crank_rocker(bar, branch)
    assert_allclose(
        [figures.extended, figures.folded], np.c_[theta2[ends], theta4[ends] % math.tau], atol=2e-4
    )
    assert figures.swing == pytest.approx(np.ptp(theta4))
    assert figures.time_ratio == pytest.approx(max(stroke, 1 - stroke) / min(stroke, 1 - stroke), rel=3e-4)
    assert figures.transmission_min == pytest.approx(transmission.min())
    assert figures.transmission_min_at == pytest.approx(theta2[transmission.argmin()], abs=2e-4)


def test_other_types_have_no_crank_rocker_figures():
    with pytest.raises(InputError, match="type 1"):
        crank_rocker(FourBar(2, 6, 7, 9))


def test_mechanical_advantage_is_the_speed_ratio_infinite_at_a_limit_and_0_at_a_toggle():
    theta2 = np.arange(6.0)
    assert_allclose(THESIS.mechanical_advantage(theta2), 3 / THESIS.motion(theta2, 3).links["4"].omega)
    assert np.isinf(THESIS.mechanical_advantage(crank_rocker(THESIS).extended.theta2))
    assert FourBar(4, 3, 2.5, 2.5).mechanical_advantage(math.pi / 2) == 0


def meeting(first, second, third, fourth):
    """Of the lines through two pairs of points."""
    return (
        first
        + (second - first)
        * ((third - first) / (fourth - third)).imag
        / ((second - first) / (fourth - third)).imag
    )


@pytest.mark.parametrize(
    ("bar", "theta2"),
    [(FourBar(15, 6, 11, 9, 0.3, 2j), 1), (FourBar(4, 3, 2, 3), math.pi / 2), (THESIS, math.acos(0.875))],
    ids=["at rest", "at a toggle", "at the rocker's limit"],
)
def test_a_four_bars_centres_are_where_kennedy_puts_them(bar, theta2):
    for assembly in bar.assemblies(theta2).values():
        O2, A, B, O4 = (assembly.points[name].position for name in ("O2", "A", "B", "O4"))
        expected = {
            "12": O2,
            "23": A,
            "34": B,
            "14": O4,
            "13": meeting(O2, A, O4, B),
            "24": meeting(A, B, O2, O4),
        }
        assert assembly.instant_centres == pytest.approx(expected, abs=1e-9)


def test_a_parallelograms_centres_are_at_infinity_and_undefined_at_its_change_point():
    for theta2 in (1, 0):
        centres = FourBar(4, 2, 4, 2).assemblies(theta2)["open"].instant_centres
        assert (centres["13"], centres["24"], centres["14"]) == (None, None, 4)


def assert_collinear_in_threes(centres, names):
    for one, two, three in combinations(names, 3):
        a, b, c = (centres[key] for key in (f"{one}-{two}", f"{one}-{three}", f"{two}-{three}"))
        assert ((b - a).conjugate() * (c - a)).imag == pytest.approx(
            0, abs=1e-8 * (1 + abs(b - a) * abs(c - a))
        )


@pytest.mark.parametrize("chain", SIX_BARS.values(), ids=SIX_BARS)
def test_a_six_bars_fifteen_centres_are_collinear_in_threes(chain):
    driven = read_mechanism(posed(chain, np.random.default_rng(7))[0])
    for assembly in driven.mechanism.assemblies(driven.theta).values():
        assert len(assembly.instant_centres) == 15
        assert_collinear_in_threes(assembly.instant_centres, ["ground", *assembly.links])


def test_links_that_dwell_for_an_instant_keep_their_centres():
    links = {"a": {"O": 0, "A": 2}, "b": {"A": 0, "B": 8}, "c": {"Q": 0, "B": 5, "C": 3 - 2j}}
    links |= {"d": {"C": 0, "D": 6}, "e": {"R": 0, "D": 4}}
    at_the_limit = Linkage({"O": 0, "Q": 10, "R": 16}, links, "a").assemblies(math.acos(0.875), 1)["LL"]
    assert at_the_limit.links["e"].omega == pytest.approx(0, abs=1e-12)
    assert_collinear_in_threes(at_the_limit.instant_centres, ["ground", *links])


def test_newton_raphson_reproduces_the_table_of_clemente_martinez_2014():
    run = newton_raphson(THESIS, math.radians(60), 1.5 + 1j, 8 + 4j, tolerance=0.01)
    printed = [
        [1.5, 1, 8, 4, 13.7250],
        [1.0, 2.1250, 8.5781, 4.9141, 2.2632],
        [1.0, 1.7684, 8.4271, 4.7514, 0.1492],
        [1.0, 1.7324, 8.4126, 4.7414, 0.0016],
    ]
    assert_allclose([[*row.q, row.norm] for row in run.iterations], printed, atol=1e-4)
    assert (run.outcome, run.input_form) == ("converged", "cosine")


@pytest.mark.parametrize("degrees", [0, 30, 60, 180, 270])
def test_newton_raphson_ends_on_the_closed_form_with_its_rates(degrees):
    bar = FourBar(10, 2, 8, 5, 0.2, 3 - 1j)
    points = [bar.motion(math.radians(degrees), 2, -3).points[name] for name in "AB"]
    run = newton_raphson(
        bar, math.radians(degrees), *(point.position + 0.3 - 0.4j for point in points), 2, -3
    )
    found = np.array([run.iterations[-1].q, run.velocity, run.acceleration]).view(complex).T
    assert_allclose(found, [(point.position, point.velocity, point.acceleration) for point in points], 1e-7)


def test_newton_raphson_says_why_it_stopped():
    assert newton_raphson(THESIS, 1, 0j, 8 + 4j).outcome == "singular"
    beyond_reach = newton_raphson(FourBar(4, 3, 2.5, 2.5), 2.1, -1 + 2j, 2 + 2j, most_iterations=8)
    assert (beyond_reach.outcome, len(beyond_reach.iterations), beyond_reach.velocity) == (
        "no-convergence",
        9,
        None,
    )
