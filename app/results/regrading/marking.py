"""One exercise marked again. Nothing here touches the database."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from app import problems
from app.homework.access import Terms
from app.homework.models import Exercise, Submission
from app.homework.scoring import Marked, tally
from app.homework.verdicts import PackedGrade, packed
from app.problems.family import UndefinedError
from app.problems.marking.grading import score_of
from app.results.models import Outcome
from app.web.models import stored_fraction

# Letting a near miss through is the purpose of a wider tolerance, not a danger of it.
_NEAR_MISS = "imprecise"


@dataclass(frozen=True)
class Remarked:
    submission: Submission
    # It comes packed if it keeps the stored verdicts.
    grade: problems.Grade | PackedGrade

    @cached_property
    def packed_grade(self) -> PackedGrade:
        new = self.grade
        return new if isinstance(new, PackedGrade) else PackedGrade(new.score, packed(new.fields))

    @cached_property
    def is_lower(self) -> bool:
        return self.grade.score < self.submission.grade.score

    @cached_property
    def differs(self) -> bool:
        old = self.submission.grade
        return self.packed_grade != (old.score, old.verdicts)

    @property
    def passes_mistake(self) -> bool:
        new = self.packed_grade.verdicts
        return any(
            old["diagnosis"] not in (None, _NEAR_MISS) and new[name]["status"] == "correct"
            for name, old in self.submission.grade.verdicts.items()
            if old["status"] != "correct"
        )


class Remarking:
    """Unless `may_lower`, an attempt that would score less keeps its old grade.

    Scores are recomputed from the attempts' grades, so no later change of terms can bring the fall back.
    """

    def __init__(
        self,
        exercise: Exercise,
        submissions: Sequence[Submission],
        problem: problems.Problem,
        recomputes_key: bool,
        may_lower: bool,
        reweighed: Container[int] = (),
        confirmed: Container[int] = (),
    ) -> None:
        """`reweighed` has the ids of policies whose verdicts still hold, since only the weights differ.

        `confirmed` has the ids of grades that this same marking has already given once.
        """
        self.exercise, self.may_lower = exercise, may_lower
        self.read_version = exercise.version
        self.is_unsolvable = False
        variant = problems.Variant(problem, exercise.givens, exercise.key, exercise.tolerances)
        if recomputes_key:
            try:
                variant = problems.solved_variant(problem, exercise.givens)
            except UndefinedError:
                self.is_unsolvable = True
        self.key = dict(variant.key)
        is_measured = problem.is_measured_by(problem.policy)
        tolerances = variant.tolerances if is_measured else variant.issued_tolerances
        self.tolerances = None if tolerances is None else dict(tolerances)

        def marked(submission: Submission) -> problems.Grade | PackedGrade:
            old = submission.grade
            if old.id in confirmed:
                return PackedGrade(old.score, old.verdicts)
            if old.policy_version_id in reweighed:
                credits = {name: stored_fraction(each["credit"]) for name, each in old.verdicts.items()}
                return PackedGrade(score_of(credits, problem.policy), old.verdicts)
            return problems.grade(variant, submission.answers, submission.language)

        self.attempts = [Remarked(each, marked(each)) for each in submissions]
        self.replaced = [each for each in self.attempts if each.differs and (may_lower or not each.is_lower)]

    def move(self, terms: Terms, points: Fraction) -> dict[str, Any]:
        """The columns of its Move."""
        old = [each.submission.grade.score for each in self.attempts]
        new = [each.grade.score for each in self.attempts]
        before, after = self._score(terms, old), self._score(terms, new)
        if after >= before and not self.may_lower:
            after = self._score(terms, map(max, old, new))
        has_new_key = self.key != self.exercise.key
        return {
            "exercise_id": self.exercise.id,
            "user_id": self.exercise.user_id,
            "outcome": self._outcome(before, after),
            "before": before * points if self.attempts else None,
            "after": after * points if self.attempts else None,
            # Against a wrong key, right answers were diagnosed too.
            "passes_mistake": not has_new_key and any(each.passes_mistake for each in self.attempts),
            "old_key": self.exercise.key if has_new_key else None,
            "is_unsolvable": self.is_unsolvable,
        }

    def _score(self, terms: Terms, scores: Iterable[Fraction]) -> Fraction:
        marked = (
            Marked(score, each.submission.created_at, each.submission.hints_used)
            for score, each in zip(scores, self.attempts, strict=True)
        )
        return tally(terms, marked, override=None).score or Fraction(0)

    def _outcome(self, before: Fraction, after: Fraction) -> Outcome:
        if self.exercise.override is not None:
            return Outcome.OVERRIDDEN
        if after < before:
            return Outcome.FALLS if self.may_lower else Outcome.SPARED
        return Outcome.RISES if after > before else Outcome.UNCHANGED
