"""What a new problem begins as."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from sqlalchemy import select

from app.bank.editor_parts import leaves
from app.bank.models import BankEntry
from app.bundled import bundled_folder
from app.language import phrase
from app.problems import (
    Problem,
    builders,
    bundled_problems,
    dump_problem,
    families,
    load_problem,
    read_problems,
)
from app.web.database import db
from app.web.errors import Refused
from app.web.json_body import read_json_body

NEW_SLUG = "new-problem"

_UNKNOWN = phrase("family: must be one of: {known}")
_PROPOSED_TITLE = phrase("A linkage of my own")
_PROPOSED_STATEMENT = phrase("Analyse the linkage in the position shown.")


def starter(family_name: str, like: str | None = None) -> Problem:
    """A family's fullest bundled problem, whose ranges are known to be fair, or a short one to write over."""
    if problem := bundled_problems().get(like or ""):
        return replace(problem, slug=NEW_SLUG)
    if problem := _short_starters().get(family_name) or _fullest().get(family_name):
        return replace(problem, slug=NEW_SLUG, tags=())
    raise Refused(_UNKNOWN.format(known=", ".join([*families(), *builders()])), "unknown-family")


def proposed(definition: str) -> Problem:
    """Reads a problem from its JSON, which needs no slug and no wording."""
    texts = {"title": _PROPOSED_TITLE, "statement": _PROPOSED_STATEMENT}
    wording = {key: {"en": text.en, "es": text.es} for key, text in texts.items()}
    given = read_json_body(definition.encode(errors="replace"))
    return load_problem({"slug": NEW_SLUG, **wording, **given} if isinstance(given, dict) else given)


def starting_entries() -> Sequence[BankEntry]:
    """The bundled problem that each ready-made family starts from, and every linkage that is data."""
    slugs = [problem.slug for name, problem in _fullest().items() if name in families()]
    slugs += [slug for slug, problem in bundled_problems().items() if problem.family.name == "linkage"]
    return db.session.scalars(select(BankEntry).where(BankEntry.slug.in_(slugs)).order_by(BankEntry.id)).all()


def is_bundled_text(text: str) -> bool:
    """Says whether a bundled problem has this text, which may have "(copy)" after it."""
    return not _bundled_texts().isdisjoint((text, text.rpartition(" (")[0]))


@cache
def _bundled_texts() -> frozenset[str]:
    problems = [dump_problem(each) for each in (*bundled_problems().values(), *_short_starters().values())]
    return frozenset(leaf.strip() for path, leaf in leaves(problems) if path[-1] in ("en", "es"))


@cache
def _fullest() -> Mapping[str, Problem]:
    ranked = sorted(bundled_problems().values(), key=lambda each: (each.is_fixed, -len(each.asked)))
    return {problem.family.name: problem for problem in reversed(ranked)}


@cache
def _short_starters() -> Mapping[str, Problem]:
    files = (bundled_folder("seed") / "starters").glob("*.toml")
    return {file.stem: read_problems(file.read_bytes())[0] for file in files}
