"""An exercise with its attempts, ready for a page: the student's own, or their instructor's view of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from app import problems
from app.grader import Reading
from app.homework.models import Exercise, Submission, Verdict
from app.web.i18n import current_language


@dataclass(frozen=True)
class Review:
    exercise: Exercise
    submissions: Sequence[Submission]  # Newest first.
    shows_key: bool

    @cached_property
    def sheet(self) -> problems.Worksheet:
        verdicts = (verdict for submission in self.submissions for verdict in submission.grade.verdicts)
        return problems.worksheet(
            self.exercise.variant,
            current_language(),
            solved={verdict.field for verdict in verdicts if verdict.status == "correct"},
            released=self.shows_key,
            verdicts={name: _as_marked(verdict) for name, verdict in self.last_verdicts.items()},
        )

    @cached_property
    def key(self) -> Mapping[str, str]:
        return problems.written_key(self.exercise.variant, current_language()) if self.shows_key else {}

    @cached_property
    def last_verdicts(self) -> Mapping[str, Verdict]:
        return self.submissions[0].grade.fields if self.submissions else {}

    @cached_property
    def last_answers(self) -> dict[str, str]:
        """As the boxes hold them. A choice sent through the API by its name becomes that option."""
        answers = dict(self.submissions[0].answers) if self.submissions else {}
        for field in self.exercise.variant.fields:
            if field.options and field.name in answers:
                answers[field.name] = self.last_verdicts[field.name].value or ""
        return answers


def _as_marked(verdict: Verdict) -> problems.Verdict:
    reading = Reading(verdict.value, verdict.echo) if verdict.value is not None and verdict.echo else None
    return problems.Verdict(verdict.status, verdict.message, reading, verdict.diagnosis, verdict.credit)
