"""The JSON of a synthesis task, checked for contradictions. Loading turns degrees into radians."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from marshmallow import Schema, fields, post_load, validate, validates_schema

from app import validation
from app.errors import InputError
from app.language import Text, phrase
from app.solver.geometry import turn
from app.solver.motion import Mask, Reals, Vectors
from app.solver.schemas import Few, Number, Point, load_by_type

MOST_PRECISION_POINTS = 400
MOST_POSES = 5

_LARGEST = 1_000_000
_FARTHEST = 1e100
_SAME = 1e-9

_TOO_FEW = phrase("Give at least one point besides the first position.")
_ONE_PLACE = phrase("A path needs at least two different points.")
_TOO_FAR = phrase("A coordinate is too large. Use a larger unit of length.")
_POSE_COUNT = phrase("Give from two to five poses. A four-bar meets no more exactly.")
_SAME_POSE = phrase("Poses {one} and {other} are the same. Change or remove one.")
_ONE_PIVOT = phrase(
    "The body only turns about the point ({x}; {y}). One pivot there guides it, with no four-bar."
)
_NEEDS = phrase("is required with {other}")
_TIMING = phrase("needs one angle for each point, the first included: {points}, not {angles}")
_FIRST_POSITION = phrase("the first position (0, 0)")
_POINT = phrase("point {number}")
_CONTRADICTION = phrase(
    "The points contradict each other: {one} and {other} have the same input angle but {difference}. "
    "Change or remove one."
)
_OUTPUTS = phrase("different output angles")
_RATES = phrase("rates that cannot both hold")
_PLACES = phrase("different positions")
_UNDRIVEN = phrase(
    "The rates of point {number} contradict each other: the output cannot move while the input stands still."
)


@dataclass(frozen=True)
class FunctionTask:
    """Entry 0 is the implied first position. What is not prescribed is NaN."""

    d_theta2: Reals
    d_theta4: Reals
    rates: Reals  # rows ω2, ω4, α2, α4
    slopes: Reals  # rows dθ4/dθ2 and d²θ4/dθ2², which is all that the rates ask of the linkage


@dataclass(frozen=True)
class PathTask:
    """The points are `centre + size * places`, so that the places fill a unit circle about 0."""

    points: Vectors
    d_theta2: Reals | None
    centre: complex
    size: float

    @property
    def places(self) -> Vectors:
        return (self.points - self.centre) / self.size


@dataclass(frozen=True)
class MotionTask(PathTask):
    """The path of a point of a body, with the body's rotations from its first pose."""

    rotations: Reals


Task = FunctionTask | PathTask


def _bounded(**kwargs: Any) -> Number:
    return Number(validate=validate.Range(-_LARGEST, _LARGEST), **kwargs)


class _FunctionPoint(Schema):
    d_theta2, d_theta4 = _bounded(required=True), _bounded(required=True)
    omega2, omega4, alpha2, alpha4 = (_bounded(load_default=None) for _ in range(4))

    @validates_schema
    def check_rates(self, data: dict[str, Any], **_: Any) -> None:
        pairs = (("omega2", "omega4"), ("alpha2", "alpha4"))
        for given, needed in (*pairs, *(pair[::-1] for pair in pairs), ("alpha2", "omega2")):
            if data[given] is not None and data[needed] is None:
                raise validation.refusal(_NEEDS.format(other=given), needed)


class _Function(Schema):
    type = fields.String()
    points = Few(fields.List(fields.Nested(_FunctionPoint)), MOST_PRECISION_POINTS, required=True)

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> FunctionTask:
        keys = ("d_theta2", "d_theta4", "omega2", "omega4", "alpha2", "alpha4")
        rows = [[0, 0, None, None, None, None], *([point[key] for key in keys] for point in data["points"])]
        table = np.array(rows, float).T
        (d_theta2, d_theta4), rates = np.radians(table[:2]), table[2:]
        slopes = np.transpose([_slopes(number, *given) for number, given in enumerate(rates.T.tolist())])
        names = [_FIRST_POSITION, *_names(len(rows) - 1)]
        _check_agreement(d_theta2, _differ(turn(d_theta4)), names, _OUTPUTS)
        for slope in slopes:
            _check_agreement(d_theta2, _differ(np.arctan(slope)), names, _RATES)
        if not _differ(turn(d_theta2)).any() and np.isnan(slopes).all():
            raise InputError(_TOO_FEW)
        return FunctionTask(d_theta2, d_theta4, rates, slopes)


class _Path(Schema):
    type = fields.String()
    points = Few(fields.List(Point()), MOST_PRECISION_POINTS, required=True)
    d_theta2 = Few(fields.List(_bounded()), MOST_PRECISION_POINTS, load_default=None)

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> PathTask:
        points, timing = np.array(data["points"], complex), data["d_theta2"]
        centre, size = _extent(points)
        if not size:
            raise InputError(_ONE_PLACE)
        if timing is not None:
            if len(timing) != len(points):
                raise validation.refusal(_TIMING.format(points=len(points), angles=len(timing)), "d_theta2")
            timing = np.radians(np.subtract(timing, timing[0]))
            _check_agreement(timing, _differ(points / size), _names(len(points)), _PLACES)
        return PathTask(points, timing, centre, size)


class _Motion(Schema):
    type = fields.String()
    poses = Few(
        fields.List(fields.List(Number(), validate=validate.Length(equal=3))),
        MOST_PRECISION_POINTS,
        required=True,
    )

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> MotionTask:
        if not 2 <= len(data["poses"]) <= MOST_POSES:
            raise InputError(_POSE_COUNT)
        points = np.array([complex(x, y) for x, y, _ in data["poses"]])
        angles = np.radians([angle % 360 for _, _, angle in data["poses"]])
        centre, size = _extent(points)
        task = MotionTask(points, None, centre, size or 1.0, angles - angles[0])
        places, turns = task.places, turn(task.rotations)
        for one, other in np.argwhere(np.triu(~_differ(places) & ~_differ(turns), 1)) + 1:
            raise InputError(_SAME_POSE.format(one=int(one), other=int(other)))
        # Any two poses have a pole, so it takes a third to leave a four-bar nothing to do.
        if len(points) > 2 and abs(turns[1] - 1) > _SAME:
            arm = (places[1] - places[0]) / (1 - turns[1])
            if not _differ(places + arm * turns).any():
                pole = points[0] + task.size * arm
                raise InputError(_ONE_PIVOT.format(x=round(pole.real, 9) + 0.0, y=round(pole.imag, 9) + 0.0))
        return task


def _extent(points: Vectors) -> tuple[complex, float]:
    """Their middle, and the radius that holds them. That is 0 if only rounding parts them."""
    if (farthest := np.abs(points.view(float)).max(initial=0)) > _FARTHEST:
        raise InputError(_TOO_FAR)
    centre = complex(points.mean()) if len(points) else 0j
    size = float(np.abs(points - centre).max(initial=0))
    return centre, size if size > max(1e-12 * farthest, 1 / _FARTHEST) else 0.0


_SCHEMAS: dict[str, Schema] = {"function": _Function(), "path": _Path(), "motion": _Motion()}


def read_task(task: object) -> Task:
    loaded: Task = load_by_type(_SCHEMAS, task)
    return loaded


def _slopes(number: int, omega2: float, omega4: float, alpha2: float, alpha4: float) -> tuple[float, float]:
    """From ω4 = θ4′·ω2 and α4 = θ4′·α2 + θ4″·ω2²."""

    def ratio(output: float, drive: float) -> float:
        if abs(output) > _LARGEST * abs(drive):
            raise InputError(_UNDRIVEN.format(number=number))
        return output / drive if drive else math.nan

    first = ratio(omega4, omega2)
    if omega2 == 0:
        return ratio(alpha4, alpha2), math.nan
    return first, ratio(alpha4 - first * alpha2, omega2 * omega2)


def _names(count: int) -> list[Text]:
    return [_POINT.format(number=number) for number in range(1, count + 1)]


def _differ(values: Reals | Vectors) -> Mask:
    return np.asarray(np.abs(values[:, None] - values) > _SAME)


def _check_agreement(d_theta2: Reals, differ: Mask, names: list[Text], difference: Text) -> None:
    for one, other in np.argwhere(differ & ~_differ(turn(d_theta2))):
        raise InputError(_CONTRADICTION.format(one=names[one], other=names[other], difference=difference))
