"""Causes in the families that are built from a problem's data, for which nobody listed any."""

import cmath
import math

import pytest

from app.problems import bundled_problems, generate, grade, load_problem, solved_variant

SPINNING_MASS = {
    "slug": "spinning-mass",
    "family": "formulas",
    "title": "A spinning mass",
    "statement": "Find the force.",
    "givens": {
        "m": {"value": 1.75, "unit": "kg"},
        "r": {"value": 65, "unit": "mm"},
        "n": {"value": 750, "unit": "rpm"},
    },
    "steps": [
        {"name": "omega", "label": "Speed", "formula": "n", "unit": "rad/s"},
        {"name": "F", "label": "Force", "formula": "m * r * omega^2", "unit": "N"},
    ],
}
M, R, N, OMEGA = 1.75, 0.065, 750, 25 * math.pi


@pytest.mark.parametrize(
    ("force", "code", "words"),
    [
        (M * R * OMEGA, "not-squared", "ω"),
        (R * OMEGA**2, "term-dropped", "m left out"),
        (M * OMEGA**2 / R, "inverted", "r upside down"),
        (M * R * N**2, "rpm", "rad/s"),
        (M * R * (N / 60) ** 2, "rpm", "rad/s"),
        (9.81 * M * R * OMEGA**2, "input-unit", "m in the wrong unit"),
        (1.37 * M * R * OMEGA**2, None, "not the right answer"),
    ],
)
def test_one_change_to_a_formula_is_named(force, code, words):
    variant = solved_variant(load_problem(SPINNING_MASS), {"m": M, "r": 65, "n": N})
    verdict = grade(variant, {"F": f"{force:.4g}"}).fields["F"]
    assert verdict.diagnosis == code
    assert words in verdict.message.en


def slotted_lever(givens, coriolis):
    """In polar coordinates about the lever's pivot, with this factor for the Coriolis term's 2."""
    crank = cmath.rect(givens["L2"], math.radians(givens["theta2"]))
    s, theta4 = cmath.polar(givens["L1"] + crank)
    velocity = 1j * givens["omega2"] * crank / cmath.rect(1, theta4)
    acceleration = 1j * givens["omega2"] * velocity
    omega4 = velocity.imag / s
    return {
        "theta4": math.degrees(theta4),
        "omega4": omega4,
        "alpha4": (acceleration.imag - coriolis * velocity.real * omega4) / s,
        "sA_ddot": acceleration.real + s * omega4**2,
    }


@pytest.mark.parametrize(
    ("coriolis", "code"), [(0, "no-coriolis"), (1, "coriolis-halved"), (-2, "coriolis-reversed")]
)
def test_a_coriolis_term_that_is_lost_halved_or_reversed_is_named(coriolis, code):
    named = []
    for seed in range(10):
        variant = generate(bundled_problems()["inverted-slider-crank"], seed)
        answers = {name: f"{value:.4g}" for name, value in slotted_lever(variant.givens, coriolis).items()}
        verdict = grade(variant, answers).fields["alpha4"]
        named.append(verdict.diagnosis if "Coriolis" in verdict.message.en else verdict.message.en)
    assert named.count(code) >= 9, named
