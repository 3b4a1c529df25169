"""Which families of problems can pose a mechanism, and with what givens."""

import cmath
import math
from collections.abc import Iterator
from itertools import permutations

from app.bank.starters import starter
from app.errors import InputError
from app.lab.pose import pose_of
from app.lab.skeleton import Skeleton, skeleton_of
from app.problems import families, solved_variant
from app.problems.family import Family, UndefinedError
from app.solver import Driven, SliderCrank, read_mechanism
from app.solver.geometry import degrees

FIGURES = 6

Givens = dict[str, float | str]
Places = dict[str, complex]

# Stephenson I's signs: a line's start and end, and the joint beside it.
_SIGNS = {"t1": "CAD", "t2": "CBE", "t3": "EBF", "t4": "DFG", "t5": "DGP"}


def posings(driven: Driven, branch: str | None) -> Iterator[tuple[Family, Givens]]:
    """The pose is measured under the names that families use. One fits if it builds the same chain."""
    if driven.mechanism.driven_slide:
        return  # these families are all driven by a crank
    pose = pose_of(driven, branch)
    driven, skeleton = pose.driven, pose.skeleton
    places = {name: place - pose.places[skeleton.ground[0]] for name, place in pose.places.items()}
    for family in families().values():
        names = family.parameters_by_name
        has_level_ground = "L1" in names and "theta1" not in names
        measured = _measured(driven, skeleton, _levelled(skeleton, places) if has_level_ground else places)
        givens = {name: value for name, value in measured.items() if name in names}
        if _builds(family, givens, skeleton):
            yield family, givens


def _levelled(skeleton: Skeleton, places: Places) -> Places:
    turn = cmath.rect(1, -cmath.phase(places[skeleton.ground[:2][-1]]))
    return {name: place * turn for name, place in places.items()}


def _measured(driven: Driven, skeleton: Skeleton, at: Places) -> Givens:
    size = max(map(abs, at.values()))
    lengths: dict[str, float] = {}
    angles: dict[str, float] = {}
    for link, points in {"1": skeleton.ground, **skeleton.links}.items():
        lengths |= {f"L{one}{other}": abs(at[one] - at[other]) for one, other in permutations(points, 2)}
        line, *others = [at[point] - at[points[0]] for point in points[1:]] or [0j]
        lengths[f"L{link}"], angles[f"theta{link}"] = cmath.polar(line)
        for arm in others[:1]:
            lengths[f"r{link}"], angles[f"delta{link}"] = abs(arm), cmath.phase(arm) - cmath.phase(line)
    angles["phi"] = angles[f"theta{skeleton.input}"]
    for name, place in at.items():
        lengths |= {f"x{name}": place.real, f"y{name}": place.imag}
        # A first guess for Newton-Raphson, a little off the joint.
        guess = place + size * (0.06 + 0.04j)
        lengths |= {f"x{name}_0": float(f"{guess.real:.2g}"), f"y{name}_0": float(f"{guess.imag:.2g}")}
    if isinstance(driven.mechanism, SliderCrank):
        lengths["h"] = driven.mechanism.offset
    decimals = FIGURES - math.ceil(math.log10(size or 1))
    return {
        **{name: round(length, decimals) + 0.0 for name, length in lengths.items()},
        **{name: round(degrees(angle), 3) % 360 for name, angle in angles.items()},
        "omega2": driven.omega,
        "alpha2": driven.alpha,
        **_sides(skeleton, at),
    }


def _sides(skeleton: Skeleton, at: Places) -> dict[str, str]:
    corners = {name: list(points) for name, points in _SIGNS.items()}
    if len(five := skeleton.links.get("5", [])) > 1 and (six := skeleton.links.get("6")):
        corners["outer"] = [five[0], six[0], five[1]]
    return {
        name: "left" if ((at[end] - at[start]).conjugate() * (at[joint] - at[start])).imag >= 0 else "right"
        for name, (start, end, joint) in corners.items()
        if {start, end, joint} <= at.keys()
    }


def _builds(family: Family, givens: Givens, skeleton: Skeleton) -> bool:
    values = {each.name: givens.get(each.name, each.default) for each in family.parameters}
    if None in values.values() or (family.refusal and family.refusal(values)):
        return False
    try:
        built = skeleton_of(read_mechanism(family.mechanism(values)).mechanism)
        if _chain(built) != _chain(skeleton):
            return False
        # The editor opens on the starter, so what that asks must have an answer in this pose.
        solved_variant(starter(family.name), givens)
    except (InputError, UndefinedError):
        return False
    return True


def _chain(skeleton: Skeleton) -> object:
    joints = {
        name: [point for point in points if point not in skeleton.tracers]
        for name, points in skeleton.bodies.items()
    }
    return joints, skeleton.input, skeleton.sliders
