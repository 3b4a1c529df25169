"""Sentences and numbers in every language, for code that runs without Flask.

>>> half = phrase("must be at most {a}").format(a=0.5)
>>> half.to("en"), half.to("es")
('must be at most 0.5', 'debe ser como máximo 0,5')
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from app.catalogues import TRANSLATED, catalogue

Language = str
LANGUAGES: tuple[Language, ...] = ("en", *TRANSLATED)
# What instructors write in. Readers of any other language are shown the English.
AUTHORS_LANGUAGES: tuple[Language, ...] = ("en", "es")


@dataclass(frozen=True, slots=True, eq=False)
class Text:
    """One sentence in each language. Authors' content is written out; the program's own is a `phrase`."""

    en: str
    es: str

    @classmethod
    def same(cls, text: str) -> "Text":
        """Makes a Text of a symbol, which needs no translation."""
        return Text(text, text)

    def to(self, language: Language) -> str:
        return self.es if language == "es" else self.en

    def format(self, **values: object) -> "Text":
        """Fill `{placeholders}`. A Text or a float is written in each sentence's own language."""
        return in_each_language(
            lambda language: self.to(language).format(**{n: _written(v, language) for n, v in values.items()})
        )

    def stored(self) -> list[Any]:
        """Returns the Text as JSON: the English, the Spanish, and a table of any other languages."""
        others = {each: self.to(each) for each in LANGUAGES if each not in AUTHORS_LANGUAGES}
        return [self.en, self.es, others] if others else [self.en, self.es]

    @staticmethod
    def restored(stored: Sequence[Any]) -> "Text":
        en, es, *others = stored
        if not others:
            return Text(en, es)
        return _Deferred(lambda language: {**others[0], "es": es}.get(language, en))

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Text) and self.en == other.en and self.es == other.es)

    def __hash__(self) -> int:
        return hash(self.en)


class _Deferred(Text):
    """This Text is written in a language only when someone reads it in that language."""

    __slots__ = ("_known", "_write")
    _known: dict[Language, str]
    _write: Callable[[Language], str]

    def __init__(self, write: Callable[[Language], str]) -> None:
        object.__setattr__(self, "_write", write)
        object.__setattr__(self, "_known", {})

    def to(self, language: Language) -> str:
        if language not in self._known:
            self._known[language] = self._write(language)
        return self._known[language]

    @property
    def en(self) -> str:
        return self.to("en")

    @property
    def es(self) -> str:
        return self.to("es")

    def __reduce__(self) -> tuple[Any, ...]:
        return Text.restored, (self.stored(),)

    def __repr__(self) -> str:
        return repr(Text(self.en, self.es))


def in_each_language(write: Callable[[Language], str]) -> Text:
    return _Deferred(write)


def phrase(english: str, context: str | None = None) -> Text:
    """The catalogues' sentence for this English one. A context tells two meanings of it apart."""
    if context:
        return _Deferred(lambda language: catalogue(language).pgettext(context, english))
    return _Deferred(lambda language: catalogue(language).gettext(english))


def join(separator: str | Text, parts: Iterable[Text]) -> Text:
    between, listed = Text.same(separator) if isinstance(separator, str) else separator, tuple(parts)
    return _Deferred(lambda language: between.to(language).join(part.to(language) for part in listed))


def known_language(tag: str) -> Language | None:
    """Returns the language of a tag such as es-CO or es_ES.UTF-8, if it is one of ours."""
    language = tag.lower().replace("_", "-").replace(".", "-").partition("-")[0]
    return language if language in LANGUAGES else None


@cache
def decimal_mark(language: Language) -> str:
    return phrase(".", "decimal mark").to(language)


def numeral_text(digits: str) -> Text:
    """Digits with a decimal point, as each language writes them."""
    return _Deferred(lambda language: digits.replace(".", decimal_mark(language)))


def format_number(value: float, language: Language, figures: int = 6) -> str:
    """Writes a true minus sign, the language's decimal mark, and no grouping that could be misread."""
    if value == 0:
        return "0"
    if not math.isfinite(value) or not 1e-6 <= abs(value) < 1e12:
        digits = f"{value:.{figures}g}"
    else:
        decimals = max(0, figures - 1 - math.floor(math.log10(abs(value))))
        digits = f"{value:.{decimals}f}"
        if "." in digits:
            digits = digits.rstrip("0").rstrip(".")
    return digits.replace("-", "−").replace(".", decimal_mark(language))


def number_text(value: float, figures: int = 6) -> Text:
    return _Deferred(lambda language: format_number(value, language, figures))


def _written(value: object, language: Language) -> object:
    if isinstance(value, Text):
        return value.to(language)
    return format_number(value, language) if isinstance(value, float) else value
