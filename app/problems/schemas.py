"""What a problem's data may hold, and how it must agree with its family."""

import re
from collections.abc import Collection, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any

from marshmallow import Schema, fields, post_load, pre_load, validate

from app.grader import LENGTH_UNITS
from app.language import phrase
from app.problems.builders import Builder, Definition, GivenDetails
from app.problems.families import builders, families
from app.problems.family import Family, Values
from app.problems.givens import given_fault
from app.problems.pictures import MOST_PICTURES
from app.problems.problem import Policy, Problem
from app.problems.ranges import OneOf, Range
from app.problems.statement import has_typesetting, placeholders
from app.problems.value_schemas import LARGEST as LARGEST
from app.problems.value_schemas import MOST_CHOICES as MOST_CHOICES
from app.problems.value_schemas import NOT_A_VALUE, GivenField, PictureSchema, TextSchema
from app.problems.value_schemas import PolicySchema as PolicySchema
from app.problems.value_schemas import RangeField as RangeField
from app.problems.value_schemas import SpanSchema as SpanSchema
from app.validation import refusal

SPEED_UNITS = ("rad/s", "rpm")

_SLUG = phrase("must be lower-case letters, digits and hyphens, at most 64")
_NOT_LISTED = phrase("{name} is not one of: {known}")
_MISSING = phrase("is required by this family")
_TWICE = phrase("{name} is listed twice")
_ASKED_AND_SHOWN = phrase("{name} is also asked for")
_NOT_A_NUMBER = phrase("{name} is not a measured value")
_WHOLE_DESIGN = phrase("a design is judged as a whole, so every field must be asked")
_NO_VALUES = phrase("needs min and max, a value, or a column in rows")
_NO_DETAILS = phrase("takes no unit or label, because this family sets them")
_RAGGED = phrase("row {number} must have the same givens as the first: {names}")
_IN_ROW = phrase("row {number}: {name} {fault}")
_MANY_PICTURES = phrase("a problem may have at most {most}")
_NO_WEIGHT = phrase("at least one field must carry weight")


def _check_slug(slug: str) -> None:
    if not re.fullmatch(r"[a-z0-9][a-z0-9-]{0,63}", slug):
        raise refusal(_SLUG)


class ProblemSchema(Schema):
    slug = fields.String(required=True, validate=_check_slug)
    family = fields.String(required=True)
    title = fields.Nested(TextSchema, required=True)
    statement = fields.Nested(TextSchema, required=True)
    typeset = fields.Boolean()
    pictures = fields.Dict(keys=fields.String(validate=_check_slug), values=fields.Nested(PictureSchema))
    tags = fields.List(fields.String(validate=validate.Length(1, 40)), validate=validate.Length(max=20))
    length_unit = fields.String(validate=validate.OneOf(tuple(LENGTH_UNITS)))
    speed_unit = fields.String(validate=validate.OneOf(SPEED_UNITS))
    givens = fields.Dict(keys=fields.String(), values=GivenField(), load_default=dict)
    rows = fields.List(fields.Dict(keys=fields.String()), validate=validate.Length(max=MOST_CHOICES))
    asked = fields.List(fields.String(), data_key="ask", validate=validate.Length(min=1))
    shown = fields.List(fields.String(), data_key="show")
    policy = fields.Nested(PolicySchema, data_key="grading")

    @pre_load
    def count_pictures_before_decoding_them(self, data: Any, **_: Any) -> Any:
        pictures = data.get("pictures") if isinstance(data, Mapping) else None
        if isinstance(pictures, Mapping) and len(pictures) > MOST_PICTURES:
            raise refusal(_MANY_PICTURES.format(most=MOST_PICTURES), "pictures")
        return data

    @pre_load
    def set_aside_the_builders_keys(self, data: Any, **_: Any) -> Any:
        builder = _builder_of(data)
        return {key: data[key] for key in data if key not in builder.keys} if builder else data

    @post_load(pass_original=True)
    def build(self, data: dict[str, Any], original: Any = None, **_: Any) -> Problem:
        _check_listed([data["family"]], sorted([*families(), *builders()]), "family")
        givens, rows = data.pop("givens"), tuple(data.get("rows", ()))
        ranges = _ranges({name: allowed for name, (allowed, _) in givens.items()}, rows)
        details = {name: givens[name][1] if name in givens else GivenDetails() for name in ranges}
        shown = data.get("shown", [])
        if builder := _builder_of(original):
            data["definition"] = Definition(
                {key: deepcopy(original[key]) for key in builder.keys if key in original},
                ranges,
                details,
                asked=tuple(data.get("asked", ())),
                shown=tuple(shown),
                **{key: data[key] for key in ("length_unit", "speed_unit") if key in data},
            )
            family = builder.build(data["definition"])
        else:
            family = families()[data["family"]]
            if described := next((name for name in details if details[name] != GivenDetails()), None):
                raise refusal(_NO_DETAILS, f"givens.{described}")
        asked = data.get(
            "asked", [name for name in family.usual_fields or family.fields if name not in shown]
        )
        _check_fields(family, asked, shown)
        shown = [*shown, *(name for name in family.given_fields if name not in asked)]
        _check_rows(family, rows)
        _check_ranges(family, ranges)
        policy = data.get("policy", Policy())
        problem = Problem(
            **{
                **data,
                "family": family,
                "ranges": {p.name: ranges[p.name] for p in family.parameters if p.name in ranges},
                "rows": rows,
                "typeset": data.get("typeset", True) or not has_typesetting(data["statement"]),
                "asked": tuple(name for name in family.fields if name in asked),
                "shown": tuple(name for name in family.fields if name in shown),
                "tags": tuple(data.get("tags", ())),
                "policy": replace(policy, tolerance=policy.tolerance or family.tolerance),
            }
        )
        visible = [name for name in problem.ranges if not family.parameters_by_name[name].hidden]
        _check_listed(placeholders(problem.statement, problem.typeset), visible, "statement")
        _check_listed(list(problem.policy.weights), problem.asked, "grading.weights")
        if not any(problem.policy.weight(name) for name in problem.asked):
            raise refusal(_NO_WEIGHT, "grading.weights")
        return problem


def _builder_of(data: object) -> Builder | None:
    name = data.get("family") if isinstance(data, Mapping) else None
    return builders().get(name) if isinstance(name, str) else None


def _ranges(written: Mapping[str, Range | None], rows: Sequence[Values]) -> dict[str, Range]:
    """A column of the rows takes the place of any range that its given has."""
    for number, row in enumerate(rows, start=1):
        if not row or row.keys() != rows[0].keys():
            raise refusal(_RAGGED.format(number=number, names=", ".join(rows[0])[:200]), "rows")
        for name, value in row.items():
            if not isinstance(value, str | int | float):
                raise refusal(_IN_ROW.format(number=number, name=name[:80], fault=NOT_A_VALUE), "rows")
    columns = {name: OneOf(tuple(row[name] for row in rows)) for name in (rows[0] if rows else ())}
    ranges = {}
    for name, allowed in {**written, **columns}.items():
        if allowed is None:
            raise refusal(_NO_VALUES, f"givens.{name}")
        ranges[name] = allowed
    return ranges


def _check_rows(family: Family, rows: Sequence[Values]) -> None:
    for number, row in enumerate(rows, start=1):
        _check_listed(list(row), family.parameters_by_name, "rows")
        for name, value in row.items():
            if fault := given_fault(family.parameters_by_name[name], value):
                raise refusal(_IN_ROW.format(number=number, name=name, fault=fault), "rows")


def _check_listed(names: list[str], known: Collection[str], key: str) -> None:
    for name in names:
        if name not in known:
            raise refusal(_NOT_LISTED.format(name=name[:80], known=", ".join(known)), key)


def _check_fields(family: Family, asked: list[str], shown: list[str]) -> None:
    for key, names in (("ask", asked), ("show", shown)):
        _check_listed(names, family.fields, key)
        if len(set(names)) < len(names):
            raise refusal(_TWICE.format(name=max(set(names), key=names.count)), key)
    if family.design and len(asked) < len(family.fields):
        raise refusal(_WHOLE_DESIGN, "ask")
    for name in shown:
        if name in asked:
            raise refusal(_ASKED_AND_SHOWN.format(name=name), "show")
        if not family.fields[name].quantity.measured:
            raise refusal(_NOT_A_NUMBER.format(name=name), "show")


def _check_ranges(family: Family, ranges: Mapping[str, Range]) -> None:
    _check_listed(list(ranges), family.parameters_by_name, "givens")
    for parameter in family.parameters:
        key = f"givens.{parameter.name}"
        allowed = ranges.get(parameter.name)
        if allowed is None:
            if parameter.default is None:
                raise refusal(_MISSING, key)
            continue
        for value in _extremes(allowed):
            if fault := given_fault(parameter, value):
                raise refusal(fault, key)


def _extremes(allowed: Range) -> tuple[Any, ...]:
    if isinstance(allowed, OneOf):
        return allowed.values
    ends = (allowed.minimum, allowed.maximum)
    return (*ends, -allowed.maximum) if allowed.either_sign else ends
