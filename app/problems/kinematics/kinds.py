"""What kind of quantity each given of a linkage is, which follows from where it is used."""

from collections.abc import Iterator
from dataclasses import replace

from app.errors import InputError
from app.grader import Unit, unit_named
from app.grader.tree import TRIGONOMETRIC, Call, Negative, Node, Product, Symbol
from app.language import Text, phrase
from app.problems.builders import Definition
from app.problems.family import Parameter, Values
from app.problems.kinematics.description import GROUND, Description, amounts_in
from app.problems.quantities import (
    ACCELERATION,
    ANGLE,
    ANGULAR_ACCELERATION,
    ANGULAR_VELOCITY,
    COORDINATE,
    LENGTH,
    RATIO,
    VELOCITY,
    Quantity,
)
from app.validation import refusal

# By the solver's key. The givens of a loading get their units from `forces`.
KINDS: dict[str, tuple[Quantity, Text]] = {
    "angle": (ANGLE, phrase("Fixed angle")),
    "theta": (ANGLE, phrase("Angle of the input")),
    "omega": (ANGULAR_VELOCITY, phrase("Angular velocity of the input")),
    "alpha": (ANGULAR_ACCELERATION, phrase("Angular acceleration of the input")),
    "s": (COORDINATE, phrase("Position of the input")),
    "v": (VELOCITY, phrase("Velocity of the input")),
    "a": (ACCELERATION, phrase("Acceleration of the input")),
    "mass": (Quantity("kg", signed=False), phrase("Mass")),
    "inertia": (Quantity("kg*m^2", signed=False), phrase("Moment of inertia")),
    "weight": (Quantity("N", signed=False), phrase("Weight")),
    "force": (Quantity("N"), phrase("Applied force")),
    "torque": (Quantity("N*m"), phrase("Applied torque")),
    "gravity": (Quantity("m/s^2"), phrase("Acceleration of gravity")),
}
LOADING = ("mass", "weight", "inertia", "force", "torque", "gravity")
_DIMENSION = COORDINATE, phrase("Dimension")
_RATIO = RATIO, phrase("Ratio")

_TWO_KINDS = phrase("is used as two kinds of quantity, at linkage.{first} and at linkage.{second}")
_UNUSED = phrase("is not used in the linkage")
_OWN_UNIT = phrase("is in {unit} here, by where it is used and by the problem's length_unit and speed_unit")

Kind = tuple[Quantity, Text]


def parameters_of(description: Description, definition: Definition, middle: Values) -> dict[str, Parameter]:
    """The givens in order of first use. One that stands alone settles its kind before any formula does."""
    used = list(amounts_in({**description.written, "outlines": description.outlines}))
    kinds: dict[str, Kind] = {}
    paths: dict[str, tuple[str, ...]] = {}
    for path, amount in used:
        if name := amount.given or (-amount).given:
            if kinds.setdefault(name, _kind_at(path))[0] is not _kind_at(path)[0]:
                places = {"first": ".".join(paths[name]), "second": ".".join(path)}
                raise refusal(_TWO_KINDS.format(**places), f"givens.{name}")
            paths.setdefault(name, path)
    for path, amount in used:
        for name, kind in _inferred(amount.tree, _kind_at(path), kinds, middle):
            kinds.setdefault(name, kind)
            paths.setdefault(name, path)
    if unused := [name for name in definition.ranges if name not in kinds]:
        raise refusal(_UNUSED, f"givens.{unused[0]}")
    names = dict.fromkeys(name for _, amount in used for name in amount.names)
    found = (Parameter(name, *kinds[name], _link_at(paths[name], description)) for name in names)
    return {p.name: _described(p, definition) if p.name in description.shaping else p for p in found}


def _kind_at(path: tuple[str, ...]) -> Kind:
    if path[0] in (GROUND, "links", "outlines"):
        return _DIMENSION
    return KINDS.get(path[-2] if path[-1].isdigit() else path[-1], _DIMENSION)


def _link_at(path: tuple[str, ...], description: Description) -> int | None:
    body = path[1] if path[0] in ("links", "masses", "outlines") else path[0]
    if body == "sliders":
        body = description.slides[int(path[1])].on
    return description.number(body) if body in description.bodies else None


def _inferred(node: Node, kind: Kind, known: dict[str, Kind], middle: Values) -> Iterator[tuple[str, Kind]]:
    """The kind of each given in a formula. In a product of two, one has the kind and the other is a ratio."""
    if isinstance(node, Symbol):
        yield node.name, kind
    elif isinstance(node, Call) and node.function in TRIGONOMETRIC:
        kind = KINDS["angle"]
    elif isinstance(node, Call) and node.function.startswith(("arc", "atan")):
        kind = _RATIO if node.arguments[1:] == () and isinstance(node.arguments[0], Symbol) else _DIMENSION
    elif isinstance(node, Product):
        factors = [each.operand if isinstance(each, Negative) else each for each in node.factors]
        above, below = ([n.name for n in side if isinstance(n, Symbol)] for side in (factors, node.divisors))
        if above and len(above) + len(below) == 2:
            bearer = max(above, key=lambda name: (known.get(name, _RATIO)[0] is kind[0], abs(middle[name])))
            yield from ((name, _RATIO) for name in (*above, *below) if name != bearer)
    for child in node.children():
        yield from _inferred(child, kind, known, middle)


def written_unit(name: str, written: str, like: str) -> Unit:
    """The unit that an author wrote for this given, which must measure what the unit `like` does."""
    try:
        return unit_named(written, unit_named(like).dimension)
    except InputError as error:
        raise refusal(error.message, f"givens.{name}.unit") from error


def _described(parameter: Parameter, definition: Definition) -> Parameter:
    name, quantity = parameter.name, parameter.quantity
    details = definition.details[name]
    if quantity is COORDINATE and definition.ranges[name].bounds[0] > 0:
        quantity = LENGTH
    if details.unit:
        own = (
            definition.speed_unit
            if quantity is ANGULAR_VELOCITY
            else quantity.unit_in(definition.length_unit)
        )
        if written_unit(name, details.unit, own).id != unit_named(own).id:
            raise refusal(_OWN_UNIT.format(unit=own or "1"), f"givens.{name}.unit")
    return replace(parameter, quantity=quantity)
