"""A loop's equations, derived by sympy once and kept as templates for `Equation`.

Importing sympy takes a second, so this module is imported only when an equation is first shown.
"""

from functools import cache
from typing import Any

import sympy

from app.problems.loops.loop import Coordinate, Loop, Vector
from app.problems.symbols import symbol_of

_TIME = sympy.Symbol("t", real=True)


def closure(loop: Loop) -> str:
    """The loop in complex form."""
    return _signed_sum([(vector.sign, _polar(vector)) for vector in loop]) + " = 0"


@cache
def components(vectors: tuple[Vector, ...], order: int = 0) -> tuple[str, str]:
    """The x and y components of the vectors' sum, differentiated `order` times, term by term."""
    x, y = (
        _signed_sum([term for vector in vectors for term in _terms(vector, projection, order)])
        for projection in (sympy.cos, sympy.sin)
    )
    return x, y


def _terms(vector: Vector, projection: Any, order: int) -> list[tuple[int, str]]:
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


def _written(term: Any) -> tuple[int, str]:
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


def _polar(vector: Vector) -> str:
    angle = f"@{vector.angle_name}@" if vector.angle_name else rf"{vector.angle}\text{{°}}"
    if vector.offset:
        angle = rf"\left({angle} + @{vector.offset}@\right)"
    return f"@{vector.length_name}@" + ("" if vector.angle == 0 else rf"\,e^{{i\,{angle}}}")


def _signed_sum(terms: list[tuple[int, str]]) -> str:
    written = "".join(f" {'+' if sign > 0 else '-'} {term}" for sign, term in terms)
    return written.removeprefix(" + ").strip() or "0"
