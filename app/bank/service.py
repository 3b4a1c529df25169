"""Storing problems as revisions, and finding them."""

import json
from typing import Any, TypeVar

from sqlalchemy import select

from app.bank.models import BankEntry, PolicyVersion, Revision
from app.language import Text
from app.problems import Problem, bundled_problems, dump_problem
from app.web.database import db, transaction
from app.web.errors import Refused
from app.web.paging import Page, Window

Version = TypeVar("Version", Revision, PolicyVersion)

_UNKNOWN = Text("The bank has no problem named {slug}.", "El banco no tiene ningún problema llamado {slug}.")


def store_bundled_problems() -> None:
    """Runs at every start, so that an upgrade's changes become new revisions."""
    with transaction():
        for problem in bundled_problems().values():
            store(problem)


def store(problem: Problem) -> BankEntry:
    """Adds a revision, a policy version, both or neither, according to what has changed."""
    definition = dump_problem(problem)
    policy = definition.pop("grading")
    with transaction():
        entry = _find(problem.slug) or BankEntry(slug=problem.slug)
        _append_if_changed(entry.revisions, Revision, definition)
        _append_if_changed(entry.policy_versions, PolicyVersion, policy)
        db.session.add(entry)
    return entry


def list_entries(window: Window) -> Page[BankEntry]:
    """The bundled problems are public, so anyone may list them."""
    return window.of(select(BankEntry).order_by(BankEntry.id))


def get_entry(slug: str) -> BankEntry:
    entry = _find(slug)
    if entry is None:
        raise Refused(_UNKNOWN.format(slug=slug), "unknown-problem")
    return entry


def _find(slug: str) -> BankEntry | None:
    return db.session.scalar(select(BankEntry).filter_by(slug=slug))


def _append_if_changed(versions: list[Version], kind: type[Version], content: dict[str, Any]) -> None:
    if not versions or json.loads(versions[-1].content) != content:
        versions.append(kind(number=len(versions) + 1, content=json.dumps(content)))
