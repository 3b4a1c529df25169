"""The lab can answer homework, so some assignments close it, or keep it from their linkages."""

from app.accounts.models import User
from app.homework.access import GradedAccess
from app.homework.models import Assignment, Mode
from app.homework.service.permissions import OWN_TERMS, item_accesses, terms_from, visible_terms

_MAY_CLOSE = OWN_TERMS.where((Assignment.mode == Mode.EXAM) | Assignment.closes_lab)


def closing_assignment(user: User) -> Assignment | None:
    """An exam that is open to this student, or an open assignment that closes the lab."""
    candidates = terms_from(_MAY_CLOSE, user.id)
    return next((terms.assignment for terms in candidates if terms.closes_lab), None)


def withheld_exercises(user: User) -> list[GradedAccess]:
    """This student's unfinished exercises, in the open assignments that keep the lab from solving them."""
    candidates = visible_terms(user.id, Assignment.lab_withholds.is_(True))
    assignments = [terms for terms in candidates if terms.is_open and not terms.is_staff]
    items = item_accesses(user.id, assignments) if assignments else []
    issued = (GradedAccess(each.terms, each.item, each.exercise) for each in items if each.exercise)
    return [access for access in issued if not access.is_finished]
