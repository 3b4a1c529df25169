"""A vector's components and their time derivatives, by sympy, as templates for `Equation`."""

from typing import Any

import sympy

from app.problems.loops.loop import Coordinate, Vector
from app.problems.symbols import symbol_of

Term = tuple[int, str]  # A sign, and what follows it.

_TIME = sympy.Symbol("t", real=True)


def derived_terms(vector: Vector, order: int) -> list[list[Term]]:
    """The terms of its x and of its y component, differentiated `order` times."""
    return [_terms(vector, projection, order) for projection in (sympy.cos, sympy.sin)]


def _terms(vector: Vector, projection: Any, order: int) -> list[Term]:
    component = vector.sign * _variable(vector.length) * projection(_angle(vector))
    derivative = sympy.diff(component, _TIME, order)
    if coordinate := vector.coordinate:
        moving = _variable(coordinate)
        for derivatives, field in (
            (2, coordinate.acceleration),
            (1, coordinate.velocity),
            (0, coordinate.position),
        ):
            derivative = derivative.subs(moving.diff(_TIME, derivatives), sympy.Symbol(field.name))
    return [_written(term) for term in sympy.expand_mul(derivative).as_ordered_terms() if term != 0]


def _variable(part: str | Coordinate) -> Any:
    return sympy.Function(part.position.name)(_TIME) if isinstance(part, Coordinate) else sympy.Symbol(part)


def _angle(vector: Vector) -> Any:
    angle = sympy.rad(vector.angle) if isinstance(vector.angle, int) else _variable(vector.angle)
    return angle + sympy.Symbol(vector.offset) if vector.offset else angle


def _written(term: Any) -> Term:
    """Length, then rate, then sine or cosine, as textbooks order them."""
    sign, product = term.as_coeff_Mul()
    factors = sorted(sympy.Mul.make_args(product), key=_rank)
    return int(sign), " ".join(_factor(factor) for factor in factors)


def _rank(factor: Any) -> int:
    if factor.is_Function:
        return 2
    return int(any(symbol.name.startswith(("omega", "alpha")) for symbol in factor.free_symbols))


def _factor(factor: Any) -> str:
    names = {symbol: f"@{symbol.name}@" for symbol in factor.free_symbols}
    if factor.is_Function:
        angle = " + ".join(names[symbol] for symbol in sorted(names, key=_offsets_last))
        return rf"\{factor.func.__name__}\," + (angle if len(names) == 1 else rf"\left({angle}\right)")
    base, exponent = factor.as_base_exp()
    return names[base] if exponent == 1 else f"{names[base]}^{{{exponent}}}"


def _offsets_last(symbol: Any) -> tuple[bool, str]:
    typeset = symbol_of(symbol.name)
    return typeset is None or typeset.letter_name not in ("theta", "phi"), symbol.name
