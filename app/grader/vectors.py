"""Entries that say more than a number: left and right, unit vectors, and a magnitude with its angle."""

import re
from typing import NamedTuple

from app.errors import InputError
from app.grader.formats import Axis
from app.grader.unit_names import meanings
from app.language import Text, phrase


class Way(NamedTuple):
    axis: str
    sign: int
    name: Text


_WAYS = {
    r"left(?:wards?)?|izquierda|izq(?:da)?|[←⟵⬅⇐]|<-+": Way("x", -1, phrase("to the left")),
    r"right(?:wards?)?|derecha|der|dcha|[→⟶➡⇒]|-+>": Way("x", 1, phrase("to the right")),
    r"up(?:wards?)?|arriba|[↑⬆]": Way("y", 1, phrase("upwards")),
    r"down(?:wards?)?|abajo|[↓⬇]": Way("y", -1, phrase("downwards")),
}
_ALONG = {(way.axis, way.sign): way for way in _WAYS.values()}
_TOWARDS = (
    r"(?:(?:to(?:wards?)?|along) (?:the )?|in the |(?:hacia|a|para|en) (?:la |el )?)?(?:sentido |direccion )?"
)
_WAY = re.compile(
    rf"(?:[,;] ?)?(?P<bracket>\( ?)?(?:(?<![a-z]){_TOWARDS}|(?![a-z]))"
    rf"(?:{'|'.join(f'(?P<way{n}>{words})' for n, words in enumerate(_WAYS))}"
    r"|(?<!\bin )(?P<sign>[+-])(?P<axis>[xy])(?:[- ]direction)?)"
    r"(?:(?<![a-z])|(?![a-z])(?:\.(?![0-9]))?)(?(bracket) ?\))",
    re.IGNORECASE,
)
_ANGLE = r"[+-]?\d+(?:[.,]\d+)?"
_MARKED = r" ?(?:°(?: ?\d+')?|deg(?:ree)?s?|grados?|rad)"
_POLAR = re.compile(
    rf"(?P<size>.*?\d.*?)(?:,? ?(?:[@∠∡∢]|/_| at | angle | con angulo(?: de)? ) ?{_ANGLE}(?:{_MARKED})?"
    rf"|(?: ?<|[,;]? a|[,;]? (?:θ|theta) ?=|, |;| ) ?{_ANGLE}{_MARKED}"
    rf"| ?\( ?(?:@|∠|at|a)? ?{_ANGLE}{_MARKED} ?\))"
    r"(?: c?cw| (?:anti)?horario)?(?P<unit>\)? [a-z][a-z/^()\d]*)?",
    re.IGNORECASE,
)
_UNIT_VECTOR = re.compile(r"[*·]? ?(?<![a-zA-Z])(?:([ijk])(\u0302|\^(?![\d(-])|[- ]?hat)?)(?![a-zA-Z/])")
_HATS = str.maketrans({"î": "i\u0302", "ĵ": "j\u0302", "ı": "i", "ȷ": "j"})
_SIGNED_VECTOR = re.compile(r"\( ?([+-])([ijk])\u0302? ?\)")
_NAMED_VECTORS = {"+i": "→", "-i": "←", "+j": "↑", "-j": "↓", "+k": "↺", "-k": "↻"}
_TERM = r"[+-]? ?(?:[ijk] ?)?[\d.,]+(?:[eE][+-]?\d+)?(?: ?[ijk])?"
_VECTOR = re.compile(rf"\(?({_TERM}) ?(?=[+-])({_TERM})\)?([^\d].*)?")

_OTHER_AXIS = phrase("This box takes the {axis} component alone, as one number with its sign.")
_NO_AXIS = phrase("This quantity does not lie along x or y. Type one number, with a sign if it has one.")
_SIZE_ONLY = phrase("This box takes the magnitude. Work it out from the components, and type one number.")
_ONE_WAY = phrase("It names more than one direction. Keep one.")
_THOUSANDS = phrase("“k” could mean thousands or the unit vector. Type the number in full, without it.")


def with_signed_vectors_named(text: str) -> str:
    """The (−k) of 22.1 rad/s (−k) is a direction."""
    return _SIGNED_VECTOR.sub(lambda match: _NAMED_VECTORS[match[1] + match[2]], text.translate(_HATS))


def split_way(text: str, axis: Axis) -> tuple[str, Way | None]:
    """The text without its left, right, up or down, and which it was. A magnitude has none."""
    found = ways_in(text)
    if not found:
        return text, None
    rest = " ".join(_WAY.sub(" ", text).split())
    if axis == "size":
        return rest, None
    if len(found) > 1:
        raise InputError(_ONE_WAY)
    if (way := found.pop()).axis != axis:
        raise _misplaced(axis)
    return rest, way


def ways_in(text: str) -> set[Way]:
    return {
        _ALONG[match["axis"].lower(), int(match["sign"] + "1")]
        if match["axis"]
        else next(way for n, way in enumerate(_WAYS.values()) if match[f"way{n}"])
        for match in _WAY.finditer(text)
    }


def without_angle(text: str, axis: Axis) -> str:
    """395.8 @ 188.5° is 395.8 where a magnitude is asked for."""
    if not (polar := _POLAR.fullmatch(text)):
        return text
    if axis != "size":
        raise _misplaced(axis)
    return polar["size"] + (polar["unit"] or "")


def component(text: str, axis: Axis, turns: bool) -> tuple[str, bool]:
    """The part along the field's own unit vector, and whether a bare k might have meant thousands."""
    if not (found := list(_UNIT_VECTOR.finditer(text))):
        return text, False
    letters = "".join(match[1] for match in found)
    own = {"x": "i", "y": "j"}.get(axis, "k" if turns else "")
    if letters == "k" and not found[0][2]:
        as_prefix = meanings("k" + text[found[0].end() :].strip())  # 5 k N·m
        if own != "k" or any(meaning.powers[0][0].startswith("k") for meaning in as_prefix):
            raise InputError(_THOUSANDS)
    elif vector := _VECTOR.fullmatch(_UNIT_VECTOR.sub(r"\1", text)):
        # A term with no letter is the real part of a + jb. In a + ib, it is i that stands for y.
        terms = {re.sub("[^ijk]", "", term) or "i": term for term in (vector[1], vector[2])}
        if terms.keys() == {"i", "j"} and own in terms:
            return re.sub("[ijk ]", "", terms[own]) + (vector[3] or ""), False
        raise _misplaced(axis)
    if letters != own and not (axis == "size" and len(letters) == 1 and text[0] != "-"):
        raise _misplaced(axis)
    plain = _UNIT_VECTOR.sub(" ", text).replace("( )", "")
    return " ".join(plain.split()), letters == "k" and not found[0][2]


def refuse_thousands(value: float, typical: float) -> None:
    """23.5k is asked back unless 23.5 is far the likelier size."""
    if abs(value) * 30 < abs(typical) or not typical:
        raise InputError(_THOUSANDS)


def _misplaced(axis: Axis) -> InputError:
    return InputError(_SIZE_ONLY if axis == "size" else _OTHER_AXIS.format(axis=axis) if axis else _NO_AXIS)
