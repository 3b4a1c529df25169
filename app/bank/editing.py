"""Making and changing an instructor's own problems."""

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import count

from sqlalchemy import select

from app.accounts.models import User
from app.bank import service
from app.bank.checks import LONGEST_TITLE, require_sound
from app.bank.models import BankEntry
from app.bank.search import folded
from app.language import Text, phrase
from app.problems import Problem, dump_problem
from app.web.database import db, transaction
from app.web.errors import Conflict, Refused

_SLUG_TAKEN = phrase("Your bank already has a problem with the slug {slug}.")
_SLUG_STAYS = phrase("slug: must stay {slug}. To rename a problem, create another.")
_STALE = phrase(
    "This problem was saved elsewhere since you opened it, and is now at version {version}. "
    "Your changes were not saved."
)
_COPY = phrase("{title} (copy)")


def create(user: User, problem: Problem, *, slug_from_title: bool = False) -> BankEntry:
    service.require_author(user)
    require_sound(problem)
    with transaction():
        lock_bank(user)
        taken = set(db.session.scalars(select(BankEntry.file_slug).filter_by(owner_id=user.id)))
        file_slug = _free_slug(problem.title.en, taken) if slug_from_title else problem.slug
        if file_slug in taken:
            raise Conflict(_SLUG_TAKEN.format(slug=file_slug), "slug-taken")
        entry = service.new_entry(user, file_slug)
        service.revise(entry, problem)
    return entry


def copy(user: User, slug: str) -> BankEntry:
    problem = service.visible_entry(user, slug).problem
    room = LONGEST_TITLE - len(_COPY.es)
    title = _COPY.format(title=Text(problem.title.en[:room], problem.title.es[:room]))
    return create(user, replace(problem, title=title), slug_from_title=True)


def edit(user: User, slug: str, problem: Problem, based_on: str | None = None) -> BankEntry:
    """With `based_on`, refuses to save over a version that the author has not seen."""
    entry = service.own_entry(user, slug)
    if problem.slug != entry.file_slug:
        raise Refused(_SLUG_STAYS.format(slug=entry.file_slug))
    require_sound(problem)
    with transaction():
        lock_bank(user)
        db.session.refresh(entry)
        if differs(entry, problem):  # An older release may have stored the same problem in other words.
            if based_on not in (None, entry.version):
                raise Conflict(_STALE.format(version=entry.version), "stale")
            service.revise(entry, problem)
    return entry


def change(user: User, slug: str, **settings: bool) -> BankEntry:
    """Takes what EntryChangeSchema loads. Assignments keep an archived or unshared problem."""
    with transaction():
        entry = service.own_entry(user, slug)
        for name, value in settings.items():
            setattr(entry, name, value)
    return entry


def differs(entry: BankEntry, problem: Problem) -> bool:
    return dump_problem(entry.filed_problem) != dump_problem(problem)


def lock_bank(owner: User) -> None:
    """Only its owner writes to a bank, so on PostgreSQL their row makes the writes take turns."""
    db.session.execute(select(User.id).filter_by(id=owner.id).with_for_update(key_share=True))


def _free_slug(title: str, taken: Collection[str]) -> str:
    stem = "-".join(re.findall("[a-z0-9]+", folded(title)))[:48].rstrip("-") or "problem"
    slugs = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(slug for slug in slugs if slug not in taken)
