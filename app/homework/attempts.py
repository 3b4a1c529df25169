"""A submission as its viewer may see it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction
from functools import cached_property

from app import problems
from app.grader import Reading
from app.homework import scoring
from app.homework.access import Terms
from app.homework.models import Submission
from app.language import Language
from app.problems.marking.verdicts import RequirementVerdict, requirements_in


@dataclass(frozen=True)
class Attempt:
    id: int
    number: int
    arrived_at: datetime
    language: Language
    answers: Mapping[str, str]
    readings: Mapping[str, Reading]
    hints_used: int
    is_late: bool
    # The score before and after penalties. While marks are withheld: None, None and no verdicts.
    score: Fraction | None
    earned: Fraction | None
    verdicts: Mapping[str, problems.Verdict]

    @cached_property
    def requirements(self) -> tuple[RequirementVerdict, ...]:
        return requirements_in(self.verdicts)


def seen(
    submission: Submission, terms: Terms | None, shows_marks: bool, grade: problems.Grade | None = None
) -> Attempt:
    """The submission as an Attempt, with `grade` if it is given and otherwise with its current one."""
    grade = grade or problems.Grade(submission.grade.score, submission.grade.fields)
    marked = scoring.Marked(grade.score, submission.created_at, submission.hints_used)
    due_at = terms.due_at if terms else None
    return Attempt(
        id=submission.id,
        number=submission.attempt,
        arrived_at=submission.created_at,
        language=submission.language,
        answers=submission.answers,
        readings={name: verdict.reading for name, verdict in grade.fields.items() if verdict.reading},
        hints_used=submission.hints_used,
        is_late=due_at is not None and submission.created_at > due_at,
        score=grade.score if shows_marks else None,
        earned=scoring.earned(terms, marked) if shows_marks else None,
        verdicts=grade.fields if shows_marks else {},
    )
