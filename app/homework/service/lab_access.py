"""The lab can answer homework, so some assignments close it."""

from app.accounts.models import User
from app.homework.models import Assignment, Mode
from app.homework.service.permissions import visible_terms


def closing_assignment(user: User) -> Assignment | None:
    """An exam that is open to this student, or an open assignment that closes the lab."""
    candidates = visible_terms(user.id, (Assignment.mode == Mode.EXAM) | Assignment.closes_lab)
    return next((terms.assignment for terms in candidates if terms.closes_lab), None)
