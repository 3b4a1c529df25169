"""What a survey asks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import count
from typing import Any

from app.errors import InputError
from app.language import Text, phrase

RATINGS = range(1, 6)
RATING_LABELS = (
    phrase("Strongly disagree"),
    phrase("Disagree"),
    phrase("Neither agree nor disagree"),
    phrase("Agree"),
    phrase("Strongly agree"),
)
SUS_ITEMS = 10
LONGEST_ANSWER = 2000

# A rating, an option's number from 1, or a text. None is a skipped item.
Answer = int | str | None
# One answer for each item, in order.
Response = Sequence[Answer]

_NOT_TEN = phrase("System Usability Scale scoring needs exactly 10 rating items, and there are {count}.")


class Kind(StrEnum):
    RATING = "rating"
    CHOICE = "choice"
    TEXT = "text"


class Scoring(StrEnum):
    MEAN = "mean"
    SUS = "sus"


@dataclass(frozen=True)
class Item:
    number: int  # From 1, through all sections.
    kind: Kind
    text: Text
    reverse: bool = False
    options: tuple[Text, ...] = ()


@dataclass(frozen=True)
class Section:
    title: Text | None
    items: tuple[Item, ...]


@dataclass(frozen=True)
class Questionnaire:
    sections: tuple[Section, ...]
    scoring: Scoring

    @cached_property
    def items(self) -> list[Item]:
        return [item for section in self.sections for item in section.items]


def build_questionnaire(sections: Sequence[Mapping[str, Any]], scoring: str = Scoring.MEAN) -> Questionnaire:
    """Takes plain data, with each text as {en, es}. SUS scoring reverses every second rating item."""
    numbers, ratings = count(1), count(1)

    def item(data: Mapping[str, Any]) -> Item:
        kind, reverse = Kind(data["kind"]), data.get("reverse", False)
        if kind is Kind.RATING and scoring == Scoring.SUS:
            reverse = next(ratings) % 2 == 0
        options = tuple(Text(**option) for option in data.get("options", ()))
        return Item(next(numbers), kind, Text(**data["text"]), reverse, options)

    built = tuple(
        Section(Text(**each["title"]) if each.get("title") else None, tuple(map(item, each["items"])))
        for each in sections
    )
    if scoring == Scoring.SUS and (rated := next(ratings) - 1) != SUS_ITEMS:
        raise InputError(_NOT_TEN.format(count=rated))
    return Questionnaire(built, Scoring(scoring))
