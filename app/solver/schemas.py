"""The JSON of each type of mechanism. Loading turns degrees into radians and [x, y] into x + iy."""

import math
from dataclasses import dataclass
from typing import Any

from marshmallow import EXCLUDE, Schema, fields, post_load, validate

from app import validation
from app.solver.fourbar import CouplerPoint, FourBar

_POSITIVE = validate.Range(min=0, min_inclusive=False)


@dataclass(frozen=True, slots=True)
class Driven:
    """A mechanism with the angle and the rates of its input."""

    mechanism: FourBar
    theta: float
    omega: float
    alpha: float


class Number(fields.Float):
    """A finite JSON number. marshmallow alone would also take "1_0"."""

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> float:
        if isinstance(value, str | bytes):
            raise self.make_error("invalid")
        return super()._deserialize(value, attr, data, **kwargs)


class Angle(Number):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> float:
        # Wrapping in degrees is exact, whatever the number of turns.
        return math.radians(super()._deserialize(value, attr, data, **kwargs) % 360)


class Point(fields.Field[complex]):
    _pair = fields.List(Number(), validate=validate.Length(equal=2))

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> complex:
        return complex(*self._pair.deserialize(value))


def _length() -> Number:
    return Number(required=True, validate=_POSITIVE)


def _rate() -> Number:
    return Number(load_default=0.0)


class _Mechanism(Schema):
    type = fields.String(required=True)
    givens = fields.Dict()


class _CouplerPoint(Schema):
    distance = Number(required=True, validate=validate.Range(min=0))
    angle = Angle(load_default=0.0)

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> CouplerPoint:
        return CouplerPoint(**data)


class _FourBar(_Mechanism):
    L1, L2, L3, L4 = _length(), _length(), _length(), _length()
    theta2, omega2, alpha2 = Angle(required=True), _rate(), _rate()
    theta1 = Angle(load_default=0.0)
    origin = Point(load_default=0j)
    coupler_point = fields.Nested(_CouplerPoint, load_default=None)

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> Driven:
        shape = (data[key] for key in ("L1", "L2", "L3", "L4", "theta1", "origin", "coupler_point"))
        return Driven(FourBar(*shape), data["theta2"], data["omega2"], data["alpha2"])


_SCHEMAS: dict[str, Schema] = {"four-bar": _FourBar()}
_TYPE = Schema.from_dict({"type": fields.String(required=True, validate=validate.OneOf(_SCHEMAS))})(
    unknown=EXCLUDE
)


def read(mechanism: object) -> Driven:
    driven: Driven = validation.load(_SCHEMAS[validation.load(_TYPE, mechanism)["type"]], mechanism)
    return driven
