"""What an author sees of a problem, saved or not: its fairness, and a few variants with their keys."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from app.accounts.models import User
from app.bank.checks import advice, fairness, require_printable
from app.bank.service import require_author
from app.language import AUTHORS_LANGUAGES, Language, Text
from app.problems import FairnessReport, Problem, Variant, Worksheet, worksheet, written_key
from app.problems.givens import written_given

SAMPLES_SHOWN = 3


@dataclass(frozen=True)
class Sample:
    variant: Variant
    language: Language

    @cached_property
    def sheet(self) -> Worksheet:
        return worksheet(self.variant, self.language)

    @cached_property
    def translations(self) -> dict[Language, Worksheet]:
        """Holds the sheet in the other language, if that has a statement of its own."""
        statement = self.variant.problem.statement
        others = (each for each in AUTHORS_LANGUAGES if statement.to(each) != statement.to(self.language))
        return {language: worksheet(self.variant, language) for language in others}

    @cached_property
    def givens(self) -> dict[str, str]:
        """Writes out every given, the hidden ones too."""
        problem = self.variant.problem
        return {
            name: written_given(problem, problem.family.parameters_by_name[name], value).to(self.language)
            for name, value in self.variant.givens.items()
        }

    @cached_property
    def key(self) -> dict[str, str]:
        return written_key(self.variant, self.language)


@dataclass(frozen=True)
class Preview:
    report: FairnessReport
    samples: list[Sample]
    advice: Sequence[Text] = ()


def preview(user: User, problem: Problem, language: Language) -> Preview:
    require_author(user)
    require_printable(problem)
    report = fairness(problem)
    samples = [Sample(variant, language) for variant in report.samples[:SAMPLES_SHOWN]]
    return Preview(report, samples, advice(problem))
