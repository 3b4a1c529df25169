"""Everything that an exercise page shows, in one language. A page needs to know no family."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup, escape

from app.grader import ExpressionFormat, parse_expression, unit_symbol
from app.language import Language, Text, format_number, join, number_text, numeral_text, phrase
from app.problems.drawing import Figure, figure
from app.problems.drawn.boards import Board, boards
from app.problems.family import Field, Parameter, Step
from app.problems.givens import with_unit, written_given
from app.problems.marking.verdicts import RequirementVerdict, Verdict, requirements_in
from app.problems.problem import Policy, Route
from app.problems.statement import render_line, render_statement
from app.problems.symbols import plain, symbol_of, with_subscripts
from app.problems.variants.tolerances import wider_tolerance
from app.problems.variants.variant import AskedField, Variant

KEY_FIGURES = 5
_THREE_DECIMALS = re.compile(r"−?[1-9]\d*\.\d{3}")

_ANGLES = phrase("Angles count within ±{tolerance}°.")
_OTHERS = phrase("Other values count within {tolerance}%.")
_VALUES = phrase("Values count within {tolerance}%.")
_WIDER = phrase("Where rounding matters more, a box shows its own wider tolerance.")
_DEGREES = Text.same("±{tolerance}°")
_PERCENT = phrase("±{tolerance}%")
_SAMPLE = phrase("sample: {answer}")
_BY_REQUIREMENT = phrase("Each requirement that it meets earns part of the credit.")
_ALL_OR_NOTHING = phrase("It must meet every requirement to earn credit.")
_KEEP_FIGURES = phrase("Keep at least four figures in your working.")
_FORMS = phrase("Any equivalent form counts.")


@dataclass(frozen=True)
class Given:
    name: str
    symbol: Markup | None
    label: str
    value: str
    link: int | None
    # The label is to be shown beside the symbol.
    described: bool = False


@dataclass(frozen=True)
class Box:
    name: str
    symbol: Markup | None
    label: str
    unit: str
    link: int | None
    # (value, label) for a choice.
    options: tuple[tuple[str, str], ...]
    # What an expression may use, typeset as plain text; empty for any other field.
    allowed_symbols: tuple[str, ...]
    # Only where it is wider than the page's: "±2%".
    tolerance: str = ""
    described: bool = False
    # An author's options are listed in full, each to be ticked.
    listed: bool = False
    several: bool = False
    # The kind of a drawn field, which stands under its board.
    drawn: str = ""

    typeset = staticmethod(with_subscripts)

    def chosen(self, value: str) -> Markup:
        return Markup("; ").join(label for each, label in self.options if each in value.split(","))


@dataclass(frozen=True)
class Stage:
    """One step. It has no boxes if it is only worked on the way to those that are asked."""

    name: str
    title: str
    boxes: tuple[Box, ...]
    hint_levels: int


@dataclass(frozen=True)
class Section:
    """One branch, or what the branches share, which has no title and no figure."""

    name: str
    title: str
    definition: str
    figure: Figure | None
    givens: tuple[Given, ...]
    stages: tuple[Stage, ...]
    boards: tuple[Board, ...] = ()


@dataclass(frozen=True)
class Worksheet:
    """An exercise as its page shows it, in one language.

    >>> from app.problems import bundled_problems, generate
    >>> variant = generate(bundled_problems()["four-bar-position"], seed=1)
    >>> first = worksheet(variant, "es").sections[0]
    >>> [box.name for stage in first.stages for box in stage.boxes]
    ['open.theta3', 'open.theta4']
    """

    title: str
    statement: Markup
    convention: Markup
    tolerance: str
    givens: tuple[Given, ...]
    sections: tuple[Section, ...]
    # How the last design met each, in place of a verdict on each of its boxes.
    requirements: tuple[RequirementVerdict, ...] = ()


def worksheet(
    variant: Variant,
    language: Language,
    *,
    solved: Collection[str] = (),
    released: bool = False,
    verdicts: Mapping[str, Verdict] | None = None,
    policy: Policy | None = None,
) -> Worksheet:
    """Holds nothing of the key beyond the `solved` fields, unless it is `released`.

    With `verdicts`, wrong angles are drawn over the figure.
    """
    problem = variant.problem
    policy = policy or problem.policy
    solved = problem.asked if released else solved
    givens = _givens(variant, language)
    sections = []
    for route in problem.routes:
        titled = any(step.per_branch for step in route.steps)
        steps = [step for step in route.steps if step.per_branch or len(problem.routes) == 1]
        sections.append(
            Section(
                name=route.branch.name,
                title=route.branch.label.to(language) if titled else "",
                definition=route.branch.definition.to(language) if titled else "",
                figure=figure(variant, route, language, solved, verdicts),
                givens=_shown(variant, route, language),
                stages=tuple(_stage(variant, route, step, language, policy) for step in steps),
                boards=tuple(boards(variant, route, language, verdicts or {}, released)),
            )
        )
    first = problem.routes[0]
    if len(problem.routes) > 1 and (shared := [step for step in first.steps if not step.per_branch]):
        stages = tuple(_stage(variant, first, step, language, policy) for step in shared)
        sections.append(Section("shared", "", "", None, (), stages))
    return Worksheet(
        title=problem.title.to(language),
        statement=render_statement(
            problem.statement.to(language),
            {given.name: given.value for given in givens},
            problem.pictures,
            language,
            problem.typeset,
        ),
        convention=with_subscripts(problem.family.convention.to(language)),
        tolerance=_tolerance(variant, policy).to(language),
        givens=givens,
        sections=tuple(sections),
        requirements=requirements_in(verdicts or {}),
    )


def written_key(variant: Variant, language: Language) -> dict[str, str]:
    """The right answers for people to read. Not for a student before release."""
    pattern = _SAMPLE if variant.problem.family.design else Text.same("{answer}")
    answers = {field.name: _written(field, variant.key[field.name]) for field in variant.fields}
    return {name: pattern.format(answer=answer).to(language) for name, answer in answers.items()}


def _written(field: AskedField, value: Any) -> Text:
    if field.declared.drawing:
        return field.declared.drawing.said(value)
    if field.options:
        return join("; ", field.labels_of(value))
    if isinstance(field.answer_format, ExpressionFormat):
        return parse_expression(value, field.answer_format).written
    is_noise = abs(value) < 1e-9 * min(1, getattr(field.answer_format, "typical", None) or 1)
    rounded = round(value, 2) if field.declared.quantity.is_angle or is_noise else value
    digits = format_number(rounded, "en", KEY_FIGURES)
    # Three decimals could be taken for thousands, so 76.357 is written 76.36 and 2.312 is written 2.3120.
    if _THREE_DECIMALS.fullmatch(digits):
        digits = digits + "0" if abs(rounded) < 10 else format_number(round(value, 2), "en", KEY_FIGURES)
    return with_unit(numeral_text(digits), field.unit)


def _givens(variant: Variant, language: Language) -> tuple[Given, ...]:
    problem = variant.problem
    givens = {p.name: p.default for p in problem.family.parameters if p.listed} | dict(variant.givens)
    return tuple(
        _given(variant, parameter, written_given(problem, parameter, givens[parameter.name]), language)
        for parameter in problem.family.parameters
        if parameter.name in givens and not parameter.hidden
    )


def _shown(variant: Variant, route: Route, language: Language) -> tuple[Given, ...]:
    values = variant.shown_values(route)
    fields = (field for step in variant.problem.family.steps for field in step.fields if field.name in values)
    unit = variant.problem.length_unit
    return tuple(
        _given(
            variant, field, with_unit(number_text(values[field.name]), field.quantity.unit_in(unit)), language
        )
        for field in fields
    )


def _given(variant: Variant, declared: Parameter | Field, value: Text, language: Language) -> Given:
    return Given(value=value.to(language), name=declared.name, **_naming(variant, declared, language))


def _naming(variant: Variant, declared: Parameter | Field, language: Language) -> dict[str, Any]:
    """An author's word is a symbol too, since hints and solutions use it."""
    authored, label = variant.problem.family.authored, declared.label.to(language)
    symbol = symbol_of(declared.name)
    is_authors = authored or (variant.problem.family.name == "linkage" and isinstance(declared, Parameter))
    word = Markup("<var>{}</var>").format(declared.name) if is_authors else None
    described = authored and label != plain(declared.name)
    return {
        "symbol": symbol.html if symbol else word,
        "label": label,
        "link": declared.link,
        "described": described,
    }


def written_line(variant: Variant, text: Text, language: Language) -> Markup:
    """An author's words may hold mathematics and givens, as a statement does."""
    if not variant.problem.family.authored:
        return escape(text.to(language))
    return render_line(text.to(language), {given.name: given.value for given in _givens(variant, language)})


def _stage(variant: Variant, route: Route, step: Step, language: Language, policy: Policy) -> Stage:
    names = {route.full_names[name] for name in step.names}
    boxes = tuple(
        _box(variant, field, language, _own_tolerance(variant, field, policy))
        for field in variant.fields
        if field.name in names
    )
    name = variant.problem.family.field_name(route.branch, step, step.name)
    return Stage(name, step.title.to(language), boxes, step.hint_levels)


def _box(variant: Variant, field: AskedField, language: Language, tolerance: Text | None) -> Box:
    names = field.answer_format.symbols if isinstance(field.answer_format, ExpressionFormat) else ()
    naming = _naming(variant, field.declared, language)
    if field.shuffled:
        naming = {"symbol": None, "label": written_line(variant, field.label, language), "link": None}
    return Box(
        **naming,
        name=field.name,
        listed=field.shuffled,
        several=field.several,
        drawn=field.declared.drawing.kind if field.declared.drawing else "",
        unit=unit_symbol(field.unit) if field.unit else "",
        options=tuple(
            (option.value, written_line(variant, option.label, language)) for option in field.options
        ),
        allowed_symbols=tuple(map(plain, names)),
        tolerance=tolerance.to(language) if tolerance else "",
    )


def _own_tolerance(variant: Variant, field: AskedField, policy: Policy) -> Text | None:
    """A box's wider tolerance. It is a share, since a figure in its unit would tell the answer's size."""
    if not (wider := wider_tolerance(variant, field.name, policy)):
        return None
    if field.declared.quantity.is_angle:
        return _DEGREES.format(tolerance=wider.absolute)
    return _PERCENT.format(tolerance=100.0 * wider.relative)


def _tolerance(variant: Variant, policy: Policy) -> Text:
    if design := variant.problem.family.design:
        percent = 100.0 * policy.relative_tolerance
        tolerance = design.tolerance.format(angle=float(policy.angle_tolerance), percent=percent)
        return join(" ", [tolerance, _BY_REQUIREMENT if policy.requirement_credit else _ALL_OR_NOTHING])
    quantities = [field.declared.quantity for field in variant.fields]
    sentences = []
    if any(quantity.is_angle for quantity in quantities):
        sentences.append(_ANGLES.format(tolerance=float(policy.angle_tolerance)))
    if any(quantity.measured and not quantity.is_angle for quantity in quantities):
        sentences.append(
            (_OTHERS if sentences else _VALUES).format(tolerance=100.0 * policy.relative_tolerance)
        )
    if any(wider_tolerance(variant, field.name, policy) for field in variant.fields):
        sentences.append(_WIDER)
    if any(quantity.measured for quantity in quantities):
        sentences.append(_KEEP_FIGURES)
    if any(isinstance(field.answer_format, ExpressionFormat) for field in variant.fields):
        sentences.append(_FORMS)
    return join(" ", sentences)
