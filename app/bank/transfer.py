"""Importing and exporting problem files."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field

from sqlalchemy import select

from app.accounts.models import User
from app.bank import service
from app.bank.checks import fairness, require_sound
from app.bank.editing import differs, lock_bank
from app.bank.models import BankEntry
from app.decoding import detect_encoding
from app.language import Text, phrase
from app.problems import Problem, read_problems, write_problems
from app.problems.problem_file import MOST_FILED_PICTURES, MOST_PROBLEMS, is_too_large
from app.web.database import db, transaction
from app.web.errors import Refused

CHECK_SECONDS = 20

_IN_PROBLEM = phrase("Problem {slug}: {reason}")
_IN_GIVENS = phrase("givens: {reason}")
_TOO_SLOW = phrase(
    "Only {done} of these {count} problems could be checked in {seconds} seconds. Split the file."
)
_NOT_UNICODE = phrase(
    "The file is not UTF-8, so it was read as {encoding}. If its letters look wrong, save it as UTF-8 "
    "and import it again."
)
_NONE = phrase("There is no problem to export.")
_TOO_MUCH = phrase(
    "A file holds at most {most} problems and 1 MB, or 10 MB with its pictures. Export them in parts, by tag "
    "or by search."
)


@dataclass(frozen=True)
class Imported:
    created: list[BankEntry] = field(default_factory=list)
    updated: list[BankEntry] = field(default_factory=list)
    unchanged: list[BankEntry] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)


def import_file(user: User, content: bytes) -> Imported:
    """Imports all or nothing. A slug that the user's bank has becomes that problem's next version."""
    service.require_author(user)
    problems = read_problems(content)
    known = _own_entries(user, problems)
    fresh = [each for each in problems if each.slug not in known or differs(known[each.slug], each)]
    imported = Imported(warnings=_checked(fresh))
    if not (encoding := detect_encoding(content)).startswith("utf"):
        imported.warnings.insert(0, _NOT_UNICODE.format(encoding=encoding))
    with transaction():
        lock_bank(user)
        known = _own_entries(user, problems)
        for problem in problems:
            entry = known.get(problem.slug) or service.new_entry(user, problem.slug)
            outcome = imported.updated if service.revise(entry, problem) else imported.unchanged
            (outcome if problem.slug in known else imported.created).append(entry)
    return imported


def export_matching(user: User, search: str, tag: str, shelf: service.Shelf) -> str:
    query = service.matching(user, search, tag, shelf).limit(MOST_PROBLEMS + 1)
    return _written(db.session.scalars(query).all())


def export_entry(user: User, slug: str) -> str:
    return _written([service.visible_entry(user, slug)])


def _written(entries: Sequence[BankEntry]) -> str:
    """Writes the problems as a file, unless an import would refuse that file."""
    if not entries:
        raise Refused(_NONE, "nothing-to-export")
    # Two banks can use the same slug, but one file cannot. A bundled problem has no other.
    taken = {entry.slug for entry in entries}
    problems = []
    for entry in entries:
        problems.append(entry.problem if entry.file_slug in taken else entry.filed_problem)
        taken.add(entry.file_slug)
    text = write_problems(problems)
    pictures = sum(len(problem.pictures) for problem in problems)
    if len(entries) > MOST_PROBLEMS or pictures > MOST_FILED_PICTURES or is_too_large(text.encode()):
        raise Refused(_TOO_MUCH.format(most=MOST_PROBLEMS), "too-large")
    return text


def _own_entries(user: User, problems: Sequence[Problem]) -> dict[str, BankEntry]:
    slugs = [problem.slug for problem in problems]
    query = select(BankEntry).filter_by(owner_id=user.id).where(BankEntry.file_slug.in_(slugs))
    entries = db.session.scalars(query.execution_options(populate_existing=True))
    return {entry.file_slug: entry for entry in entries}


def _checked(problems: Sequence[Problem]) -> list[Text]:
    """Refuses the problems unless all may be saved, and returns their warnings."""
    deadline = time.monotonic() + CHECK_SECONDS
    warnings = []
    for done, problem in enumerate(problems):
        if time.monotonic() > deadline:
            raise Refused(
                _TOO_SLOW.format(done=done, count=len(problems), seconds=CHECK_SECONDS), "too-large"
            )
        try:
            require_sound(problem)
        except Refused as error:
            reason = _IN_GIVENS.format(reason=error.message) if error.code == "unfair" else error.message
            raise Refused(_IN_PROBLEM.format(slug=problem.slug, reason=reason), error.code) from error
        warnings += [
            _IN_PROBLEM.format(slug=problem.slug, reason=each) for each in fairness(problem).warnings
        ]
    return warnings
