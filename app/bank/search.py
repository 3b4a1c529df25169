"""Finding problems by their words, in either language, whatever the case and the accents."""

import unicodedata

from sqlalchemy import ColumnElement

from app.bank.models import BankEntry
from app.problems import Problem

MOST_WORDS = 20


def search_text(problem: Problem, file_slug: str) -> str:
    """Puts a problem's words on the first line, and each of its tags on a line of its own."""
    texts = (problem.title, problem.statement, problem.family.title)
    words = " ".join([file_slug, problem.family.name, *(f"{text.en} {text.es}" for text in texts)])
    return "".join(f"{folded(line)}\n" for line in (words, *problem.tags))


def has_words(search: str) -> list[ColumnElement[bool]]:
    words = folded(search).split()[:MOST_WORDS]
    return [BankEntry.search_text.contains(word[:100], autoescape=True) for word in words]


def has_tag(tag: str) -> ColumnElement[bool]:
    return BankEntry.search_text.contains(f"\n{folded(tag)[:200]}\n", autoescape=True)


def folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", " ".join(text.split())).casefold()
    return "".join(letter for letter in letters if unicodedata.category(letter) not in ("Mn", "Cc", "Cs"))
