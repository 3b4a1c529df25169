"""A problem as the text in the editor's boxes. Each box is named after its key in a problem file."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import fields

from app.bank.editor_parts import Boxes, Flag, Items, Leaves, Lines, Part, Rightness, Table, Words
from app.bank.number_boxes import read_number, write_number
from app.bank.pasted_rows import write_rows
from app.errors import InputError
from app.language import Language
from app.problems import Policy, Problem, dump_problem
from app.problems.family import Family, Parameter
from app.problems.quantities import ANGULAR_VELOCITY
from app.problems.ranges import Range, Span

SETTINGS = tuple(setting.name for setting in fields(Policy) if setting.type is float)
# Files hold these as shares, and people think of them in per cent.
PERCENTAGES = ("relative_tolerance", "tolerance_floor", "follow_through_credit", "requirement_credit")

GIVEN = Table({"unit": Part(), "label": Words(), "hidden": Flag()})
PICTURE = Table({"alt": Words()})
_MISTAKE = Table({"formula": Part(), "message": Words(), "code": Part()})
_OPTION = Table({"label": Words(), "right": Rightness(), "feedback": Words()})
_STEP = Table(
    {
        **dict.fromkeys(("name", "formula", "unit"), Part()),
        **dict.fromkeys(("label", "hint", "explanation"), Words()),
        **dict.fromkeys(("hidden", "whole", "direction", "several"), Flag()),
        "mistakes": Items(_MISTAKE),
        "options": Items(_OPTION),
    }
)
_WORDING = {"title": Words(), "statement": Words(has_lines=True)}
_FORMULAS = {"steps": Items(_STEP), "conditions": Lines(), "convention": Words(), "skill": Part()}


def outline(problem: Problem) -> Table:
    """Gives a kind of box to each key that needs no more. A family's other data keeps its shape."""
    own: dict[str, Part] = dict.fromkeys(problem.definition.data if problem.definition else (), Leaves())
    return Table(_WORDING | own | (_FORMULAS if problem.family.name == "formulas" else {}))


def boxes_of(problem: Problem, language: Language) -> Boxes:
    definition = dump_problem(problem)
    boxes = Boxes(list(outline(problem).write("", definition, language)))
    boxes.update({key: definition[key] for key in ("length_unit", "speed_unit")})
    boxes["tags"] = ", ".join(problem.tags)
    boxes["typeset"] = "true" if problem.typeset else ""
    boxes["rows"] = write_rows(problem.rows, language)
    for name, picture in definition.get("pictures", {}).items():
        boxes.update([("pictures", name), *PICTURE.write(f"pictures.{name}", picture, language)])
    for name in problem.ranges if problem.definition else problem.family.parameters_by_name:
        key, parameter = f"givens.{name}", problem.family.parameters_by_name[name]
        allowed = None if problem.rows and name in problem.rows[0] else problem.ranges.get(name)
        boxes.update([(f"{key}.{part}", text) for part, text in _given_boxes(parameter, allowed, language)])
        if problem.definition:
            given = definition["givens"].get(name)
            boxes.update([("givens", name), (f"{key}.name", name)])
            boxes.update(list(GIVEN.write(key, given if isinstance(given, dict) else {}, language)))
    for name in problem.family.fields:
        boxes[f"use.{name}"] = "ask" if name in problem.asked else "show" if name in problem.shown else "omit"
        boxes[f"grading.weights.{name}"] = write_number(problem.policy.weights.get(name, 1), language)
    for name, setting in definition["grading"].items():
        if name != "weights":
            boxes[f"grading.{name}"] = (
                write_number(setting, language, scale_of(name)) if name in SETTINGS else str(setting)
            )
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
