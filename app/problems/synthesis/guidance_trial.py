"""Carrying a body through three poses on a four-bar, to say and show where the four-bar falls short.

The solver finds the defects. `pivot_for` is the construction that students are taught. `_nearest` asks what
the solver cannot: how near the body comes to a pose, at any input angle and with the lengths' rounding.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from app.errors import InputError
from app.language import join, phrase
from app.problems.family import Miss, Requirement, Values
from app.problems.figures import TALL, Arc, Diagram, Guide, Link, Mark, Part, Pivot, Stroke
from app.problems.figures.geometry import direction
from app.problems.quantities import to_figures
from app.problems.symbols import plain
from app.problems.synthesis import own_four_bar
from app.solver import DEFECTS
from app.solver.geometry import dot
from app.solver.motion import Vectors
from app.solver.synthesis.defects import defects, unwrapped
from app.solver.synthesis.guidance import Joints

# Each link to the ground: its number, its pin on the body and its fixed pivot.
DYADS = ((2, "A", "O2"), (4, "B", "O4"))
REQUIREMENTS = (
    *(Requirement(f"pose_{n}", phrase("Carries the body to pose {n}").format(n=n)) for n in (2, 3)),
    Requirement("drivable", phrase("Link 2 drives it with no defect"), is_easy=True),
)
# In units of the body's travel.
FARTHEST = 1000
# Two dyads this near at both ends are one given twice, which rounding must not excuse.
SAME_DYAD = 0.05
# A pivot this near the exact one is that one, rounded.
NEAR_PIVOT = 0.02

_TOO_FAR = phrase("A pivot is over a thousand times as far away as the body travels.")
_STRETCHED = phrase(
    "In pose {n}, {pin} would be {actual} from {pivot}, but link {link} is {length} long in pose 1."
)
_CHOOSE_AGAIN = phrase("Choose other places for A and B.")
_POSES = phrase("The body in its three poses, to scale, with P₁ at the origin.")
_PICTURE = phrase(
    "The linkage to scale: thick in pose 1, thin in poses 2 and 3. A dotted line shows where a link would "
    "have to change its length."
)


def place(values: Values, point: str) -> complex:
    return complex(values[f"x{point}"], values[f"y{point}"])


def poses(values: Values) -> list[tuple[complex, complex]]:
    """For each pose, the place of P and the body's turn from the first pose as a unit vector."""
    return [(0j, 1 + 0j), *((place(values, f"_{n}"), direction(values[f"phi_{n}"])) for n in (2, 3))]


def carried(values: Values, point: complex) -> list[complex]:
    """Where a point of the body is in each pose."""
    return [origin + turn * point for origin, turn in poses(values)]


def pivot_for(values: Values, pin: complex) -> complex:
    """The centre of the circle through a pin's three places. Raises ZeroDivisionError if they are in line."""
    second, third = (at - pin for at in carried(values, pin)[1:])
    ratio = third / second
    return pin + second * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)


def travel(values: Values) -> float:
    return max(abs(origin) for origin, _ in poses(values))


def mechanism(values: Values) -> dict[str, Any]:
    """The solver's JSON for a design in its first pose. Raises InputError if it is no four-bar."""
    joints = _joints(values)
    return joints.four_bar(0j).as_json(joints.theta2[0])


def misses(values: Values, angle_tolerance: float, relative_tolerance: float) -> list[Miss]:
    if fault := _unbuildable(values):
        return [fault]
    asked, found, met = _joints(values), [], [0]
    reached = np.array([asked.A, asked.B])
    tolerances = relative_tolerance * travel(values), math.radians(angle_tolerance)
    for index in (1, 2):
        exactly = _nearest(values, index, tolerances, [0, 0])
        if exactly is not None:
            reached[:, index] = exactly
        elif _nearest(values, index, tolerances, list(_rounding(values, index))) is None:
            found.append(_stretch(values, index))
            continue
        met.append(index)
    # Beside a toggle or a change point, rounding alone can make a defect. So the poses asked for will do
    # as well as those reached, and the exact pivots as well as those typed.
    readings = [asked, asked._replace(A=reached[0], B=reached[1])]
    with suppress(ZeroDivisionError):
        O2, O4 = (pivot_for(values, place(values, pin)) for pin in "AB")
        is_rounding = max(abs(O2 - asked.O2), abs(O4 - asked.O4)) <= NEAR_PIVOT * travel(values)
        if is_rounding and not found:
            readings.append(asked._replace(O2=O2, O4=O4))
    codes = min(_defects(readings, met), key=len)
    return [
        Miss(join(" ", [DEFECTS[code], _CHOOSE_AGAIN]), None if found else f"{code}-defect", "drivable")
        for code in codes[:1]
    ] + found


def body_in_poses(values: Values) -> Diagram:
    size = travel(values) / 3
    points: dict[str, complex] = {}
    parts: list[Part] = []
    for n, (origin, turn) in enumerate(poses(values), start=1):
        nose, top = f"nose{n}", f"top{n}"
        points |= {f"P{n}": origin, nose: origin + size * turn, top: origin + 0.4j * size * turn}
        parts += [Stroke((f"P{n}", nose, top, f"P{n}"), "attempt", 3), Mark(f"P{n}")]
        if n > 1:
            parts.append(Arc(f"P{n}", nose, f"phi_{n}", link=3, radius=34, signed=True))
    return Diagram(points, parts, _POSES, caption=_POSES, is_screened=False)


def picture(values: Values) -> Diagram | None:
    if _unbuildable(values):
        return None
    points = {f"P{n}": origin for n, (origin, _) in enumerate(poses(values), start=1)}
    parts: list[Part] = [Link(3, ("A", "B", "P1"), tracers=("P1",))]
    for link, pin, pivot in DYADS:
        centre, pins = place(values, pivot), carried(values, place(values, pin))
        points |= {pivot: centre, pin: pins[0]}
        parts += [Link(link, (pivot, pin)), Pivot(pivot)]
        for n, wanted in enumerate(pins[1:], start=2):
            end = centre + abs(pins[0] - centre) * np.exp(1j * np.angle(wanted - centre))
            points |= {f"{pin}{n}": wanted, f"end{pin}{n}": complex(end)}
            parts += [Stroke((pivot, f"end{pin}{n}"), "attempt", link), Mark(f"{pin}{n}")]
            parts.append(Stroke((f"end{pin}{n}", f"{pin}{n}"), "gap"))
    for n in (2, 3):
        parts += [Stroke((f"A{n}", f"B{n}", f"P{n}", f"A{n}"), "attempt", 3), Mark(f"P{n}")]
    return Diagram(points, [*parts, Guide("O2", "O4")], _PICTURE, tallest=TALL)


def _joints(values: Values) -> Joints:
    A, B = (np.array(carried(values, place(values, pin))) for pin in "AB")
    return Joints(place(values, "O2"), A, B, place(values, "O4"))


def _unbuildable(values: Values) -> Miss | None:
    names = ("O4", "O2", "A", "B")
    if max(abs(values[axis + name]) for name in names for axis in "xy") > FARTHEST * travel(values):
        return Miss(_TOO_FAR)
    corners = [place(values, name) for name in names]
    sides = (abs(end - start) for start, end in zip(corners, corners[1:] + corners[:1], strict=True))
    return own_four_bar.unbuildable(dict(zip(own_four_bar.NAMES, sides, strict=True)))


def _defects(readings: list[Joints], met: list[int]) -> Iterator[list[str]]:
    """The defects of each reading that is a four-bar, as it runs through the poses that were met."""
    for joints in readings:
        with suppress(InputError):
            bar = joints.four_bar(0j)
            yield defects(bar, unwrapped(bar, joints.theta2[met]), joints.is_open[met], timed=False)


def _nearest(
    values: Values, index: int, tolerances: tuple[float, float], slack: list[float]
) -> Vectors | None:
    """A and B in the pose nearest this one that the linkage can take, if that is within the tolerances.

    Each link may change its length by its `slack`. Distance is counted in tolerances, so every pose that is
    within both of them lies within √2.
    """
    (origin, turn), (reach, twist) = poses(values)[index], tolerances
    arms = np.array([place(values, pin) for _, pin, _ in DYADS])
    pivots = np.array([place(values, pivot) for _, _, pivot in DYADS])
    own = np.abs(arms - pivots)
    lengths, shift = np.abs(origin + turn * arms - pivots).clip(own - slack, own + slack), np.zeros(3)
    for _ in range(12):
        turned = arms * turn * np.exp(1j * twist * shift[2])
        links = origin + reach * complex(*shift[:2]) + turned - pivots
        errors, along = np.abs(links) - lengths, np.exp(1j * np.angle(links))
        if np.abs(errors).max() <= 1e-9 * own.max():
            return np.asarray(links + pivots) if shift @ shift <= 2 else None
        slopes = np.column_stack([reach * along.real, reach * along.imag, twist * dot(along, 1j * turned)])
        shift = np.linalg.pinv(slopes) @ (slopes @ shift - errors)
    return None


def _rounding(values: Values, index: int) -> Iterator[float]:
    """For each link, the change of length from pose 1 that rounding the coordinates can explain."""
    origin, turn = poses(values)[index]
    apart = max(abs(place(values, one) - place(values, other)) for one, other in (("A", "B"), ("O2", "O4")))
    is_excused = apart > SAME_DYAD * travel(values)
    for _, pin, pivot in DYADS:
        arm, centre = place(values, pin), place(values, pivot)
        first, then = np.exp(1j * np.angle([arm - centre, origin + turn * arm - centre]))
        slopes = np.abs(np.array([then / turn - first, first - then]).view(float))
        typed = (abs(each) for point in (arm, centre) for each in (point.real, point.imag))
        yield is_excused * float(slopes @ [each and each * own_four_bar.rounding_of(each) for each in typed])


def _stretch(values: Values, index: int) -> Miss:
    """The miss of a pose, told by the link whose length would have to change most."""

    def lengths(dyad: tuple[int, str, str]) -> list[float]:
        return [abs(at - place(values, dyad[2])) for at in carried(values, place(values, dyad[1]))]

    link, pin, pivot = worst = max(DYADS, key=lambda dyad: abs(lengths(dyad)[index] - lengths(dyad)[0]))
    length, actual = (to_figures(lengths(worst)[each], 4) for each in (0, index))
    message = _STRETCHED.format(
        n=index + 1, pin=pin, pivot=plain(pivot), link=link, actual=actual, length=length
    )
    return Miss(message, requirement=f"pose_{index + 1}")
