"""Families that were written with the first release's building blocks, under the names of that time."""

import pytest
from app.problems.designs import with_designs
from app.problems.linkages.six_bar import FOUR_BAR
from app.problems.linkages.skeleton import ANGLES, Arm, Skeleton
from app.problems.loops.derivation import derived_terms

from app.language import Text
from app.problems import bundled_problems, generate
from app.problems.figures.rendering import svg
from app.problems.loops import velocity_step
from app.solver import solve

OUTER = (Arm(4, "O4", "C", second=True), Arm(1, "O2", "O6", second=True), Arm(5, "C", "D"), Arm(6, "O6", "D"))


def test_a_skeleton_gives_loops_that_agree_with_the_solver_on_its_mechanism():
    skeleton = Skeleton((*FOUR_BAR, *OUTER))
    variant = generate(bundled_problems()["watt-2-analysis"], 1)
    values = variant.right_values(variant.problem.routes[0])
    loops = (skeleton.loop("B"), skeleton.loop("D"))
    unknowns = tuple(ANGLES[link] for link in range(3, 7))
    speeds = velocity_step("speeds", Text.same("Speeds"), loops, unknowns, uses=()).compute(values)

    pin = skeleton.points(values)["D"]
    assemblies = solve(skeleton.mechanism(values))["assemblies"]
    (links,) = (a["links"] for a in assemblies if abs(complex(*a["points"]["D"]["position"]) - pin) < 1e-6)
    assert speeds == pytest.approx([links[link]["omega"] for link in "3456"])
    assert "<svg" in svg(skeleton.diagram(values, (skeleton.corner("D"),)), "en")


def test_a_vectors_velocity_is_a_quarter_turn_ahead_of_it():
    (vector,) = Arm(3, "A", "B").vectors
    x, y = [(-1, r"@L3@ @omega3@ \sin\,@theta3@")], [(1, r"@L3@ @omega3@ \cos\,@theta3@")]
    assert derived_terms(vector, 1) == [x, y]


def test_a_family_without_its_list_of_designs_measures_its_tolerances():
    assert with_designs(bundled_problems()["four-bar-position"].family).tolerance == "measured"
