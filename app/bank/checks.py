"""What a problem must pass before it is saved."""

import json
import re
from dataclasses import replace
from functools import lru_cache

from app.bank.blame import at_rest, blame, shuffled_columns
from app.bank.editor_parts import leaves
from app.language import Text, join, phrase
from app.problems import FairnessReport, Problem, check_problem, dump_problem, load_problem
from app.problems.statement import unreadable_maths
from app.web.errors import Refused

LONGEST_TITLE = 200

_UNPRINTABLE = phrase("{key}: holds a control character")
_LONG_TITLE = phrase("title: must have at most {most} characters")
_UNREAD = phrase("{latex} cannot be typeset, so it is shown as typed. Check its commands and its braces.")
_WORDING = {"slug": "checked", "title": "-", "statement": "-", "tags": [], "pictures": {}}
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]")


def require_sound(problem: Problem) -> None:
    """Refuses a problem that cannot be issued, so that no student ever meets one."""
    require_printable(problem)
    if error := fairness(problem).error:
        raise Refused(join(" ", [error, *advice(problem)]), "unfair")


def require_printable(problem: Problem) -> None:
    for (key, *_), text in leaves(dump_problem(problem)):
        if _CONTROL.search(str(text)):
            raise Refused(_UNPRINTABLE.format(key=key))
    if max(len(problem.title.en), len(problem.title.es)) > LONGEST_TITLE:
        raise Refused(_LONG_TITLE.format(most=LONGEST_TITLE))


def fairness(problem: Problem) -> FairnessReport:
    """Wording has no part in the report, so typing a statement in the editor draws nothing again."""
    report = _fairness(_unworded(problem))
    unread = unreadable_maths(problem.statement) if problem.typeset else []
    warnings = [shuffled_columns(problem), *(_UNREAD.format(latex=latex[:200]) for latex in unread[:5])]
    return replace(
        report,
        samples=tuple(replace(each, problem=problem) for each in report.samples),
        warnings=(*report.warnings, *filter(None, warnings)),
    )


def advice(problem: Problem) -> list[Text]:
    """Says what the problem's author could change, whether or not it is fair."""
    return _advice(_unworded(problem))


def _unworded(problem: Problem) -> str:
    return json.dumps(dump_problem(problem) | _WORDING)


@lru_cache(maxsize=256)
def _fairness(definition: str) -> FairnessReport:
    problem = load_problem(json.loads(definition))
    report = check_problem(problem)
    return replace(report, error=report.error and (at_rest(problem) or report.error))


@lru_cache(maxsize=256)
def _advice(definition: str) -> list[Text]:
    return blame(load_problem(json.loads(definition)), _fairness(definition))
