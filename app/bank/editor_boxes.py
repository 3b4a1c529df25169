"""A problem as the text in the editor's boxes. Each box is named after its key in a problem file."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import fields

from werkzeug.datastructures import MultiDict

from app.bank.number_boxes import read_number, write_number
from app.errors import InputError
from app.language import Language
from app.problems import Policy, Problem
from app.problems.family import Family, Parameter
from app.problems.quantities import ANGULAR_VELOCITY
from app.problems.ranges import Range, Span

SETTINGS = tuple(setting.name for setting in fields(Policy) if setting.type is float)
# Files hold these as shares, and people think of them in per cent.
PERCENTAGES = ("relative_tolerance", "tolerance_floor", "follow_through_credit")

Boxes = MultiDict[str, str]


def boxes_of(problem: Problem, language: Language) -> Boxes:
    boxes = Boxes(
        {
            "tags": ", ".join(problem.tags),
            "length_unit": problem.length_unit,
            "speed_unit": problem.speed_unit,
        }
    )
    for key, text in (("title", problem.title), ("statement", problem.statement)):
        boxes[f"{key}.en"] = text.en
        boxes[f"{key}.es"] = "" if text.es == text.en else text.es
    for parameter in problem.family.parameters:
        for part, value in _given_boxes(parameter, problem.ranges.get(parameter.name), language):
            boxes.add(f"givens.{parameter.name}.{part}", value)
    for name in problem.family.fields:
        boxes[f"use.{name}"] = "ask" if name in problem.asked else "show" if name in problem.shown else "omit"
        boxes[f"grading.weights.{name}"] = write_number(problem.policy.weights.get(name, 1), language)
    for name in SETTINGS:
        boxes[f"grading.{name}"] = write_number(getattr(problem.policy, name), language, scale_of(name))
    return boxes


def scale_of(setting: str) -> int:
    return 100 if setting in PERCENTAGES else 1


def fix_givens(boxes: Boxes, family: Family, givens: Mapping[str, str], language: Language) -> None:
    """`givens` come from an address, so they have decimal points and speeds in rad/s."""
    for parameter in family.parameters:
        if (text := givens.get(parameter.name)) is None:
            continue
        if not parameter.options:
            with suppress(InputError):  # It stays as it came, for the form to point at.
                text = write_number(read_number(text, "en"), language)
        boxes[f"givens.{parameter.name}.kind"] = "fixed"
        boxes[f"givens.{parameter.name}.values"] = text
        if parameter.quantity is ANGULAR_VELOCITY:
            boxes["speed_unit"] = ANGULAR_VELOCITY.unit


def _given_boxes(
    parameter: Parameter, allowed: Range | None, language: Language
) -> Iterator[tuple[str, str]]:
    if allowed is None:
        yield "kind", "omit"
    elif isinstance(allowed, Span):
        yield "kind", "range"
        for part, number in (("min", allowed.minimum), ("max", allowed.maximum), ("step", allowed.step)):
            yield part, write_number(number, language)
        if allowed.either_sign:
            yield "either_sign", "on"
    elif parameter.options:
        yield from (("values", str(value)) for value in allowed.values)
    else:
        yield "kind", "fixed" if len(allowed.values) == 1 else "list"
        yield "values", "; ".join(write_number(float(value), language) for value in allowed.values)
