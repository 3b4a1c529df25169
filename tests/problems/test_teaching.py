"""Pages, hints and solutions say what their figures show, and can be followed with a calculator."""

import math
import re
from functools import cache
from xml.etree import ElementTree

import pytest

from app.grader import ExpressionFormat, Reading, read
from app.problems import bundled_problems, fixed_variant, generate, grade, hint, worked_solution, worksheet
from app.problems.equations import Equation
from tests.problems.test_worksheet import text_of

SLIDER = {"type": "slider-crank", "L2": 65, "L3": 125, "theta2": 55, "omega2": 12, "alpha2": 60, "offset": 30}


@cache
def variant_of(slug, seed=0):
    return generate(bundled_problems()[slug], seed)


def lines(svg, *classes):
    """Each as its points, with y up."""
    return [
        [complex(float(x), -float(y)) for x, y in re.findall(r"(\S+),(\S+)", element.get("points"))]
        for element in ElementTree.fromstring(svg)
        if element.tag.endswith("polyline") and set(classes) <= set(element.get("class").split())
    ]


def labels(html):
    texts = re.findall("<text.*?</text>", html)
    return {re.sub("<.*?>", "", text) for text in texts}


@pytest.mark.parametrize(
    ("slug", "is_numeric"),
    [("four-bar-position", True), ("crank-rocker-limits", True), ("four-bar-loop-equations", False)],
)
def test_a_numeric_page_says_to_keep_four_figures(slug, is_numeric):
    assert ("four figures" in worksheet(variant_of(slug), "en").tolerance) == is_numeric


def test_the_caption_puts_b_on_the_side_of_the_drawn_diagonal_where_it_is_seen(variants):
    seen = set()
    for section in (each for variant in variants for each in worksheet(variant, "en").sections[:2]):
        svg = section.figure.svg
        ((a, b),), ((o4, _),) = lines(svg, "bar", "link-3"), lines(svg, "bar", "link-4")
        assert [a, o4] in lines(svg, "guide")
        word = re.match("B is (?:to the )?([a-z]+)", section.figure.caption)[1]
        if word in ("above", "below"):
            height = a.imag + (b - a).real * (o4 - a).imag / (o4 - a).real
            assert (b.imag > height) == (word == "above")
        else:
            across = a.real + (b - a).imag * (o4 - a).real / (o4 - a).imag
            assert (b.real > across) == (word == "right")
        assert (((b - a) / (o4 - a)).imag > 0) == ("counter-clockwise" in section.definition)
        seen.add(word)
    assert seen == {"above", "below", "left", "right"}


def test_a_sliders_sketch_keeps_the_given_slide_line_and_hides_the_answer():
    for variant in (variant_of("slider-crank-position", seed) for seed in range(15)):
        for section in worksheet(variant, "en").sections:
            ((pivot, pin),), ((_, block),) = (lines(section.figure.svg, "bar", f"link-{n}") for n in (2, 3))
            scale = variant.givens["L2"] / abs(pin - pivot)
            place = (block - pivot) * scale
            assert place.imag == pytest.approx(variant.givens["h"], abs=0.3)
            assert place.real != pytest.approx(variant.key[f"{section.name}.xB"], rel=0.02)


def test_a_sliders_overlay_draws_the_rod_and_no_link_from_the_pivot():
    variant = fixed_variant(bundled_problems()["slider-crank-analysis"], SLIDER)
    verdicts = grade(variant, {"right.theta3": "20", "right.xB": "150"}).fields
    svg = worksheet(variant, "en", verdicts=verdicts).sections[0].figure.svg
    assert len(lines(svg, "attempt")) == len(lines(svg, "attempt", "link-3")) == 1


@pytest.mark.parametrize(
    ("slug", "step", "symbols"),
    [
        ("four-bar-position", "open.position", "s sx sy ψ γ"),
        ("crank-rocker-joint-velocities", "open.position-B", "s sx sy ψ γ"),
        ("crank-rocker-design", "design", "c sa sb ψ β γ δ μ0 μ180"),
        ("crank-rocker-limits", "limits", "sa sb"),
        ("four-bar-toggles", "toggles", "s γ"),
    ],
)
def test_a_hint_draws_the_symbols_of_its_method_on_a_figure_that_is_the_same_for_all(slug, step, symbols):
    html = hint(variant_of(slug), step, 2, "en")
    assert labels(html) >= set(symbols.split())
    assert html == hint(variant_of(slug, 1), step, 2, "en")


def test_the_transmission_angle_is_drawn():
    assert "μ" in labels(worksheet(variant_of("crank-rocker-transmission"), "en").sections[0].figure.svg)


def test_the_last_position_hint_leads_to_the_root_and_gives_no_result(norton):
    text = text_of(hint(norton, "crossed.position", 3, "en")).replace(" ", "")
    assert "(8)cos25°" in text
    assert "arccos" in text
    assert "θ3=ψ−γ" in text
    assert "155.7" not in text


def test_a_speed_in_rpm_is_converted_before_it_is_used(edited):
    variant = generate(edited(speed_unit="rpm", givens={"omega2": 300}), 0)
    steps = {step.name: text_of(step.html).replace(" ", "") for step in worked_solution(variant, "en")}
    assert re.search(r"ω2=300.*rpm.*2π60=31\.416", steps["open.velocity"])
    assert "rpm" not in steps["open.position"]
    assert "31.416" in text_of(hint(variant, "open.velocity", 3, "en"))


def on_a_calculator(latex):
    latex = re.sub(r"\\left\|(.*?)\\right\|", r"abs(\1)", latex)
    reading = read(latex, ExpressionFormat(()), "en")
    return reading.value.evaluate({}) if isinstance(reading, Reading) else None


@pytest.mark.parametrize(
    "slug",
    [
        "four-bar-position",
        "slider-crank-position",
        "four-bar-toggles",
        "crank-rocker-transmission",
        "crank-rocker-joint-velocities",
        "crank-rocker-design",
    ],
)
def test_each_line_of_a_solution_can_be_redone_from_its_printed_numbers(slug):
    for variant in (variant_of(slug, seed) for seed in range(3)):
        for route in variant.problem.routes:
            worked = (line for step in route.steps for line in step.worked(variant.right_values(route)))
            for latex in (line.latex("en") for line in worked if isinstance(line, Equation)):
                *others, working, result = ["", *latex.split(" = ")]
                if others[1:] and "min}" not in working:
                    slack = math.radians(0.02) if "°" in result else 0.01
                    expected = pytest.approx(on_a_calculator(result), rel=5e-4, abs=slack)
                    assert on_a_calculator(working) == expected, latex


@pytest.mark.parametrize(
    ("field", "text", "status"),
    [
        ("right.vB", "723.6 mm/s left", "correct"),
        ("right.vB", "723,6 mm/s hacia la izquierda", "correct"),
        ("right.vB", "723.6 mm/s right", "incorrect"),
        ("right.vB", "723.6 mm/s up", "invalid"),
        ("right.xB", "6-5/16 in", "correct"),
        ("right.theta3", "349.28 -10.72", "correct"),
    ],
)
def test_a_slider_is_read_along_its_slide(field, text, status):
    variant = fixed_variant(bundled_problems()["slider-crank-analysis"], SLIDER)
    assert grade(variant, {field: text}).fields[field].status == status


def test_a_spanish_submission_with_three_decimals_throughout_is_never_asked_back(variants):
    for variant in variants:
        numbers = {name: variant.key[name] for name in variant.problem.asked if name != "class"}
        answers = {name: f"{value:.3f}".replace(".", ",") for name, value in numbers.items()}
        verdicts = grade(variant, answers, "es").fields
        assert {verdicts[name].status for name in answers} == {"correct"}
