"""Running a four-bar through three precision points, to say and show where it misses them."""

import math
from typing import NamedTuple

import numpy as np

from app.language import join, phrase
from app.problems.family import Miss, Requirement, Values
from app.problems.figures import Diagram, Guide, Mark, Part, Stroke
from app.problems.figures.geometry import direction
from app.problems.synthesis import own_four_bar
from app.problems.synthesis.freudenstein import before_rounding, precision_points
from app.solver import DEFECTS
from app.solver.synthesis.defects import defects

# The first output angle only names the assembly, and rounded lengths move it more than they do the turns.
START_TOLERANCES = 4

_NEGATIVE = phrase(
    "A negative L₂ or L₄ from Freudenstein's equation is a link that points the opposite way: give its size, "
    "and add 180° to its starting angle."
)
_UNREACHED = phrase("Your linkage cannot be assembled at point {point}, where θ₂ = {angle}°.")
_OTHER_START = phrase(
    "At point 1 your output link is at {actual}°, which is {miss}° from the angle that you gave."
)
_OTHER_TURN = phrase(
    "At point {point} your output has turned {actual}° instead of {wanted}°: it misses by {miss}°."
)
_CHOOSE_AGAIN = phrase("Choose other starting angles.")
REQUIREMENTS = (
    Requirement("start", phrase("Starting angle of the output"), is_easy=True),
    *(Requirement(f"psi_{n}", phrase("Output's turn from point 1 to {n}").format(n=n)) for n in (2, 3)),
    Requirement("drivable", phrase("Runs through all three points"), is_easy=True),
)
_PICTURE = phrase(
    "The linkage to scale: thick at point 1, thin at points 2 and 3. The output should lie on the dash-dot "
    "lines from O₄; a dotted line shows a miss."
)


class _Run(NamedTuple):
    """θ4 at each point in degrees, NaN where the linkage does not assemble."""

    starts_open: bool
    outputs: list[float]
    on_other_branch: list[float]


def misses(values: Values, angle_tolerance: float, _: float) -> list[Miss]:
    if fault := own_four_bar.unbuildable(values):
        return [fault, Miss(_NEGATIVE)] if min(values["L2"], values["L4"]) < 0 else [fault]
    found = _misses(values, angle_tolerance)
    # A sensitive design can miss through rounding alone, so it is run again without that.
    if found and not own_four_bar.unbuildable(unrounded := before_rounding(values)):
        again = _misses(unrounded, angle_tolerance)
        if not again or again[0].code:
            return again
        still_missed = {miss.requirement for miss in again}
        return [miss for miss in found if miss.requirement in still_missed] or found
    return found


def picture(values: Values) -> Diagram | None:
    if not own_four_bar.is_drawable(values):
        return None
    wanted = precision_points(values)
    gap = own_four_bar.open_loop(values, [theta2 for theta2, _ in wanted])
    if gap or own_four_bar.unbuildable(values):
        return gap
    side = "left" if _run(values).starts_open else "right"
    points: dict[str, complex] = {}
    parts: list[Part] = [*own_four_bar.bars("1"), *own_four_bar.FRAME]
    for label, (theta2, theta4) in zip("123", wanted, strict=True):
        points |= own_four_bar.pose(values, theta2, label, side)
        aim = abs(points[f"B{label}"] - points["O4"]) * direction(theta4)
        points |= {f"aim{label}": points["O4"] + aim, f"beyond{label}": points["O4"] + 1.2 * aim}
        parts += [Guide("O4", f"beyond{label}"), Stroke((f"B{label}", f"aim{label}"), "gap")]
        if label != "1":
            parts += [*own_four_bar.thin_bars(label), Mark(f"A{label}"), Mark(f"B{label}")]
    return Diagram(points, parts, _PICTURE)


def _run(values: Values) -> _Run:
    linkage, points = own_four_bar.linkage(values), precision_points(values)
    inputs = np.radians([theta2 for theta2, _ in points])
    opened, crossed = (
        np.degrees(linkage.motion(inputs, branch=branch).links["4"].theta).tolist()
        for branch in linkage.branches
    )
    if _gap(opened[0], points[0][1]) <= _gap(crossed[0], points[0][1]):
        return _Run(True, opened, crossed)
    return _Run(False, crossed, opened)


def _misses(values: Values, tolerance: float) -> list[Miss]:
    run, points = _run(values), precision_points(values)
    unreached = {
        number: _UNREACHED.format(point=number, angle=round(theta2 % 360.0, 1))
        for number, (output, (theta2, _)) in enumerate(zip(run.outputs, points, strict=True), start=1)
        if math.isnan(output)
    }
    if 1 in unreached:
        return [Miss(unreached[1])]
    start, found, is_open, meets_all = run.outputs[0], [], [run.starts_open], True
    if (miss := _gap(start, points[0][1])) > START_TOLERANCES * tolerance:
        message = _OTHER_START.format(actual=round(start % 360, 1), miss=round(miss, 1))
        found.append(Miss(message, requirement="start"))
    for number in (2, 3):
        wanted = float(values[f"psi_{number}"])
        error = math.remainder(run.outputs[number - 1] - start - wanted, 360)
        is_met = abs(error) <= tolerance + 1e-9
        changes_branch = not is_met and _gap(run.on_other_branch[number - 1], start + wanted) <= tolerance
        is_open.append(run.starts_open != changes_branch)
        meets_all &= is_met or changes_branch
        if not is_met:
            turned = {"actual": round(wanted + error, 2), "wanted": wanted, "miss": round(abs(error), 2)}
            message = unreached.get(number) or _OTHER_TURN.format(point=number, **turned)
            found.append(Miss(message, requirement=f"psi_{number}"))
    if unreached:
        return [*found, Miss(_CHOOSE_AGAIN, requirement="drivable")]
    inputs = np.radians([theta2 for theta2, _ in points])
    codes = defects(own_four_bar.linkage(values), inputs, np.array(is_open), timed=True)
    # A defect is the diagnosis only of a design that meets every point.
    return [
        Miss(join(" ", [DEFECTS[code], _CHOOSE_AGAIN]), f"{code}-defect" if meets_all else None, "drivable")
        for code in codes[:1]
    ] + found


def _gap(angle: float, other: float) -> float:
    return abs(math.remainder(angle - other, 360))
