"""The result of marking."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from app.grader import Expression, Reading
from app.language import Language, Text

Status = Literal["correct", "follow-through", "incorrect", "invalid", "blank"]
FULL_CREDIT = Fraction(1)


class RequirementVerdict(NamedTuple):
    name: str
    label: Text
    is_met: bool
    # Why it is missed, or why it earns nothing yet.
    message: Text | None = None

    def as_json(self, language: Language) -> dict[str, Any]:
        message = self.message.to(language) if self.message else ""
        return {"name": self.name, "label": self.label.to(language), "met": self.is_met, "message": message}


@dataclass(frozen=True, slots=True)
class Verdict:
    """What is made of one answer, and what the student is told about it.

    >>> from app.problems import bundled_problems, grade, solved_variant
    >>> givens = {"L1": 4, "L2": 3, "L3": 4, "L4": 3, "theta2": 90}  # Its open assembly is a rectangle.
    >>> variant = solved_variant(bundled_problems()["four-bar-position"], givens)
    >>> verdict = grade(variant, {"open.theta4": "1.571"}).fields["open.theta4"]
    >>> verdict.status, verdict.diagnosis
    ('incorrect', 'radians')
    """

    status: Status
    message: Text
    reading: Reading | None = None
    diagnosis: str | None = None
    # The share of the field's weight that is earned.
    credit: Fraction = Fraction(0)
    # The same for every field of a design.
    requirements: tuple[RequirementVerdict, ...] = ()

    @property
    def is_shared(self) -> bool:
        """Whether it is the fault of a whole design, and so of no one box."""
        return bool(self.requirements) and self.status != "correct"

    @property
    def value(self) -> float | str | None:
        if self.reading is None:
            return None
        value = self.reading.value
        return value.text if isinstance(value, Expression) else value

    @property
    def echo(self) -> Text | None:
        return self.reading.echo if self.reading else None

    def as_json(self, language: Language) -> dict[str, Any]:
        return {
            "status": self.status,
            "value": self.value,
            "diagnosis": self.diagnosis,
            "message": self.message.to(language),
        }


@dataclass(frozen=True, slots=True)
class Grade:
    """The marks of one submission: an exact score, and a verdict on each field that was asked.

    >>> from app.problems import bundled_problems, grade, solved_variant
    >>> givens = {"L1": 4, "L2": 3, "L3": 4, "L4": 3, "theta2": 90}  # Its open assembly is a rectangle.
    >>> variant = solved_variant(bundled_problems()["four-bar-position"], givens)
    >>> marks = grade(variant, {"open.theta3": "0", "open.theta4": "90°"})
    >>> marks.score, marks.fields["crossed.theta3"].status
    (Fraction(1, 2), 'blank')
    """

    score: Fraction
    fields: Mapping[str, Verdict]

    @property
    def unreadable(self) -> dict[str, Text]:
        """If there are any, a student may be told these and nothing else, or checking would be free."""
        return {name: verdict.message for name, verdict in self.fields.items() if verdict.status == "invalid"}

    def as_json(self, language: Language) -> dict[str, Any]:
        fields = {name: verdict.as_json(language) for name, verdict in self.fields.items()}
        requirements = [each.as_json(language) for each in requirements_in(self.fields)]
        marks = {"score": float(self.score), "fields": fields}
        return {**marks, "requirements": requirements} if requirements else marks


def requirements_in(verdicts: Mapping[str, Verdict]) -> tuple[RequirementVerdict, ...]:
    """Empty unless the verdicts are on a whole design."""
    return next((verdict.requirements for verdict in verdicts.values()), ())
