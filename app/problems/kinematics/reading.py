"""A problem's `linkage` table, checked and read."""

import re
from collections.abc import Collection, Mapping
from contextvars import ContextVar
from typing import Any

from marshmallow import Schema, ValidationError, fields, post_load, validate

from app.errors import InputError
from app.grader.formula_tree import Measure, rewritten
from app.grader.formulas import parse_formula
from app.grader.tree import TRIGONOMETRIC, Call, Degrees, Negative, Node, Number, Pi, Sum
from app.language import phrase
from app.problems.figures.machines import LOOKS
from app.problems.givens import LARGEST_GIVEN
from app.problems.kinematics.amounts import ZERO, Amount, Place
from app.problems.kinematics.description import GROUND, Description, Drive, Slide
from app.solver.schemas import Few
from app.validation import refusal

MOST_LINKS = 12
MOST_POINTS = 30
MOST_CORNERS = 60
MOST_ASSEMBLIES = 4
_RATES = {"link": ("theta", "omega", "alpha"), "slider": ("s", "v", "a")}

_GIVENS: ContextVar[Collection[str]] = ContextVar("givens")

_NOT_AN_AMOUNT = phrase("must be a number no larger than 10⁹, the name of a given, or a formula of givens")
_NO_FACTORS = phrase("takes no units, and no π in an angle. Angles are degrees, as in cos(delta + 90)")
_BAD_POINT = phrase("a point's name is a letter, then up to 11 letters or digits")
_BAD_LINK = phrase("a link's name is up to 12 letters or digits, and is not “ground”")
_TOO_LARGE = phrase("may have at most {links} links, counting the ground, and {points} points")
_NO_POINTS = phrase("needs at least one point")
_BAD_INPUT = phrase("needs a link with theta, omega and alpha, or a slider with s, v and a")
_NOT_LISTED = phrase("{name} is not one of: {known}")


class _Amount(fields.Field[Amount]):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **_: Any) -> Amount:
        if isinstance(value, str):
            try:
                tree = parse_formula(value, _GIVENS.get()).tree
            except InputError as error:
                raise refusal(error.message) from error
            # With π an author means radians, which would be read as a few degrees.
            calls = (
                node for node in tree.walk() if isinstance(node, Call) and node.function in TRIGONOMETRIC
            )
            angles = [tree] if attr in ("theta", "angle") else calls
            if any(isinstance(node, Measure) for node in tree.walk()) or any(
                Pi() in each.walk() for each in angles
            ):
                raise refusal(_NO_FACTORS)
            tree = rewritten(tree, _with_marked_angles)
            return Amount(_in_degrees(tree) if attr in ("theta", "angle") else tree)
        if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) <= LARGEST_GIVEN:
            raise refusal(_NOT_AN_AMOUNT)
        return Amount.of(value)


def _with_marked_angles(node: Node) -> Node:
    if isinstance(node, Call) and node.function in TRIGONOMETRIC:
        return Call(node.function, tuple(map(_in_degrees, node.arguments)))
    return node


def _in_degrees(angle: Node) -> Node:
    """The angle with degree signs on its plain terms, so that a student's calculator agrees with the page."""
    if isinstance(angle, Sum):
        return Sum(tuple(map(_in_degrees, angle.terms)))
    if isinstance(angle, Negative):
        return Negative(_in_degrees(angle.operand))
    return Degrees(angle.value) if isinstance(angle, Number) else angle


class _Place(fields.Field[Place]):
    _pair = Few(fields.List(_Amount(), validate=validate.Length(equal=2)), 3)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **_: Any) -> Place:
        return Place(*self._pair.deserialize(value))


def _check_point(name: str) -> None:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,11}", name):
        raise refusal(_BAD_POINT)


def _check_link(name: str) -> None:
    if name == GROUND or not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_]{0,11}", name):
        raise refusal(_BAD_LINK)


def _check_some(points: Mapping[str, Place]) -> None:
    if not points:
        raise refusal(_NO_POINTS)


def _points(**options: Any) -> Few:
    return Few(fields.Dict(fields.String(validate=_check_point), _Place()), MOST_POINTS, **options)


def _by_link(values: fields.Field[Any], **options: Any) -> Few:
    return Few(fields.Dict(fields.String(validate=_check_link), values), 2 * MOST_LINKS, **options)


class _Near(fields.Field[dict[str, dict[str, Place]]]):
    """Rough places, or a table of them under the name of each assembly."""

    _one = _points()
    _several = Few(fields.Dict(fields.String(validate=_check_point), _points()), MOST_ASSEMBLIES)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **_: Any) -> dict[str, dict[str, Place]]:
        if isinstance(value, Mapping) and any(isinstance(inner, Mapping) for inner in value.values()):
            return dict(self._several.deserialize(value))
        return {"": self._one.deserialize(value)}


class _Slider(Schema):
    point, on = fields.String(required=True, validate=_check_point), fields.String(load_default=GROUND)
    through, angle = _Place(required=True), _Amount(load_default=ZERO)
    mass, weight, inertia = _Amount(), _Amount(), _Amount()

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> Slide:
        return Slide(data.pop("point"), data.pop("on"), data.pop("through"), data.pop("angle"), data)


class _Input(Schema):
    link, slider = fields.String(), fields.String()
    theta, omega, alpha, s, v, a = (_Amount() for _ in range(6))

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> Drive:
        kind = "slider" if "slider" in data else "link"
        keys = _RATES[kind]
        if not {kind, keys[0]} <= data.keys() <= {kind, *keys}:
            raise refusal(_BAD_INPUT)
        return Drive(data.get("link"), data.get("slider"), {key: data.get(key, ZERO) for key in keys})


class _PlaceOrPoint(_Place):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **_: Any) -> Any:
        return value if isinstance(value, str) else super()._deserialize(value, attr, data)


class _Mass(Schema):
    mass, weight, inertia, centre = _Amount(), _Amount(), _Amount(), _PlaceOrPoint()


class _Load(Schema):
    link, slider, point = fields.String(), fields.String(), fields.String()
    force, torque = _Place(), _Amount()


class _Advantage(Schema):
    input, output = fields.String(required=True), fields.String(required=True)


class _Linkage(Schema):
    type = fields.String(validate=validate.Equal("linkage"))
    ground = _points(required=True)
    links = _by_link(_points(validate=_check_some), required=True)
    sliders = Few(fields.List(fields.Nested(_Slider)), MOST_LINKS, load_default=())
    input = fields.Nested(_Input, required=True)
    masses = _by_link(fields.Nested(_Mass))
    applied = Few(fields.List(fields.Nested(_Load)), 2 * MOST_LINKS, data_key="loads", attribute="loads")
    gravity = _Amount()
    near = _Near()
    looks = Few(
        fields.Dict(fields.String(), fields.String(validate=validate.OneOf(tuple(LOOKS)))), MOST_LINKS
    )
    outlines = Few(
        fields.Dict(
            fields.String(), Few(fields.List(_Place(), validate=validate.Length(min=3)), MOST_CORNERS)
        ),
        MOST_LINKS,
    )
    advantage = fields.Nested(_Advantage)

    @post_load
    def build(self, data: dict[str, Any], **_: Any) -> Description:
        _name_centres(data["links"], data.get("masses", {}), data["ground"])
        bodies = {GROUND: data["ground"], **data["links"]}
        points = dict.fromkeys(point for body in bodies.values() for point in body)
        if len(bodies) > MOST_LINKS or len(points) > MOST_POINTS:
            raise refusal(_TOO_LARGE.format(links=MOST_LINKS, points=MOST_POINTS), "links")
        moving = [point for point in points if point not in data["ground"]]
        for number, slide in enumerate(data["sliders"]):
            check_listed([slide.on], bodies, f"sliders.{number}.on")
            check_listed([slide.point], points, f"sliders.{number}.point")
        if (link := data["input"].link) is not None:
            check_listed([link], data["links"], "input.link")
        for places in data.get("near", {}).values():
            check_listed(places, points, "near")
        check_listed(data.get("looks", ()), [slide.point for slide in data["sliders"]], "looks")
        check_listed(data.get("outlines", ()), bodies, "outlines")
        if ends := data.get("advantage"):
            check_listed(ends.values(), moving if ends["input"] in points else data["links"], "advantage")
        return Description(
            bodies,
            tuple(data["sliders"]),
            data["input"],
            {key: data[key] for key in ("masses", "loads", "gravity") if key in data},
            **{key: data[key] for key in ("near", "looks", "outlines", "advantage") if key in data},
        )


def _name_centres(
    links: Mapping[str, dict[str, Place]], masses: Mapping[str, Any], ground: Collection[str]
) -> None:
    """A centre of mass becomes a point of its link, so that it is drawn and its motion has steps."""
    check_listed(masses, links, "masses")
    for link, mass in masses.items():
        points, centre = links[link], mass.get("centre", Place(ZERO, ZERO))
        if isinstance(centre, str):
            check_listed([centre], points, f"masses.{link}.centre")
            continue
        usual = f"G{link}" if link.isdigit() else f"G_{link}"
        name = next((point for point, place in points.items() if place == centre), usual)
        while points.get(name) != centre and any(name in each for each in (ground, *links.values())):
            name += "0"
        points[name], mass["centre"] = centre, name


def check_listed(names: Collection[str], known: Collection[str], key: str) -> None:
    for name in names:
        if name not in known:
            raise refusal(_NOT_LISTED.format(name=name[:80], known=", ".join(known) or "—"), key)


_TABLE = fields.Nested(_Linkage, required=True)


def read_description(table: object, givens: Collection[str]) -> Description:
    """The linkage that a problem's table describes. Raises ValidationError under the key `linkage`."""
    _GIVENS.set(tuple(givens))
    try:
        description: Description = _TABLE.deserialize(table)
    except ValidationError as error:
        raise ValidationError({"linkage": error.messages}) from error
    return description
