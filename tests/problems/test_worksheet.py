import math
import re
from xml.etree import ElementTree

import pytest

from app.errors import InputError
from app.problems import Variant, fixed_variant, grade, hint, hint_levels, worked_solution, worksheet
from tests.problems import textbook
from tests.problems.textbook import NORTON


def drawn(svg, *classes):
    """The heading of each line that has these classes, as a protractor on the screen would find it."""
    headings = []
    for element in ElementTree.fromstring(svg):
        if set(classes) <= set(element.get("class").split()):
            x1, y1, x2, y2 = map(float, re.split("[ ,]", element.get("points")))
            headings.append(math.degrees(math.atan2(y1 - y2, x2 - x1)))
    return headings


def degrees_off(figure, link, angle):
    (heading,) = drawn(figure.svg, "bar", f"link-{link}")
    return abs(math.remainder(heading - angle, 360))


def text_of(html):
    return "".join(ElementTree.fromstring(f"<div>{html}</div>").itertext())


class TestFigure:
    def test_unknown_links_are_several_degrees_off_on_the_right_branch(self, variants):
        for variant in variants:
            for section in worksheet(variant, "en").sections[:2]:
                theta3, theta4 = textbook.angles(variant.mechanism, section.name)
                assert degrees_off(section.figure, 2, variant.givens["theta2"]) < 0.3
                assert 2.8 < degrees_off(section.figure, 3, theta3) < 25
                assert 2.8 < degrees_off(section.figure, 4, theta4) < 25
                (coupler,), (output,) = (drawn(section.figure.svg, "bar", f"link-{link}") for link in (3, 4))
                assert (textbook.sin(output - coupler) > 0) == (section.name == "open")
                assert "sketch" in section.figure.caption

    def test_the_sketchs_error_has_no_pattern_to_learn(self, variants):
        errors = [
            math.remainder(
                drawn(worksheet(v, "en").sections[0].figure.svg, "bar", "link-3")[0] - v.key["open.theta3"],
                360,
            )
            for v in variants
        ]
        assert min(errors) < -6
        assert max(errors) > 6

    def test_a_branch_is_to_scale_once_both_its_angles_are_solved(self, norton):
        assert worksheet(norton, "en", solved=["open.theta3"]).sections[0].figure.is_sketch
        solved, unsolved, _ = worksheet(norton, "en", solved=["open.theta3", "open.theta4"]).sections
        assert degrees_off(solved.figure, 3, 343.685) < 0.1
        assert unsolved.figure.is_sketch

    def test_release_draws_everything_to_scale(self, norton):
        assert degrees_off(worksheet(norton, "en", released=True).sections[1].figure, 4, 132.17) < 0.1

    def test_angles_that_are_needed_but_not_asked_stay_sketched(self, edited):
        variant = fixed_variant(edited(ask=["open.alpha3"]), NORTON)
        assert worksheet(variant, "en").sections[0].figure.is_sketch

    def test_wrong_angles_are_drawn_as_typed_and_fail_to_close(self, norton):
        verdicts = grade(norton, {"open.theta3": "20", "open.theta4": "7.2"}).fields
        figure = worksheet(norton, "en", verdicts=verdicts).sections[0].figure
        assert drawn(figure.svg, "attempt") == pytest.approx([20, 7.2], abs=0.2)
        assert "gap" in figure.caption

    def test_the_other_branchs_angles_are_said_to_close_elsewhere(self, norton):
        verdicts = grade(norton, {"open.theta3": "155.7", "open.theta4": "132.2"}).fields
        assert "not in this assembly" in worksheet(norton, "en", verdicts=verdicts).sections[0].figure.caption


class TestText:
    def test_givens_and_tolerances_are_written_in_the_students_language(self, analysis):
        sheet = worksheet(fixed_variant(analysis, {**NORTON, "L1": 6.25, "alpha2": -18}), "es")
        values = {given.name: given.value for given in sheet.givens}
        assert (values["L1"], values["theta2"], values["alpha2"]) == ("6,25\xa0mm", "25°", "−18\xa0rad/s²")
        assert "±0,5°" in sheet.tolerance

    def test_a_statement_fills_placeholders_and_runs_nothing(self, edited):
        statement = (
            "**Crank** of {L2}. <script>x</script> [a](javascript:x) ![b](http://example.com/b) {L2.real}"
        )
        html = worksheet(fixed_variant(edited(statement=statement), NORTON), "en").statement
        assert "<strong>Crank</strong> of 8\xa0mm." in html
        assert not re.search('<script|<img|href="javascript', html)
        assert "{L2.real}" in html


class TestHints:
    def test_hints_do_not_change_with_the_key(self, norton):
        other_key = {name: value if name == "class" else value + 1 for name, value in norton.key.items()}
        other = Variant(norton.problem, norton.givens, {**other_key, "class": "7"})
        for name, levels in hint_levels(norton).items():
            for level in range(1, levels + 1):
                assert hint(norton, name, level, "en") == hint(other, name, level, "en")

    def test_the_last_hint_holds_the_givens_and_what_was_typed(self, norton):
        answers = {"open.theta3": "340,5", "open.theta4": "nonsense", "open.omega3": "77"}
        text = text_of(hint(norton, "open.velocity", 3, "es", answers))
        assert "(8)(100)sen25°" in text
        assert "340,5°" in text
        assert "θ4" in text
        assert "77" not in text

    @pytest.mark.parametrize(("name", "level"), [("open.velocity", 0), ("open.velocity", 4), ("jerk", 1)])
    def test_there_is_no_other_hint(self, norton, name, level):
        with pytest.raises(InputError):
            hint(norton, name, level, "en")


class TestWorkedSolution:
    def test_it_shows_both_roots_and_nortons_results(self, norton):
        steps = {step.name: text_of(step.html) for step in worked_solution(norton, "en")}
        assert re.search(r"343\.6[89]°", steps["open.position"])
        assert "155.72°" in steps["open.position"]
        assert "ω3 =76.357" in steps["open.velocity"]
        assert "α4 =−47436" in steps["crossed.acceleration"]
        assert "GCCC" in steps["classification"]

    def test_the_printed_systems_have_the_printed_solutions(self, norton):
        expected = textbook.chain(NORTON, "open", rounded=False)
        for step, letter, word in zip(
            worked_solution(norton, "en")[1:3], "ωα", ("omega", "alpha"), strict=True
        ):
            lines = ["".join(line.itertext()) for line in ElementTree.fromstring(f"<div>{step.html}</div>")]
            pattern = rf"([-\d.]+){letter}3([-+\d.]+){letter}4=([-\d.]+)"
            matches = (re.fullmatch(pattern, line.replace("−", "-").replace(" ", "")) for line in lines)
            rows = [match.groups() for match in matches if match]
            assert len(rows) == 2
            for first, second, rest in (map(float, row) for row in rows):
                total = first * expected[f"open.{word}3"] + second * expected[f"open.{word}4"]
                assert total == pytest.approx(rest, rel=1e-3)

    def test_the_derivatives_are_the_textbooks(self, norton):
        text = text_of(hint(norton, "open.acceleration", 2, "en")).replace(" ", "")
        assert "−L2α2sinθ2−L2ω22cosθ2−L3α3sinθ3−L3ω32cosθ3+L4α4sinθ4+L4ω42cosθ4=0" in text

    def test_the_velocity_polygon_is_square_to_the_links(self, norton):
        svg = re.search("<svg.*</svg>", worked_solution(norton, "en")[1].html)[0]
        assert drawn(svg, "vector") == pytest.approx([115, 73.685, 97.236], abs=0.3)
