"""Finds the person in a course whom a roster's row means, even if another export named them otherwise."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from app.courses.models import Member
from app.courses.twins import bare_id as bare_id
from app.courses.twins import words_of
from app.rosters.models import Invitation
from app.rosters.reading import Student


@dataclass(frozen=True, eq=False)
class Place:
    """A member or an invitation, seen alike."""

    holder: Member | Invitation
    name: str
    login: str
    email: str | None
    student_id: str | None
    section: str | None
    roster_login: str | None = None

    @classmethod
    def of(cls, holder: Member | Invitation) -> "Place":
        if isinstance(holder, Invitation):
            return cls(holder, holder.name, holder.login, holder.email, holder.student_id, holder.section)
        user = holder.user
        return cls(
            holder, user.name, user.login, user.email, holder.student_id, holder.section, holder.roster_login
        )

    @property
    def is_self_made(self) -> bool:
        """Such a person came in with the join code, under a login and a name of their own choosing."""
        is_listed = self.roster_login or self.student_id
        return isinstance(self.holder, Member) and not (is_listed or self.holder.user.from_roster)

    @property
    def identifiers(self) -> set[str]:
        values = (self.login, self.roster_login, self.email, self.student_id)
        return {value.lower() for value in values if value}


class Directory:
    def __init__(self, places: Iterable[Place]) -> None:
        self._by_roster_login: dict[str, Place] = {}
        self._by_login: dict[str, list[Place]] = defaultdict(list)
        self._by_email: dict[str, list[Place]] = defaultdict(list)
        self._by_id: dict[str, list[Place]] = defaultdict(list)
        places = list(places)
        by_user = {place.holder.user_id: place for place in places if isinstance(place.holder, Member)}
        for place in places:
            # The login and email of an enrolment that was merged lead to the one that took its work.
            heir_id = place.holder.merged_into_id if isinstance(place.holder, Member) else None
            meant = by_user.get(heir_id or 0, place)
            self._by_login[place.login].append(meant)
            if place.roster_login:
                self._by_roster_login[place.roster_login] = meant
            if place.email and meant not in self._by_email[place.email]:
                self._by_email[place.email].append(meant)
            if place.student_id:
                self._by_id[bare_id(place.student_id)].append(meant)

    def by_login(self, student: Student) -> Place | None:
        """Whoever took the roster's invitation comes before whoever merely has the login."""
        return self._by_roster_login.get(student.account_login) or self._with_login(
            student.account_login, student
        )

    def by_other_details(self, student: Student) -> list[Place]:
        """Finds those with the row's student ID, or else with its email."""
        if student.student_id:
            alike = self._by_id.get(bare_id(student.student_id), [])
            exact = [place for place in alike if place.student_id == student.student_id]
            if found := exact or [place for place in alike if has_same_name(student, place)]:
                return found
        email = student.email or student.account_login
        place = self._with_login(email, student)
        return self._by_email.get(email) or ([place] if place else [])

    def _with_login(self, login: str, student: Student) -> Place | None:
        places = self._by_login.get(login, [])
        return next((place for place in places if not _is_someone_else(student, place)), None)


def has_same_name(student: Student, place: Place) -> bool:
    """One name is the other with words left out, or one of them is not known."""
    if student.name is None or place.name == place.login:
        return True
    listed, known = words_of(student.name), words_of(place.name)
    return listed <= known or known <= listed


def _is_someone_else(student: Student, place: Place) -> bool:
    """A self-made account with quite another name is a classmate who registered this login first."""
    if (
        student.name is None
        or not place.is_self_made
        or (isinstance(place.holder, Member) and place.holder.is_staff)
    ):
        return False
    return words_of(student.name).isdisjoint(words_of(place.name))
