"""A loop's equations, as templates for `Equation`.

A vector's derivatives have at most four terms, which the product rule gives at once, and tests check them
against sympy. Loading sympy here would stall each worker's first hint for half a second, and hold 38 MB.
"""

from collections.abc import Iterable, Iterator

from app.problems.loops.loop import Loop, Vector

Term = tuple[int, str]  # A sign, and what follows it.

# The x component of a unit vector after each quarter turn. Its y component is a quarter turn behind.
PROJECTIONS = ((1, "cos"), (-1, "sin"), (-1, "cos"), (1, "sin"))


def closure(loop: Loop) -> str:
    """The loop in complex form."""
    return signed_sum((vector.sign, _polar(vector)) for vector in loop) + " = 0"


def components(vectors: tuple[Vector, ...], order: int = 0) -> tuple[str, str]:
    """The x and y components of the vectors' sum, differentiated `order` times, term by term."""
    x, y = (
        signed_sum(term for vector in vectors for term in terms_along(vector, order, axis)) for axis in (0, 1)
    )
    return x, y


def direction_of(vector: Vector, mark: str = "@") -> str:
    """The template of a vector's angle, without brackets."""
    terms = [(1, f"{mark}{name}{mark}") for name in (vector.angle_name, vector.offset) if name]
    if vector.fixed_angle or not terms:
        terms.append((-1 if vector.fixed_angle < 0 else 1, rf"{abs(vector.fixed_angle):.10g}\text{{°}}"))
    return signed_sum(terms)


def bracketed(angle: str) -> str:
    """An angle's template, in brackets if it is a sum."""
    return rf"\left({angle}\right)" if " " in angle else angle


def signed_sum(terms: Iterable[Term]) -> str:
    written = "".join(f" {'+' if sign > 0 else '-'} {term}" for sign, term in terms)
    return written.removeprefix(" + ").strip() or "0"


def terms_along(vector: Vector, order: int, axis: int) -> Iterator[Term]:
    for factors, quarter_turns in _derivative(vector, order):
        if vector.angle_name or vector.offset or vector.fixed_angle % 90:
            sign, function = PROJECTIONS[(quarter_turns - axis) % 4]
            yield sign * vector.sign, rf"{factors} \{function}\,{bracketed(direction_of(vector))}"
        elif sign := (1, 0, -1, 0)[(round(vector.fixed_angle / 90) - axis) % 4]:
            yield sign * vector.sign, factors


def _derivative(vector: Vector, order: int) -> Iterator[tuple[str, int]]:
    """By the product rule: each term's size, and how many quarter turns it is ahead of the vector."""
    length, slide, turn = f"@{vector.length_name}@", vector.slide, vector.rotation
    if order == 0:
        yield length, 0
        return
    if slide:
        yield f"@{slide.fields[order].name}@", 0
    if slide and turn and order == 2:
        yield rf"2\,@{slide.velocity.name}@ @{turn.velocity.name}@", 1
    if turn:
        yield f"{length} @{turn.fields[order].name}@", 1
    if turn and order == 2:
        yield f"{length} @{turn.velocity.name}@^{{2}}", 2


def _polar(vector: Vector) -> str:
    turned = "" if vector.is_level else rf"\,e^{{i\,{bracketed(direction_of(vector))}}}"
    return f"@{vector.length_name}@{turned}"
