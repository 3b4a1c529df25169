"""Running a four-bar against a swing, a time ratio and a least transmission angle."""

import math
from collections.abc import Iterator

from app.language import phrase
from app.problems.family import Miss, Requirement, Values
from app.problems.figures import Diagram, Guide, Mark, Stroke
from app.problems.figures.aids import AcuteAngle
from app.problems.figures.geometry import direction
from app.problems.synthesis import own_four_bar
from app.solver import crank_rocker
from app.solver.rocker import CRANK_ROCKER

_OTHER_TYPE = phrase(
    "Your linkage is not a crank-rocker: its class is {name}. Link 2 must be the shortest, and with the "
    "longest add up to less than the other two."
)
_MISSES = {
    "swing": phrase("Your rocker swings {actual}° instead of {wanted}°: it misses by {miss}°."),
    "time_ratio": phrase("Your time ratio is {actual} instead of {wanted}: it misses by {miss}."),
    "mu_min": phrase(
        "Your transmission angle falls to {actual}°, which is {miss}° below the {wanted}° required."
    ),
}
REQUIREMENTS = (
    Requirement("swing", phrase("Swing of the rocker")),
    Requirement("time_ratio", phrase("Time ratio")),
    Requirement("mu_min", phrase("Least transmission angle"), is_easy=True),
)
_PICTURE = phrase(
    "The linkage to scale: thick where μ is least, thin at the limits a and b. For the swing and time ratio "
    "required, rocker and crank should lie on the dash-dot lines at b; a dotted line shows a miss."
)
_AS_BUILT = phrase("Your linkage, to scale.")


def imbalance(time_ratio: float) -> float:
    """The degrees by which each stroke of the crank differs from half a turn."""
    return 180 * (time_ratio - 1) / (time_ratio + 1)


def performance(values: Values) -> dict[str, float] | None:
    """The swing, time ratio and least transmission angle. None unless the lengths make a crank-rocker."""
    if (
        own_four_bar.unbuildable(values)
        or (linkage := own_four_bar.linkage(values)).barker.number != CRANK_ROCKER
    ):
        return None
    run = crank_rocker(linkage)
    figures = (math.degrees(run.swing), run.time_ratio, math.degrees(run.transmission_min))
    return dict(zip(_MISSES, figures, strict=True))


def misses(values: Values, angle_tolerance: float, relative_tolerance: float) -> list[Miss]:
    if not (actual := performance(values)):
        fault = own_four_bar.unbuildable(values)
        return [fault or Miss(_OTHER_TYPE.format(name=own_four_bar.linkage(values).barker.name))]
    neighbours = list(_within_rounding(values))
    found = []
    for name, message in _MISSES.items():
        wanted, is_ratio = float(values[name]), name == "time_ratio"
        miss = wanted - actual[name] if name == "mu_min" else abs(wanted - actual[name])
        tolerance = relative_tolerance * wanted if is_ratio else angle_tolerance
        rounding = sum(abs(neighbour[name] - actual[name]) for neighbour in neighbours)
        if miss > max(tolerance, tolerance / 4 + rounding) + 1e-9:
            digits = 3 if is_ratio else 2
            written = {"actual": round(actual[name], digits), "miss": round(miss, digits)}
            found.append(Miss(message.format(wanted=wanted, **written), requirement=name))
    return found


def picture(values: Values) -> Diagram | None:
    if not own_four_bar.is_drawable(values):
        return None
    if not performance(values):
        return own_four_bar.open_loop(values, (180, 0)) or Diagram(
            own_four_bar.pose(values, 90, ""), [*own_four_bar.bars(""), *own_four_bar.FRAME], _AS_BUILT
        )
    run = crank_rocker(own_four_bar.linkage(values))
    points = own_four_bar.pose(values, math.degrees(run.transmission_min_at), "")
    parts = [AcuteAngle("B", "A", "O4", "mu")]
    marks = []
    for label, limit in (("_a", run.extended), ("_b", run.folded)):
        points |= own_four_bar.pose(values, math.degrees(limit.theta2), label)
        marks += [*own_four_bar.thin_bars(label), Mark(f"B{label}")]
    # Either stroke may be the slow one.
    lead = math.copysign(imbalance(values["time_ratio"]), run.folded.theta2 - run.extended.theta2 - math.pi)
    for pivot, joint, turn in (("O4", "B", values["swing"]), ("O2", "A", 180 + lead)):
        aim = (points[f"{joint}_a"] - points[pivot]) * direction(turn)
        points |= {f"aim{joint}": points[pivot] + aim, f"beyond{joint}": points[pivot] + 1.3 * aim}
        marks += [Guide(pivot, f"beyond{joint}"), Stroke((f"{joint}_b", f"aim{joint}"), "gap")]
    return Diagram(points, [*parts, *own_four_bar.bars(""), *own_four_bar.FRAME, *marks], _PICTURE)


def _within_rounding(values: Values) -> Iterator[dict[str, float]]:
    """The performance with each length in turn moved as far as its rounding allows."""
    sizes = own_four_bar.resized(values)
    for name, size in sizes.items():
        if moved := performance({**sizes, name: size * (1 + own_four_bar.rounding_of(values[name]))}):
            yield moved
