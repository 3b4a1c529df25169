"""What a problem must pass before it is saved."""

import json
import unicodedata
from dataclasses import replace
from functools import lru_cache

from app.language import phrase
from app.problems import FairnessReport, Problem, Variant, check_problem, dump_problem, load_problem
from app.web.errors import Refused

LONGEST_TITLE = 200

_UNPRINTABLE = phrase("{key}: holds a control character")
_LONG_TITLE = phrase("title: must have at most {most} characters")
_WORDING = {"slug": "checked", "title": "-", "statement": "-", "tags": []}


def require_sound(problem: Problem) -> None:
    """So that no student ever meets a problem that cannot be issued."""
    require_printable(problem)
    if error := fairness(problem).error:
        raise Refused(error, "unfair")


def require_printable(problem: Problem) -> None:
    title, statement = problem.title, problem.statement
    texts = {"title": title.en + title.es, "statement": statement.en + statement.es}
    for key, text in (texts | {"tags": "".join(problem.tags)}).items():
        if any(unicodedata.category(letter) in ("Cc", "Cs") and letter not in "\t\r\n" for letter in text):
            raise Refused(_UNPRINTABLE.format(key=key))
    if max(len(title.en), len(title.es)) > LONGEST_TITLE:
        raise Refused(_LONG_TITLE.format(most=LONGEST_TITLE))


def fairness(problem: Problem) -> FairnessReport:
    """Wording has no part in it, so typing a statement in the editor draws nothing again."""
    report = _fairness(json.dumps(dump_problem(problem) | _WORDING))
    return replace(report, samples=tuple(Variant(problem, each.givens, each.key) for each in report.samples))


@lru_cache(maxsize=256)
def _fairness(definition: str) -> FairnessReport:
    return check_problem(load_problem(json.loads(definition)))
