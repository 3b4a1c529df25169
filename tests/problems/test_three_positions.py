"""The three-position design, answered by a construction that shares nothing with its family."""

import json
import random
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest

from app.lab.exercises import lab_state
from app.problems import bundled_problems, generate, grade, solved_variant, worksheet
from app.solver import solve

PROBLEM = bundled_problems()["four-bar-three-positions"]
GIVENS = {"x_2": 60, "y_2": 55, "phi_2": -15, "x_3": 150, "y_3": 40, "phi_3": -45}


def places(givens, pin):
    moved = (
        complex(givens[f"x_{n}"], givens[f"y_{n}"]) + pin * np.exp(1j * np.radians(givens[f"phi_{n}"]))
        for n in (2, 3)
    )
    return np.array([pin, *moved])


def constructed(givens, A, B):
    """Each pivot is the centre of the circle x² + y² = 2ax + 2by + c through its pin's places."""

    def centre(at):
        return complex(
            *np.linalg.solve(np.column_stack([2 * at.real, 2 * at.imag, [1] * 3]), abs(at) ** 2)[:2]
        )

    return {"A": A, "B": B, "O2": centre(places(givens, A)), "O4": centre(places(givens, B))}


def is_drivable(givens, design):
    """Turning the input one way or the other, in small steps, without coming apart or changing sides."""
    A, B, O2, O4 = places(givens, design["A"]), places(givens, design["B"]), design["O2"], design["O4"]
    coupler, output = abs(B[0] - A[0]), abs(B[0] - O4)
    for way in (1, -1):
        turned = way * np.angle((A - O2) / (A[0] - O2)) % (2 * np.pi)
        reach = abs(O2 + (A[0] - O2) * np.exp(1j * way * np.linspace(0, turned[2], 2000)) - O4)
        if turned[1] < turned[2] and abs(coupler - output) < reach.min() and reach.max() < coupler + output:
            return len(set(np.sign(((B - O4) / (B - A)).imag))) == 1
    return False


def typed(design, figures=6):
    parts = {"x": np.real, "y": np.imag}
    return {a + name: f"{part(at):.{figures}g}" for name, at in design.items() for a, part in parts.items()}


def pins(rng):
    return [complex(rng.uniform(-150, 150), rng.uniform(-150, 150)) for _ in "AB"]


@pytest.fixture(scope="module")
def variant():
    return solved_variant(PROBLEM, GIVENS)


def test_a_construction_passes_exactly_when_it_can_be_driven_through_the_poses():
    rng, seen = random.Random(0), set()
    for variant in (generate(PROBLEM, seed) for seed in range(3)):
        for _ in range(40):
            design = constructed(variant.givens, *pins(rng))
            marks = grade(variant, typed(design))
            seen.add(marks.fields["xA"].diagnosis)
            if is_drivable(variant.givens, design):
                assert {grade(variant, typed(design, figures)).score for figures in (3, 4, 6)} == {1}
            else:
                assert marks.score == Fraction(2, 3)
                assert marks.fields["xA"].diagnosis.endswith("-defect")
    assert seen >= {None, "branch-defect", "circuit-defect"}


@pytest.mark.parametrize(
    ("change", "missed"),
    [({"phi_3": -44.6, "x_3": 151}, []), ({"phi_3": -51}, ["pose_3"]), ({"y_2": 62}, ["pose_2"])],
)
def test_each_pose_earns_its_share(variant, change, missed):
    design = constructed(
        GIVENS | change, *(complex(variant.key[f"x{p}"], variant.key[f"y{p}"]) for p in "AB")
    )
    marks = grade(variant, typed(design))
    assert [each["name"] for each in marks.as_json("en")["requirements"] if not each["met"]] == missed
    assert marks.score == Fraction(3 - len(missed), 3)
    assert ("would be" in marks.fields["xA"].message.en) == bool(missed)


def test_rounding_is_excused_with_the_pins_close_together():
    givens = {"x_2": 70, "y_2": 40, "phi_2": -25, "x_3": 140, "y_3": 30, "phi_3": -35}
    design = constructed(givens, 129.2 - 8.45j, 114.8 - 10.8j)
    assert is_drivable(givens, design)
    assert grade(solved_variant(PROBLEM, givens), typed(design, 3)).score == 1


@pytest.mark.thorough
def test_guesses_and_one_dyad_given_twice_never_pass(variant):
    rng = random.Random(1)
    guesses = [dict(zip(("A", "B", "O2", "O4"), pins(rng) + pins(rng), strict=True)) for _ in range(60)]
    assert sum(grade(variant, typed(guess, 3)).score for guess in guesses) < 0.03 * len(guesses)
    for _ in range(20):
        design, step = constructed(GIVENS, *pins(rng)), rng.choice([1, 1j, -2, 5j, 9, 17])
        design |= {"B": design["A"] + step, "O4": design["O2"] + step}
        assert grade(variant, typed(design, 3)).score < 1


@pytest.mark.thorough
def test_any_numbers_get_a_verdict_and_a_figure(variant):
    rng = random.Random(0)
    for _ in range(60):
        answers = {
            name: rng.choice(["0", "0", "0", "60", "55", "-1", "1e-300", "1e5"]) for name in PROBLEM.asked
        }
        marks = grade(variant, answers)
        assert marks.score < 1
        svg = worksheet(variant, "es", verdicts=marks.fields).sections[0].figure.svg
        assert "nan" not in svg
        ElementTree.fromstring(svg)


def test_the_lab_opens_the_students_own_design(variant):
    answers = {name: float(text) for name, text in typed(constructed(GIVENS, -40 + 10j, 30 - 70j)).items()}
    state = lab_state(variant, answers)
    assemblies = {each["branch"]: each for each in solve(json.loads(state["mechanism"]))["assemblies"]}
    points = assemblies[state["branch"]]["points"]
    assert [*points["B"]["position"], *points["P"]["position"]] == pytest.approx([30, -70, 0, 0], abs=1e-6)
