"""Hints and worked solutions, typeset from a family's steps."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup, escape

from app.errors import InputError
from app.grader import Expression, ExpressionFormat, Reading, read
from app.grader.tree import terms
from app.grader.typesetting import PlainWriter
from app.language import Language, Text, join, phrase
from app.problems.equations import Equation
from app.problems.family import Line, Step
from app.problems.figures.rendering import svg
from app.problems.marking.grading import answer_text
from app.problems.problem import Route
from app.problems.quantities import ANGULAR_VELOCITY
from app.problems.symbols import latex_of
from app.problems.variants.variant import Variant
from app.problems.worksheet import written_line

WIDEST_TERM = 42  # characters

_NO_SUCH_HINT = phrase("This exercise has no such hint.")
_IN_RADIANS = phrase("The equations take speeds in rad/s. One turn is 2π rad, and one minute is 60 s:")


@dataclass(frozen=True)
class WorkedStep:
    """One step of a worked solution, typeset as HTML.

    >>> from app.problems import bundled_problems, generate
    >>> variant = generate(bundled_problems()["four-bar-position"], seed=1)
    >>> [step.name for step in worked_solution(variant, "en")]
    ['open.position', 'crossed.position']
    """

    # As in a worksheet's stage.
    name: str
    # The branch's title; empty for a step that the branches share.
    branch: str
    title: str
    html: Markup


def hint_levels(variant: Variant) -> dict[str, int]:
    """How many hints each step has, by the step's full name."""
    return {name: step.hint_levels for name, (_, step) in _steps(variant).items()}


def hint(
    variant: Variant, step_name: str, level: int, language: Language, answers: Mapping[str, Any] | None = None
) -> Markup:
    """Level 1 nudges, 2 gives the equations, and 3 puts in the givens and the student's own `answers`.

    The step is never handed the key, so no family can leak it here.
    """
    route, step = _steps(variant).get(step_name, (None, None))
    if route is None or step is None or not 1 <= level <= step.hint_levels:
        raise InputError(_NO_SUCH_HINT)
    if level == 1:
        return _rendered([step.nudge], variant, language)
    known = {} if level == 2 else _known(variant, route, step, answers or {}, language)
    lines = step.equations(known)
    return _rendered([*_speeds_converted(variant, lines if known else ()), *lines], variant, language)


def worked_solution(variant: Variant, language: Language) -> list[WorkedStep]:
    """Holds the key. Not for a student before release."""
    solution, converted = [], set()
    for name, (route, step) in _steps(variant).items():
        lines = step.worked(variant.right_values(route))
        if route.branch not in converted and (speeds := _speeds_converted(variant, lines)):
            converted.add(route.branch)
            lines = [*speeds, *lines]
        branch = route.branch.label.to(language) if step.per_branch else ""
        solution.append(
            WorkedStep(name, branch, step.title.to(language), _rendered(lines, variant, language))
        )
    return solution


def _speeds_converted(variant: Variant, lines: Sequence[Line]) -> list[Line]:
    """The step from rpm to rad/s, for each speed that these lines use."""
    if variant.problem.speed_unit != "rpm":
        return []
    used = " ".join(line.template for line in lines if isinstance(line, Equation))
    rpm = r"{0} = #rpm#\;\text{{rpm}} \cdot \frac{{2\pi}}{{60}} = #speed#"
    equations = [
        Equation(rpm.format(latex_of(name)), {"rpm": given, "speed": variant.values[name]}, "rad/s")
        for name, given in variant.givens.items()
        if variant.problem.family.parameters_by_name[name].quantity is ANGULAR_VELOCITY
        and re.search(rf"[@#$]{name}[@#$]", used)
    ]
    return [_IN_RADIANS, *equations] if equations else []


def typeset_answer(variant: Variant, field_name: str, text: str, language: Language) -> Markup | None:
    """How an expression or an author's choice was read. None for other fields, and for unreadable text.

    MathML cannot break a term, so an expression with one wider than a phone is given as text, which wraps.
    """
    field = next((field for field in variant.fields if field.name == field_name), None)
    if not field or not (field.shuffled or isinstance(field.answer_format, ExpressionFormat)):
        return None
    reading = read(text, field.answer_format, language)
    if isinstance(reading, Reading) and field.shuffled:
        return written_line(variant, join("; ", field.labels_of(str(reading.value))), language)
    if not (isinstance(reading, Reading) and isinstance(reading.value, Expression)):
        return None
    widest = max(len(PlainWriter().write(term)) for term in terms(reading.value.tree))
    if widest > WIDEST_TERM:
        return escape(reading.echo.to(language))
    return Equation(reading.value.latex()).html(language)


def _steps(variant: Variant) -> dict[str, tuple[Route, Step]]:
    """In the order of the page: with several branches, what they share comes last."""
    problem = variant.problem
    pairs = [(route, step) for route in problem.routes for step in route.steps]
    if len(problem.routes) > 1:
        pairs.sort(key=lambda pair: not pair[1].per_branch)
    return {problem.family.field_name(route.branch, step, step.name): (route, step) for route, step in pairs}


def _known(
    variant: Variant, route: Route, step: Step, answers: Mapping[str, Any], language: Language
) -> dict[str, Any]:
    hidden = {parameter.name for parameter in variant.problem.family.parameters if parameter.hidden}
    known = {name: value for name, value in variant.starting_values(route).items() if name not in hidden}
    known.update(variant.shown_values(route))
    used = {route.full_names[name]: name for name in step.uses}
    for field in variant.fields:
        if field.name in used:
            reading = read(
                answer_text(field.name, answers.get(field.name), field.several), field.answer_format, language
            )
            if isinstance(reading, Reading) and isinstance(reading.value, int | float):
                known[used[field.name]] = reading.value
    return known


def _rendered(lines: Iterable[Line], variant: Variant, language: Language) -> Markup:
    return Markup("").join(_rendered_line(line, variant, language) for line in lines)


def _rendered_line(line: Line, variant: Variant, language: Language) -> Markup:
    if isinstance(line, Text):
        return Markup("<p>{}</p>").format(written_line(variant, line, language))
    if isinstance(line, Equation):
        return Markup('<div class="displayed">{}</div>').format(
            line.html(language, variant.problem.length_unit)
        )
    caption = line.description.to(language)
    return Markup("<figure>{}<figcaption>{}</figcaption></figure>").format(svg(line, language), caption)
