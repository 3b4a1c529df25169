"""What an exercise scores, from its attempts."""

import math
from collections.abc import Iterable
from datetime import datetime, timedelta
from fractions import Fraction
from typing import NamedTuple

from app.homework.access import Terms
from app.homework.models import Counts


class Marked(NamedTuple):
    """An attempt, as far as it bears on the score."""

    score: Fraction
    arrived_at: datetime
    hints_used: int


class Tally(NamedTuple):
    score: Fraction | None = None
    is_solved: bool = False


NO_ATTEMPTS = Tally()


def tally(
    terms: Terms | None, attempts: Iterable[Marked], override: Fraction | None, so_far: Tally = NO_ATTEMPTS
) -> Tally:
    """Takes attempts oldest first. With `so_far`, only those that came since. Practice has no terms.

    A penalty never takes away what was already earned: where the last attempt counts, only
    worse answers do.
    """
    score, is_solved = so_far
    last_counts = terms is not None and terms.assignment.counts is Counts.LAST
    for attempt in attempts:
        kept = score or Fraction(0)
        score = max(earned(terms, attempt), min(kept, attempt.score) if last_counts else kept)
        is_solved = attempt.score == 1 or (is_solved and not last_counts)
    return Tally(score if override is None else override, is_solved)


def deciding(terms: Terms | None, attempts: Iterable[Marked]) -> Marked | None:
    """The last attempt that changed the score, which may be the first. They come oldest first."""
    so_far, found = NO_ATTEMPTS, None
    for attempt in attempts:
        after = tally(terms, [attempt], None, so_far)
        if after.score != so_far.score:
            found = attempt
        so_far = after
    return found


def earned(terms: Terms | None, attempt: Marked) -> Fraction:
    late, hints = late_penalty(terms, attempt.arrived_at), hint_penalty(terms, attempt.hints_used)
    return attempt.score * (1 - late) * (1 - hints) if late or hints else attempt.score


def late_penalty(terms: Terms | None, arrived_at: datetime) -> Fraction:
    """The share of its score that an attempt loses by arriving at this time."""
    if terms is None or terms.due_at is None or arrived_at <= terms.due_at:
        return Fraction(0)
    days = math.ceil((arrived_at - terms.due_at) / timedelta(days=1))
    return _share(terms.assignment.late_penalty * (days if terms.assignment.late_penalty_is_daily else 1))


def hint_penalty(terms: Terms | None, hints_used: int) -> Fraction:
    return _share(terms.assignment.hint_cost * hints_used) if terms and hints_used else Fraction(0)


def _share(percentage: Fraction) -> Fraction:
    return min(Fraction(1), percentage / 100)
