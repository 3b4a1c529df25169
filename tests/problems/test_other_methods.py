"""Students who reach a family's answers by another road than its steps, or from a wrong start."""

import numpy as np

from app.problems import bundled_problems, generate, grade, solved_variant
from tests.problems.textbook import cos, sin, three_figures

BANK = bundled_problems()


def statuses(variant, answers):
    verdicts = grade(variant, {name: three_figures(value) for name, value in answers.items()}).fields
    return {verdicts[name].status for name in answers}


def test_a_crank_pins_acceleration_passes_from_its_rounded_coordinates_or_from_its_angle():
    for seed in range(30):
        variant = generate(BANK["crank-rocker-joint-accelerations"], seed)
        m = variant.mechanism
        exact = m["L2"] * cos(m["theta2"]), m["L2"] * sin(m["theta2"])
        for x, y in (exact, map(three_figures, exact)):
            alpha, squared = m["alpha2"], m["omega2"] ** 2
            answers = {"open.aAx": -alpha * y - squared * x, "open.aAy": alpha * x - squared * y}
            assert statuses(variant, answers) == {"correct"}


def test_newton_raphsons_corrections_pass_when_solved_all_at_once():
    for seed in range(30):
        variant = generate(BANK["four-bar-newton-raphson"], seed)
        L1, _, _, _, _, xA, yA, xB, yB = variant.givens.values()
        gradients = [
            [xA, yA, 0, 0],
            [xA - xB, yA - yB, xB - xA, yB - yA],
            [0, 0, xB - L1, yB],
            [0.5, 0, 0, 0],
        ]
        residuals = {f"Phi{n}": three_figures(variant.key[f"Phi{n}"]) for n in "1234"}
        step = np.linalg.solve(2 * np.array(gradients), -np.array(list(residuals.values())))
        corrections = dict(zip(("dxA", "dyA", "dxB", "dyB"), step.tolist(), strict=True))
        assert statuses(variant, residuals | corrections) == {"correct"}


def test_gruebler_on_a_miscounted_multiple_joint_is_followed_through():
    variant = solved_variant(BANK["linkage-mobility"], {"figure": 8, "shape": 1})
    verdicts = grade(variant, {"n": "6", "j1": "6", "j2": "0", "M": "3"}).fields
    assert (verdicts["j1"].diagnosis, verdicts["M"].status) == ("joint-count", "follow-through")
