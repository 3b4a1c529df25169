"""Matches typed text to one option of a choice."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache

from app.errors import InputError
from app.grader.cleaning import clean, quotable
from app.grader.formats import ChoiceFormat, Option
from app.language import LANGUAGES, Text, join, phrase

_FILLERS = {"type", "tipo", "class", "clase", "barker", "linkage", "mechanism", "mecanismo", "de"}
_WORD = re.compile(r"[^\W\d_]+|[0-9]+|[^-\s_.,;:()/·'\"#°]")
_ZERO_DECIMALS = re.compile(r"^([0-9]+)[.,]0$")

_Words = tuple[str, ...]
_Fits = frozenset[int]  # positions of the options that some words could name

_UNKNOWN = phrase("“{text}” is not one of the options. Type one of: {values}.")
_SEVERAL = phrase("“{text}” fits several options. Say which: {labels}.")
_DISAGREE = phrase("The parts of “{text}” name different options. Type just one.")


def read_choice(text: str, answer_format: ChoiceFormat) -> tuple[str, Text]:
    text = text if text.isascii() else clean(text)
    chosen = _listed(text, answer_format)
    if not chosen:
        parts = [part for part in re.split("[,;]", text) if part.strip()] if answer_format.several else []
        chosen = {_match(part, answer_format) for part in parts or [text]}
    if len(chosen) > 1 and not answer_format.several:
        raise InputError(_DISAGREE.format(text=quotable(text)))
    options = sorted(chosen, key=lambda option: option.value)
    return ",".join(option.value for option in options), join("; ", [option.label for option in options])


def _listed(text: str, answer_format: ChoiceFormat) -> set[Option]:
    """Finds the options whose values or whole labels make up the text. A label may itself hold a comma."""
    named = {option.value: option for option in answer_format.options}
    if text in named:
        return {named[text]}
    if not answer_format.shuffled:
        return set()
    named |= {clean(o.label.to(language)): o for o in answer_format.options for language in LANGUAGES}
    names = "|".join(map(re.escape, sorted(named, key=len, reverse=True)))
    pieces = re.split(f"({names})", clean(text))
    return set() if "".join(pieces[::2]).strip(",; ") else {named[name] for name in pieces[1::2]}


def _match(text: str, answer_format: ChoiceFormat) -> Option:
    options, names, shown = answer_format.options, _names(answer_format), quotable(text)
    words = _words(text)
    parts = names.split(words, names.in_order) or names.split(words, names.in_any_order)
    if not parts or (_FILLERS.issuperset(words) and _joined(words) not in names.ordered):
        raise InputError(_UNKNOWN.format(text=shown, values=", ".join(o.value for o in options)))
    fitting = [options[position] for position in sorted(frozenset.intersection(*parts))]
    if not fitting:
        raise InputError(_DISAGREE.format(text=shown))
    if len(fitting) > 1:
        raise InputError(_SEVERAL.format(text=shown, labels=join("; ", [o.label for o in fitting])))
    return fitting[0]


def _words(text: str) -> _Words:
    letters = unicodedata.normalize("NFD", _ZERO_DECIMALS.sub(r"\1", clean(text)).casefold())
    return tuple(_WORD.findall("".join(c for c in letters if not unicodedata.combining(c))))


def _joined(words: _Words) -> str:
    """Spacing is dropped, except that "1 2" must not become 12."""
    return "".join(f"{word} " if word.isdigit() else word for word in words)


def _unordered(words: _Words) -> _Words:
    return tuple(sorted(word for word in words if word not in _FILLERS))


class _Names:
    def __init__(self, options: tuple[Option, ...]) -> None:
        self.ordered: dict[str, _Fits] = defaultdict(frozenset)
        self._unordered: dict[_Words, _Fits] = defaultdict(frozenset)
        self._everything = frozenset(range(len(options)))
        for position, option in enumerate(options):
            for name in (option.value, *map(option.label.to, LANGUAGES), *option.names):
                words = _words(name)
                self.ordered[_joined(words)] |= {position}
                self._unordered[_unordered(words)] |= {position}
        self._longest = max(map(len, self.ordered), default=1)

    def in_order(self, words: _Words) -> _Fits | None:
        fits = self.ordered.get(_joined(words))
        return fits or (self._everything if len(words) == 1 and words[0] in _FILLERS else None)

    def in_any_order(self, words: _Words) -> _Fits | None:
        return self.in_order(words) or self._unordered.get(_unordered(words))

    def split(self, words: _Words, fits_of: Callable[[_Words], _Fits | None]) -> list[_Fits] | None:
        """Finds the fewest names that use up all the words, so that "RRR 3" is one name and not two."""
        best: dict[int, list[_Fits]] = {0: []}
        for start in range(len(words)):
            if start not in best:
                continue
            for end in range(start + 1, min(len(words), start + self._longest) + 1):
                fits = fits_of(words[start:end])
                if fits and (end not in best or len(best[start]) + 1 < len(best[end])):
                    best[end] = [*best[start], fits]
        return best.get(len(words))


@lru_cache(maxsize=64)
def _names(answer_format: ChoiceFormat) -> _Names:
    return _Names(answer_format.options)
