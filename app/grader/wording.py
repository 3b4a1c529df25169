"""The words and notations round a number: its label, its noun, ratios, mixed numbers and minutes of arc."""

import re

from app.errors import InputError
from app.grader.dimensions import ANGLE, LENGTH
from app.grader.units import Unit
from app.language import phrase

_DECIMAL = r"[0-9]+(?:[.,][0-9]+)?"
# θ3, |vP|, v_(P,x), θ3(open) or "omega 3 crossed", but not θ3/2 or tan θ3, which are other quantities.
_NAME = (
    r"(?!(?:sin|sen|cos|tan|tg)(?![a-z]{3}))"
    r"[^\W\d_](?:[\w ,'()\u0302-\u0308\u20d7]|/(?=[A-Z]\b)|\^(?=\(?[a-z]))*?"
)
_LEAD_IN = re.compile(
    rf"^(?:(?P<label>\|* ?{_NAME}\|*) ?[=≈:]|=)? ?"
    r"(?:≈|sample:|ejemplo:|about|app?rox(?:imately|imadamente|\.)?)? ?",
    re.IGNORECASE,
)
_REMARK = re.compile(
    r",? ?(?P<bracket>\()?(?<![a-z])(?:open|crossed|abiert[oa]|cruzad[oa]|app?rox(?:imately|imadamente|\.)?"
    r"|(?:from|desde|(?:con )?respecto al?|respecto del?) (?:the |el )?(?:eje )?(?:\+|positive )?x"
    r"(?:[- ]axis| positivo)?)(?(bracket)\))$",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)")
_MINUS_WORD = re.compile(r"^(?:minus|menos|negative|neg)(?![a-z]) ?", re.IGNORECASE)
_SPACED_DECIMALS = re.compile(r"(?<![\d.,])\d+[.,]\d{3}(?: \d{3})*(?: \d{1,3})(?![\d.,/eE]| ?\^)")

_NOUN = re.compile(
    r" ?(?<![a-z])(?:(?:full|half|lower|higher|pin|revolute|sliding|prismatic|instant|medias?|semi) ?)?"
    r"(?:d\.?o\.?fs?|g\.?d\.?l|(?:degrees?|grados?) (?:of freedom|de libertad)|links?|bars?|bod(?:y|ies)"
    r"|eslabon(?:es)?|barras?|cuerpos?|elementos?|joints?|pairs?|pins?|juntas?|par(?:es)?|union(?:es)?"
    r"|articulacion(?:es)?|teeth|tooth|dientes?|cent(?:er|re|ro)s?|inputs?|entradas?|planet(?:a)?s?|times|veces)"
    r"(?: (?:complet[oa]s?|(?:inf|sup)erior(?:es)?|cinematic[oa]s?|instantaneos?))?$",
    re.IGNORECASE,
)
_SMALL_NUMBERS = (
    "zero|none|cero|ningun[oa]? one|un[oa]? two|dos three|tres four|cuatro five|cinco six|seis seven|siete "
    "eight|ocho nine|nueve ten|diez eleven|once twelve|doce"
)
_COUNT = re.compile("|".join(f"({words})" for words in _SMALL_NUMBERS.split()), re.IGNORECASE)
_RATIO = re.compile(rf"(-?{_DECIMAL})(?: ?[:∶] ?| to | a )({_DECIMAL})")

_DEGREE_SIGN = re.compile(
    r"(?<![x×*·]10)(?<![x×*·] 10)(?<=[\d.]) ?(?:\^ ?(?:[0oO]|\([0oO°]\)|°)|o$)(?![\d.,])"
)
_ANGLE_SIGN = re.compile(r"^(?:[∠∡∢] ?|<(?=.*°$) ?)")
_MINUTES_AND_SECONDS = re.compile(
    rf"(?<![0-9.,])([0-9]+) ?(?:°|deg(?:ree)?s?|grados?|d),? ?(?:y |and )?"
    rf"({_DECIMAL}) ?(?:['°]|(?:arc)?min(?:ut[eo])?s?|m(?= ?\d))"
    rf"(?:,? ?(?:y |and )?({_DECIMAL}) ?(?:[\"°]|(?:arc)?se[cg](?:ond|undo)?s?|s)?)?",
    re.IGNORECASE,
)
_FEET_AND_INCHES = re.compile(
    r"(-?)(\d+) ?(?:'|ft\.?|feet|foot|pies?)[ ,-]*(?:y |and )?([\d(][\d.,/ +()-]*?) ?"
    r"(?:\"|in|inch(?:es)?|pulg(?:adas?)?)",
    re.IGNORECASE,
)
_AND_A_FRACTION = re.compile(r"(?<=\d) (?:y|and) (?=\d+/)")
_MIXED = re.compile(r"([+-]?)(\d+)( |-)(\d+)/(2|4|8|16|32|64)")

_FINAL_VALUE_ONLY = phrase("Type only the final value, without the steps that lead to it.")
_SIXTY = phrase("Minutes and seconds of arc are below 60. For decimals, type the angle as in 12.75°.")
_WHICH_WAY_UP = phrase("A ratio written 1:{other} is read both ways round. Type it as one number.")
_MIXED_OR_DIFFERENCE = phrase("This could be a mixed number or a subtraction. Type it as a decimal.")


def split_label(text: str) -> tuple[str, str]:
    """What stands before "=", and the rest. Takes cleaned text."""
    lead_in = _LEAD_IN.match(text)
    return (lead_in["label"] or "", text[lead_in.end() :]) if lead_in else ("", text)


def without_remarks(text: str) -> str:
    return _REMARK.sub("", text.rstrip(" .,;")).rstrip(" .,;")


def as_arithmetic(text: str, wanted: Unit) -> str:
    """Spells out the notations that belong to what the field measures."""
    if "=" in text or "≈" in text:
        raise InputError(_FINAL_VALUE_ONLY)
    if bracketed := _BRACKETED.fullmatch(text):
        text = bracketed[1].strip()
    text = _SPACED_DECIMALS.sub(lambda digits: digits[0].replace(" ", ""), _MINUS_WORD.sub("-", text))
    text = _AND_A_FRACTION.sub(" ", text)
    if wanted.dimension == ANGLE:
        return expand_minutes(with_degree_signs(text))
    if wanted.dimension == LENGTH and (match := _FEET_AND_INCHES.fullmatch(text)):
        return f"{match[1]}(12*{match[2]}+{_mixed(match[3], in_inches=True)}) in"
    return text if wanted.symbol else _pure_number(text)


def with_degree_signs(text: str) -> str:
    """Drops the ∠ of ∠86, and reads 86^0, from a keyboard that lacks the sign, as 86°."""
    return _ANGLE_SIGN.sub("", _DEGREE_SIGN.sub("°", text))


def with_mixed_number(text: str, unit: Unit) -> str:
    """Reads 6 5/16 and 6-5/16, as inches are written. Takes the text before the unit."""
    in_inches = any(name in ("in", "ft") for name, _ in unit.powers)
    return _mixed(text, in_inches) if in_inches or unit.dimension == LENGTH else text


def _mixed(text: str, in_inches: bool) -> str:
    match = _MIXED.fullmatch(text)
    if not match or int(match[4]) >= int(match[5]):
        return text
    if match[3] == "-" and not in_inches:
        raise InputError(_MIXED_OR_DIFFERENCE)
    return f"{match[1]}({match[2]}+{match[4]}/{match[5]})"


def _pure_number(text: str) -> str:
    text = _NOUN.sub("", text)
    if (count := _COUNT.fullmatch(text.removeprefix("-"))) and count.lastindex:
        return "-" * text.startswith("-") + str(count.lastindex - 1)
    if not (ratio := _RATIO.fullmatch(text)):
        return text
    if ratio[1] == "1" != ratio[2]:
        raise InputError(_WHICH_WAY_UP.format(other=ratio[2]))
    return f"{ratio[1]}/{ratio[2]}"


def expand_minutes(text: str) -> str:
    """Rewrites 12°30' as arithmetic in degrees."""
    return _MINUTES_AND_SECONDS.sub(_as_degrees, text)


def _as_degrees(match: re.Match[str]) -> str:
    degrees, minutes, seconds = match.groups("0")
    if any(float(part.replace(",", ".")) >= 60 for part in (minutes, seconds)):
        raise InputError(_SIXTY)
    return f"({degrees}+{minutes}/60+{seconds}/3600)°"
