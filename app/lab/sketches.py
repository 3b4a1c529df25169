"""The builder's drawing of a mechanism, which static/lab/build/sketch.js describes."""

import cmath
import math
from typing import Any

from marshmallow import Schema, fields, validate, validates_schema

from app.lab.limits import MOST_LINKS, MOST_POINTS
from app.lab.playback import Json
from app.lab.pose import Pose
from app.language import phrase
from app.solver import Loading, block_of
from app.solver.core.chain import GROUND_NAME
from app.solver.schemas import LONGEST_NAME, Few, Number
from app.validation import refusal

_UNKNOWN = phrase("names a point or a link that it does not have")


def sketch_of(pose: Pose) -> Json:
    driven, skeleton = pose.driven, pose.skeleton
    sketch = {
        "points": {name: _pair(place) for name, place in pose.places.items()},
        "ground": skeleton.ground,
        "links": skeleton.links,
        "slides": [
            {"point": point, "on": on, "angle": math.degrees(cmath.phase(direction))}
            for point, on, direction in pose.guides
        ],
        "locks": [],
        "input": {
            "slider" if skeleton.is_slide_driven else "link": skeleton.input,
            "omega": driven.omega,
            "alpha": driven.alpha,
        },
    }
    return sketch | ({"loading": _loading(pose, driven.loading)} if driven.loading else {})


def _loading(pose: Pose, loading: Loading) -> Json:
    blocks = {body: block_of(slide) for slide, body in pose.driven.mechanism.blocks.items()}
    masses = {
        blocks.get(body, body): {"mass": mass.mass, "inertia": mass.inertia}
        | ({} if body in blocks else {"centre": _centre(pose, body, mass.centre)})
        for body, mass in loading.masses.items()
    }
    loads = [
        {"link": blocks.get(load.link, load.link), "torque": load.torque}
        | ({"force": _pair(load.force)} if load.force else {})
        | ({"point": load.point} if load.point else {})
        for load in loading.loads
    ]
    return {"masses": masses, "loads": loads, "gravity": loading.gravity}


def _centre(pose: Pose, link: str, centre: complex | str) -> list[float] | str:
    """In the builder's frame of the link, which starts at its first point and heads for its second."""
    if isinstance(centre, str):
        return centre
    own = getattr(pose.driven.mechanism, "links", {}).get(link)
    if not own:
        return _pair(centre)
    first, *others = own.values()
    guides = (cmath.rect(1, each.angle) for each in pose.skeleton.sliders if each.on == link)
    heading = (others and others[0] - first) or next(guides, 1)
    return _pair((centre - first) * abs(heading) / heading)


def _pair(vector: Any) -> list[float]:
    return [complex(vector).real, complex(vector).imag]


def _name(**options: Any) -> fields.String:
    return fields.String(validate=validate.Length(1, LONGEST_NAME), **options)


def _some(inner: fields.Field[Any], most: int = MOST_POINTS) -> Few:
    return Few(fields.List(inner), most, required=True)


class _Slide(Schema):
    point, on, angle = _name(required=True), _name(required=True), Number(required=True)


class _Input(Schema):
    link, slider = _name(), _name()
    omega, alpha = Number(required=True), Number(required=True)


class SketchSchema(Schema):
    points = Few(fields.Dict(_name(), fields.Tuple((Number(), Number()))), MOST_POINTS, required=True)
    ground = _some(_name())
    links = Few(fields.Dict(_name(), _some(_name())), MOST_LINKS, required=True)
    slides = _some(fields.Nested(_Slide))
    locks = _some(fields.Tuple((_name(), _name(), Number())), MOST_POINTS**2)
    input = fields.Nested(_Input, required=True)
    loading = fields.Dict()

    @validates_schema
    def names_its_own_parts(self, data: Json, **_: Any) -> None:
        named = [data["ground"], *data["links"].values(), *(lock[:2] for lock in data["locks"])]
        points = {point for each in named for point in each} | {each["point"] for each in data["slides"]}
        guides = {each["on"] for each in data["slides"]} - {GROUND_NAME}
        if points - data["points"].keys() or guides - data["links"].keys():
            raise refusal(_UNKNOWN)
