"""An exercise with its attempts, ready for a page: the student's own, or their instructor's view of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup

from app import problems
from app.homework.attempts import Attempt
from app.homework.models import Exercise
from app.web.i18n import current_language

_STATUSES = ("correct", "follow-through", "incorrect", "blank")


@dataclass(frozen=True)
class Review:
    exercise: Exercise
    attempts: Sequence[Attempt]  # Newest first.
    shows_key: bool

    @cached_property
    def sheet(self) -> problems.Worksheet:
        verdicts = (each for attempt in self.attempts for each in attempt.verdicts.items())
        return problems.worksheet(
            self.exercise.variant,
            current_language(),
            solved={name for name, verdict in verdicts if verdict.status == "correct"},
            released=self.shows_key,
            verdicts=self.last_verdicts,
        )

    @cached_property
    def key(self) -> Mapping[str, str]:
        """The right answers by field, if they may be shown. An expression is typeset."""
        if not self.shows_key:
            return {}
        variant = self.exercise.variant
        written = problems.written_key(variant, current_language())
        return {name: self._typeset(name, variant.key[name]) or text for name, text in written.items()}

    @property
    def last_verdicts(self) -> Mapping[str, problems.Verdict]:
        return self.attempts[0].verdicts if self.attempts else {}

    @property
    def boxes_by_status(self) -> dict[str, list[str]]:
        """The last attempt's boxes, in the page's order. With verdicts withheld, only blanks are known."""
        if self.sheet.requirements:
            return {}
        names = [box.name for part in self.sheet.sections for stage in part.stages for box in stage.boxes]
        statuses = {name: "blank" for name in names if name not in self.attempts[0].readings}
        statuses |= {name: verdict.status for name, verdict in self.last_verdicts.items()}
        found = {status: [name for name in names if statuses.get(name) == status] for status in _STATUSES}
        return {status: boxes for status, boxes in found.items() if boxes}

    @cached_property
    def last_answers(self) -> dict[str, str]:
        """The last attempt's text for each box. A choice that the API took by name becomes that option."""
        if not self.attempts:
            return {}
        last = self.attempts[0]
        choices = (field.name for field in self.exercise.variant.fields if field.options)
        return {**last.answers, **{n: str(last.readings[n].value) for n in choices if n in last.readings}}

    def echo(self, name: str) -> str | None:
        """How the last attempt's answer was read, which says nothing of whether it is right."""
        if not self.attempts or (reading := self.attempts[0].readings.get(name)) is None:
            return None
        return self._typeset(name, reading.value) or reading.echo.to(current_language())

    def _typeset(self, name: str, value: object) -> Markup | None:
        if not isinstance(value, str):
            return None
        return problems.typeset_answer(self.exercise.variant, name, value, current_language())
