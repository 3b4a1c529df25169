"""Design exercises, answered by methods that share nothing with the families or the solver."""

import itertools
import random
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest

from app.errors import InputError
from app.problems import (
    Variant,
    bundled_problems,
    dump_problem,
    generate,
    grade,
    load_problem,
    solved_variant,
    worked_solution,
    worksheet,
    written_key,
)
from tests.cli.test_exercises import printed, run

FUNCTION = bundled_problems()["four-bar-function-generation"]
ROCKER = bundled_problems()["crank-rocker-design"]
LENGTHS = ("L1", "L2", "L3", "L4")


def turn(degrees):
    return np.exp(1j * np.radians(degrees))


def circumcentre(a, b, c):
    ratio = (c - a) / (b - a)
    return a + (b - a) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)


def by_inversion(givens, crank, start):
    """The drawing-board method: seen from the output link, B is the centre of A's three positions."""
    phi, psi = ([0, givens[f"{name}_2"], givens[f"{name}_3"]] for name in ("phi", "psi"))
    pins = crank * turn(start + np.array(phi)) - 1
    seen = pins / turn(psi)
    output = circumcentre(*seen)
    sides = np.sign((output / (output - seen)).imag)
    coupler = abs(output - seen[0])
    reach = abs(crank * turn(start + np.linspace(0, phi[2], 400)) - 1)
    drivable = abs(coupler - abs(output)) < reach.min() and reach.max() < coupler + abs(output)
    design = dict(zip(LENGTHS, (1, crank, coupler, abs(output)), strict=True))
    return (
        design | {"theta2_1": start, "theta4_1": np.degrees(np.angle(output))},
        len(set(sides)) == 1,
        drivable,
    )


def swept(lengths):
    """Swing, time ratio and least transmission angle, from a fine sweep of the crank."""
    ground, crank, coupler, rocker = lengths
    diagonal = crank * turn(np.arange(0, 360, 0.02)) - ground
    span = abs(diagonal)
    theta4 = np.unwrap(np.angle(diagonal)) - np.arccos(
        (span**2 + rocker**2 - coupler**2) / (2 * span * rocker)
    )
    outward = np.mean(np.diff(theta4) > 0)
    mu = np.arccos(abs(coupler**2 + rocker**2 - span**2) / (2 * coupler * rocker))
    ratio = max(outward, 1 - outward) / min(outward, 1 - outward)
    return {"swing": np.degrees(np.ptp(theta4)), "time_ratio": ratio, "mu_min": np.degrees(mu.min())}


def random_rockers(count):
    rng = random.Random(1)
    while count:
        lengths = [1, rng.uniform(0.15, 0.6), rng.uniform(0.5, 1.6), rng.uniform(0.5, 1.6)]
        if lengths[1] == min(lengths) and 2 * (min(lengths) + max(lengths)) < sum(lengths):
            measured = swept(lengths)
            if measured["mu_min"] > 25 and measured["time_ratio"] > 1.03:
                count -= 1
                yield lengths, {name: float(value) for name, value in measured.items()}


def typed(design, scale=1, figures=6):
    return {n: f"{v * scale:.{figures}g}" if n in LENGTHS else f"{v:.1f}" for n, v in design.items()}


def verdict(variant, answers, language="en"):
    result = grade(variant, answers, language)
    (status,) = {each.status for each in result.fields.values()}
    assert (result.score == 1) == (status == "correct")
    return result.fields["L1"]


def test_a_function_generator_passes_exactly_when_it_can_be_driven_through_the_points():
    rng, seen = random.Random(0), set()
    for variant in (generate(FUNCTION, seed) for seed in range(4)):
        for _ in range(40):
            design, one_side, drivable = by_inversion(
                variant.givens, rng.uniform(0.2, 2.5), rng.randrange(360)
            )
            marked = verdict(variant, typed(design, scale=10 ** rng.uniform(-2, 3)))
            seen.add(marked.diagnosis or marked.status)
            if design["L4"] > 1000 * min(1, design["L2"]):
                assert "thousand times" in marked.message.en
            elif one_side and drivable:
                for figures in (3, 4, 6):
                    rounded = typed(design, 10 ** rng.uniform(-2, 3), figures)
                    assert verdict(variant, rounded).status == "correct"
            elif marked.status == "correct":
                # So near a toggle that both assemblies are within the tolerance.
                assert drivable
            else:
                assert marked.diagnosis.endswith("-defect")
    assert seen >= {"correct", "branch-defect", "circuit-defect"}


def test_a_function_generator_is_told_which_point_it_misses_and_by_how_much():
    givens = {"phi_2": 30, "psi_2": 20, "phi_3": 70, "psi_3": 52}
    design, one_side, drivable = by_inversion({**givens, "psi_3": 55}, 0.6, 70)
    assert (one_side, drivable) == (True, True)
    marked = verdict(solved_variant(FUNCTION, givens), typed(design))
    assert marked.message.en == "At point 3 your output has turned 55° instead of 52°: it misses by 3°."
    assert marked.diagnosis is None


def test_any_crank_rocker_that_meets_the_requirement_passes_at_any_scale():
    rng = random.Random(0)
    for lengths, measured in random_rockers(60):
        variant = Variant(ROCKER, measured, key={})
        design = dict(zip(LENGTHS, lengths, strict=True))
        for figures in (3, 4):
            assert verdict(variant, typed(design, 10 ** rng.uniform(-2, 3), figures)).status == "correct"


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [("swing", 1, "misses by 1°"), ("time_ratio", 0.03, "misses by 0.03"), ("mu_min", 1, "is 1° below")],
)
def test_a_crank_rocker_is_told_the_one_requirement_that_it_misses(name, change, words):
    for lengths, measured in random_rockers(3):
        variant = Variant(ROCKER, measured | {name: measured[name] + change}, key={})
        marked = verdict(variant, typed(dict(zip(LENGTHS, lengths, strict=True)), scale=1.2345))
        assert marked.status == "incorrect"
        assert words in marked.message.en
        assert marked.message.en.count("Your") == 1


@pytest.mark.parametrize("slug", ["crank-rocker-design", "four-bar-three-positions"])
def test_a_released_figure_no_longer_promises_to_draw_the_students_linkage(slug):
    variant = generate(bundled_problems()[slug], 0)
    before, after = (worksheet(variant, "en", released=each).sections[0].figure for each in (False, True))
    assert before.caption == f"{after.caption} Your own linkage is drawn here once it is marked."


@pytest.mark.parametrize("problem", [FUNCTION, ROCKER], ids=lambda problem: problem.slug)
class TestEitherDesign:
    def test_the_sample_is_called_a_sample_and_nothing_shown_depends_on_it(self, problem):
        first, second = (generate(problem, seed) for seed in (0, 1))
        assert all(answer.startswith("sample: ") for answer in written_key(first, "en").values())
        assert "one sample answer" in worked_solution(first, "en")[0].html
        assert {**first.mechanism, "givens": 0} == {**second.mechanism, "givens": 0}
        assert worksheet(first, "en").sections[0].figure == worksheet(second, "en").sections[0].figure

    def test_no_lengths_raise_and_each_gets_a_verdict_and_a_figure(self, problem):
        variant = generate(problem, 0)
        rng = random.Random(0)
        absurd = ["0", "-3", "1e-300", "1e300", "1", "1", "2", "3", "999"]
        sets = [
            *itertools.product("123", repeat=4),
            *([rng.choice(absurd) for _ in LENGTHS] for _ in range(60)),
        ]
        for lengths in sets:
            angles = {name: rng.choice(["0", "180", "1e300", "-90"]) for name in problem.asked[4:]}
            result = grade(variant, dict(zip(LENGTHS, lengths, strict=True)) | angles)
            assert result.score == 0
            figure = worksheet(variant, "es", verdicts=result.fields).sections[0].figure
            assert "nan" not in figure.svg
            ElementTree.fromstring(figure.svg)

    def test_an_unfinished_design_names_what_it_lacks(self, problem):
        fields = grade(generate(problem, 0), {"L1": "5", "L2": "2", "L4": "4"}).fields
        assert "lacks L₃" in fields["L1"].message.en
        assert fields["L3"].status == "blank"

    def test_a_problem_cannot_ask_for_part_of_a_design(self, problem):
        with pytest.raises(InputError, match="as a whole"):
            load_problem({**dump_problem(problem), "ask": ["L1"]})


@pytest.mark.parametrize(
    ("lengths", "words", "drawn"),
    [
        ((10, 0, 8, 5), "L₂ must be greater than zero", "no solution"),
        ((30, 2, 8, 5), "does not assemble", "cannot meet"),
        ((10, 6, 7, 7.5), "its class is triple rocker", "cannot meet"),
        ((2, 8, 9, 7), "its class is double crank", "Your linkage"),
        ((10, 2, 8, 5), "Your rocker swings", "dash-dot lines"),
    ],
)
def test_a_miss_is_said_and_drawn(lengths, words, drawn):
    variant = solved_variant(ROCKER, {"swing": 40, "time_ratio": 1.2, "mu_min": 30})
    fields = grade(variant, dict(zip(LENGTHS, lengths, strict=True))).fields
    assert words in fields["L1"].message.en
    assert drawn in worksheet(variant, "en", verdicts=fields).sections[0].figure.caption


@pytest.mark.parametrize(("others", "meant"), [("0,8", 1.25), ("800", 1250)])
def test_the_students_own_scale_settles_a_comma(others, meant):
    answers = {"L1": "1,250", "L2": others, "L3": others, "L4": others}
    assert grade(generate(ROCKER, 0), answers, "es").fields["L1"].value == meant


def test_the_commands_pass_a_generated_sample_at_another_scale():
    (line,) = printed(run("generate", ROCKER.slug, "--json"))
    assert line["sample"] is True
    answers = {field["name"]: 3 * field["answer"] for field in line["fields"]}
    assert printed(run("grade", "-", "--json", entries=[{**line, "answers": answers}]))[0]["score"] == 1


def test_the_command_marks_an_unreadable_field_invalid_and_still_judges_the_rest():
    (line,) = printed(run("generate", "four-bar-position", "--json"))
    first, *others = line["fields"]
    answers = {first["name"]: "1,2,3"} | {field["name"]: field["answer"] for field in others}
    result = run("grade", "-", "--json", entries=[{**line, "answers": answers}])
    assert result.exit_code == 0
    statuses = [each["status"] for each in printed(result)[0]["fields"].values()]
    assert statuses == ["invalid", *["correct"] * len(others)]


class TestCreditByRequirement:
    @pytest.fixture
    def rocker(self):
        ((lengths, measured),) = random_rockers(1)
        return typed(dict(zip(LENGTHS, lengths, strict=True))), measured

    @pytest.mark.parametrize(
        ("missed", "score"),
        [
            ((), 1),
            (("swing",), Fraction(2, 3)),
            (("mu_min",), Fraction(2, 3)),
            (("swing", "mu_min"), Fraction(1, 3)),
            (("swing", "time_ratio"), 0),
        ],
    )
    def test_each_requirement_is_met_or_missed_and_an_easy_one_alone_earns_nothing(
        self, rocker, missed, score
    ):
        answers, measured = rocker
        givens = {name: value * (1.1 if name in missed else 1) for name, value in measured.items()}
        marks = grade(Variant(ROCKER, givens, key={}), answers)
        assert marks.score == score
        met = {each["name"]: each["met"] for each in marks.as_json("en")["requirements"]}
        assert met == {name: name not in missed for name in measured}

    def test_a_stored_policy_without_the_key_is_all_or_nothing(self, rocker):
        answers, measured = rocker
        stored = dump_problem(ROCKER)
        del stored["grading"]["requirement_credit"]
        variant = Variant(load_problem(stored), measured | {"swing": measured["swing"] + 5}, key={})
        assert grade(variant, answers).score == 0
        assert "every requirement" in worksheet(variant, "en").tolerance

    def test_a_linkage_of_another_class_meets_nothing(self, rocker):
        marks = grade(Variant(ROCKER, rocker[1], key={}), dict(zip(LENGTHS, (2, 8, 9, 7), strict=True)))
        first, *others = marks.as_json("en")["requirements"]
        assert (marks.score, first["met"], [each["met"] for each in others]) == (0, False, [False, False])
        assert "double crank" in first["message"]

    def test_a_function_generator_that_misses_one_point_keeps_the_rest(self):
        givens = {"phi_2": 30, "psi_2": 20, "phi_3": 70, "psi_3": 52}
        design, _, _ = by_inversion({**givens, "psi_3": 55}, 0.6, 70)
        marks = grade(solved_variant(FUNCTION, givens), typed(design))
        assert marks.score == Fraction(3, 4)
        assert [each["name"] for each in marks.as_json("es")["requirements"] if not each["met"]] == ["psi_3"]
