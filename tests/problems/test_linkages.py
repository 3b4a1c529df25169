"""The `linkage` family: the bundled machines, and linkages unlike any of them."""

import copy
import math
import random
import re
import tomllib
from contextlib import suppress
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest
import sympy

from app.errors import InputError
from app.problems import (
    bundled_problems,
    careful_answers,
    check_problem,
    dump_problem,
    generate,
    grade,
    hint,
    hint_levels,
    load_problem,
    solved_variant,
    worked_solution,
    worksheet,
)
from app.problems.equations import Equation
from app.problems.family import UndefinedError
from app.problems.loops import Coordinate, Vector, acceleration_step, sliding, turning, velocity_step
from app.problems.loops.algebra import components
from app.problems.ranges import draw_each
from app.problems.symbols import symbol_of
from app.solver import solve
from tests.problems.students import machinist
from tests.problems.test_teaching import on_a_calculator
from tests.problems.test_worksheet import text_of

UNUSUAL = tomllib.loads(Path(__file__).with_name("unusual_linkages.toml").read_text("utf-8"))["problem"]
WRITTEN = {each["slug"]: each for each in UNUSUAL}
MACHINES = [slug for slug in bundled_problems() if slug in machinist.METHODS and "stephenson" not in slug]
LEVER = {
    "slug": "lever",
    "family": "linkage",
    "title": "Slotted lever",
    "statement": "Its pin A slides along the lever.",
    "ask": ["theta4", "sA", "omega4", "sA_dot", "coriolisA", "alpha4"],
    "linkage": {
        "ground": {"O2": [0, 0], "O4": [0, "-d"]},
        "links": {"2": {"O2": [0, 0], "A": ["L2", 0]}, "4": {"O4": [0, 0], "C": ["L4", 0]}},
        "sliders": [{"point": "A", "on": "4", "through": [0, 0], "angle": 0}],
        "input": {"link": "2", "theta": "theta2", "omega": "omega2", "alpha": 0},
        "near": {"C": [80, 140]},
    },
    "givens": {
        "d": {"min": 120, "max": 180, "step": 5},
        "L2": {"min": 50, "max": 90, "step": 5},
        "L4": 300,
        "theta2": {"min": -20, "max": 60, "step": 5},
        "omega2": {"min": 4, "max": 12, "either_sign": True},
    },
}


@cache
def problem_of(slug):
    return load_problem(WRITTEN[slug]) if slug in WRITTEN else bundled_problems()[slug]


def solvable(problem, count):
    rng, variants = random.Random(0), []
    for _ in range(50):
        with suppress(UndefinedError):
            variants.append(solved_variant(problem, draw_each(problem.ranges, rng)))
        if len(variants) == count:
            return variants
    raise AssertionError("too few draws assemble")


def lever(changes):
    """With the value at each dotted key replaced, or removed if it is None."""
    data = copy.deepcopy(LEVER)
    for path, value in changes.items():
        *outer, last = path.split(".")
        table = data
        for key in outer:
            table = table[int(key) if isinstance(table, list) else key]
        table.pop(last) if value is None else table.update({last: value})
    return load_problem(data)


def by_field_name(assembly):
    values = {f"{rate}{link}": x for link, rates in assembly["links"].items() for rate, x in rates.items()}
    for name, point in assembly["points"].items():
        values[f"x{name}"], values[f"y{name}"] = point["position"]
        for letter, (x, y) in (("v", point["velocity"]), ("a", point["acceleration"])):
            values |= {f"{letter}{name}x": x, f"{letter}{name}y": y, letter + name: math.hypot(x, y)}
    for name, slide in assembly["sliders"].items():
        values |= {f"s{name}": slide["s"], f"s{name}_dot": slide["v"], f"s{name}_ddot": slide["a"]}
    return values


def agrees(key, expected):
    misses = ((name, key[name] - expected[name]) for name in key.keys() & expected.keys())
    return all(
        abs(math.remainder(miss, 360) if "theta" in name else miss) < 1e-6 * (1 + abs(expected[name]))
        for name, miss in misses
    )


@pytest.mark.parametrize("slug", [*WRITTEN, *MACHINES])
class TestAnyLinkage:
    def test_every_result_is_the_solvers_and_each_variant_keeps_its_branch(self, slug):
        branches = set()
        for variant in solvable(problem_of(slug), 3):
            assemblies = solve(variant.mechanism)["assemblies"]
            for route in variant.problem.routes:
                key = variant.right_values(route)
                (same,) = (each for each in assemblies if agrees(key, by_field_name(each)))
                assert len(key.keys() & by_field_name(same).keys()) > 10
                branches.add((route.branch.name, re.sub(r"\d", "", same["branch"])))
        assert len(branches) == len(problem_of(slug).routes)

    def test_a_step_reads_only_the_givens_and_what_it_says_it_uses(self, slug):
        (variant,) = solvable(problem_of(slug), 1)
        route = variant.problem.routes[0]
        key = variant.right_values(route)
        for step in variant.problem.family.steps:
            values = variant.starting_values(route) | {name: key[name] for name in step.uses}
            assert step.results(values) == {name: key[name] for name in step.names}

    def test_each_line_of_the_position_can_be_redone_from_its_printed_numbers(self, slug):
        (variant,) = solvable(problem_of(slug), 1)
        route = variant.problem.routes[0]
        steps = [step for step in route.steps if step.skill == "position"]
        lines = (line for step in steps for line in step.worked(variant.right_values(route)))
        for latex in (line.latex("en") for line in lines if isinstance(line, Equation)):
            *others, working, result = ["", *latex.split(" = ")]
            is_renaming = len(others) == 2 and re.fullmatch(r"\\?[A-Za-z]+(_\{\w+\})? ?", working)
            if others[1:] and not is_renaming:
                slack = math.radians(0.03) if "°" in result else 0.05
                assert on_a_calculator(working) == pytest.approx(
                    on_a_calculator(result), rel=5e-4, abs=slack
                ), latex


@pytest.mark.thorough
@pytest.mark.parametrize("slug", WRITTEN)
def test_an_unusual_linkage_can_be_saved_and_is_tutored_in_both_languages(slug):
    report = check_problem(problem_of(slug))
    assert report.error is None
    variant = report.samples[0]
    answers = careful_answers(variant)
    assert grade(variant, answers).score == 1
    wrong = grade(variant, {name: 1.3 * variant.key[name] + 5 for name in answers}).fields
    pieces = [step.html for step in worked_solution(variant, "es")]
    pieces += [section.figure.svg for section in worksheet(variant, "es", verdicts=wrong).sections]
    for name, levels in hint_levels(variant).items():
        pieces += [hint(variant, name, level, "en", answers) for level in range(1, levels + 1)]
    assert not set(text_of("".join(pieces))) & set("@#$\\{}")


@pytest.mark.parametrize(
    "slug", [slug for slug, each in bundled_problems().items() if machinist.method_for(each)]
)
def test_an_independent_student_earns_full_marks_and_their_mistakes_do_not(samples_of, slug):
    for variant in samples_of(slug)[:3]:
        for rounding in machinist.ROUNDINGS.values():
            assert grade(variant, machinist.answers(variant, rounding)).score == 1
    for flaw, typed in machinist.mistaken_steps(variant):
        verdicts = grade(variant, typed).fields
        assert {verdicts[name].status for name in typed} != {"correct"}, flaw


@pytest.mark.parametrize("slug", MACHINES)
def test_every_dimension_and_every_coordinate_of_a_machine_is_drawn(samples_of, slug):
    variant = samples_of(slug)[0]
    drawn = ElementTree.fromstring(worksheet(variant, "en").sections[0].figure.svg)
    labels = {"".join(text.itertext()) for text in drawn.findall("{*}text")}
    family = variant.problem.family
    names = [p.name for p in family.parameters if not p.quantity.time_power]
    names += [name for name in variant.problem.asked if re.fullmatch(r"theta\d|s[A-Z]", name)]
    assert labels >= {symbol_of(name).letter + symbol_of(name).subscript for name in names}


class TestCoriolis:
    CRANK, LEVER, SLIDE = turning(2, "a"), turning(4, "b"), sliding(3, "A", "c")

    def test_a_vector_may_change_in_length_and_angle_at_once(self):
        loop = (Vector("L2", self.CRANK), -Vector(self.SLIDE, self.LEVER), Vector("d", 90))
        time = sympy.Symbol("t")
        x, y = 70 * sympy.cos(0.3 + 8 * time), 150 + 70 * sympy.sin(0.3 + 8 * time)
        angle, travel = sympy.atan2(y, x), sympy.sqrt(x**2 + y**2)
        values = {"L2": 70, "d": 150, "theta2": math.degrees(0.3), "omega2": 8, "alpha2": 0}
        values |= {"theta4": math.degrees(angle.subs(time, 0)), "xA": float(travel.subs(time, 0))}
        unknowns = (self.LEVER, self.SLIDE)
        values |= velocity_step("v", "", (loop,), unknowns, uses=()).results(values)
        found = acceleration_step("a", "", (loop,), unknowns, uses=(), driver=self.CRANK).compute(values)
        assert found == pytest.approx([float(each.diff(time, 2).subs(time, 0)) for each in (angle, travel)])

    @pytest.mark.parametrize("order", [0, 1, 2])
    @pytest.mark.parametrize("length", ["L", SLIDE])
    @pytest.mark.parametrize("angle", [270, "beta", LEVER])
    def test_the_printed_equations_are_the_derivatives_that_sympy_finds(self, length, angle, order):
        time, values = sympy.Symbol("t"), {"L": 3, "beta": 20, "delta": 35}
        values |= {"xA": 5, "vA": -2, "aA": 7, "theta4": 40, "omega4": 3, "alpha4": -4}
        size = 5 - 2 * time + 7 * time**2 / 2 if isinstance(length, Coordinate) else 3
        turned = {270: sympy.rad(270), "beta": sympy.rad(20)}.get(
            angle, sympy.rad(40) + 3 * time - 2 * time**2
        )
        offset = None if angle == 270 else "delta"
        vector = -size * sympy.exp(sympy.I * (turned + sympy.rad(90 + (35 if offset else 0))))
        templates = components((-Vector(length, angle, offset=offset, turn=90),), order)
        printed = complex(*(on_a_calculator(Equation(each, values).latex("en")) for each in templates))
        assert printed == pytest.approx(complex(vector.diff(time, order).subs(time, 0)))

    @pytest.mark.parametrize(
        ("flaw", "diagnosis"),
        [
            ("no coriolis", "no-coriolis"),
            ("half coriolis", "coriolis-halved"),
            ("coriolis reversed", "coriolis-reversed"),
        ],
    )
    def test_a_spoilt_term_is_named(self, samples_of, flaw, diagnosis):
        variant = samples_of("inverted-slider-crank")[0]
        verdict = grade(variant, machinist.answers(variant, flaw=(flaw, "A"))).fields["alpha4"]
        assert (verdict.status, verdict.diagnosis) == ("incorrect", diagnosis)

    def test_a_slip_in_the_position_is_followed_through_it(self, samples_of):
        variant = samples_of("inverted-slider-crank")[0]
        student = machinist.Machinist({**variant.givens, "omega4": 1.3 * variant.key["omega4"]})
        machinist.method_for(variant.problem)(student)
        verdicts = grade(variant, {name: student[name] for name in variant.problem.asked}).fields
        assert [verdicts[name].status for name in ("coriolisA", "alpha4")] == ["follow-through"] * 2


class TestAProblemFile:
    def test_kinds_follow_from_use_and_plain_numbers_are_listed(self):
        sheet = worksheet(
            solved_variant(lever({}), {"d": 150, "L2": 70, "L4": 300, "theta2": 20, "omega2": 8}), "en"
        )
        listed = {given.name: given.value.replace("\xa0", " ") for given in sheet.givens}
        assert listed == {
            "d": "150 mm",
            "L2": "70 mm",
            "L4": "300 mm",
            "theta2": "20°",
            "omega2": "8 rad/s",
            "alpha2": "0 rad/s²",
        }

    def test_it_survives_export(self):
        assert generate(load_problem(dump_problem(lever({}))), 4).key == generate(lever({}), 4).key

    def test_several_assemblies_are_named_by_their_rough_places(self):
        near = {"up": {"C": [80, 140]}, "down": {"C": [-80, -400]}}
        key = generate(lever({"linkage.near": near, "ask": ["up.sA", "down.sA"]}), 0).key
        assert key["up.sA"] == -key["down.sA"] > 0

    def test_a_group_with_no_closed_form_is_given_its_pose(self):
        assert set(problem_of("triad").shown) == {"theta3", "theta4", "theta5", "sD"}
        assert "omega4" in problem_of("triad").asked

    def test_a_fault_that_every_draw_has_is_a_warning(self):
        report = check_problem(problem_of("offset-cylinder"))
        assert report.error is None
        assert "alpha4" in report.warnings[0].en

    @pytest.mark.parametrize(
        ("changes", "message"),
        [
            ({"linkage.links.2.A": ["L9", 0]}, "linkage.links.2.A.0: “L9” is not a given"),
            ({"linkage.links.2.A": ["__import__('os')", 0]}, "linkage.links.2.A.0: "),
            ({"linkage.links.2.A": ["sqrt(-L2)", 0]}, "linkage: at the middle.*has no value"),
            ({"linkage.input.theta": "theta2 + pi"}, "linkage.input.theta: .*Angles are degrees"),
            ({"linkage.near": {"C": [5000, 0]}}, r"linkage.near: picks no assembly.*C at \(106, 131\)"),
            ({"linkage.near": {"A": [60, 20]}}, "linkage.near: must pick one assembly"),
            ({"linkage.near": {"Z": [60, 20]}}, "linkage.near: Z is not one of"),
            ({"linkage.near": None}, "linkage.near: must pick one assembly"),
            ({"linkage.sliders": None}, "linkage: Link 2 dangles"),
            ({"linkage.sliders.0.on": "9"}, "linkage.sliders.0.on: 9 is not one of"),
            ({"linkage.input.s": 3}, "linkage.input: needs a link with theta"),
            ({"linkage.input.alpha": "d"}, "givens.d: is used as two kinds"),
            (
                {"linkage.input.omega": 300, "givens.omega2": None, "speed_unit": "rpm"},
                "omega: could be in rad/s",
            ),
            ({"linkage.links": {str(n): {"A": [0, 0]} for n in range(2, 14)}}, "linkage.links: .*12 links"),
            ({"givens.spare": 3}, "givens.spare: is not used"),
            (
                {"givens.L4": None, "givens.xC": 300, "linkage.links.4.C": ["xC", 0]},
                "givens.xC: has the name of",
            ),
            ({"ask": ["up.sA"]}, "ask: up names no assembly"),
        ],
    )
    def test_a_fault_is_refused_with_its_key_and_its_cause(self, changes, message):
        with pytest.raises(InputError, match=message):
            lever(changes)


class TestTheFigure:
    def joints(self, svg):
        circles = ElementTree.fromstring(svg).findall("{*}circle")
        return [complex(float(each.get("cx")), -float(each.get("cy"))) for each in circles]

    @pytest.mark.parametrize("seed", range(3))
    def test_a_sketch_keeps_the_pin_on_its_lever_but_hides_the_levers_angle(self, seed):
        variant = generate(lever({}), seed)
        pivot, tip, _, pin = self.joints(worksheet(variant, "en").sections[0].figure.svg)
        assert abs(((pin - pivot) / (tip - pivot)).imag) < 0.002
        drawn = math.degrees(math.atan2((tip - pivot).imag, (tip - pivot).real))
        assert abs(drawn - variant.key["theta4"]) > 2.9

    def test_wrong_angles_are_drawn_on_what_is_known_and_nothing_else_is(self, samples_of):
        variant = samples_of("four-bar-and-ram")[0]
        verdicts = grade(variant, {"theta3": 77, "theta4": 33}).fields
        figure = worksheet(variant, "en", verdicts=verdicts).sections[0].figure
        assert figure.svg.count('class="attempt') == 2
        assert "link-5" not in figure.svg
        assert "should meet" in figure.caption
