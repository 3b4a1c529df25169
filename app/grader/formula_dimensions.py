"""The dimension of a formula, and the habits from working in bare numbers that would make its value wrong."""

import math
from collections.abc import Iterator, Mapping, Sequence

from app.errors import InputError
from app.grader.dimensions import ANGLE, NUMBER, TIME, Dimension
from app.grader.formula_tree import COMPARISONS, LOGIC, Measure
from app.grader.formulas import Formula
from app.grader.tree import (
    INVERSE_TRIGONOMETRIC,
    TRIGONOMETRIC,
    Call,
    Degrees,
    Negative,
    Node,
    Number,
    Pi,
    Power,
    Product,
    Sum,
    Symbol,
    evaluate,
    terms,
)
from app.grader.typesetting import PlainWriter
from app.grader.units import Unit, unit_named
from app.language import phrase

# Their arguments must be of one kind, as a sum's terms must.
_OF_LIKE_VALUES = ("min", "max", "hypot", "mod", "abs", "atan2", *COMPARISONS)
_ROUNDINGS = ("floor", "ceil", "round")
_TURNS = ("rpm", "rev/s", "rev/min")
SCALES = ("degC", "degF")
# As logarithms. A small factor is likelier to be the formula's own, and handbooks round 63025 to 63000.
_LEAST_FACTOR, _FACTOR_ROUNDING = math.log(4), 0.001

_UNLIKE = phrase(
    "{first} is {one}, but {second} is {other}, so they cannot be added or compared. "
    "A number with a unit is written as in 25 [mm]."
)
_NOT_PURE = phrase("{part} is {dimension}, where a pure number is needed.")
_ROUNDED_QUANTITY = phrase(
    "Only a pure number can be rounded. Divide by the unit first, as in ceil(r / 1 [mm]) * 1 [mm]."
)
_VARYING_POWER = phrase("{part} has a unit, so its exponent must be a fixed number.")
_BARE_ANGLE = phrase("As an angle, {angle} would be radians. Write {angle}° or {angle} [rad].")
_CONVERTED_TWICE = phrase(
    "{part} seems to convert a unit. A formula reads degrees as radians and rpm as rad/s by itself, and "
    "gives its result in the step's unit, so leave the factor out."
)
_CONVERSION_FACTOR = phrase(
    "{number} seems to convert a unit. A formula converts its units by itself, so leave the factor out. "
    "If it is no conversion, write it as {number} [m/m]."
)
_HERTZ = phrase(
    "Hz counts turns or cycles, and an angular speed counts radians. "
    "Write n / 1 [rev] for a frequency, and f * 1 [rev] for a speed."
)
_ON_A_SCALE = phrase(
    "{name} could be a temperature or a difference of two. Give it in K, or subtract two temperatures."
)
_TWO_SCALES = phrase("Temperatures on different scales meet here. Use one of K, °C and °F throughout.")


def dimension_of(formula: Formula, units: Mapping[str, str], result: str = "") -> Dimension | None:
    """The radian counts as 1. A plain zero fits any unit, and gives None. Raises InputError.

    `units` are those of the formula's names, and `result` is the one that its value is wanted in.
    """
    known = {name: unit_named(units[name]) for name in formula.names}
    _check_scales(formula.tree, known, result)
    dimension = _dimension(formula.tree, known)
    if unit_named(result).dimension == ANGLE:
        _refuse_bare_degrees(formula.tree, known)
    for term in terms(formula.tree) if result else ():
        _refuse_radians_as_cycles(term, known, unit_named(result))
        _refuse_factor(term, known, unit_named(result).size)
    return dimension


def is_angle(node: Node, units: Mapping[str, Unit]) -> bool:
    """Whether it is made of angles and plain numbers alone, unlike ω·t or a ratio times an angle."""
    match node:
        case Symbol() | Measure():
            return _unit_of(node, units).dimension == ANGLE
        case Call(function, _) if function not in ("if", "min", "max", "mod", "abs"):
            return function in INVERSE_TRIGONOMETRIC
        case Product(factors, divisors):
            others = [factor for factor in factors if not _is_constant(factor)]
            return len(others) == 1 and is_angle(others[0], units) and all(map(_is_constant, divisors))
        case Sum() | Negative() | Call():
            parts = [part for part in _values(node) if not _is_constant(part)]
            return bool(parts) and all(is_angle(part, units) for part in parts)
    return isinstance(node, Degrees)


def _dimension(node: Node, units: Mapping[str, Unit]) -> Dimension | None:
    match node:
        case Symbol() | Measure():
            return _unit_of(node, units).dimension.without_angle
        case Number(0):
            return None
        case Sum() | Negative():
            return _common(node.children(), units)
        case Product(factors, divisors):
            _refuse_conversion(node, units)
            _refuse_factor(node, units)
            powers = [(factor, 1) for factor in factors] + [(divisor, -1) for divisor in divisors]
            return math.prod(((_dimension(part, units) or NUMBER) ** n for part, n in powers), start=NUMBER)
        case Power(base, exponent):
            return _raised(base, exponent, units)
        case Call():
            return _returned(node, units)
    return NUMBER


def _raised(base: Node, exponent: Node, units: Mapping[str, Unit]) -> Dimension:
    _require_pure(exponent, units)
    dimension = _dimension(base, units) or NUMBER
    if dimension == NUMBER:
        return NUMBER
    if not _is_constant(exponent) or not abs(power := evaluate(exponent, {})) <= 100:
        raise InputError(_VARYING_POWER.format(part=_written(base)))
    return dimension**power


def _returned(call: Call, units: Mapping[str, Unit]) -> Dimension | None:
    function, first = call.function, call.arguments[0]
    if function in ("if", "sign", *LOGIC):
        for argument in call.arguments:
            if function != "if" or all(argument is not value for value in _values(call)):
                _dimension(argument, units)
        return _common(_values(call), units) if function == "if" else NUMBER
    if function in _OF_LIKE_VALUES:
        common = _common(call.arguments, units)
        return NUMBER if function == "atan2" else common
    if function == "sqrt":
        return _raised(first, Number(0.5), units)
    if function in _ROUNDINGS:
        if is_angle(first, units) or _dimension(first, units) not in (NUMBER, None):
            raise InputError(_ROUNDED_QUANTITY)
        return NUMBER
    if function in TRIGONOMETRIC:
        _refuse_bare_degrees(first, units)
    _require_pure(first, units)
    return NUMBER


def _common(parts: Sequence[Node], units: Mapping[str, Unit]) -> Dimension | None:
    found = [(part, dimension) for part in parts if (dimension := _dimension(part, units))]
    for part, dimension in found[1:]:
        if dimension != found[0][1]:
            names = {"first": _written(found[0][0]), "second": _written(part)}
            raise InputError(_UNLIKE.format(**names, one=found[0][1].name, other=dimension.name))
    if any(is_angle(part, units) for part in parts):
        for term in (term for part in parts for term in terms(part)):
            if type(term) is Number and term.value:
                raise InputError(_BARE_ANGLE.format(angle=term.value))
    return found[0][1] if found else None


def _require_pure(node: Node, units: Mapping[str, Unit]) -> None:
    if (dimension := _dimension(node, units)) and dimension != NUMBER:
        raise InputError(_NOT_PURE.format(part=_written(node), dimension=dimension.name))


def _refuse_bare_degrees(angle: Node, units: Mapping[str, Unit]) -> None:
    """sin(30) and 360/N mean degrees to whoever wrote them."""
    for term in terms(angle):
        above = [factor for factor, power in _factors(term) if power > 0]
        for number in (factor.value for factor in above if type(factor) is Number):
            is_degrees = number > math.tau if type(term) is Number else number in (90, 180, 360)
            if is_degrees and not any(is_angle(factor, units) or factor == Pi() for factor in above):
                raise InputError(_BARE_ANGLE.format(angle=number))


def _refuse_conversion(product: Product, units: Mapping[str, Unit]) -> None:
    """θ·π/180, 2π·n/60 and π·d·n have the right dimension and the wrong size."""
    factors = list(_factors(product))
    if (pi := next((power for factor, power in factors if factor == Pi()), None)) is None:
        return
    opposite = {factor.value for factor, power in factors if type(factor) is Number and power != pi}
    varying = [(factor, power) for factor, power in factors if not _is_constant(factor)]
    named = [(units[factor.name], power) for factor, power in varying if isinstance(factor, Symbol)]
    angles = [factor for factor, _ in varying if is_angle(factor, units)]
    has_speed = any(unit.dimension == ANGLE / TIME for unit, _ in named)
    counts_turns = any(unit.id in _TURNS and power == pi for unit, power in named)
    if (
        (angles and opposite & {180, 360})
        or (has_speed and opposite & {30, 60, 60000})
        or (counts_turns and not angles and len(named) == len(varying) <= 2)
    ):
        raise InputError(_CONVERTED_TWICE.format(part=_written(product)))


def _refuse_factor(product: Node, units: Mapping[str, Unit], result_size: float = 1) -> None:
    """9550·P/n, r/1000 and 100·a/b in % hold the very factor that their units call for."""
    factors = list(_factors(product))
    sizes = [_log_size(factor, units) * power for factor, power in factors]
    to_result = -math.log(result_size)
    called_for = [size for size in (*sizes, to_result, sum(sizes) + to_result) if abs(size) > _LEAST_FACTOR]
    for factor, power in factors:
        written = math.log(factor.value) * power if type(factor) is Number and factor.value > 0 else 0
        if any(abs(written - size) < _FACTOR_ROUNDING for size in called_for):
            raise InputError(_CONVERSION_FACTOR.format(number=_written(factor)))


def _log_size(node: Node, units: Mapping[str, Unit]) -> float:
    """The logarithm of the size in SI of the unit that it has when it is worked in bare numbers."""
    match node:
        case Product():
            return sum(_log_size(factor, units) * power for factor, power in _factors(node))
        case Power(base, exponent) if _is_constant(exponent):
            return _log_size(base, units) * evaluate(exponent, {})
        case Call("sqrt", arguments):
            return _log_size(arguments[0], units) / 2
        case Sum() | Negative() | Call("min" | "max" | "hypot" | "abs"):
            return _log_size(node.children()[0], units)
    return math.log(_unit_of(node, units).size)


def _refuse_radians_as_cycles(term: Node, units: Mapping[str, Unit], result: Unit) -> None:
    """A speed cannot stand for a frequency, since with the radian as 1, 60 rpm would be 6.28 Hz."""
    factors = [(factor, power) for factor, power in _factors(term) if type(factor) is not Number]
    if not all(isinstance(factor, Symbol | Measure) for factor, _ in factors):
        return
    read = [(_unit_of(factor, units), power) for factor, power in factors]
    angle = sum(unit.dimension.angle * power for unit, power in read)
    has_hertz = any("Hz" in unit.id for unit in (result, *(unit for unit, _ in read)))
    if has_hertz and angle != result.dimension.angle and result.dimension.without_angle == TIME**-1:
        raise InputError(_HERTZ)


def scales_read(node: Node, units: Mapping[str, Unit]) -> set[str]:
    """Tells which of °C and °F a formula reads a temperature on, other than in a difference of two."""
    if scale := _scale_of(node, units):
        return {scale}
    parts = node.children()
    if isinstance(node, Sum):
        added = sorted(_scale_of(part, units) for part in parts if not isinstance(part, Negative))
        taken = sorted(_scale_of(part.operand, units) for part in parts if isinstance(part, Negative))
        if [*filter(None, added)] == [*filter(None, taken)]:
            parts = tuple(term for term in terms(node) if not _scale_of(term, units))
    return {scale for part in parts for scale in scales_read(part, units)}


def _scale_of(node: Node, units: Mapping[str, Unit]) -> str:
    unit = _unit_of(node, units).id
    return unit if unit in SCALES else ""


def _unit_of(node: Node, units: Mapping[str, Unit]) -> Unit:
    if isinstance(node, Symbol):
        return units[node.name]
    return unit_named(node.unit if isinstance(node, Measure) else "")


def _check_scales(tree: Node, units: Mapping[str, Unit], result: str) -> None:
    """°C and °F are read with no offset, which is right only for sums and differences on one scale."""
    for node in tree.walk():
        varying = [part for part in node.children() if not _is_constant(part)]
        if isinstance(node, Power) or (isinstance(node, Product) and varying[1:]):
            for part in varying:
                if isinstance(part, Symbol) and _scale_of(part, units):
                    raise InputError(_ON_A_SCALE.format(name=part.name))
    scales = scales_read(tree, units) or {_unit_of(term, units).id for term in terms(tree)} & {"K"}
    if len(scales | ({result} & {"K", *SCALES})) > 1:
        raise InputError(_TWO_SCALES)


def _factors(node: Node, power: int = 1) -> Iterator[tuple[Node, int]]:
    """Lists the factors through brackets, each with 1 if it multiplies and −1 if it divides."""
    if isinstance(node, Product):
        for place, child in enumerate(node.children()):
            yield from _factors(child, power if place < len(node.factors) else -power)
    else:
        yield node, power


def _values(node: Node) -> tuple[Node, ...]:
    """Lists a node's children, less the conditions of an `if`."""
    is_piecewise = isinstance(node, Call) and node.function == "if"
    return (*node.children()[1::2], node.children()[-1]) if is_piecewise else node.children()


def _is_constant(node: Node) -> bool:
    return not any(isinstance(part, Symbol | Measure | Degrees) for part in node.walk())


def _written(node: Node) -> str:
    return PlainWriter().write(node.operand if isinstance(node, Negative) else node)[:80]
