"""How a class did on each problem, in the same number of queries whatever its size."""

import json
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from sqlalchemy import Select, String, and_, func, select, type_coerce

from app.accounts.models import User
from app.bank.models import Revision
from app.courses.models import STAFF, Member
from app.courses.service import require_member
from app.homework.models import Assignment, Exercise, Grade, Item, Miss, Submission
from app.homework.service.assignments import assignments_of, get_assignment
from app.language import Text
from app.problems import diagnosis_title
from app.results import measures
from app.results.scope import is_student
from app.web.database import count_of, db


class FieldSuccess(NamedTuple):
    name: str
    correct: int
    tried: int

    @property
    def rate(self) -> Fraction | None:
        return Fraction(self.correct, self.tried) if self.tried else None


class Mistake(NamedTuple):
    code: str
    students: int

    @property
    def title(self) -> Text:
        return diagnosis_title(self.code)


@dataclass(frozen=True)
class ItemStatistics:
    item: Item
    students: int
    answered: int
    # Of the scores in the gradebook, with their penalties and overrides.
    scores: measures.Spread
    # These three are of first attempts before penalties, which feedback has not yet evened out.
    difficulty: Fraction | None
    discrimination: float | None
    first_tries: list[FieldSuccess]
    # Over all attempts, by how many students made each.
    mistakes: list[Mistake]


def course_statistics(user: User, course_id: int, section: str | None = None) -> list[ItemStatistics]:
    require_member(user, course_id, *STAFF)
    return _statistics(course_id, section, None)


def assignment_statistics(user: User, assignment_id: int, section: str | None = None) -> list[ItemStatistics]:
    assignment = get_assignment(user, assignment_id, *STAFF)
    return _statistics(assignment.course_id, section, assignment)


def _statistics(course_id: int, section: str | None, only: Assignment | None) -> list[ItemStatistics]:
    items = [item for each in db.session.scalars(assignments_of(course_id)) for item in each.items]
    wanted = only.items if only else items
    cohort = _Cohort(course_id, section)
    # Discrimination sets a problem against the rest of the course, so every item's scores are read.
    scores = _Scores(cohort, items)
    missed, mistakes = cohort.first_misses(wanted), cohort.mistakes(wanted)
    asked = _asked({revision_id for counts in scores.revisions.values() for revision_id in counts})

    def first_tries(item: Item, name: str) -> FieldSuccess:
        tried = sum(count for each, count in scores.revisions[item.id].items() if name in asked[each])
        return FieldSuccess(name, max(0, tried - missed[item.id, name]), tried)

    size = count_of(select(Member.id).where(cohort.is_in))
    return [
        ItemStatistics(
            item=item,
            students=size,
            answered=scores.first[item.id].total(),
            scores=measures.spread(_exact(scores.recorded[item.id])),
            difficulty=1 - measures.mean(first) if (first := _exact(scores.first[item.id])) else None,
            discrimination=scores.discrimination.get(item.id),
            first_tries=[first_tries(item, name) for name in item.problem.asked],
            mistakes=mistakes[item.id],
        )
        for item in wanted
    ]


class _Cohort:
    def __init__(self, course_id: int, section: str | None) -> None:
        self.is_in = is_student(course_id, section)

    def exercises(self, items: Sequence[Item], *columns: Any) -> Select[*tuple[Any, ...]]:
        query = (
            select(*columns).select_from(Exercise).where(Exercise.item_id.in_([item.id for item in items]))
        )
        return query.join(Member, and_(Member.user_id == Exercise.user_id, self.is_in))

    def first_misses(self, items: Sequence[Item]) -> Counter[tuple[int, str]]:
        query = self._misses(items, Miss.field, func.count()).where(Submission.attempt == 1)
        return Counter({(item_id, name): count for item_id, name, count in db.session.execute(query)})

    def mistakes(self, items: Sequence[Item]) -> dict[int, list[Mistake]]:
        query = self._misses(items, Miss.diagnosis, func.count(Exercise.id.distinct()))
        rows = db.session.execute(query.where(Miss.diagnosis.is_not(None)))
        ranked = defaultdict(list)
        for item_id, code, students in sorted(rows, key=lambda row: (-row[2], row[1])):
            ranked[item_id].append(Mistake(code, students))
        return ranked

    def _misses(self, items: Sequence[Item], group: Any, count: Any) -> Select[*tuple[Any, ...]]:
        query = self.exercises(items, Exercise.item_id, group, count).join(Submission).join(Submission.grade)
        return query.join(Miss).group_by(Exercise.item_id, group)


class _Scores:
    """By item. Scores are counted as the text that is stored, since hashing a Fraction is slow."""

    def __init__(self, cohort: _Cohort, items: Sequence[Item]) -> None:
        self.recorded: dict[int, Counter[str]] = defaultdict(Counter)
        self.first: dict[int, Counter[str]] = defaultdict(Counter)
        # How many first attempts answered each revision.
        self.revisions: dict[int, Counter[int]] = defaultdict(Counter)
        texts = (type_coerce(score, String) for score in (Exercise.score, Grade.score))
        query = (
            cohort.exercises(items, Exercise.item_id, Exercise.user_id, Exercise.revision_id, *texts)
            .outerjoin(Submission, and_(Submission.exercise_id == Exercise.id, Submission.attempt == 1))
            .outerjoin(Submission.grade)
            .where(Exercise.score.is_not(None))
        )
        places = {item.id: place for place, item in enumerate(items)}
        by_student: dict[int, list[float]] = defaultdict(lambda: [np.nan] * len(items))
        values: dict[str, float] = {}
        rows = db.session.connection().execute(query.execution_options(yield_per=5000))
        for item_id, user_id, revision_id, recorded, first in rows:
            self.recorded[item_id][recorded] += 1
            if first is not None:
                self.first[item_id][first] += 1
                self.revisions[item_id][revision_id] += 1
                if first not in values:
                    values[first] = float(Fraction(first))
                by_student[user_id][places[item_id]] = values[first]
        table = np.array(list(by_student.values())).reshape(len(by_student), len(items))
        self.discrimination = dict(zip(places, measures.discriminations(table), strict=True))


def _exact(counts: Counter[str]) -> Counter[Fraction]:
    return Counter({Fraction(text): count for text, count in counts.items()})


def _asked(revision_ids: set[int]) -> dict[int, list[str]]:
    """An item that took a later revision has students who were asked other fields."""
    rows = db.session.execute(select(Revision.id, Revision.content).where(Revision.id.in_(revision_ids)))
    return {revision_id: json.loads(content)["ask"] for revision_id, content in rows}
