"""Which of a linkage's assemblies a problem means, as the solver finds them at the middle of its ranges."""

import random
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any

from app.errors import InputError
from app.language import Text, join, phrase
from app.problems.family import UndefinedError, Values
from app.problems.kinematics.description import GROUND, Description, Points, Slide, amounts_in
from app.problems.kinematics.joints import Prismatic
from app.problems.kinematics.reading import MOST_ASSEMBLIES
from app.problems.ranges import OneOf, Range, draw_each
from app.solver import solve
from app.validation import refusal

PROBES, FEWEST_PROBES, MOST_TRIES = 9, 3, 60
# `near` picks an assembly if no point is further from its place than this share of the linkage's size,
# and if no rival is under this many times as far.
FURTHEST, CLEARLY_NEARER = 0.7, 1.25
FOUR_BAR_NAMES = {"open": "L", "crossed": "R"}
NEAR = "linkage.near"

_AT_THE_MIDDLE = phrase("at the middle of the ranges ({givens}): {reason}")
_SELDOM = phrase("its formulas have no value for most givens in these ranges")
_FAR = phrase("picks no assembly. At the middle of the ranges the nearest has {places}")
_UNDECIDED = phrase(
    "must pick one assembly, by the rough places of more points. At the middle of the ranges one has "
    "{first}, and another {second}"
)
_TWINS = phrase("{first} and {second} pick the same assembly")
_NO_SUCH = phrase("{name} names no assembly. They are: {known}")
_PLACE = phrase("{point} at ({x}, {y})")


@dataclass(frozen=True, eq=False)
class Assembly:
    label: str
    angles: Mapping[str, float]
    points: Mapping[str, complex]
    # How far along its line each slide is.
    travels: Mapping[Slide, float]


def middles(ranges: Mapping[str, Range]) -> Iterator[dict[str, Any]]:
    """The middle of the ranges. Listed values may make sense only row by row, so the first rows follow."""
    middle = {
        name: sum(each.bounds if isinstance(each, OneOf) else (each.minimum, each.maximum)) / 2
        for name, each in ranges.items()
    }
    yield middle
    listed = {
        name: each.values for name, each in ranges.items() if isinstance(each, OneOf) and not each.is_fixed
    }
    for row in islice(zip(*listed.values(), strict=False), PROBES):
        yield middle | dict(zip(listed, row, strict=True))


def trial_givens(ranges: Mapping[str, Range]) -> Iterator[dict[str, Any]]:
    """The ends of the ranges, then draws. Each is moved a little, so that none is a special case."""
    rng = random.Random(0)
    ends = ({name: each.bounds[end] for name, each in ranges.items()} for end in (0, 1))
    for givens in (*ends, *(draw_each(ranges, rng) for _ in range(MOST_TRIES))):
        yield {name: (value or 1e-3) * (1 + 0.01 * rng.random()) for name, value in givens.items()}


def probes(description: Description, middle: Values, trials: Iterator[Values]) -> list[Values]:
    """Givens at which every formula has a value."""
    found, amounts = [middle], [amount for _, amount in amounts_in(description.written)]
    for values in trials:
        with suppress(UndefinedError):
            for amount in amounts:
                amount.at(values)
            found.append(values)
        if len(found) == PROBES:
            break
    if len(found) < FEWEST_PROBES:
        raise refusal(_SELDOM, "linkage")
    return found


def assembled(description: Description, tried: Sequence[Values]) -> tuple[Values, list[Assembly]]:
    """The first of the `tried` givens at which the linkage assembles, and the solver's assemblies there."""
    faults = []
    for values in tried:
        try:
            found = solve(description.kinematics(values))["assemblies"]
        except UndefinedError as error:
            faults.append((error.reason, True))
        except InputError as error:
            faults.append((error.message, error.code != "invalid"))
        else:
            return values, [_assembly(description, each) for each in found]
    reason, depends_on_givens = faults[0]
    givens = ", ".join(f"{name} = {value:.6g}" for name, value in tried[0].items())
    raise refusal(
        _AT_THE_MIDDLE.format(givens=givens, reason=reason) if depends_on_givens and givens else reason,
        "linkage",
    )


def _assembly(description: Description, solved: Mapping[str, Any]) -> Assembly:
    slides = zip(description.slides, solved["sliders"].values(), strict=True)
    return Assembly(
        solved["branch"],
        {GROUND: 0.0} | {link: motion["theta"] for link, motion in solved["links"].items()},
        {point: complex(*motion["position"]) for point, motion in solved["points"].items()},
        {slide: motion["s"] for slide, motion in slides},
    )


@dataclass(frozen=True)
class Choice:
    description: Description
    middle: Values
    assemblies: list[Assembly]
    prismatics: list[Prismatic]

    def named(self, fields: Sequence[str]) -> dict[str, Assembly]:
        """The assemblies that are meant, by name. A lone one has no name. `fields` are asked or shown."""
        near = self.description.near
        if near and "" not in near:
            chosen = {name: self._only(places, f"{NEAR}.{name}") for name, places in near.items()}
            for name, assembly in chosen.items():
                if (first := next(n for n in chosen if chosen[n] is assembly)) != name:
                    raise refusal(_TWINS.format(first=first, second=name), NEAR)
            return chosen
        prefixes = list(dict.fromkeys(name.partition(".")[0] for name in fields if "." in name))
        usual = self._as_written(self.assemblies)
        if not prefixes and (near or fields or not 1 < len(usual) <= MOST_ASSEMBLIES):
            return {"": self._only(near.get("", {}), NEAR)}
        by_label = {each.label: each for each in usual}
        rest = self._only(near[""], NEAR).label[1:] if near else ""
        four_bar = {
            name: by_label[side + rest] for name, side in FOUR_BAR_NAMES.items() if side + rest in by_label
        }
        if four_bar and four_bar.keys() >= set(prefixes):
            return four_bar
        if unknown := [name for name in prefixes if name not in by_label]:
            raise refusal(
                _NO_SUCH.format(name=unknown[0][:80], known=", ".join([*four_bar, *by_label])), "ask"
            )
        return {label: each for label, each in by_label.items() if label in prefixes or not prefixes}

    def _only(self, near: Points, key: str) -> Assembly:
        try:
            places = {point: place.at(self.middle) for point, place in near.items()}
        except UndefinedError as error:
            raise refusal(error.reason, key) from error
        misses = {
            a: [abs(a.points[point] - place) for point, place in places.items()] for a in self.assemblies
        }
        nearest = min(self.assemblies, key=lambda each: sum(misses[each]))
        points = nearest.points.values()
        size = max(abs(first - second) for first in points for second in points)
        if max(misses[nearest], default=0) > FURTHEST * size:
            raise refusal(_FAR.format(places=_places(nearest, list(places))), key)
        # A rival is judged by the points on which it differs, so that the others' misses do not hide it.
        rivals = []
        for each in self.assemblies:
            apart = [n for n, p in enumerate(places) if abs(each.points[p] - nearest.points[p]) > 1e-6 * size]
            if sum(misses[each][n] for n in apart) <= CLEARLY_NEARER * sum(misses[nearest][n] for n in apart):
                rivals.append(each)
        first, *others = self._as_written(rivals)
        if others:
            moved = [p for p in first.points if abs(first.points[p] - others[0].points[p]) > 1e-6 * size]
            one, other = (_places(each, moved[:3]) for each in (first, others[0]))
            raise refusal(_UNDECIDED.format(first=one, second=other), key)
        return first

    def _as_written(self, assemblies: list[Assembly]) -> list[Assembly]:
        """The assemblies with the fewest links turned round on a prismatic joint, or on a bare guide."""
        description = self.description
        bare = [s for s in description.slides if s.on != GROUND and len(description.bodies[s.on]) == 1]

        def is_behind(assembly: Assembly, slide: Slide) -> bool:
            (pivot,) = description.bodies[slide.on].values()
            foot = pivot.seen_from(slide.through).along(slide.angle).at(self.middle)
            return assembly.travels[slide] < foot

        def turned(assembly: Assembly) -> tuple[int, int]:
            backwards = (is_behind(assembly, slide) for slide in bare)
            return sum(joint.is_reversed(assembly.angles) for joint in self.prismatics), sum(backwards)

        fewest = min(map(turned, assemblies))
        return [each for each in assemblies if turned(each) == fewest]


def _places(assembly: Assembly, points: Sequence[str]) -> Text:
    def rough(coordinate: float) -> float:
        return float(f"{round(coordinate, 9):.3g}")

    places = ((point, assembly.points[point]) for point in points)
    return join(", ", [_PLACE.format(point=name, x=rough(at.real), y=rough(at.imag)) for name, at in places])
