"""Kinds of mistake that were written down only after the rules for deriving mistakes.

Do not shape a rule to one of these. To keep measuring reach, move it to the listed kinds and write another.
"""

import math

from tests.problems.students.listed_mistakes import (
    FOUR_BARS,
    LINKS,
    SIX_BARS,
    Kind,
    lost,
    negated,
    squares,
    value_of,
)
from tests.problems.students.sheet import acos
from tests.problems.textbook import cos, sin

SLIDERS, ROCKERS = ("slider",), ("crank-rocker-limits", "crank-rocker-quick", "crank-rocker-transmission")
REVERSED, DROPPED, REPLACED = (
    "input-reversed term-reversed sign",
    "input-dropped term-dropped",
    "input-replaced swapped-links",
)


def times(factor):
    return lambda value, _: value * factor


def plus(shift):
    return lambda value, _: value + shift


def exchanged(one, other, stage):
    return {f"{stage}:{one}": value_of(other), f"{stage}:{other}": value_of(one)}


def transposed(value, _):
    """The second and third figures change places."""
    first, second, third, *rest = f"{abs(value):.3e}".replace(".", "")
    return math.copysign(float(f"{first}.{third}{second}{''.join(rest)}"), value)


def in_radians(function):
    return lambda _, sheet: function(sheet["theta2"] - sheet["theta1"])


UNLISTED = {
    # Reading the page
    "θ2 taken as clockwise": Kind(f"{REVERSED} mirrored", {"theta2": negated}),
    "θ2 measured from the y axis": Kind(
        "input-replaced swapped-components swapped-links", {"theta2": lambda a, _: 90 - a}
    ),
    "a negative ω2 taken as positive": Kind(REVERSED, {"omega2": lambda omega, _: abs(omega)}),
    "ω2 and α2 exchanged": Kind(
        REPLACED, {"velocity:omega2": value_of("alpha2"), **exchanged("omega2", "alpha2", "acceleration")}
    ),
    "Norton's a and d exchanged": Kind(REPLACED, exchanged("L1", "L2", "position"), FOUR_BARS),
    "input and output exchanged": Kind(REPLACED, exchanged("L2", "L4", "position"), FOUR_BARS),
    "the ground's tilt reversed": Kind(REVERSED, {"theta1": negated}),
    "rpm taken as degrees a second": Kind("rpm degrees", {"per_rpm": times(1 / 6)}),
    "π for 2π in rpm": Kind("rpm halved", {"per_rpm": times(0.5)}),
    "the crank's length taken as the stroke": Kind("halved", {"L2": times(0.5)}, SLIDERS),
    "O6's y reversed": Kind(REVERSED, {"yO6": negated}),
    "O6 measured from O4": Kind("other-frame input-dropped", {"xO6": lambda x, sheet: x + sheet["L1"]}),
    "δ measured the other way along the link": Kind(
        "input-replaced", {f"delta{n}": lambda delta, _: 180 - delta for n in LINKS}
    ),
    "AB for AP": Kind(REPLACED, {"r3": value_of("L3")}),
    # Position
    "K3 without its 2": Kind("doubled term-dropped", {"K3": times(2)}),
    "K2 for K4": Kind(REPLACED, {"K4": value_of("K2")}),
    "Norton's B with its sign lost": Kind(
        f"{REVERSED} mirrored other-frame", {"B": lambda b, s: -b if s.stage == "position" else b}
    ),
    "the other root for θ3 alone": Kind("other-branch", {"root3": negated}),
    "θ2 keyed in radian mode": Kind(
        "calculator-mode", {"cos2": in_radians(math.cos), "sin2": in_radians(math.sin)}
    ),
    "the diagonal's tilt reversed": Kind(f"{REVERSED} other-frame", {"psi3": negated}, FOUR_BARS),
    "the outer diagonal in the opposite quadrant": Kind("quadrant other-frame", {"psi5": plus(180)}),
    "the cosine law's sign reversed": Kind("term-reversed supplement", {"cosine4": negated}),
    "θ3 measured from the crank": Kind("other-frame", {"typed:theta3": lambda a, sheet: a - sheet["theta2"]}),
    "θ5 measured at its other end": Kind("quadrant", {"typed:theta5": plus(180)}),
    "arccos for arcsin": Kind(
        "other-frame swapped-components", {"theta3": lambda _, sheet: acos(sheet["sine3"])}, SLIDERS
    ),
    "the slider measured from the crank pin": Kind(
        f"{DROPPED} relative-only", {"xB": lambda x, s: x - s["xA"]}, SLIDERS
    ),
    # Velocity
    "sin(θ2 − θ4) for sin(θ4 − θ2)": Kind(REVERSED, {"sin42": negated}),
    "cosines for sines in ω3 and ω4": Kind(
        "swapped-components",
        {
            "sin42": lambda _, s: cos(s["theta4"] - s["theta2"]),
            "sin23": lambda _, s: cos(s["theta2"] - s["theta3"]),
            "sin43": lambda _, s: cos(s["theta4"] - s["theta3"]),
        },
    ),
    "sin θ4 − sin θ3 for sin(θ4 − θ3)": Kind("", {"sin43": lambda _, s: sin(s["theta4"]) - sin(s["theta3"])}),
    "L3 and L4 exchanged in the velocities": Kind(REPLACED, exchanged("L3", "L4", "velocity")),
    "the ground for the crank in the velocities": Kind(REPLACED, {"velocity:L2": value_of("L1")}, FOUR_BARS),
    "ω3 relative to the crank": Kind("other-frame", {"typed:omega3": lambda omega, s: omega - s["omega2"]}),
    "speeds typed in rev/s": Kind("rpm", {f"typed:omega{n}": times(1 / math.tau) for n in LINKS}),
    "ω2 drives the second loop": Kind(REPLACED, {"outer-velocity:omega4": value_of("omega2")}, SIX_BARS),
    "δ left out of the second loop's velocities": Kind(
        f"offset-ignored {DROPPED}", {f"outer-velocity:delta{n}": lost for n in LINKS}
    ),
    "ω4 for ω3 at the coupler point": Kind(REPLACED, {"point-velocity:omega3": value_of("omega4")}),
    # Acceleration
    "2ω for ω²": Kind("not-squared no-centripetal", squares(lambda omega: 2 * omega)),
    "½ω², as in energy": Kind("halved", squares(lambda omega: omega**2 / 2)),
    "(Lω)² for Lω² on the coupler": Kind("", {"square3": lambda square, sheet: square * sheet["L3"]}),
    "ω2² on every link": Kind(REPLACED, {f"square{n}": lambda _, sheet: sheet["omega2"] ** 2 for n in LINKS}),
    "the output's centripetal term on the wrong side": Kind(REVERSED, {"square4": negated}),
    "ω3 and ω4 exchanged in the accelerations": Kind(REPLACED, exchanged("omega3", "omega4", "acceleration")),
    "Cramer's determinant reversed": Kind(REVERSED, {"determinant": negated}),
    "α3 left out at the coupler point": Kind(DROPPED, {"point-acceleration:alpha3": lost}),
    "α's typed without their signs": Kind(REVERSED, {f"typed:alpha{n}": lambda a, _: abs(a) for n in LINKS}),
    # Limits and centres
    "half the swing": Kind("halved", {"swing": times(0.5)}, ROCKERS),
    "the time ratio as (180 + β)/180": Kind(
        DROPPED, {"time_ratio": lambda _, s: 1 + s["beta"] / 180}, ROCKERS
    ),
    "the folded length as the coupler's alone": Kind(DROPPED, {"reach_b": value_of("L3")}, ROCKERS),
    "the transmission angle's complement": Kind("other-frame", {"mu": lambda mu, _: 90 - mu}, ROCKERS),
    "plus for minus in the diagonal": Kind(
        f"{REVERSED} input-replaced", {"squared": lambda x, s: 2 * (s["L1"] ** 2 + s["L2"] ** 2) - x}, ROCKERS
    ),
    "the travel as one toggle's angle": Kind("halved", {"beta": times(0.5)}, ("four-bar-toggles",)),
    "I24 measured from O4": Kind("other-frame", {"typed:xI24": lambda x, sheet: x - sheet["L1"]}),
}
# No cause is true of these, so they count only towards false causes. The misreadings are off the givens'
# grid, where they would sometimes be exactly another given.
SLIPS = {
    **{
        f"two figures of {name} transposed": Kind("", {name: transposed})
        for name in ("theta4", "omega3", "alpha4", "vP", "aB")
    },
    "θ2 misread": Kind("", {"theta2": plus(8.3)}),
    "L3 misread": Kind("", {"L3": times(1.137)}),
    "ω2 misread": Kind("", {"omega2": plus(0.73)}),
}
