"""A course grade from one student's marks, in exact fractions. Nothing here touches the database.

>>> homework, exams = Category("Homework", Fraction(40), drop_lowest=1), Category("Exams", Fraction(60))
>>> weeks = [Entry(f"week-{n}", Fraction(points), Fraction(10)) for n, points in enumerate((9, 0, 7))]
>>> percent_of([subtotal(homework, weeks), subtotal(exams, [Entry("midterm", Fraction(2), Fraction(3))])])
Fraction(72, 1)
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

ZERO = Fraction(0)


class Category(NamedTuple):
    name: str
    weight: Fraction
    drop_lowest: int = 0
    # Of "homework", "exam" and "survey": what comes here unless it is put elsewhere.
    takes: Sequence[str] = ()


class Entry(NamedTuple):
    """An assignment or a survey, as far as it counts so far."""

    key: str
    earned: Fraction
    out_of: Fraction
    is_extra: bool = False


class Subtotal(NamedTuple):
    category: Category
    earned: Fraction
    out_of: Fraction
    dropped: Sequence[str] = ()
    # It holds nothing but extra credit, so its weight comes on top of the others'.
    is_bonus: bool = False

    @property
    def percent(self) -> Fraction | None:
        return 100 * self.earned / self.out_of if self.out_of else None


def subtotal(category: Category, entries: Sequence[Entry]) -> Subtotal:
    """Drops whichever entries leave the highest share, if any do raise it, and always keeps one.

    With unequal points those need not be the lowest shares. An entry pulls a share r up by
    earned − r × out_of, so the best set is found by keeping those that pull most until r stops rising.
    """
    extra = total(each.earned for each in entries if each.is_extra)
    required = [each for each in entries if not each.is_extra]

    def without(ranked: Sequence[Entry], count: int) -> Subtotal:
        kept, dropped = ranked[count:], [each.key for each in ranked[:count]]
        earned = extra + total(each.earned for each in kept)
        return Subtotal(category, earned, total(each.out_of for each in kept), dropped)

    best = without(required, 0)
    while (count := min(category.drop_lowest, len(required) - 1)) > 0:
        share = best.earned / best.out_of
        tried = without(sorted(required, key=lambda each: each.earned - share * each.out_of), count)
        if tried.earned <= share * tried.out_of:
            break
        best = tried
    return best


def percent_of(subtotals: Sequence[Subtotal]) -> Fraction | None:
    """A category with nothing in it yet leaves its weight to the others. None while all are so."""
    weighed = [each for each in subtotals if not each.is_bonus]
    weight_so_far = total(each.category.weight for each in weighed if each.out_of)
    if not weight_so_far:
        return None
    share = _weighted(weighed) / weight_so_far
    if bonus := _weighted(each for each in subtotals if each.is_bonus):
        share += bonus / total(each.category.weight for each in weighed)
    return min(100 * share, Fraction(100))


def total(amounts: Iterable[Fraction]) -> Fraction:
    return sum(amounts, ZERO)


def _weighted(subtotals: Iterable[Subtotal]) -> Fraction:
    return total(each.category.weight * each.earned / each.out_of for each in subtotals if each.out_of)
