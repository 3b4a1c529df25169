"""What the crank-rocker's families share: its type, and its extreme transmission angles."""

from collections.abc import Iterator
from typing import Any

from app.language import Text, phrase
from app.problems import diagnoses
from app.problems.family import Field, Mistake, Values
from app.problems.figures import Diagram, Guide, Link, Part, Pivot
from app.problems.figures.aids import AcuteAngle
from app.problems.formulas import Calculated, Working
from app.problems.four_bars import four_bar
from app.problems.four_bars.barker import barker_type
from app.problems.quantities import SPREAD
from app.problems.symbols import plain
from app.problems.triangles import acute, included_angle

TRANSMISSION_CONVENTION = phrase(
    "The transmission angle μ is the acute angle between links 3 and 4; μ₀ and μ₁₈₀ are its values at θ₂ = "
    "0° and 180°."
)
ACUTE = phrase("The law of cosines gives the angle at B. Dropping the cosine's sign makes it acute:")
MU = AcuteAngle("B", "A", "O4", "mu")
# For a hint's figure, which must not be the student's own linkage to scale.
EXAMPLE = {"L1": 100.0, "L2": 38.0, "L3": 98.0, "L4": 72.0}
NOT_YOURS = phrase("{caption} This is not your linkage: it only shows the symbols.")

_IN_LINE = phrase("The crank at θ₂ = {at}°. The side from A to O₄ is {side}.")
_OTHER_TYPE = phrase("These lengths do not make a crank-rocker.")
_OTHER_EXTREME = phrase(
    "This looks like the value at the other position. Check which of the two is asked for."
)


def transmission_formula(name: str, diagonal: str) -> Calculated:
    return Calculated(name, f"acos(abs(L3^2 + L4^2 - {diagonal}^2) / (2 L3 L4))")


def transmission(values: Values, diagonal: float) -> float:
    """The acute transmission angle when A is this far from O4."""
    return acute(included_angle(values["L3"], values["L4"], diagonal))


def obtuse(diagonals: dict[str, float], values: Values) -> Iterator[dict[str, Any]]:
    """The angle at B as the law of cosines gives it, for each field whose diagonal makes it obtuse."""
    at_pin = {name: included_angle(values["L3"], values["L4"], s) for name, s in diagonals.items()}
    yield {name: angle for name, angle in at_pin.items() if angle > 90}


def refusal(values: Values) -> Text | None:
    return four_bar.cannot_close(values) if barker_type(values).code == "GCRR" else _OTHER_TYPE


def _obtuse_extremes(values: Values) -> Iterator[dict[str, Any]]:
    sides = _EXTREMES.values(values)
    return obtuse({"mu_0": sides["s_0"], "mu_180": sides["s_180"]}, values)


def _in_line(values: Values, caption: Text) -> Iterator[Diagram]:
    for at in (0, 180):
        parts: list[Part] = [
            Link(2, ("O2", "A"), ("L2",)),
            four_bar.COUPLER_BAR,
            Link(4, ("O4", "B"), ("L4",)),
            Guide("A", "O4", f"s_{at}", None),
            Pivot("O2"),
            Pivot("O4"),
            AcuteAngle("B", "A", "O4", f"mu_{at}"),
        ]
        words = caption.format(caption=_IN_LINE.format(at=at, side=plain(f"s_{at}")))
        yield Diagram(four_bar.joints({**values, "theta2": at}), parts, words)


_EXTREMES = Working(
    phrase("The distance from A to O₄ at each position:"),
    Calculated("s_0", "L1 - L2", "{length}"),
    Calculated("s_180", "L1 + L2", "{length}"),
    ACUTE,
    transmission_formula("mu_0", "s_0"),
    transmission_formula("mu_180", "s_180"),
)

EXTREMES = _EXTREMES.step(
    name="transmission-extremes",
    title=phrase("Extreme transmission angles"),
    skill="limits",
    fields=tuple(
        Field(
            f"mu_{at}",
            SPREAD,
            phrase("Transmission angle at {at}°").format(at=at),
        )
        for at in (0, 180)
    ),
    nudge=phrase(
        "With the crank along the ground link, A, B and O₄ form a triangle whose three sides you know."
    ),
    sketches=_in_line(EXAMPLE, NOT_YOURS),
    closing=lambda values: _in_line(values, Text.same("{caption}")),
    mistakes=(
        Mistake("supplement", diagnoses.SUPPLEMENT, _obtuse_extremes),
        Mistake("other-limit", _OTHER_EXTREME, lambda v: [{"mu_0": v["mu_180"], "mu_180": v["mu_0"]}]),
    ),
)
LEAST = Working(Calculated("mu_min", "min(mu_0, mu_180)")).step(
    name="least-transmission",
    title=phrase("Least transmission angle"),
    skill="limits",
    fields=(Field("mu_min", SPREAD, phrase("Least transmission angle")),),
    after=[EXTREMES],
    nudge=phrase("The angle at B is extreme where A is nearest to O₄, and where it is farthest. Check both."),
    mistakes=(Mistake("other-limit", _OTHER_EXTREME, lambda v: [{"mu_min": max(v["mu_0"], v["mu_180"])}]),),
    hint_levels=2,
)
