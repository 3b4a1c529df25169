"""The usual labels of agreement and satisfaction, in English and Spanish."""

import re
from functools import lru_cache
from typing import NamedTuple

from app.sheets import normalised_heading

_AGREEMENT = {
    "agree": 1,
    "disagree": -1,
    "de acuerdo": 1,
    "en desacuerdo": -1,
    "desacuerdo": -1,
    "acuerdo": 1,
}
_SATISFACTION = {
    **dict.fromkeys(("satisfied", "satisfecho", "satisfecha", "conforme"), 1),
    **dict.fromkeys(
        ("dissatisfied", "unsatisfied", "insatisfecho", "insatisfecha", "inconforme", "disconforme"), -1
    ),
}
_SIDES = _AGREEMENT | _SATISFACTION
_STRONG = (
    "strongly|totally|completely|entirely|fully|absolutely|definitely|very|very much|highly|extremely"
    "|muy|totalmente|completamente|absolutamente|plenamente|fuertemente|extremadamente|sumamente|total"
)
_MILD = "somewhat|partly|partially|rather|fairly|mostly|tend to|algo|parcialmente|mas bien|bastante"
# Of satisfaction these are steps 2 and 3 of a scale that has no negative side, or 4 of one that has.
_MILD_AGREEMENT = "slightly|mildly|moderately|ligeramente|moderadamente|un poco"
_POLE = "|".join(sorted(_SIDES, key=len, reverse=True))
_DEGREE = f"{_STRONG}|{_MILD}|{_MILD_AGREEMENT}"
_LABEL = re.compile(
    rf"(?:i |estoy )?(?:(?P<before>{_DEGREE}) )?(?P<pole>{_POLE})(?: [ao])?(?: (?P<after>{_DEGREE}))?"
)
_MIDDLE = re.compile(
    rf"neutral|neutr[oa]|undecided|indiferente|indifferent|indecis[oa]( [ao])?|neither"
    rf"|(neither|ni) ({_POLE})( [ao])? (nor|or|ni) ({_POLE})( [ao])?"
)
_LOW = re.compile(r"(?P<degree>nada|poco) (?P<pole>de acuerdo|satisfech[oa])(?: [ao])?")


class Wording(NamedTuple):
    rating: int
    # Two degrees of one pole with the same rating, as in "Agree" and "Somewhat agree", mean a longer scale.
    pole: str = ""
    degree: str = ""


@lru_cache(maxsize=256)
def wording_of(label: str) -> Wording | None:
    words = normalised_heading(label)
    if _MIDDLE.fullmatch(words):
        return Wording(3)
    if low := _LOW.fullmatch(words):
        return Wording(1 if low["degree"] == "nada" else 2, low["pole"][:-1], low["degree"])
    match = _LABEL.fullmatch(words)
    if match is None:
        return None
    pole, degree = match["pole"], match["before"] or match["after"] or ""
    if pole in _SATISFACTION and re.fullmatch(_MILD_AGREEMENT, degree):
        return None
    return Wording(3 + _SIDES[pole] * (2 if re.fullmatch(_STRONG, degree) else 1), pole[:-1], degree)
