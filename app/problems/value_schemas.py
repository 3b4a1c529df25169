"""The parts of a problem's data that can be read without its family: text, pictures, ranges and policy."""

from collections.abc import Mapping
from typing import Any, get_args

from marshmallow import Schema, fields, post_load, pre_load, validate

from app.errors import InputError
from app.language import Text, phrase
from app.problems.builders import GivenDetails
from app.problems.family import ToleranceRule
from app.problems.pictures import Picture, read_address
from app.problems.problem import Policy
from app.problems.ranges import OneOf, Range, Span, tidy
from app.validation import refusal

MOST_CHOICES = 200
LARGEST = 1e9

_ONE_LANGUAGE = phrase("needs text in en or es")
_BACKWARDS = phrase("min must not be above max")
_CHOICE_COUNT = phrase("must list from 1 to {most} values")
NOT_A_VALUE = phrase("must be a number or a word")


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


class PictureSchema(Schema):
    data = fields.String(required=True)
    alt = fields.Nested(TextSchema, required=True)

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> Picture:
        try:
            return Picture(read_address(data["data"]), data["alt"])
        except InputError as error:
            raise refusal(error.message, "data") from error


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


class DetailsSchema(Schema):
    unit = fields.String(validate=validate.Length(max=40))
    label = fields.Nested(TextSchema)
    hidden = fields.Boolean()

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> GivenDetails:
        return GivenDetails(**data)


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
        if not all(isinstance(each, str | int | float) for each in values):
            raise refusal(NOT_A_VALUE)
        return OneOf(tuple(values))


class GivenField(fields.Field[tuple[Range | None, GivenDetails]]):
    """A range. A table may add the given's unit and label, and then holds single values under `value`."""

    _details, _range = DetailsSchema(), RangeField()

    def _deserialize(
        self, value: Any, attr: str | None, data: Mapping[str, Any] | None, **_: Any
    ) -> tuple[Range | None, GivenDetails]:
        if not isinstance(value, Mapping) or not value:
            return self._range.deserialize(value), GivenDetails()
        details = self._details.load({key: value[key] for key in value if key in self._details.fields})
        rest = {key: value[key] for key in value if key not in self._details.fields}
        if rest.keys() in ({"value"}, {"values"}):
            return self._range.deserialize(*rest.values()), details
        return self._range.deserialize(rest) if rest else None, details


class PolicySchema(Schema):
    angle_tolerance = fields.Float(validate=validate.Range(0, 20, min_inclusive=False))
    relative_tolerance = fields.Float(validate=validate.Range(0, 0.25, min_inclusive=False))
    tolerance_floor = fields.Float(validate=validate.Range(0, 0.1, min_inclusive=False))
    follow_through_credit = fields.Float(validate=validate.Range(0, 1))
    requirement_credit = fields.Float(validate=validate.Range(0, 1))
    slip_angle = fields.Float(validate=validate.Range(0, 180))
    slip_factor = fields.Float(validate=validate.Range(1, 100))
    tolerance = fields.String(validate=validate.OneOf(get_args(ToleranceRule)))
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
