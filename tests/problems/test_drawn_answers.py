"""Answers on the figure. Expected places come from plane geometry worked here, and from the solver."""

import cmath
import math
import random
import re
from copy import deepcopy
from dataclasses import replace
from functools import cache

import pytest

from app.errors import InputError
from app.problems import (
    bundled_problems,
    dump_problem,
    generate,
    grade,
    hint,
    load_problem,
    solved_variant,
    worksheet,
)

BANK = bundled_problems()
DRAWN = [slug for slug, problem in BANK.items() if "drawing" in problem.tags]
LINKAGES = [slug for slug, problem in BANK.items() if problem.family.name == "linkage" and slug not in DRAWN]
# A 3-4-5 four-bar: A = (0, 60), B = (80, 120) and O4 = (170, 0).
FOUR_BAR = {"L1": 170, "L2": 60, "L3": 100, "L4": 150, "theta2": 90}


def asking(slug, *fields):
    data = deepcopy(dump_problem(BANK[slug]))
    return load_problem(
        {key: data[key] for key in data if key not in ("show", "grading")} | {"ask": list(fields)}
    )


@cache
def centres():
    return solved_variant(asking("draw-four-bar-centres", "I12", "I23", "I13", "I24"), FOUR_BAR)


@cache
def velocities():
    return solved_variant(BANK["draw-four-bar-velocities"], FOUR_BAR | {"r3": 80, "delta3": 90, "omega2": 10})


@cache
def piston():
    """A = (0, 90) and B = (120, 0), so the rod lies at −36.87°."""
    givens = {"L2": 90, "L3": 150, "phi": 0, "theta2": 90, "P": 500}
    return solved_variant(BANK["draw-slider-crank-free-bodies"], givens)


def verdict(variant, name, text, language="en", **others):
    return grade(variant, {name: text, **others}, language).fields[name]


def pair(text):
    return complex(*map(float, text.split(",")))


def test_centres_lie_where_the_links_lines_cross():
    assert pair(centres().key["I13"]) == pytest.approx(680j / 3, abs=1e-3)
    assert pair(centres().key["I24"]) == pytest.approx(-80, abs=1e-3)


@pytest.mark.parametrize(
    "typed",
    [
        "-80; 0",
        "(−80, 0)",
        "-80,0",
        "-80 0",
        "-80,5; 0,2",
        "(-8; 0) cm",
        "80 @ 180",
        "y = 0, x = -80",
        "-80 mm, 0 mm",
        "-80i + 0,5j",
        "(−8 î − 0.1 ĵ) cm",
        "-8i -0j cm",
    ],
)
@pytest.mark.parametrize("language", ["en", "es"])
def test_a_point_may_be_typed_in_many_ways(typed, language):
    assert verdict(centres(), "I24", typed, language).status == "correct"


@pytest.mark.parametrize(
    "typed", ["80", "1,2,3", "inf", "1e300, 0", "nan, 0", "<b>", "(", "1; " * 900, "3 kg; 2"]
)
def test_text_that_is_no_point_is_asked_back(typed):
    assert verdict(centres(), "I24", typed).status == "invalid"


@pytest.mark.parametrize(
    ("name", "typed", "diagnosis"),
    [("I13", "0, 170", "one-kennedy-line"), ("I13", "-80, 0", "other-centre"), ("I13", "-70, 150", None)],
)
def test_a_wrong_centre_is_told_what_it_misses(name, typed, diagnosis):
    found = verdict(centres(), name, typed)
    assert (found.status, found.diagnosis) == ("incorrect", diagnosis)


def test_a_slides_centre_is_at_infinity_across_its_guide():
    variant = solved_variant(BANK["draw-slider-crank-centres"], {"L2": 90, "L3": 150, "phi": 0, "theta2": 60})
    for typed in ("inf 90", "∞ @ 270°", "infinito 93"):
        assert verdict(variant, "I14", typed).status == "correct"
    assert verdict(variant, "I14", "inf 0").diagnosis == "centre-along-slide"
    assert verdict(variant, "I14", "150, 0").status == "incorrect"


def test_a_polygon_closes_as_it_does_by_hand():
    # vB = vA + ω3 (−60, 80) = ω4 (−120, −90) gives ω3 = −3.6 and ω4 = 3.2, and AP = (−48, 64).
    expected = {"vA_arrow": -600, "vB_arrow": -384 - 288j, "vP_arrow": -600 - 3.6j * (-48 + 64j)}
    assert {name: pair(velocities().key[name]) for name in expected} == pytest.approx(expected, abs=1e-2)


def test_a_relative_velocity_must_be_perpendicular_to_its_link():
    found = verdict(velocities(), "vB_arrow", "-240, -180")
    assert found.diagnosis == "not-perpendicular"
    assert "not perpendicular to its link, AB" in found.message.en


def test_a_polygon_built_rightly_on_a_wrong_arrow_follows_through():
    marks = grade(velocities(), {"vA_arrow": "600, 0", "vB_arrow": "384, 288"}).fields
    assert (marks["vA_arrow"].diagnosis, marks["vB_arrow"].status) == ("arrow-reversed", "follow-through")
    assert grade(velocities(), dict.fromkeys(velocities().problem.asked, "0, 0")).score == 0


def test_a_regrade_can_widen_the_tolerance():
    wider = replace(centres().problem.policy, relative_tolerance=0.1)
    assert grade(centres(), {"I24": "-80, 25"}).score == 0
    assert grade(centres(), {"I24": "-80, 25"}, policy=wider).fields["I24"].status == "correct"


def test_a_lost_coriolis_term_is_named():
    variant = generate(BANK["draw-coriolis-polygon"], 0)
    whole, coriolis = (pair(variant.key[name]) for name in ("aA4_arrow", "acA4A_arrow"))
    # On a straight guide through the pivot, the term lies wholly across the guide.
    without = whole - coriolis
    assert verdict(variant, "aA4_arrow", f"{without.real:.1f}; {without.imag:.1f}").diagnosis == "no-coriolis"


@pytest.mark.parametrize(
    ("name", "typed", "diagnosis"),
    [
        ("body3", "A: 143; B: 323", "correct"),
        ("body3", "A: 323; B: 143", "correct"),
        ("body3", "a: x, a: y, b: -x, b: abajo", "correct"),
        ("body2", "O₂: 180; O2: 270; A: 143°; cw", "correct"),
        ("body2", "O2: 323; A: 143; ccw", "correct"),
        ("body2", "O2: x, O2: y, A: x, A: y, cw", "correct"),
        ("body2", "ccw, O2: 0, O2: 90,5, A: 143", "correct"),
        ("body2", "O2: x, y; A: -x -y; T₁₂: cw", "correct"),
        ("body2", "O2: x; O2: y; A: 143 cw", "invalid"),
        ("body2", "O2: x; O2: y; A: x; A: y cw", "invalid"),
        ("body2", "O2: 0, 90; A: 143; cw", "invalid"),
        ("body2", "cw; x", "invalid"),
        ("body4", "B: 180; B: 270; B: 143", "correct"),
        ("body4", "B: 180; B: 90; B: 0; B: 90", "correct"),
        ("body4", "B: 0; B: 90; B: 143", "load-reversed"),
        ("body4", "B: 180; B: 0; B: 143", "slide-force"),
        ("body2", "O2: 0; O2: 90; A: 143", "missing-force"),
        ("body2", "O2: 0; A: 143; cw", "pin-component"),
        ("body3", "A: 143; B: 323; cw", "extra-force"),
        ("body3", "Z: 10", "invalid"),
        ("body3", "A", "invalid"),
        ("body3", ";", "invalid"),
        ("body3", "A: 0;" * 8, "invalid"),
    ],
)
def test_a_free_body_is_judged_by_its_structure(name, typed, diagnosis):
    found = verdict(piston(), name, typed)
    assert (found.diagnosis or found.status) == diagnosis


def test_one_force_too_many_is_not_called_a_reversed_load():
    givens = {"L2": 115, "L3": 210, "phi": 110, "theta2": 230, "P": 500}
    variant = solved_variant(BANK["draw-slider-crank-free-bodies"], givens)
    assert verdict(variant, "body4", "B: 0; B: 90; B: 290; B: 200; B: 10").diagnosis == "extra-force"


def test_a_coriolis_term_seen_from_the_other_point_is_told_so():
    variant = generate(BANK["draw-coriolis-polygon"], 0)
    other = -pair(variant.key["acA4A_arrow"])
    found = verdict(variant, "acA4A_arrow", f"{other.real:.1f}; {other.imag:.1f}")
    assert "reverse of A relative to A₄" in found.message.en


def test_a_problem_of_centres_lists_no_speed():
    assert "omega2" not in str(worksheet(centres(), "en").givens)
    assert "omega2" in str(worksheet(velocities(), "en").givens)


def test_a_pins_forces_on_its_two_links_must_be_opposite():
    crank = {"body2": "O2: 0; O2: 90; A: 143; cw"}
    assert verdict(piston(), "body3", "A: 143; B: 323", **crank).diagnosis == "pair-not-opposite"
    assert verdict(piston(), "body3", "A: 323; B: 143", **crank).status == "correct"


def finger_drawing(board, key, rng, miss):
    """The key, each mark up to `miss` pixels off on a sheet 300 pixels wide, with no help from snapping."""
    if board.kind == "free-body":
        off = math.degrees(math.atan(miss / 60))
        slipped = re.sub(
            r"(?<=: )\d+", lambda a: f"{int(a[0]) + rng.uniform(-off, off):.0f}", key[board.fields[0]]
        )
        return {board.fields[0]: slipped}
    answers = {name: key[name] for name in board.fields}
    for name in (name for name in board.fields if not key[name].startswith("inf")):
        at = pair(key[name]) + cmath.rect(miss / 300 * board.script["width"], rng.uniform(0, math.tau))
        answers[name] = f"{at.real:.2f}; {at.imag:.2f}"
    return answers


@pytest.mark.parametrize("slug", DRAWN)
def test_a_finger_that_misses_by_ten_pixels_earns_full_marks(slug, samples_of):
    rng = random.Random(0)
    for variant in samples_of(slug):
        boards = worksheet(variant, "en").sections[0].boards
        answers = {n: text for b in boards for n, text in finger_drawing(b, variant.key, rng, 10).items()}
        assert grade(variant, answers).score == 1, answers


def random_drawing(board, rng):
    script = board.script
    if board.kind == "free-body":
        arrows = [f"{p}: {rng.randrange(360)}" for p in script["anchors"] for _ in range(rng.randint(1, 3))]
        return {board.fields[0]: "; ".join(arrows + ["cw"] * rng.randint(0, 1))}
    return {
        name: "; ".join(f"{c + script['width'] * rng.uniform(-0.5, 0.5):.2f}" for c in script["centre"])
        for name in board.fields
    }


@pytest.mark.parametrize("slug", DRAWN)
def test_a_random_drawing_earns_under_five_percent(slug, samples_of):
    rng, scores = random.Random(0), []
    for variant in samples_of(slug)[:5]:
        boards = worksheet(variant, "en").sections[0].boards
        for _ in range(20):
            answers = {name: text for board in boards for name, text in random_drawing(board, rng).items()}
            marked = grade(variant, answers)
            assert not marked.unreadable
            scores.append(marked.score)
    print(slug, f"{float(sum(scores) / len(scores)):.1%}")
    assert sum(scores) / len(scores) < 0.05


@pytest.mark.parametrize("slug", DRAWN)
def test_no_key_is_on_the_page_or_in_a_hint_before_release(slug, samples_of):
    variant = samples_of(slug)[0]
    early, released = (worksheet(variant, "en", released=each).sections[0].boards for each in (False, True))
    for before, after in zip(early, released, strict=True):
        assert '<g class="own"></g><g class="solution"></g>' in before.svg
        assert '<g class="solution"></g>' not in after.svg
        assert "vector" not in before.svg
    shown = str(early) + "".join(hint(variant, name, 2, "en") for name in variant.problem.asked)
    for name in variant.problem.asked:
        assert variant.key[name] not in shown
        assert variant.fields[0].question("en")["kind"] in ("point", "vector", "free-body")


def test_a_position_cannot_be_asked_beside_a_figure_to_scale():
    with pytest.raises(InputError, match="theta3 could be measured"):
        asking("draw-four-bar-centres", "theta3", "I13")


def test_a_problem_that_names_no_drawn_field_has_none():
    assert not any(field.drawing for slug in LINKAGES for field in BANK[slug].family.fields.values())


@pytest.mark.thorough
@pytest.mark.parametrize("slug", LINKAGES)
def test_every_linkage_has_drawn_fields_whose_constructions_agree_with_its_motion(slug):
    point = next(name[1:] for name in BANK[slug].family.fields if re.fullmatch(r"x[A-Z]\w*", name))
    family = asking(slug, "I12", "body2", f"v{point}_arrow", f"a{point}_arrow").family
    names = [name for name, field in family.fields.items() if field.drawing]
    variant = solved_variant(asking(slug, *names), generate(BANK[slug], 0).givens)
    key = variant.key
    for name in names:
        typed = name.removesuffix("_arrow")
        if f"{typed}x" in key:
            expected = complex(key[f"{typed}x"], key[f"{typed}y"])
            assert cmath.isclose(pair(key[name]), expected, rel_tol=1e-4, abs_tol=1e-6), name
        drawing = family.fields[name].drawing
        if getattr(drawing, "lines", ()) and not key[name].startswith("inf"):
            scene, place = drawing.scenes.of(variant.right_values(variant.problem.routes[0])), pair(key[name])
            for a, b, c in drawing._lines(scene, key):
                assert abs(a * place.real + b * place.imag + c) <= 1e-3 * math.hypot(a, b) * (
                    100 + abs(place)
                )
    marked = grade(variant, {name: key[name] for name in names})
    assert marked.score == 1
    assert worksheet(variant, "es", released=True, verdicts=marked.fields).sections[0].boards


def test_a_key_is_labelled_only_where_the_answer_does_not_lie_on_it():
    def labels(typed):
        verdicts = grade(velocities(), {"vA_arrow": typed}).fields
        [board] = worksheet(velocities(), "en", released=True, verdicts=verdicts).sections[0].boards
        return board.svg.partition('<g class="solution">')[2].count("<text")

    assert (labels("-600; 0"), labels("600; 0")) == (2, 3)
