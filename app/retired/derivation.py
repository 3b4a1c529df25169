"""A vector's components and their time derivatives, as `loops.algebra` writes them."""

from app.problems.loops.algebra import Term, terms_along
from app.problems.loops.loop import Vector


def derived_terms(vector: Vector, order: int) -> list[list[Term]]:
    """The terms of its x and of its y component, differentiated `order` times."""
    return [list(terms_along(vector, order, axis)) for axis in (0, 1)]
