"""Kinds of mistake that were in view when the rules for deriving mistakes were written."""

import math
from typing import NamedTuple

from tests.problems.students.sheet import atan2

LINKS = range(2, 7)


class Kind(NamedTuple):
    # The diagnoses that describe it truly.
    causes: str
    flaws: dict
    # The start of the slugs of the problems in which it can be made.
    within: tuple = ("",)


def negated(value, _):
    return -value


def lost(value, _):
    return 0


def value_of(name):
    return lambda value, sheet: sheet.values.get(name, value)


def squares(flaw):
    """`flaw` turns each ω into what stands for its square."""
    return {f"square{n}": lambda _, sheet, n=n: flaw(sheet[f"omega{n}"]) for n in LINKS}


def _mirrored(link):
    """The open assembly's angle, negated. The two assemblies are symmetric about the diagonal."""

    def flaw(angle, sheet):
        theta1, theta2 = (math.radians(sheet[name]) for name in ("theta1", "theta2"))
        x = sheet["L1"] * math.cos(theta1) - sheet["L2"] * math.cos(theta2)
        y = sheet["L1"] * math.sin(theta1) - sheet["L2"] * math.sin(theta2)
        return (angle - 2 * atan2(y, x)) % 360 if sheet["branch"] == "crossed" else angle

    return {f"theta{link}": flaw}


def _in_own_frame(angle, sheet):
    return angle - atan2(sheet["yO6"], sheet["xO6"] - sheet["L1"])


SIX_BARS = ("stephenson", "watt")
FOUR_BARS = ("four-bar", *SIX_BARS)
LISTED = {
    "rpm divided by 60": Kind("rpm", {"per_rpm": lambda *_: 1}),
    "rpm times 2π": Kind("rpm", {"minute": lambda *_: 1}),
    "α2's sign dropped": Kind("input-reversed", {"alpha2": lambda alpha, _: abs(alpha)}),
    "−ω² for a negative ω": Kind("term-reversed sign", squares(lambda omega: omega * abs(omega))),
    "θ4 as the interior angle": Kind("supplement", {"typed:theta4": lambda a, _: 180 - a}, FOUR_BARS),
    "the rod's angle clockwise": Kind("sign", {"typed:theta3": negated}, ("slider",)),
    "crossed as the mirror of open": Kind("mirrored other-frame", _mirrored(3) | _mirrored(4), FOUR_BARS),
    "the diagonal's tilt forgotten": Kind("term-dropped other-frame", {"psi3": lost}, FOUR_BARS),
    "the offset reversed": Kind("input-reversed", {"h": negated}),
    "a slider's ω3 reversed": Kind("sign", {"omega3": negated}, ("slider",)),
    "θ3 − δ": Kind("input-reversed", {"delta3": negated}, ("four-bar",)),
    "a six-bar's δ reversed": Kind("input-reversed", {f"delta{n}": negated for n in LINKS}, SIX_BARS),
    "L4 for r4": Kind("input-replaced", {"r4": value_of("L4")}),
    "α4 left out of the second loop": Kind("input-dropped", {"outer-acceleration:alpha4": lost}),
    "the second loop in its own frame": Kind(
        "other-frame quadrant", {"typed:theta5": _in_own_frame, "typed:theta6": _in_own_frame}, ("watt-2",)
    ),
    # Round a whole loop, terms in plain ω add up to zero, just as if they were missing.
    "ω not squared": Kind("not-squared no-centripetal", squares(lambda omega: omega)),
    "centripetal terms reversed": Kind("term-reversed sign", squares(lambda omega: -omega * omega)),
    "no centripetal terms": Kind("no-centripetal", squares(lambda _: 0)),
    "a magnitude without its root": Kind("no-root", {name: lambda size, _: size**2 for name in ("vP", "aP")}),
    "no α2": Kind("no-input-acceleration input-dropped", {"alpha2": lost}),
}
