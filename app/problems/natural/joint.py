"""A joint's coordinates and their rates, as values and as templates."""

from dataclasses import dataclass
from functools import cached_property

from app.problems.family import Field, Values
from app.problems.loops.points import point_fields


@dataclass(frozen=True)
class Joint:
    name: str
    link: int | None = None
    # For a pivot: the names of the givens that are its x and y, with "" for zero.
    fixed_at: tuple[str, str] | None = None

    def fields(self, order: int) -> tuple[Field, Field]:
        return point_fields(self.name, order, self.link)

    @cached_property
    def names(self) -> tuple[tuple[str, ...], ...]:
        """The names of its x and y, for each order of derivative."""
        if self.fixed_at:
            return self.fixed_at, ("", ""), ("", "")
        return tuple(tuple(field.name for field in self.fields(order)) for order in range(3))

    def results_up_to(self, order: int) -> tuple[str, ...]:
        return () if self.fixed_at else tuple(name for pair in self.names[: order + 1] for name in pair)

    def at(self, values: Values, order: int = 0) -> complex:
        x, y = self.names[order]
        return complex(values[x] if x else 0, values[y] if y else 0)

    def less(self, other: "Joint", order: int = 0) -> list[str]:
        """The x and y of this joint's lead over the other, each as a template of one factor."""
        return [_difference(*pair) for pair in zip(self.names[order], other.names[order], strict=True)]


def _difference(first: str, second: str) -> str:
    if not second:
        return f"@{first}@" if first else "0"
    return rf"\left({f'#{first}#' if first else ''} - ${second}$\right)"


@dataclass(frozen=True)
class Tie:
    """A constant length to a joint that is already known."""

    to: Joint
    length: str
