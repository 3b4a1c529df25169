"""What is set and due, and how far a person has got."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction

from app.accounts.models import User
from app.courses.service import require_member
from app.homework.access import ItemAccess, Terms
from app.homework.dates import NEVER
from app.homework.models import Assignment
from app.homework.service.permissions import (
    TERMS_AS_STUDENT,
    get_terms,
    item_accesses,
    terms_from,
    visible_terms,
)
from app.web.paging import Page, Window


@dataclass(frozen=True)
class Progress:
    terms: Terms
    items: Sequence[ItemAccess]

    @property
    def points(self) -> Fraction | None:
        earned = [each.points for each in self.items if each.points is not None]
        return sum(earned, Fraction(0)) if earned else None


def course_progress(user: User, course_id: int, window: Window) -> Page[Progress]:
    require_member(user, course_id)
    return _listed(user, visible_terms(user.id, Assignment.course_id == course_id), window)


def own_progress(user: User, window: Window) -> Page[Progress]:
    """The user's progress in every course that they study."""
    return _listed(user, terms_from(TERMS_AS_STUDENT, user.id), window)


def assignment_progress(user: User, assignment_id: int) -> Progress:
    terms = get_terms(user, assignment_id)
    return Progress(terms, item_accesses(user.id, [terms]))


def _listed(user: User, assignments: list[Terms], window: Window) -> Page[Progress]:
    """The open ones by deadline, then those to come, then the closed ones from the newest back."""
    current = sorted((terms for terms in assignments if terms.is_open), key=_urgency)
    past = [terms for terms in reversed(assignments) if not terms.is_open]
    page = window.of_list(current + past)
    items = item_accesses(user.id, page.items)
    return page.map(lambda terms: Progress(terms, [each for each in items if each.terms is terms]))


def _urgency(terms: Terms) -> tuple[bool, datetime]:
    return not terms.has_opened, terms.due_at or terms.closes_at or NEVER
