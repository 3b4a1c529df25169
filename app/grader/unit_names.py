"""Everything that the text of a unit could mean, such as lb-in, kgm2 or "radianes por segundo".

product = ["1"] [factor] {[joint] factor}
factor  = (word | "(" product ")") [power]
"""

import re
from functools import lru_cache
from typing import NamedTuple

from app.grader.unit_table import NAMED, PHRASES

MAX_UNIT_LENGTH = 80
_MAX_MEANINGS = 200
_MAX_POWERS = 30  # in all, so that a unit's size is neither zero nor infinite as a float
_MAX_JOINED = 3  # symbols written with nothing between them, as in lbins²

Powers = tuple[tuple[str, int], ...]


class Meaning(NamedTuple):
    """`liberties` counts what was assumed: a word taken as two symbols, or a symbol in the wrong case."""

    powers: Powers
    liberties: int = 0

    def times(self, other: "Meaning", power: int = 1) -> "Meaning":
        raised = tuple((name, n * power) for name, n in other.powers)
        return Meaning(self.powers + raised, self.liberties + other.liberties)


_ONE = Meaning(())
_PHRASES = [(re.compile(pattern, re.IGNORECASE), plain) for pattern, plain in PHRASES.items()]
_SPELLINGS = {name: re.compile(unit.spellings, re.IGNORECASE) for name, unit in NAMED.items()}
_WORD = re.compile(r"([^\W\d_]+|[°\"%])\.?")
_POWER = re.compile(r"(?: ?\^ ?|(?<![°\"]) ?)(?:\((-?[1-6])\)|(-?[1-6]))(?![0-9])")
_JOINT = re.compile(
    r"(?P<over> ?/ ?| (?:per|sobre|entre) )|(?P<either> por )| ?[*·×.] ?| x |-| ?", re.IGNORECASE
)
_LEADING_OVER = re.compile(r"(?:1 ?)?/ ?|(?:per|por) ", re.IGNORECASE)


@lru_cache(maxsize=1024)
def meanings(text: str) -> tuple[Meaning, ...]:
    """Lists what cleaned text could mean, which is nothing if it is not a unit."""
    if len(text) > MAX_UNIT_LENGTH:
        return ()
    for pattern, plain in _PHRASES:
        text = pattern.sub(plain, text)
    found, end = _product(text, 0)
    if end != len(text):
        return ()
    return tuple(each for each in found if sum(abs(power) for _, power in each.powers) <= _MAX_POWERS)


def split_unit(text: str) -> tuple[str, str | None]:
    """This is the released address of `typed_units.split_kinematic_unit`, whose module imports this one."""
    from app.grader.typed_units import split_kinematic_unit

    return split_kinematic_unit(text)


def _product(text: str, position: int) -> tuple[list[Meaning], int]:
    over = _LEADING_OVER.match(text, position)
    found, divided = [_ONE], bool(over)
    signs, position = ([-1], over.end()) if over else ([1], position)
    while True:
        factors, position = _factor(text, position, below=signs == [-1])
        found = [so_far.times(factor, sign) for so_far in found for factor in factors for sign in signs]
        if not 0 < len(found) <= _MAX_MEANINGS:
            return [], position
        joint = _JOINT.match(text, position)
        if not joint or text[joint.end() : joint.end() + 1] in ("", ")"):
            return found, position + text.startswith(" ", position)
        # "Por" both multiplies and divides, and people differ on whether the s of kg/m·s is below.
        signs = [-1] if joint["over"] else [-1, 1] if joint["either"] or divided else [1]
        divided, position = divided or bool(joint["over"]), joint.end()


def _factor(text: str, position: int, below: bool) -> tuple[list[Meaning], int]:
    word = _WORD.match(text, position)
    if word:
        found, position = list(_word(word[1], _MAX_JOINED)), word.end()
    elif text.startswith("(", position):
        found, position = _product(text, position + 1 + text.startswith("( ", position))
        if not text.startswith(")", position):
            return [], position
        position += 1
    else:
        return [], position
    if not (raised := _POWER.match(text, position)):
        # The s of "grados" or "mts" is a plural. Only a power makes it a second, as in ms^-1.
        whole = word and _word(word[1], 1)
        return [m for m in found if not (whole and m.powers[1:] and m.powers[-1][0] == "s")], position
    power = int(raised[1] or raised[2])
    if below and power < 0:  # rad/s^-1 says "per second" twice
        return [], position
    last = -1 if word else 0  # kgm² squares only its last symbol
    return [
        Meaning(powers[:last], liberties).times(Meaning(powers[last:]), power) for powers, liberties in found
    ], raised.end()


@lru_cache(maxsize=4096)
def _word(word: str, pieces: int) -> tuple[Meaning, ...]:
    found = [
        Meaning(((name, 1),), int(name != word and (name.lower() == word.lower() or word in NAMED)))
        for name, spellings in _SPELLINGS.items()
        if name.lower() == word.lower() or spellings.fullmatch(word)
    ]
    for cut in range(1, min(len(word), 12) if pieces > 1 else 0):
        for head in _word(word[:cut], 1):
            measured = NAMED[head.powers[0][0]].dimension
            found += [
                Meaning(head.powers, head.liberties + 2).times(tail)
                for tail in _word(word[cut:], pieces - 1)
                # Otherwise Nmm could be N·m·m.
                if all(NAMED[name].dimension != measured for name, _ in tail.powers)
            ]
    return tuple(found)
