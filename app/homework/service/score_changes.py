"""Who a change of settings moves: shown before it is saved, and recorded after."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from sqlalchemy import insert, select, update

from app.accounts.models import User
from app.courses.models import STAFF, Member
from app.courses.service import require_member
from app.homework.arrival import arrived_at
from app.homework.kept_models import ScoreChange, ScoreMove, UnsentAnswers
from app.homework.models import Assignment, Exercise
from app.homework.service.permissions import AS_STUDENT
from app.homework.service.scores import rescore
from app.language import Language, Text, join, phrase
from app.web.database import db
from app.web.errors import Conflict, found
from app.web.paging import Page, Window

_WOULD_MOVE = phrase("This changes scores, so nothing is saved yet. Check who moves, and confirm.")
_MOVED = phrase("Scores that rose: {rises}. Scores that fell: {falls}. They are listed under Corrections.")


class Move(NamedTuple):
    assignment_id: int
    assignment: str
    student_id: int
    name: str
    before: Fraction | None
    out_of_before: Fraction
    after: Fraction | None
    out_of_after: Fraction

    @property
    def gain(self) -> Fraction:
        """The change in the student's share of the assignment, or in their points if the share stays."""
        before, after = self.before or Fraction(0), self.after or Fraction(0)
        return after / (self.out_of_after or 1) - before / (self.out_of_before or 1) or after - before


class ScoresWouldMove(Conflict):
    """Raised inside the transaction, so that the change which it previews is undone."""

    def __init__(self, moves: Sequence[Move]) -> None:
        super().__init__(_WOULD_MOVE, "scores-would-move")
        self.moves = sorted(moves, key=lambda move: (move.gain, move.name))
        # Consent holds while the same students fall, though others go on answering.
        fallers = sorted((move.assignment_id, move.student_id) for move in moves if move.gain < 0)
        self.seen = hashlib.blake2b(repr(fallers).encode(), digest_size=8).hexdigest()

    def as_json(self, language: Language = "en") -> dict[str, Any]:
        moves = [
            {
                name: float(each) if isinstance(each, Fraction) else each
                for name, each in move._asdict().items()
            }
            for move in self.moves
        ]
        return {**super().as_json(language), "seen": self.seen, "moves": moves}


@dataclass
class Record:
    # The caller says here what it changed.
    what: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)


@contextmanager
def recorded(
    user: User, assignments: Sequence[Assignment], seen: str | None, user_ids: Collection[int] | None = None
) -> Iterator[Record]:
    """Wraps a change to locked assignments, scores them again, and records whose scores moved.

    If scores move, `seen` must be that of their preview. With None they move without one.
    """
    record = Record()
    before = [(_points(each, user_ids), each.points) for each in assignments]
    yield record
    db.session.flush()
    by_assignment = {}
    for each, (old, out_of) in zip(assignments, before, strict=True):
        rescore(each, user_ids)
        # The end of a sitting may have come forward, so what waits for it is looked at again.
        theirs = UnsentAnswers.exercise.has(Exercise.item_id.in_([item.id for item in each.items]))
        waiting = update(UnsentAnswers).where(UnsentAnswers.hand_in_at > arrived_at(), theirs)
        db.session.execute(waiting.values(hand_in_at=arrived_at()))
        new = _points(each, user_ids)
        moves = (
            Move(each.id, each.title, *student, old.get(student), out_of, new.get(student), each.points)
            for student in old | new
        )
        by_assignment[each] = [move for move in moves if move.gain]
    if every := [move for moves in by_assignment.values() for move in moves]:
        if seen is not None and seen != (preview := ScoresWouldMove(every)).seen:
            raise preview
        for each, own in by_assignment.items():
            if own:
                _store(user, each, join("; ", record.what), own)
        record.notes.append(_MOVED.format(**_counts(every)))


def list_score_changes(user: User, course_id: int, window: Window) -> Page[ScoreChange]:
    """The course's changes that moved scores, newest first."""
    require_member(user, course_id, *STAFF)
    query = select(ScoreChange).join(Assignment).filter_by(course_id=course_id)
    return window.of(query.order_by(ScoreChange.id.desc()))


def get_score_change(user: User, change_id: int) -> ScoreChange:
    change = found(db.session.get(ScoreChange, change_id))
    require_member(user, change.assignment.course_id, *STAFF)
    return change


def list_moves(user: User, change_id: int, window: Window) -> Page[ScoreMove]:
    query = select(ScoreMove).filter_by(change_id=get_score_change(user, change_id).id)
    return window.of(query.join(User).order_by(User.name, User.id))


def _points(assignment: Assignment, user_ids: Collection[int] | None) -> dict[tuple[int, str], Fraction]:
    """Points by student's id and name. It locks their exercises, or a new attempt would pass for a move."""
    worth = {item.id: item.points for item in assignment.items}
    query = (
        select(User.id, User.name, Exercise.item_id, Exercise.score)
        .join(User, User.id == Exercise.user_id)
        .join(Member, Member.user_id == User.id)
        .where(Member.course_id == assignment.course_id, AS_STUDENT, Exercise.item_id.in_(worth))
    )
    if user_ids is not None:
        query = query.where(User.id.in_(user_ids))
    points: dict[tuple[int, str], Fraction] = defaultdict(Fraction)
    locking = query.order_by(Exercise.id).with_for_update(of=Exercise, key_share=True)
    for user_id, name, item_id, score in db.session.execute(locking):
        if item_id and score is not None:
            points[user_id, name] += score * worth[item_id]
    return points


def _counts(moves: Sequence[Move]) -> dict[str, int]:
    falls = sum(move.gain < 0 for move in moves)
    return {"rises": len(moves) - falls, "falls": falls}


def _store(user: User, assignment: Assignment, what: Text, moves: Sequence[Move]) -> None:
    change = ScoreChange(
        assignment_id=assignment.id,
        what=what,
        out_of_before=moves[0].out_of_before,
        out_of_after=assignment.points,
        made_by_id=user.id,
        created_at=arrived_at(),
        **_counts(moves),
    )
    db.session.add(change)
    db.session.flush()
    rows = [
        {"change_id": change.id, "user_id": move.student_id, "before": move.before, "after": move.after}
        for move in moves
    ]
    db.session.execute(insert(ScoreMove).execution_options(render_nulls=True), rows)
