"""Who may use which problem, and storing problems as revisions."""

import json
import secrets
from collections.abc import Sequence
from datetime import datetime
from enum import StrEnum
from typing import Any, TypeVar

from sqlalchemy import ColumnElement, Select, and_, bindparam, exists, select

from app.accounts.models import User
from app.bank.models import BankEntry, PictureFile, PolicyVersion, Revision, Share
from app.bank.search import has_tag, has_words, search_text
from app.courses.models import Member, Role
from app.language import phrase
from app.problems import Problem, bundled_problems, dump_problem
from app.problems.statement import has_typesetting
from app.web.database import db, transaction, upsert
from app.web.errors import Forbidden, Refused, found
from app.web.models import now
from app.web.paging import Page, Window

Version = TypeVar("Version", Revision, PolicyVersion)

# No bundled slug holds this, so a release can never take an instructor's slug.
OWN_SLUG_MARK = "--"

_UNKNOWN = phrase("The bank has no problem named {slug}.")
_BUNDLED = BankEntry.owner_id.is_(None)
_TEACHES = select(exists().where(Member.user_id == bindparam("user_id"), Member.role == Role.INSTRUCTOR))


class Shelf(StrEnum):
    ALL = "all"
    OWN = "own"
    SHARED = "shared"
    BUNDLED = "bundled"
    ARCHIVED = "archived"


def can_author(user: User) -> bool:
    """An author is whoever may create a course or is an instructor of one. An assistant is not."""
    return user.can_create_courses or bool(db.session.scalar(_TEACHES, {"user_id": user.id}))


def require_author(user: User) -> None:
    if not can_author(user):
        raise Forbidden


def usable_entry(user: User, slug: str) -> BankEntry:
    """Returns a problem that the user may put in an assignment."""
    entry = _find(slug, _on_shelf(user, Shelf.ALL) if can_author(user) else _BUNDLED)
    if entry is None:
        raise Refused(_UNKNOWN.format(slug=slug), "unknown-problem")
    return entry


def usable_entries(user: User, search: str = "") -> Sequence[BankEntry]:
    return db.session.scalars(matching(user, search)).all()


def matching(user: User, search: str = "", tag: str = "", shelf: Shelf = Shelf.ALL) -> Select[BankEntry]:
    """The user's own problems come first, then those shared with them, then the bundled ones."""
    require_author(user)
    query = select(BankEntry).where(_on_shelf(user, shelf), *has_words(search))
    if tag:
        query = query.where(has_tag(tag))
    return query.order_by(_BUNDLED, BankEntry.owner_id != user.id, BankEntry.id)


def visible_entry(user: User, slug: str) -> BankEntry:
    """Returns a problem that the user may assign, or one that they have archived."""
    require_author(user)
    return found(_find(slug, _on_shelf(user, Shelf.ALL) | _on_shelf(user, Shelf.ARCHIVED)))


def own_entry(user: User, slug: str) -> BankEntry:
    entry = visible_entry(user, slug)
    if entry.owner_id != user.id:
        raise Forbidden
    return entry


def list_entries(window: Window) -> Page[BankEntry]:
    """The bundled problems are public, so anyone may list them."""
    return window.of(select(BankEntry).where(_BUNDLED, ~BankEntry.is_archived).order_by(BankEntry.id))


def store_bundled_problems() -> None:
    """Runs at every start, so that an upgrade's changes become new revisions."""
    problems = bundled_problems()
    with transaction():
        stored = {entry.slug: entry for entry in db.session.scalars(select(BankEntry).where(_BUNDLED))}
        for slug, problem in problems.items():
            revise(stored.get(slug) or new_entry(None, slug), problem)
        for slug, entry in stored.items():
            entry.is_archived = slug not in problems


def new_entry(owner: User | None, file_slug: str) -> BankEntry:
    slug = f"{file_slug[:50]}{OWN_SLUG_MARK}{secrets.token_hex(4)}" if owner else file_slug
    return BankEntry(slug=slug, file_slug=file_slug, owner=owner)


def revise(entry: BankEntry, problem: Problem) -> bool:
    """Adds a revision, a policy version, both or neither. Says whether anything changed."""
    definition = _stored(problem) | {"slug": entry.slug}
    policy = definition.pop("grading")
    moment = now()  # The same for both, which is how the history knows them for one edit.
    entry.search_text = search_text(problem, entry.file_slug)
    asks_anew = _append_if_changed(entry.revisions, Revision, definition, moment)
    marks_anew = _append_if_changed(entry.policy_versions, PolicyVersion, policy, moment)
    db.session.add(entry)
    return asks_anew or marks_anew


def _stored(problem: Problem) -> dict[str, Any]:
    """Stores the problem's pictures, and returns its definition as `models.problem_of` reads it."""
    definition = dump_problem(problem)
    if definition.pop("typeset", True) and has_typesetting(problem.statement):
        definition["typeset"] = True
    for name, picture in problem.pictures.items():
        file = upsert(PictureFile).values(digest=picture.digest, data=picture.data)
        db.session.execute(file.on_conflict_do_nothing())
        definition["pictures"][name] = {"alt": definition["pictures"][name]["alt"], "digest": picture.digest}
    return definition


def _on_shelf(user: User, shelf: Shelf) -> ColumnElement[bool]:
    own = BankEntry.owner_id == user.id
    if shelf is Shelf.ARCHIVED:
        return own & BankEntry.is_archived
    shared = and_(~own, BankEntry.is_shared_with_all | BankEntry.shares.any(Share.user_id == user.id))
    whose = {Shelf.OWN: own, Shelf.SHARED: shared, Shelf.BUNDLED: _BUNDLED}
    return whose.get(shelf, own | shared | _BUNDLED) & ~BankEntry.is_archived


def _find(slug: str, condition: ColumnElement[bool]) -> BankEntry | None:
    if not slug.isprintable():  # PostgreSQL refuses a NUL even in a query.
        return None
    return db.session.scalar(select(BankEntry).filter_by(slug=slug).where(condition))


def _append_if_changed(
    versions: list[Version], kind: type[Version], content: dict[str, Any], moment: datetime
) -> bool:
    if versions and json.loads(versions[-1].content) == content:
        return False
    versions.append(kind(number=len(versions) + 1, content=json.dumps(content), created_at=moment))
    return True
