"""Each student's points and course grade, in the same number of queries whatever the size of the class."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from operator import itemgetter
from statistics import fmean
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, and_, select

from app.accounts.models import User
from app.accounts.search import person_matches
from app.courses.models import STAFF, Member
from app.courses.service import require_member
from app.homework.models import Assignment, Exercise, State
from app.homework.service.assignments import assignments_of
from app.language import phrase
from app.results.course_grade.arithmetic import ZERO
from app.results.course_grade.excusals import excused
from app.results.course_grade.scheme import Weighting, weighting_of
from app.results.deadlines import Deadlines, Phase
from app.results.rows import Column as Column
from app.results.rows import Mark as Mark
from app.results.rows import Row as Row
from app.results.rows import Status, subtotal_of
from app.results.rows import Student as Student
from app.results.scope import is_student
from app.surveys.service.turnout import Credit, survey_credits
from app.web.database import db
from app.web.errors import Refused
from app.web.paging import Page, Window

ROWS_AT_A_TIME = 5000

_NO_SUCH_ORDER = phrase("The gradebook can be sorted by: {keys}.")
_STUDENT = User.id, User.login, User.name, User.email, Member.student_id, Member.section


class Figures(NamedTuple):
    """The scores of a whole class. Floats will do, since these are only shown and sorted by."""

    # By the key of a column, or "percent" or "total", and then by student. Whoever has none is left out.
    values: dict[str, dict[int, float]]

    def mean(self, key: str) -> Fraction | None:
        return Fraction(fmean(self.values[key].values())) if self.values[key] else None


class Gradebook:
    def __init__(self, course_id: int, assignments: Sequence[Assignment], credits: Sequence[Credit]) -> None:
        self.course_id, self._assignments, self._credits = course_id, assignments, credits
        self.weigh(weighting_of(course_id), {})
        self.out_of = sum((column.out_of for column in self.columns), ZERO)
        self._items = {
            item.id: (place, item.points) for place, each in enumerate(assignments) for item in each.items
        }

    def weigh(self, weighting: Weighting, placed: Mapping[int, tuple[str | None, bool]]) -> None:
        """It stores nothing. `placed` gives some assignments another category, and says if they are extra."""

        def column(it: Assignment) -> Column:
            chosen, is_extra = placed.get(it.id, (it.category, it.is_extra_credit))
            home, is_draft = weighting.home_of(it.mode, chosen), it.state is State.DRAFT
            return Column("assignment", it.id, it.title, it.points, home, is_extra, is_draft, chosen)

        surveys = weighting.home_of("survey"), weighting.surveys_are_extra
        self.weighting = weighting
        self.assignments: list[Column] = [column(each) for each in self._assignments]
        self.surveys = [Column("survey", it.survey_id, it.title, it.points, *surveys) for it in self._credits]
        self.columns: list[Column] = self.assignments + self.surveys

    def page(
        self,
        window: Window,
        section: str | None = None,
        search: str = "",
        sort: str = "name",
        figures: Figures | None = None,
    ) -> Page[Row]:
        """A minus before `sort` reverses it. Students without a score sort as the lowest."""
        key, keys = sort.removeprefix("-"), ["name", "percent", "total", *(each.key for each in self.columns)]
        if key not in keys:
            raise Refused(_NO_SUCH_ORDER.format(keys=", ".join(keys)), field="sort")
        ids = self._ids(is_student(self.course_id, section) & person_matches(search, Member.student_id))
        if key != "name":
            values = (figures or self.figures(section)).values[key]
            ids.sort(key=lambda each: values.get(each, -1), reverse=key != sort)
        elif key != sort:
            ids.reverse()
        page = window.of_list(ids)
        rows = self.rows_of(page.items)
        return Page([rows[each] for each in page.items if each in rows], page.number, page.has_more)

    def rows(self, section: str | None = None) -> Iterator[Row]:
        """The rows come by name, and are read as they are needed. They do not say which work was late."""
        who = is_student(self.course_id, section)
        return self._rows(who, Deadlines(self._assignments, self._ids(who)))

    def rows_of(self, user_ids: Collection[int]) -> dict[int, Row]:
        """These students' rows by their ids, even if they were dropped."""
        deadlines = Deadlines(self._assignments, user_ids)
        who = and_(Member.course_id == self.course_id, Member.user_id.in_(user_ids))
        return {row.student.id: row for row in self._rows(who, deadlines, deadlines.late(user_ids))}

    def figures(self, section: str | None = None) -> Figures:
        values: dict[str, dict[int, float]] = defaultdict(dict)
        keys = [column.key for column in self.columns]
        for row in self.rows(section):
            scores = [None if mark.is_excused else mark.points for mark in row.marks]
            for key, value in [
                *zip(keys, scores, strict=True),
                ("percent", row.percent),
                ("total", row.total),
            ]:
                if value is not None:
                    values[key][row.student.id] = float(value)
        return Figures(values)

    def _ids(self, who: ColumnElement[bool]) -> list[int]:
        return list(db.session.scalars(select(User.id).join(Member).where(who).order_by(User.name, User.id)))

    def _rows(
        self, who: ColumnElement[bool], deadlines: Deadlines, late: Collection[tuple[int, int]] = ()
    ) -> Iterator[Row]:
        excusals = excused([each.id for each in self._assignments])
        for student, scores in self._scores(who):
            marks = []
            for column, phase, own in zip(self.assignments, deadlines.of(student.id), scores, strict=True):
                pair = student.id, column.id
                marks.append(_mark(column, phase, own, pair in excusals, pair in late))
            pairs = zip(self.surveys, self._credits, strict=True)
            surveys = [_survey_mark(column, credit, student.id) for column, credit in pairs]
            subtotals = [subtotal_of(each, marks + surveys) for each in self.weighting.categories]
            yield Row(student, marks, surveys, subtotals)

    def _scores(self, who: ColumnElement[bool]) -> Iterator[tuple[Student, list[list["_Score"]]]]:
        """Each student, with their scores by assignment. SQL cannot add exact fractions."""
        # The sum keeps SQLite on the index by user, and off one search for each item.
        scored = (
            Exercise.user_id == User.id,
            (Exercise.item_id + 0).in_(self._items),
            Exercise.score.is_not(None),
        )
        query = (
            select(*_STUDENT, Exercise.item_id, Exercise.score, Exercise.override)
            .join(Member.user)
            .outerjoin(Exercise, and_(*scored))
            .where(who)
            .order_by(User.name, User.id)
        )
        found: Iterable[Any] = db.session.connection().execute(
            query.execution_options(yield_per=ROWS_AT_A_TIME)
        )
        for student, rows in groupby(found, itemgetter(slice(len(_STUDENT)))):
            scores: list[list[_Score]] = [[] for _ in self.assignments]
            for *_, item_id, share, override in rows:
                if item_id:
                    place, worth = self._items[item_id]
                    scores[place].append(_Score(share * worth, worth, override is not None))
            yield Student(*student), scores


class _Score(NamedTuple):
    points: Fraction
    out_of: Fraction
    is_overridden: bool


def get_gradebook(user: User, course_id: int) -> Gradebook:
    require_member(user, course_id, *STAFF)
    return gradebook_of(course_id)


def gradebook_of(course_id: int) -> Gradebook:
    """The caller has checked who is asking."""
    return Gradebook(
        course_id, db.session.scalars(assignments_of(course_id)).all(), survey_credits(course_id)
    )


def _mark(column: Column, phase: Phase, scores: Sequence[_Score], is_excused: bool, is_late: bool) -> Mark:
    points = sum((each.points for each in scores[1:]), scores[0].points) if scores else None
    if is_excused or not phase.has_opened:
        status, out_of = Status.EXCUSED if is_excused else Status.UPCOMING, ZERO
    elif phase.is_past:
        status, out_of = Status.DONE if scores else _untried(column), column.out_of
    else:
        status, out_of = Status.OPEN, sum((each.out_of for each in scores), ZERO)
    is_withheld = phase.has_opened and not phase.shows_marks
    is_overridden = any(each.is_overridden for each in scores)
    return Mark(column, points, is_overridden, status, ZERO if is_withheld else out_of, is_withheld, is_late)


def _survey_mark(column: Column, credit: Credit, student_id: int) -> Mark:
    if student_id in credit.user_ids:
        return Mark(column, column.out_of, status=Status.DONE, counts_out_of=column.out_of)
    return (
        Mark(column, None) if credit.is_open else Mark(column, None, False, _untried(column), column.out_of)
    )


def _untried(column: Column) -> Status:
    """Nobody owes extra credit."""
    return Status.DONE if column.is_extra_credit else Status.MISSING
