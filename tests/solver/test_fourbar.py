import cmath
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from app.errors import InputError
from app.solver import BARKER_TYPES, FourBar, classify

ANGLES = np.linspace(0, math.tau, 181)


def random_four_bars(seed, count=60):
    random = np.random.default_rng(seed)
    while count:
        lengths = random.uniform(1, 10, 4)
        if 2 * lengths.max() < lengths.sum() - 0.5:
            count -= 1
            origin = complex(*random.uniform(-5, 5, 2))
            yield FourBar(*lengths, random.uniform(0, math.tau), origin, tuple(random.uniform(0, 6, 2)))


@pytest.mark.parametrize(("branch", "sign"), [("open", 1), ("crossed", -1)])
def test_the_loop_closes_on_the_named_branch(branch, sign):
    for bar in random_four_bars(1):
        motion = bar.motion(ANGLES, branch=branch)
        theta2, theta3, theta4 = (motion.links[name].theta[motion.reachable] for name in "234")
        A = bar.origin + bar.L2 * np.exp(1j * theta2)
        B = A + bar.L3 * np.exp(1j * theta3)
        assert_allclose(B, bar.origin + cmath.rect(bar.L1, bar.theta1) + bar.L4 * np.exp(1j * theta4))
        assert_allclose(motion.points["B"].position[motion.reachable], B)
        P = A + cmath.rect(*bar.coupler_point) * np.exp(1j * theta3)
        assert_allclose(motion.points["P"].position[motion.reachable], P)
        assert theta2.size
        assert (sign * np.sin(theta4 - theta3) > 0).all()


def test_an_input_is_reachable_just_when_the_diagonal_fits_and_the_ranges_say_so():
    for bar in random_four_bars(2):
        diagonal = abs(cmath.rect(bar.L1, bar.theta1) - bar.L2 * np.exp(1j * ANGLES))
        fits = (abs(bar.L3 - bar.L4) <= diagonal) & (diagonal <= bar.L3 + bar.L4)
        in_range = [(ANGLES - start) % math.tau <= end - start for start, end in bar.input_ranges]
        assert (bar.motion(ANGLES).reachable == fits).all()
        assert (np.any(in_range, axis=0) == fits).all()


@pytest.mark.parametrize("branch", FourBar.branches)
def test_rates_match_finite_differences(branch):
    omega, alpha, dt = 1.3, -0.7, 2e-5
    for bar in random_four_bars(3):
        theta = ANGLES[bar.transmission_angle(ANGLES) > 0.3]
        before, now, after = (
            bar.motion(theta + omega * t + alpha * t * t / 2, omega + alpha * t, alpha, branch)
            for t in (-dt, 0, dt)
        )
        for name, link in now.links.items():
            turned = np.angle(np.exp(1j * (after.links[name].theta - before.links[name].theta)))
            assert_allclose(link.omega, turned / (2 * dt), rtol=1e-4, atol=1e-5)
            gained = after.links[name].omega - before.links[name].omega
            assert_allclose(link.alpha, gained / (2 * dt), rtol=1e-4, atol=1e-5)
        for name, point in now.points.items():
            moved = after.points[name].position - before.points[name].position
            assert_allclose(point.velocity, moved / (2 * dt), rtol=1e-4, atol=1e-5)
            gained = after.points[name].velocity - before.points[name].velocity
            assert_allclose(point.acceleration, gained / (2 * dt), rtol=1e-4, atol=1e-5)


@pytest.mark.parametrize("scale", [1e-250, 1e-9, 25.4, 1e250])
def test_scaling_and_rotating_move_the_points_and_leave_the_angular_rates(scale):
    tilt = 0.9
    similarity = cmath.rect(scale, tilt)
    for bar in random_four_bars(4, 15):
        lengths = [scale * length for length in (bar.L1, bar.L2, bar.L3, bar.L4)]
        distance, angle = bar.coupler_point
        image = FourBar(*lengths, bar.theta1 + tilt, bar.origin * similarity, (distance * scale, angle))
        first, second = bar.motion(ANGLES, 2, 3), image.motion(ANGLES + tilt, 2, 3)
        assert image.barker == bar.barker
        assert_allclose(np.cos(second.links["4"].theta - tilt), np.cos(first.links["4"].theta), atol=1e-9)
        assert_allclose(second.links["3"].alpha, first.links["3"].alpha, rtol=1e-6)
        assert_allclose(second.points["P"].position / similarity, first.points["P"].position)
        assert_allclose(second.points["P"].acceleration / similarity, first.points["P"].acceleration, 1e-6)


def test_each_toggle_angle_is_a_singular_pose_with_collinear_links():
    bars = [bar for bar in random_four_bars(5) if bar.toggle_angles]
    assert len(bars) > 20
    for bar in bars:
        motion = bar.motion(bar.toggle_angles, 1)
        assert motion.singular.all()
        assert motion.reachable.all()
        assert_allclose(np.sin(motion.links["4"].theta - motion.links["3"].theta), 0, atol=1e-6)
        assert np.isnan(motion.links["4"].omega).all()


def test_inputs_broadcast():
    motion = FourBar(10, 2, 8, 5).motion([[0.1], [0.2]], [1, 2, 3])
    assert motion.links["3"].theta.shape == motion.points["O4"].velocity.shape == (2, 3)


def test_a_misspelt_branch_is_refused():
    with pytest.raises(InputError, match="open, crossed"):
        FourBar(10, 2, 8, 5).motion(0, branch="Open")


@pytest.mark.parametrize(
    ("lengths", "first"), [((0.2, 0.7, 0.9, 0.6), 1), ((1.0, 0.4, 0.6, 0.5), 5), ((0.1, 0.3, 0.7, 0.5), 9)]
)
def test_the_inversions_of_a_chain_are_consecutive_barker_types(lengths, first):
    assert [classify(*np.roll(lengths, shift)).number for shift in range(4)] == [*range(first, first + 4)]


@pytest.mark.parametrize(
    ("lengths", "code"),
    [
        ((4, 2, 4, 2), "S2X"),
        ((2, 2, 5, 5), "S2X"),
        ((0.1 + 0.2, 0.3, 0.3, 0.3), "S3X"),
        ((4, 2, 4, 2.000001), "GCRR"),
    ],
)
def test_equal_links_are_told_from_nearly_equal_ones(lengths, code):
    assert classify(*lengths).code == code


def test_the_types_are_listed_in_order():
    assert [barker.number for barker in BARKER_TYPES] == [*range(1, 15)]


def test_a_long_array_gives_what_its_rows_give_alone():
    bar, theta = FourBar(4, 3, 2.5, 2.5), np.linspace(-3, 3, 9000).reshape(3, -1)
    omega = np.array([[1.0], [-2.0], [3.0]])
    whole = bar.motion(theta, omega, 0.5, "crossed")
    for row in range(3):
        alone = bar.motion(theta[row], omega[row, 0], 0.5, "crossed")
        assert_allclose(whole.points["B"].acceleration[row], alone.points["B"].acceleration)
        assert_allclose(whole.links["3"].theta[row], alone.links["3"].theta)
        assert (whole.reachable[row] == alone.reachable).all()
