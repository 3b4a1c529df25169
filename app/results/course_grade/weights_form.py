"""The weights as boxes. A category is known by its row, so that renaming it keeps its assignments."""

from collections.abc import Sequence
from typing import Any

from marshmallow import Schema, fields

from app.homework.schemas import Amount
from app.language import phrase
from app.results.course_grade.schemas import MOST_CATEGORIES, CategorySchema
from app.results.course_grade.scheme import KINDS
from app.results.course_grade.weights import Change
from app.results.gradebook import Column, Gradebook
from app.web.errors import Refused
from app.web.fields import Line, WholeNumber

_NO_NAME = phrase("Name this category, or empty its row.")
_NO_WEIGHT = phrase("Give this category a weight.")


def boxes_of(book: Gradebook) -> dict[str, Any]:
    weighting = book.weighting
    rows = {each.name: row for row, each in enumerate(weighting.named)}
    boxes: dict[str, Any] = {f"takes-{kind}": rows.get(weighting.home_of(kind)) for kind in KINDS}
    if not rows:
        boxes["takes-exam"] = 1  # As the form's placeholders suggest.
    for row, each in enumerate(weighting.named):
        weight = f"{float(each.weight):.6f}".rstrip("0").rstrip(".")
        boxes |= {f"name-{row}": each.name, f"weight-{row}": weight, f"drop-{row}": each.drop_lowest or None}
    for column in book.assignments:
        boxes |= {
            f"in-{column.id}": rows.get(column.chosen or ""),
            f"extra-{column.id}": column.is_extra_credit,
        }
    return boxes | {"surveys_are_extra": weighting.surveys_are_extra}


def schema_of(assignments: Sequence[Column]) -> Schema:
    boxes: dict[str, Any] = {f"takes-{kind}": WholeNumber() for kind in KINDS}
    for row in range(MOST_CATEGORIES):
        drop = CategorySchema().fields["drop_lowest"]
        boxes |= {f"name-{row}": Line(60), f"weight-{row}": Amount(1000), f"drop-{row}": drop}
    for column in assignments:
        boxes |= {f"in-{column.id}": WholeNumber(), f"extra-{column.id}": fields.Boolean()}
    return Schema.from_dict(boxes | {"surveys_are_extra": fields.Boolean()})()


def change_in(typed: dict[str, Any], assignments: Sequence[Column]) -> Change:
    categories = {}
    for row in range(MOST_CATEGORIES):
        name, weight = typed.get(f"name-{row}"), typed.get(f"weight-{row}")
        if name is None and weight is None:
            continue
        if name is None or weight is None:
            raise Refused(_NO_WEIGHT if name else _NO_NAME, field=f"{'weight' if name else 'name'}-{row}")
        takes = [kind for kind in KINDS if typed.get(f"takes-{kind}") == row]
        categories[row] = {
            "name": name,
            "weight": weight,
            "drop_lowest": typed[f"drop-{row}"],
            "takes": takes,
        }
    placed = [
        {
            "id": column.id,
            "category": categories.get(typed.get(f"in-{column.id}", -1), {}).get("name"),
            "is_extra_credit": typed.get(f"extra-{column.id}", False),
        }
        for column in assignments
    ]
    return Change(list(categories.values()), placed, typed.get("surveys_are_extra", False))
