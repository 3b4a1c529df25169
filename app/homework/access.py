"""What a person may see and do. Every route asks here, and nothing here reads the database."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from app.grader import ExpressionFormat
from app.homework.models import Exercise, Item, Solutions
from app.homework.terms import Terms as Terms
from app.homework.terms import release_time as release_time
from app.language import phrase
from app.problems import Problem
from app.problems.variants.likeness import shapes_among
from app.web.errors import Conflict

# With fewer sets of givens than this, one person's solution may well be another's.
FEWEST_VARIANTS = 100

_CLOSED = phrase("This assignment is closed.")
_TIME_UP = phrase("Your time is up.")
_NO_ATTEMPTS = phrase("You have no attempts left.")
_SOLUTION_SHOWN = phrase("This exercise is over, and its solution is shown.")
_NO_EXAM_HINTS = phrase("An exam has no hints.")
_NO_FREE_HINTS = phrase(
    "Hints on this problem cost points in an open assignment, so practice offers none until you finish it."
)
_EXAM_OPEN = phrase("Practice is paused while your exam is open.")
_EXAM_UNRELEASED = phrase("Practice on this problem is paused until the results of your exam are released.")
_SAME_ANSWER = phrase(
    "Practice on this problem would give your homework away, so it is paused until you finish that."
)
_NOT_RELEASED = phrase("The solution has not been released yet.")
_STILL_SET = phrase(
    "This problem is in an open assignment. Its solutions appear in practice once you finish it there."
)


@dataclass(frozen=True)
class ItemAccess:
    """One problem of an assignment, whether or not its exercise has been issued."""

    terms: Terms
    item: Item
    exercise: Exercise | None

    @property
    def attempts_left(self) -> int | None:
        limit = self.terms.attempt_limit
        used = self.exercise.attempts_used if self.exercise else 0
        return None if limit is None else max(0, limit - used)

    @property
    def shows_marks(self) -> bool:
        return self.terms.shows_marks

    @property
    def points(self) -> Fraction | None:
        score = self.exercise.score if self.exercise and self.shows_marks else None
        return None if score is None else score * self.item.points

    @property
    def is_solved(self) -> bool:
        return self.shows_marks and self.exercise is not None and self.exercise.is_solved

    @property
    def shows_solution(self) -> bool:
        if self.terms.is_released:
            return True
        return (
            self.terms.assignment.solutions is Solutions.WHEN_FINISHED
            and self.shows_marks
            and (self.is_solved or self.attempts_left == 0)
            and self.exercise is not None
            and varies(self.exercise.problem)
        )

    @property
    def submit_refusal(self) -> Conflict | None:
        if not self.terms.is_open:
            return Conflict(_TIME_UP if self.terms.is_out_of_time else _CLOSED, "closed")
        if self.attempts_left == 0:
            return Conflict(_NO_ATTEMPTS, "out-of-attempts")
        return Conflict(_SOLUTION_SHOWN, "closed") if self.shows_solution else None

    @property
    def has_more_to_earn(self) -> bool:
        return self.submit_refusal is None and not self.is_solved


@dataclass(frozen=True)
class GradedAccess(ItemAccess):
    exercise: Exercise

    @property
    def is_finished(self) -> bool:
        return self.is_solved or self.shows_solution

    @property
    def hint_refusal(self) -> Conflict | None:
        return Conflict(_NO_EXAM_HINTS, "no-hints") if self.terms.assignment.is_exam else self.submit_refusal

    @property
    def hint_cost(self) -> Fraction:
        return self.terms.assignment.hint_cost

    @property
    def solution_refusal(self) -> Conflict | None:
        return None if self.shows_solution else Conflict(_NOT_RELEASED, "not-released")


@dataclass(frozen=True)
class Coursework:
    """All that a person has been set as a student, which their practice must not give away."""

    items: Sequence[ItemAccess]

    @cached_property
    def exam_pause(self) -> Conflict | None:
        is_sitting = any(each.terms.assignment.is_exam and each.terms.is_open for each in self.items)
        return Conflict(_EXAM_OPEN, "practice-paused") if is_sitting else None

    def practice_refusal(self, entry_id: int) -> Conflict | None:
        if self.exam_pause:
            return self.exam_pause
        if not all(each.shows_marks for each in self._of(entry_id)):
            return Conflict(_EXAM_UNRELEASED, "practice-paused")
        if not all(varies(each.item.problem) for each in self.unfinished(entry_id)):
            return Conflict(_SAME_ANSWER, "practice-paused")
        return None

    def unfinished(self, entry_id: int) -> list[ItemAccess]:
        return [each for each in self._of(entry_id) if each.has_more_to_earn]

    def _of(self, entry_id: int) -> list[ItemAccess]:
        return [each for each in self.items if each.item.revision.entry_id == entry_id]


@dataclass(frozen=True)
class PracticeAccess:
    """What may be done with a practice exercise. It has the same attributes as GradedAccess."""

    exercise: Exercise
    coursework: Coursework

    terms = item = points = attempts_left = None
    hint_cost = Fraction(0)

    @cached_property
    def pause(self) -> Conflict | None:
        return self.coursework.practice_refusal(self.exercise.revision.entry_id)

    @property
    def shows_marks(self) -> bool:
        return self.pause is None

    @property
    def is_solved(self) -> bool:
        return self.shows_marks and self.exercise.is_solved

    @property
    def solution_refusal(self) -> Conflict | None:
        """Why the solution could not be shown, even if the student gave up.

        An assignment that shows each solution on finishing has no objection to those of other variants.
        """
        if any(each.terms.assignment.solutions is not Solutions.WHEN_FINISHED for each in self._unfinished):
            return self.pause or Conflict(_STILL_SET, "not-released")
        return self.pause

    @property
    def shows_solution(self) -> bool:
        return self.solution_refusal is None and (self.exercise.is_given_up or self.is_solved)

    @property
    def is_finished(self) -> bool:
        return self.is_solved or self.shows_solution

    @property
    def submit_refusal(self) -> Conflict | None:
        return self.pause or (Conflict(_SOLUTION_SHOWN, "closed") if self.shows_solution else None)

    @property
    def hint_refusal(self) -> Conflict | None:
        if any(each.terms.assignment.hint_cost for each in self._unfinished):
            return self.submit_refusal or Conflict(_NO_FREE_HINTS, "no-hints")
        return self.submit_refusal

    @property
    def _unfinished(self) -> list[ItemAccess]:
        return self.coursework.unfinished(self.exercise.revision.entry_id)


Access = GradedAccess | PracticeAccess


@lru_cache(maxsize=512)
def varies(problem: Problem) -> bool:
    """Whether the answer to one variant says nothing about the answer to another."""
    if any(isinstance(problem.family.fields[name].answer_format, ExpressionFormat) for name in problem.asked):
        return False
    return shapes_among(problem, 2 * FEWEST_VARIANTS) >= FEWEST_VARIANTS
