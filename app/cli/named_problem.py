"""Finding the problem that a command's argument names."""

from functools import lru_cache
from pathlib import Path

from app.cli.batch import read_file
from app.errors import InputError
from app.language import phrase
from app.problems import Problem, bundled_problems, read_problems

_UNKNOWN = phrase(
    "{name} is neither a bundled problem nor a file. `linkwork problems` lists the bundled ones."
)
_WHICH = phrase("Name one of this file's problems as {path}#SLUG. It holds: {slugs}.")


@lru_cache(maxsize=64)
def named_problem(name: str) -> Problem:
    """The name is a bundled slug, a problem file, or FILE#SLUG for a file that holds several."""
    if name in bundled_problems():
        return bundled_problems()[name]
    path, slug = (name, "") if _is_file(name) else name.rpartition("#")[::2]
    if not _is_file(path):
        raise InputError(_UNKNOWN.format(name=name[:200]))
    problems = {problem.slug: problem for problem in read_problems(read_file(path))}
    if not slug and len(problems) == 1:
        return problems.popitem()[1]
    if slug not in problems:
        raise InputError(_WHICH.format(path=path, slugs=", ".join(problems)))
    return problems[slug]


def _is_file(path: str) -> bool:
    try:
        return Path(path).is_file()
    except (OSError, ValueError):
        return False
