"""Why a mechanism cannot be solved, and what would work instead."""

import math
import sys
from collections.abc import Mapping, Sequence

from app.errors import InputError
from app.language import Text, join, phrase
from app.solver.geometry import TOLERANCE, degrees

SMALLEST_RATIO = 1e-8

Range = tuple[float, float]

_NOT_POSITIVE = phrase("{name} must be a finite number above 0.")
_OUT_OF_PROPORTION = phrase("{short} is too small beside {long}. It must be at least {least}.")
_TOO_LONG = phrase(
    "The loop cannot close at any input angle. {name} = {length} must be shorter than {others} = {total}."
)
_UNREACHABLE = phrase(
    "The linkage does not assemble at {name} = {angle}°. Counter-clockwise, it does {ranges}."
)
_NEVER_CLOSES = phrase(
    "The linkage does not assemble at any input angle. In each loop the longest side must be shorter than "
    "the others together, and each slider's line must be within reach."
)
_IMMOBILE = phrase("The input cannot turn from this assembly. Choose another branch or angle.")
_RANGE = phrase("from {start}° to {end}°")
_OUT_OF_STROKE = phrase("The linkage does not assemble at s = {s}. It does {ranges}.")
_STROKE = phrase("from {start} to {end}")
_RUNS_AWAY = phrase(
    "A slider runs off to infinity near an input of {input}, so the motion has no cycle to sweep."
)
_LOST = phrase("The motion cannot be followed past an input of {input}. Change a length slightly.")
_DEGREES = phrase("{angle}°")
_INDETERMINATE = phrase(
    "At this input angle links {links} can move while the input stands still, so there are infinitely "
    "many poses. Choose another angle."
)
_OVERFLOW = phrase("The results are too large to represent. Use smaller lengths or rates.")
_NO_BRANCH = phrase("There is no branch {branch} here. Choose one of: {branches}.")


def check_lengths(lengths: Mapping[str, float]) -> None:
    for name, length in lengths.items():
        if not 0 < length < math.inf:
            raise InputError(_NOT_POSITIVE.format(name=name))
    short, long = min(lengths, key=lengths.__getitem__), max(lengths, key=lengths.__getitem__)
    least = max(SMALLEST_RATIO * lengths[long], sys.float_info.min)
    if lengths[short] < least:
        raise InputError(_OUT_OF_PROPORTION.format(short=short, long=long, least=least))


def check_loop(lengths: Mapping[str, float]) -> None:
    """The longest side of a loop that moves is shorter than the others together."""
    name = max(lengths, key=lengths.__getitem__)
    others = [other for other in lengths if other != name]
    length, total = float(lengths[name]), float(sum(lengths[other] for other in others))
    if total - length <= TOLERANCE * length:
        message = _TOO_LONG.format(name=name, length=length, others=" + ".join(others), total=total)
        raise InputError(message, "cannot-assemble")


def unreachable(name: str, angle: float, ranges: Sequence[Range]) -> InputError:
    spans = [_RANGE.format(start=_rounded(start), end=_rounded(end)) for start, end in ranges]
    listed = join(phrase(" and "), spans)
    return InputError(_UNREACHABLE.format(name=name, angle=degrees(angle), ranges=listed), "unreachable")


def out_of_stroke(s: float, ranges: Sequence[Range]) -> InputError:
    ends = ([_figure(end) for end in pair] for pair in ranges)
    spans = [_STROKE.format(start=start, end=end) for start, end in ends]
    return InputError(_OUT_OF_STROKE.format(s=s, ranges=join(phrase(" and "), spans)), "unreachable")


def runs_away(near: float, at_slide: bool) -> InputError:
    return InputError(_RUNS_AWAY.format(input=_input(near, at_slide)))


def lost(near: float, at_slide: bool) -> InputError:
    return InputError(_LOST.format(input=_input(near, at_slide)))


def _input(value: float, at_slide: bool) -> Text | float | str:
    return _figure(value) if at_slide else _DEGREES.format(angle=round(degrees(value), 2) % 360)


def _figure(length: float) -> float | str:
    return float(f"{length:.6g}") if math.isfinite(length) else "∞" if length > 0 else "−∞"


def _rounded(angle: float) -> float:
    return round(degrees(angle), 4) % 360


def never_closes() -> InputError:
    return InputError(_NEVER_CLOSES, "cannot-assemble")


def immobile() -> InputError:
    return InputError(_IMMOBILE, "unreachable")


def indeterminate(links: Sequence[str]) -> InputError:
    return InputError(_INDETERMINATE.format(links=", ".join(links)), "indeterminate")


def overflow() -> InputError:
    return InputError(_OVERFLOW)


def no_branch(branch: str, branches: Sequence[str]) -> InputError:
    return InputError(_NO_BRANCH.format(branch=branch, branches=", ".join(branches)))
