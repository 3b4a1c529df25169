"""Stored grades and scores. The caller has checked permission, and holds the transaction of a write."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import datetime
from fractions import Fraction

from sqlalchemy import ColumnElement, insert, select, update

from app import problems
from app.courses.models import Member
from app.homework.models import Assignment, Exercise, Grade, Miss, Submission
from app.homework.scoring import Marked, Tally, deciding, earned, tally
from app.homework.service.permissions import AS_STUDENT, terms_by_student
from app.homework.signals import scores_changed
from app.homework.verdicts import PackedGrade, packed
from app.web.database import db, transaction
from app.web.models import Model

# On the tables, which spares each submission the work of the ORM.
_grades = Model.metadata.tables[Grade.__tablename__]
_INSERT_GRADES = insert(_grades).returning(_grades.c.id, _grades.c.submission_id)
_INSERT_MISSES = insert(Model.metadata.tables[Miss.__tablename__])


def store_grade(submission_id: int, policy_version_id: int, grade: problems.Grade) -> None:
    store_grades({submission_id: PackedGrade(grade.score, packed(grade.fields))}, policy_version_id)


def store_grades(by_submission: Mapping[int, PackedGrade], policy_version_id: int) -> None:
    """They become current. A regrade first clears `is_current` on the old ones, and calls `rescore` after."""
    connection = db.session.connection()
    rows = [
        {"submission_id": submission_id, "policy_version_id": policy_version_id, **grade._asdict()}
        for submission_id, grade in by_submission.items()
    ]
    misses = [
        {"grade_id": grade_id, "field": name, "status": verdict["status"], "diagnosis": verdict["diagnosis"]}
        for grade_id, submission_id in connection.execute(_INSERT_GRADES, rows).all()
        for name, verdict in by_submission[submission_id].verdicts.items()
        if verdict["status"] != "correct"
    ]
    if misses:
        connection.execute(_INSERT_MISSES, misses)


def rescore(assignment: Assignment, user_ids: Collection[int] | None = None) -> None:
    """Recomputes `Exercise.score` after any change of settings, extension, grade or override."""
    theirs: list[ColumnElement[bool]] = [Exercise.item_id.in_([item.id for item in assignment.items_ever])]
    if user_ids is not None:
        theirs.append(Exercise.user_id.in_(user_ids))
    with transaction():
        # First, so that an attempt being marked under the old terms is either seen here or marked again.
        db.session.execute(update(Exercise).where(*theirs).values(version=Exercise.version + 1))
        attempts = attempts_by_exercise(theirs)
        columns = Exercise.id, Exercise.user_id, Exercise.override, Exercise.score, Exercise.is_solved
        rows = db.session.execute(select(*columns).where(*theirs)).all()
        terms = terms_by_student(assignment, {row.user_id for row in rows})
        changes = [
            {"id": row.id, **fresh._asdict()}
            for row in rows
            if (fresh := tally(terms[row.user_id], attempts[row.id], row.override))
            != Tally(row.score, row.is_solved)
        ]
        if changes:
            db.session.execute(update(Exercise), changes)
        scores_changed.send(assignment, user_ids=user_ids)


def released_points(assignment: Assignment, user_ids: Collection[int] | None = None) -> dict[int, Fraction]:
    """By student, out of `assignment.points`. Leaves out whoever has no score, or may not see it yet."""
    points = {item.id: item.points for item in assignment.items}
    query = (
        select(Exercise.user_id, Exercise.item_id, Exercise.score)
        .join(Member, Member.user_id == Exercise.user_id)
        .where(Member.course_id == assignment.course_id, AS_STUDENT, Exercise.item_id.in_(points))
    )
    if user_ids is not None:
        query = query.where(Exercise.user_id.in_(user_ids))
    totals: dict[int, Fraction] = defaultdict(Fraction)
    for user_id, item_id, score in db.session.execute(query):
        if item_id and score is not None:
            totals[user_id] += score * points[item_id]
    terms = terms_by_student(assignment, totals)
    return {user_id: total for user_id, total in totals.items() if terms[user_id].shows_marks}


def scored_at(assignment: Assignment, user_ids: Collection[int]) -> dict[int, datetime]:
    """By student: when the last attempt that changed their points arrived, or their first if none did.

    So an attempt that gains nothing never makes a score look late. Whoever sent none is left out.
    """
    points = {item.id: item.points for item in assignment.items}
    theirs: list[ColumnElement[bool]] = [Exercise.item_id.in_(points), Exercise.user_id.in_(user_ids)]
    rows = db.session.execute(
        select(Exercise.id, Exercise.user_id, Exercise.item_id, Exercise.override).where(*theirs)
    ).all()
    attempts, terms = attempts_by_exercise(theirs), terms_by_student(assignment, user_ids)
    firsts, changes = defaultdict(list), defaultdict(list)
    for row in rows:
        own = attempts[row.id]
        if last := deciding(terms[row.user_id], own):
            firsts[row.user_id].append(own[0].arrived_at)
            is_void = last is own[0] and not earned(terms[row.user_id], last)
            if points[row.item_id] and row.override is None and not is_void:
                changes[row.user_id].append(last.arrived_at)
    return {user_id: max(changes[user_id], default=min(times)) for user_id, times in firsts.items()}


def attempts_by_exercise(conditions: list[ColumnElement[bool]]) -> dict[int, list[Marked]]:
    query = (
        select(Submission.exercise_id, Grade.score, Submission.created_at, Submission.hints_used)
        .join(Submission.grade)
        .join(Exercise, Exercise.id == Submission.exercise_id)
        .where(*conditions)
        .order_by(Submission.attempt)
    )
    attempts = defaultdict(list)
    for exercise_id, score, arrived_at, hints_used in db.session.execute(query):
        attempts[exercise_id].append(Marked(score, arrived_at, hints_used))
    return attempts
