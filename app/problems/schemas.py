"""What a problem's data may hold, and how it must agree with its family."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from marshmallow import Schema, fields, post_load, pre_load, validate

from app.grader import LENGTH_UNITS
from app.language import Text, phrase
from app.problems.families import families
from app.problems.family import Family
from app.problems.givens import given_fault
from app.problems.problem import Policy, Problem
from app.problems.ranges import OneOf, Range, Span, tidy
from app.problems.statement import placeholders
from app.validation import refusal

SPEED_UNITS = ("rad/s", "rpm")
MOST_CHOICES = 200
LARGEST = 1e9

_SLUG = phrase("must be lower-case letters, digits and hyphens, at most 64")
_ONE_LANGUAGE = phrase("needs text in en or es")
_BACKWARDS = phrase("min must not be above max")
_CHOICE_COUNT = phrase("must list from 1 to {most} values")
_NOT_LISTED = phrase("{name} is not one of: {known}")
_MISSING = phrase("is required by this family")
_TWICE = phrase("{name} is listed twice")
_ASKED_AND_SHOWN = phrase("{name} is also asked for")
_NOT_A_NUMBER = phrase("{name} is not a measured value")
_WHOLE_DESIGN = phrase("a design is judged as a whole, so every field must be asked")
_NO_WEIGHT = phrase("at least one field must carry weight")


class TextSchema(Schema):
    """A language that is left out shows the other's text."""

    en = fields.String(load_default="", validate=validate.Length(max=5000))
    es = fields.String(load_default="", validate=validate.Length(max=5000))

    @pre_load
    def allow_bare_text(self, data: Any, **_: Any) -> Any:
        return {"en": data} if isinstance(data, str) else data

    @post_load
    def build(self, data: dict[str, str], **_: Any) -> Text:
        en, es = data["en"].strip(), data["es"].strip()
        if not (en or es):
            raise refusal(_ONE_LANGUAGE)
        return Text(en or es, es or en)


class SpanSchema(Schema):
    min = fields.Float(required=True, validate=validate.Range(-LARGEST, LARGEST))
    max = fields.Float(required=True, validate=validate.Range(-LARGEST, LARGEST))
    step = fields.Float(load_default=1, validate=validate.Range(1e-6, LARGEST))
    either_sign = fields.Boolean(load_default=False)

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> Span:
        if data["min"] > data["max"]:
            raise refusal(_BACKWARDS)
        return Span(tidy(data["min"]), tidy(data["max"]), tidy(data["step"]), data["either_sign"])


class RangeField(fields.Field[Range]):
    """One value, a list of values, or a table with min, max and step."""

    _spans = SpanSchema()

    def _deserialize(self, value: Any, attr: str | None, data: Mapping[str, Any] | None, **_: Any) -> Range:
        if isinstance(value, Mapping):
            span: Span = self._spans.load(value)
            return span
        values = value if isinstance(value, list) else [value]
        if not 1 <= len(values) <= MOST_CHOICES:
            raise refusal(_CHOICE_COUNT.format(most=MOST_CHOICES))
        return OneOf(tuple(values))


class PolicySchema(Schema):
    angle_tolerance = fields.Float(validate=validate.Range(0, 20, min_inclusive=False))
    relative_tolerance = fields.Float(validate=validate.Range(0, 0.25, min_inclusive=False))
    tolerance_floor = fields.Float(validate=validate.Range(0, 0.1, min_inclusive=False))
    follow_through_credit = fields.Float(validate=validate.Range(0, 1))
    slip_angle = fields.Float(validate=validate.Range(0, 180))
    slip_factor = fields.Float(validate=validate.Range(1, 100))
    weights = fields.Dict(keys=fields.String(), values=fields.Float(validate=validate.Range(0, 1000)))

    @pre_load
    def join_dotted_names(self, data: Any, **_: Any) -> Any:
        """TOML reads an unquoted `open.theta3 = 2` as a table named open."""
        if not isinstance(data, Mapping) or not isinstance(data.get("weights"), Mapping):
            return data
        weights = {}
        for name, weight in data["weights"].items():
            if isinstance(weight, Mapping):
                weights.update({f"{name}.{inner}": value for inner, value in weight.items()})
            else:
                weights[name] = weight
        return {**data, "weights": weights}

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> Policy:
        return Policy(**data)


def _check_slug(slug: str) -> None:
    if not re.fullmatch(r"[a-z0-9][a-z0-9-]{0,63}", slug):
        raise refusal(_SLUG)


class ProblemSchema(Schema):
    slug = fields.String(required=True, validate=_check_slug)
    family = fields.String(required=True)
    title = fields.Nested(TextSchema, required=True)
    statement = fields.Nested(TextSchema, required=True)
    tags = fields.List(fields.String(validate=validate.Length(1, 40)), validate=validate.Length(max=20))
    length_unit = fields.String(validate=validate.OneOf(tuple(LENGTH_UNITS)))
    speed_unit = fields.String(validate=validate.OneOf(SPEED_UNITS))
    ranges = fields.Dict(keys=fields.String(), values=RangeField(), data_key="givens", load_default=dict)
    asked = fields.List(fields.String(), data_key="ask", validate=validate.Length(min=1))
    shown = fields.List(fields.String(), data_key="show")
    policy = fields.Nested(PolicySchema, data_key="grading")

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> Problem:
        _check_listed([data["family"]], families(), "family")
        family = families()[data["family"]]
        shown = data.get("shown", [])
        asked = data.get("asked", [name for name in family.fields if name not in shown])
        _check_fields(family, asked, shown)
        _check_ranges(family, data["ranges"])
        problem = Problem(
            **{
                **data,
                "family": family,
                "ranges": {
                    p.name: data["ranges"][p.name] for p in family.parameters if p.name in data["ranges"]
                },
                "asked": tuple(name for name in family.fields if name in asked),
                "shown": tuple(name for name in family.fields if name in shown),
                "tags": tuple(data.get("tags", ())),
            }
        )
        visible = [name for name in problem.ranges if not family.parameters_by_name[name].hidden]
        _check_listed(placeholders(problem.statement), visible, "statement")
        _check_listed(list(problem.policy.weights), problem.asked, "grading.weights")
        if not any(problem.policy.weight(name) for name in problem.asked):
            raise refusal(_NO_WEIGHT, "grading.weights")
        return problem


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
