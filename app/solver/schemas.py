"""The JSON of each type of mechanism. Loading turns degrees into radians and [x, y] into x + iy."""

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from marshmallow import EXCLUDE, Schema, fields, post_load, validate, validates_schema

from app import validation
from app.language import phrase
from app.solver.core.chain import GROUND_NAME, MOST_LINKS, MOST_POINTS, Slider, slide_names
from app.solver.fourbar import CouplerPoint, FourBar
from app.solver.linkage import Linkage
from app.solver.loading import Load, Loading, Mass, block_of
from app.solver.mechanism import Mechanism
from app.solver.slider_crank import SliderCrank
from app.solver.stephenson import Stephenson1

LONGEST_NAME = 40

_TOO_MANY = phrase("may have at most {most} entries")
_BAD_NAME = phrase("a name has from 1 to {most} printable characters")
_ONE_BODY = phrase("must name either a link or a slider")
_NO_LOAD = phrase("must have a force or a torque")
_NOT_NEGATIVE = validate.Range(min=0)
_POSITIVE = validate.Range(min=0, min_inclusive=False)


@dataclass(frozen=True, slots=True)
class Driven:
    """A mechanism with the angle and the rates of its input, or a driven slide's s, v and a.

    >>> driven = read_mechanism({"type": "slider-crank", "L2": 3, "L3": 5, "theta2": 180, "omega2": 2})
    >>> driven.mechanism, driven.theta == math.pi, driven.omega
    (SliderCrank(L2=3.0, L3=5.0, offset=0.0), True, 2.0)
    """

    mechanism: Mechanism
    theta: float
    omega: float
    alpha: float
    loading: Loading | None = None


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


class Few(fields.Field[Any]):
    """A list or a mapping whose size is checked before any of its entries is read."""

    def __init__(self, inner: fields.Field[Any], most: int, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.inner, self.most = inner, most

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        if isinstance(value, list | dict) and len(value) > self.most:
            raise validation.refusal(_TOO_MANY.format(most=self.most))
        return self.inner.deserialize(value)


def _name(**kwargs: Any) -> fields.String:
    return fields.String(validate=_check_name, **kwargs)


def _check_name(name: str) -> None:
    if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
        raise validation.refusal(_BAD_NAME.format(most=LONGEST_NAME))


def _named(values: fields.Field[Any], most: int) -> Few:
    return Few(fields.Dict(keys=_name(), values=values), most, required=True)


def _length() -> Number:
    return Number(required=True, validate=_POSITIVE)


def _rate() -> Number:
    return Number(load_default=0.0)


class _Centre(Point):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        if isinstance(value, str):
            return _name().deserialize(value)
        return super()._deserialize(value, attr, data)


class _Inertial(Schema):
    mass, inertia = Number(validate=_NOT_NEGATIVE), Number(validate=_NOT_NEGATIVE)


class _Mass(_Inertial):
    centre = _Centre()


class _Load(Schema):
    link, slider, point = _name(), _name(), _name()
    force, torque = Point(), Number()

    @validates_schema
    def check(self, data: dict[str, Any], **_: Any) -> None:
        if ("link" in data) == ("slider" in data):
            raise validation.refusal(_ONE_BODY)
        if not data.keys() & {"force", "torque"}:
            raise validation.refusal(_NO_LOAD)


class _Mechanism(Schema):
    type = fields.String(required=True)
    givens = fields.Dict()
    masses = Few(fields.Dict(keys=_name(), values=fields.Nested(_Mass)), 4 * MOST_LINKS, load_default=dict)
    applied = Few(fields.List(fields.Nested(_Load)), MOST_POINTS, load_default=(), data_key="loads")
    gravity = Number(load_default=0.0, validate=_NOT_NEGATIVE)

    def driven(self, data: dict[str, Any]) -> Driven:
        raise NotImplementedError

    def bodies(self, data: dict[str, Any]) -> dict[str, Mass]:
        return {body: Mass(**mass) for body, mass in data["masses"].items()}

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> Driven:
        driven, masses, loads = self.driven(data), self.bodies(data), []
        if not masses and not data["applied"]:
            return driven
        for load in data["applied"]:
            if slide := load.pop("slider", None):
                load["link"] = driven.mechanism.blocks.get(slide, block_of(slide))
            loads.append(Load(**load))
        loading = Loading(masses, loads, data["gravity"])
        driven.mechanism.check_loading(loading)
        return replace(driven, loading=loading)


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

    def driven(self, data: dict[str, Any]) -> Driven:
        shape = (data[key] for key in ("L1", "L2", "L3", "L4", "theta1", "origin", "coupler_point"))
        return Driven(FourBar(*shape), data["theta2"], data["omega2"], data["alpha2"])


class _SliderCrank(_Mechanism):
    L2, L3, offset = _length(), _length(), Number(load_default=0.0)
    theta2, omega2, alpha2 = Angle(required=True), _rate(), _rate()

    def driven(self, data: dict[str, Any]) -> Driven:
        mechanism = SliderCrank(data["L2"], data["L3"], data["offset"])
        return Driven(mechanism, data["theta2"], data["omega2"], data["alpha2"])


class _Stephenson1(_Mechanism):
    a, b, c, d, e, f, g, h, i, j, k = (_length() for _ in range(11))
    A, B = Point(required=True), Point(required=True)
    phi, omega, alpha = Angle(required=True), _rate(), _rate()

    def driven(self, data: dict[str, Any]) -> Driven:
        mechanism = Stephenson1(*(data[key] for key in "abcdefghijkAB"))
        return Driven(mechanism, data["phi"], data["omega"], data["alpha"])


class _Slider(_Inertial):
    point, on = _name(required=True), _name(load_default=GROUND_NAME)
    through, angle = Point(required=True), Angle(load_default=0.0)

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> tuple[Slider, Mass | None]:
        block = {key: data.pop(key) for key in ("mass", "inertia") if key in data}
        return Slider(**data), Mass(**block) if block else None


class _Input(Schema):
    link = _name(required=True)
    theta, omega, alpha = Angle(required=True), _rate(), _rate()


class _SlideInput(Schema):
    slider = _name(required=True)
    s, v, a = Number(required=True), _rate(), _rate()


class _EitherInput(fields.Field[dict[str, Any]]):
    _link, _slide = fields.Nested(_Input), fields.Nested(_SlideInput)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        is_slide = isinstance(value, dict) and "slider" in value
        return (self._slide if is_slide else self._link).deserialize(value)


class _Linkage(_Mechanism):
    ground = _named(Point(), MOST_POINTS)
    links = _named(_named(Point(), MOST_POINTS), MOST_LINKS)
    sliders = Few(fields.List(fields.Nested(_Slider)), 3 * MOST_LINKS, load_default=())
    input = _EitherInput(required=True)

    def driven(self, data: dict[str, Any]) -> Driven:
        drive, sliders = data["input"], [slider for slider, _ in data["sliders"]]
        keys = ("slider", "s", "v", "a") if "slider" in drive else ("link", "theta", "omega", "alpha")
        name, *state = (drive[key] for key in keys)
        return Driven(Linkage(data["ground"], data["links"], name, sliders, "slider" in drive), *state)

    def bodies(self, data: dict[str, Any]) -> dict[str, Mass]:
        slides = zip(slide_names([slider for slider, _ in data["sliders"]]), data["sliders"], strict=True)
        return super().bodies(data) | {block_of(name): mass for name, (_, mass) in slides if mass is not None}


_SCHEMAS: dict[str, Schema] = {
    "four-bar": _FourBar(),
    "slider-crank": _SliderCrank(),
    "stephenson-1": _Stephenson1(),
    "linkage": _Linkage(),
}


def read_mechanism(mechanism: object) -> Driven:
    """Check the JSON of any type of mechanism, and build it."""
    driven: Driven = load_by_type(_SCHEMAS, mechanism)
    return driven


def load_by_type(schemas: dict[str, Schema], data: object) -> Any:
    """Load with the schema that the key "type" names."""
    return validation.load(schemas[validation.load(_type_schema(tuple(schemas)), data)["type"]], data)


@cache
def _type_schema(types: tuple[str, ...]) -> Schema:
    field = fields.String(required=True, validate=validate.OneOf(types))
    return Schema.from_dict({"type": field})(unknown=EXCLUDE)
