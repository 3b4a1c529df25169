"""What a new problem of each family begins as."""

from dataclasses import replace

from app.language import phrase
from app.problems import Problem, bundled_problems, families
from app.web.errors import Refused

_UNKNOWN = phrase("family: must be one of: {known}")


def starter(family_name: str) -> Problem:
    """The family's fullest bundled problem, whose ranges are known to give fair variants."""
    if family_name not in families():
        raise Refused(_UNKNOWN.format(known=", ".join(families())), "unknown-family")
    family = families()[family_name]
    bundled = [problem for problem in bundled_problems().values() if problem.family is family]
    fullest = max(bundled, key=lambda problem: (not problem.is_fixed, len(problem.asked)))
    return replace(fullest, slug="new-problem", tags=())
