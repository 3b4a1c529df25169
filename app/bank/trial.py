"""Trying a problem as a student would. Everything comes with the request, and nothing is stored."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from app import problems
from app.accounts.models import User
from app.bank.checks import require_sound
from app.bank.service import require_author
from app.language import Language


@dataclass(frozen=True)
class Trial:
    variant: problems.Variant
    sheet: problems.Worksheet
    grade: problems.Grade
    # How each typed expression was read.
    typeset: dict[str, Markup | None]
    # By step, from the first level to the one asked for.
    hints: dict[str, list[Markup]]
    solution: list[problems.WorkedStep]
    key: dict[str, str]


def try_problem(
    user: User,
    problem: problems.Problem,
    language: Language,
    *,
    seed: int,
    answers: Mapping[str, Any],
    hints: Mapping[str, int],
    solution: bool = False,
) -> Trial:
    require_author(user)
    require_sound(problem)
    variant = problems.generate(problem, seed)
    grade = problems.grade(variant, answers, language)
    verdicts = {} if grade.unreadable else grade.fields
    solved = {name for name, verdict in verdicts.items() if verdict.status == "correct"}
    return Trial(
        variant,
        problems.worksheet(variant, language, solved=solved, released=solution, verdicts=verdicts),
        grade,
        {name: problems.typeset_answer(variant, name, str(text), language) for name, text in answers.items()},
        {
            step: [problems.hint(variant, step, level, language, answers) for level in range(1, levels + 1)]
            for step, levels in hints.items()
        },
        problems.worked_solution(variant, language) if solution else [],
        problems.written_key(variant, language) if solution else {},
    )
