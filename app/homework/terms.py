"""One person's deadlines, from the assignment, their section, their extra time and their extension."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import NamedTuple

from app.homework.dates import Dates
from app.homework.models import Assignment, Extension, Solutions, State


class Seat(NamedTuple):
    """What a student brings to an assignment."""

    section: str | None = None
    time_percent: int = 100
    started_at: datetime | None = None


USUAL_SEAT = Seat()


@dataclass(frozen=True)
class Terms:
    """An assignment as it stands for one person at one moment. An extension never shortens anything."""

    assignment: Assignment
    extension: Extension | None
    at: datetime
    is_staff: bool = False
    seat: Seat = USUAL_SEAT

    @cached_property
    def _dates(self) -> Dates:
        return self.assignment.dates_of(self.seat.section)

    @cached_property
    def extra_time(self) -> timedelta:
        """Extra time lengthens the time limit, and moves the due time and the closing by as much."""
        minutes = self.extension.extra_minutes if self.extension else 0
        return _extra_time(self.assignment, self._dates, self.seat.time_percent, minutes)

    @property
    def opens_at(self) -> datetime | None:
        return self._dates.opens_at

    @property
    def due_at(self) -> datetime | None:
        usual = self._dates.due_at
        return _extended(usual and usual + self.extra_time, self.extension.due_at if self.extension else None)

    @property
    def time_limit(self) -> timedelta | None:
        """Staff have no time limit, or their first look would start a clock that ends their trials."""
        minutes = None if self.is_staff else self.assignment.time_limit_minutes
        return timedelta(minutes=minutes) + self.extra_time if minutes else None

    @property
    def runs_out_at(self) -> datetime | None:
        started_at, limit = self.seat.started_at, self.time_limit
        return started_at + limit if started_at and limit else None

    @property
    def awaits_start(self) -> bool:
        return self.time_limit is not None and self.seat.started_at is None

    @property
    def closes_at(self) -> datetime | None:
        """After a closing by hand, only an extension leaves a time to wait for."""
        until = self.extension.until if self.extension else None
        if _is_closed_by_hand(self.assignment):
            return until and min(until, self.runs_out_at or until)
        usual = self._dates.closes_at
        closing = _extended(usual and usual + self.extra_time, until)
        return min(filter(None, (closing, self.runs_out_at)), default=None)

    @property
    def attempt_limit(self) -> int | None:
        limit = self.assignment.attempt_limit
        return limit + self.extension.extra_attempts if limit and self.extension else limit

    @property
    def has_opened(self) -> bool:
        return self.assignment.state is not State.DRAFT and (
            self.opens_at is None or self.opens_at <= self.at
        )

    @property
    def is_visible(self) -> bool:
        """Staff may try an assignment before it opens."""
        return self.has_opened or self.is_staff

    @property
    def shows_questions(self) -> bool:
        """Whoever missed a timed assignment may yet be given a sitting, and must not read it beforehand."""
        return self.is_visible and (not self.awaits_start or self.is_open or self.is_released)

    @property
    def is_open(self) -> bool:
        return self.is_in_time and not self.assignment.is_archived

    @property
    def is_in_time(self) -> bool:
        if (closes_at := self.closes_at) is None:
            return self.is_visible and not _is_closed_by_hand(self.assignment)
        return self.is_visible and self.at <= closes_at

    @property
    def is_overdue(self) -> bool:
        return self.due_at is not None and self.at > self.due_at

    @property
    def is_out_of_time(self) -> bool:
        return self.runs_out_at is not None and self.at > self.runs_out_at

    @property
    def counts_down_to(self) -> datetime | None:
        """In a sitting that is under way, the time at which the saved answers are handed in."""
        is_sitting = self.assignment.is_timed and self.is_open and not (self.is_staff or self.awaits_start)
        return self.closes_at if is_sitting else None

    @property
    def is_released(self) -> bool:
        """Nothing is released to someone who can still submit."""
        if self.is_in_time or not self.is_visible:
            return False
        if self.assignment.state is State.RELEASED:
            return True
        if self.assignment.solutions is Solutions.MANUAL:
            return False
        end = last_closing(self.assignment)
        return _is_closed_by_hand(self.assignment) if end is None else self.at > end

    @property
    def shows_marks(self) -> bool:
        """Whether the person may see scores, verdicts, hints, and whatever follows from them."""
        return self.is_released if self.assignment.is_exam else self.is_visible

    @property
    def closes_lab(self) -> bool:
        return self.is_open and not self.is_staff and (self.assignment.is_exam or self.assignment.closes_lab)

    @property
    def status(self) -> str:
        if not self.has_opened:
            return "draft" if self.assignment.state is State.DRAFT else "scheduled"
        if self.is_open:
            return "overdue" if self.is_overdue else "open"
        return "released" if self.is_released else "closed"


def last_closing(assignment: Assignment) -> datetime | None:
    """After this nobody can answer: the last section with the most extra time, or the last extension."""
    if _is_closed_by_hand(assignment):
        return assignment.extended_until
    most = (assignment.most_time_percent, assignment.most_extra_minutes) if assignment.is_timed else (100, 0)
    closings = []
    for dates in assignment.all_dates:
        if dates.closes_at is None:
            return None
        closings.append(dates.closes_at + _extra_time(assignment, dates, *most))
    return _extended(max(closings), assignment.extended_until)


def release_time(assignment: Assignment) -> datetime | None:
    """When the clock alone releases it to everyone; None if that is not what the release waits for."""
    is_manual = assignment.solutions is Solutions.MANUAL and assignment.state is not State.RELEASED
    return None if is_manual or assignment.state is State.DRAFT else last_closing(assignment)


def _extra_time(assignment: Assignment, dates: Dates, percent: int, minutes: int) -> timedelta:
    """The percentage is of the time limit. An exam without one lasts from its opening to its deadline."""
    if not assignment.is_timed:
        return timedelta()
    length = timedelta(minutes=assignment.time_limit_minutes or 0)
    if not length and dates.opens_at and (end := dates.due_at or dates.closes_at):
        length = end - dates.opens_at
    return length * (percent - 100) / 100 + timedelta(minutes=minutes)


def _is_closed_by_hand(assignment: Assignment) -> bool:
    return assignment.state in (State.CLOSED, State.RELEASED)


def _extended(usual: datetime | None, granted: datetime | None) -> datetime | None:
    return max(usual, granted) if usual and granted else usual
