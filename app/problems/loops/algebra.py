"""A loop's equations, as templates for `Equation`.

sympy costs a worker a second and 34 MB, so what it derives for the bundled families is kept in
derived.json, which `python -m scripts.derive_equations` writes. Anything else is derived on first use.
"""

import json
from functools import cache
from pathlib import Path

from app.problems.loops.loop import Coordinate, Loop, Vector

DERIVED_FILE = Path(__file__).with_name("derived.json")


def closure(loop: Loop) -> str:
    """The loop in complex form."""
    return _signed_sum([(vector.sign, _polar(vector)) for vector in loop]) + " = 0"


@cache
def components(vectors: tuple[Vector, ...], order: int = 0) -> tuple[str, str]:
    """The x and y components of the vectors' sum, differentiated `order` times, term by term."""
    terms = [_terms(vector, order) for vector in vectors]
    x, y = (_signed_sum([term for each in terms for term in each[axis]]) for axis in (0, 1))
    return x, y


@cache
def derived() -> dict[str, list[list[tuple[int, str]]]]:
    """By vector and order: those of the file, and those derived since."""
    return dict(json.loads(DERIVED_FILE.read_text(encoding="utf-8")))


def _terms(vector: Vector, order: int) -> list[list[tuple[int, str]]]:
    key = f"{vector.sign:+} {_spelt(vector.length)} {_spelt(vector.angle)} {vector.offset or 0} d{order}"
    if key not in derived():
        from app.problems.loops.derivation import derived_terms

        derived()[key] = derived_terms(vector, order)
    return derived()[key]


def _spelt(part: str | int | Coordinate) -> str:
    if isinstance(part, Coordinate):
        return ",".join(field.name for field in (part.position, part.velocity, part.acceleration))
    return str(part)


def _polar(vector: Vector) -> str:
    angle = f"@{vector.angle_name}@" if vector.angle_name else rf"{vector.angle}\text{{°}}"
    if vector.offset:
        angle = rf"\left({angle} + @{vector.offset}@\right)"
    return f"@{vector.length_name}@" + ("" if vector.angle == 0 else rf"\,e^{{i\,{angle}}}")


def _signed_sum(terms: list[tuple[int, str]]) -> str:
    written = "".join(f" {'+' if sign > 0 else '-'} {term}" for sign, term in terms)
    return written.removeprefix(" + ").strip() or "0"
