"""The position step for a dyad: two links of a loop that meet at a pin."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from app.language import Text, phrase
from app.problems import diagnoses
from app.problems.changes import term_changes
from app.problems.diagonals import Triangle
from app.problems.family import Change, Field, Line, Mistake, Step, Values
from app.problems.figures import Overlay
from app.problems.figures.geometry import direction, heading
from app.problems.formulas import Formula, evaluated, posed, turns_to_add
from app.problems.loops.algebra import components
from app.problems.loops.lines import loop_lines
from app.problems.loops.loop import DEGREE, Coordinate, Loop, Vector, closing, total, without_offsets
from app.problems.sides import OPPOSITE, SIGNS
from app.problems.symbols import latex_of
from app.problems.triangles import near_toggle

_NUDGE = phrase(
    "Find where {start} and {end} are. With {joint} they form a triangle whose three sides you then know."
)
_SECOND = phrase("The other link, from {end} to {joint}, has these components. atan2 keeps its quadrant:")
_OTHER_ROOT = phrase("The other root belongs to the other assembly:")
_TILT = phrase("the tilt of the diagonal")
_PIVOTS = phrase("the line through this loop's fixed pivots")


def dyad_step(
    name: str,
    title: Text,
    loop: Loop,
    unknowns: tuple[Coordinate, Coordinate],
    *,
    joints: tuple[str, str, str],
    side: str,
    uses: tuple[str, ...] = (),
    ground_angle: str | None = None,
    also_places: tuple[str, ...] = (),
    diagonal: str = "s",
) -> Step:
    """The angles of the two links that run from joints[0] and joints[1] to their pin, joints[2].

    The loop holds the first link forwards and the second backwards. The value named `side` says
    whether the pin lies "left" or "right" of the line from joints[0] to joints[1].
    """
    dyad = _Dyad(loop, unknowns, joints, side, diagonal)
    mistakes = [
        Mistake("other-branch", diagnoses.OTHER_BRANCH, dyad.on_other_side),
        Mistake("quadrant", diagnoses.QUADRANT, dyad.reversed),
        Mistake("half-angle", diagnoses.HALF_ANGLE, dyad.halved),
        Mistake("swapped-links", diagnoses.SWAPPED_LINKS, dyad.swapped),
        Mistake("calculator-mode", diagnoses.CALCULATOR_MODE, dyad.in_radian_mode),
        Mistake("offset-ignored", diagnoses.OFFSET_IGNORED, dyad.straightened),
    ]
    if ground_angle:
        mistakes.append(
            Mistake(
                "ground-angle-ignored", diagnoses.GROUND_ANGLE_IGNORED, lambda v: dyad.level(v, ground_angle)
            )
        )
    return Step(
        name=name,
        title=title,
        skill="position",
        fields=dyad.fields,
        uses=uses,
        compute=dyad.angles,
        nudge=dyad.triangle.about(_NUDGE),
        equations=dyad.equations,
        worked=dyad.worked,
        mistakes=tuple(mistakes),
        objection=dyad.near_toggle,
        places=(joints[2], *also_places),
        overlay=dyad.overlay,
        changes=dyad.tilted,
    )


@dataclass(frozen=True)
class _Dyad:
    loop: Loop
    unknowns: tuple[Coordinate, Coordinate]
    joints: tuple[str, str, str]
    side: str
    diagonal_name: str

    @cached_property
    def fields(self) -> tuple[Field, Field]:
        return self.unknowns[0].position, self.unknowns[1].position

    @cached_property
    def names(self) -> tuple[str, str]:
        return self.fields[0].name, self.fields[1].name

    @cached_property
    def links(self) -> tuple[Vector, ...]:
        return tuple(vector for unknown in self.unknowns for vector in self.loop if vector.angle == unknown)

    @cached_property
    def diagonal(self) -> tuple[Vector, ...]:
        """The vectors that lead from the first link's start to the second's."""
        return closing(vector for vector in self.loop if vector not in self.links)

    @cached_property
    def triangle(self) -> Triangle:
        first, second = self.links
        lengths, links = (first.length_name, second.length_name), (self.fields[0].link, self.fields[1].link)
        return Triangle(self.joints, lengths, links, self.diagonal_name)

    def angles(self, values: Values, angle_unit: float = DEGREE) -> tuple[float, float]:
        span = total(self.diagonal, values, angle_unit)
        first = self.triangle.reach(values, span, values[self.side])
        return heading(first), heading(first - span)

    def near_toggle(self, values: Values) -> Text | None:
        return near_toggle(values[self.names[1]] - values[self.names[0]])

    def overlay(self, values: Values) -> Overlay:
        first, second = (
            (field.link or 1, start, values[link.length_name] * direction(values[field.name]))
            for field, start, link in zip(self.fields, self.joints, self.links, strict=False)
        )
        return Overlay(first, second)

    def answers(self, angles: Sequence[float]) -> dict[str, Any]:
        return dict(zip(self.names, angles, strict=True))

    def on_other_side(self, values: Values) -> Iterator[dict[str, Any]]:
        yield self.answers(self.angles({**values, self.side: OPPOSITE[values[self.side]]}))

    def reversed(self, values: Values) -> Iterator[dict[str, Any]]:
        turned = {name: values[name] + 180 for name in self.names}
        yield turned
        yield from ({name: angle} for name, angle in turned.items())

    def halved(self, values: Values) -> Iterator[dict[str, Any]]:
        yield {name: math.remainder(values[name], 360) / 2 for name in self.names}
        if any(values[name] > 180 for name in self.names):
            yield {name: values[name] / 2 for name in self.names}

    def swapped(self, values: Values) -> Iterator[dict[str, Any]]:
        yield self.answers([values[name] for name in self.names[::-1]])
        if exchanged := self.triangle.swapped(values):
            yield self.answers(self.angles(exchanged))

    def in_radian_mode(self, values: Values) -> Iterator[dict[str, Any]]:
        if any(values[vector.angle_name] for vector in self.diagonal if vector.angle_name):
            yield self.answers(self.angles(values, angle_unit=1))

    def straightened(self, values: Values) -> Iterator[dict[str, Any]]:
        if straight := without_offsets(self.loop, values):
            yield self.answers(self.angles(straight))

    def level(self, values: Values, ground_angle: str) -> Iterator[dict[str, Any]]:
        if values[ground_angle] % 360:
            # Solved in the ground link's frame, and never turned back.
            yield {name: values[name] - values[ground_angle] for name in self.names}
            yield self.answers(self.angles({**values, ground_angle: 0}))

    def tilted(self, values: Values) -> Iterator[Change]:
        """The triangle solved rightly, and then laid on another line than the diagonal."""
        fixed = total((vector for vector in self.diagonal if not vector.coordinate), values)
        tilt, angles = heading(total(self.diagonal, values)), [values[name] for name in self.names]
        yield from term_changes(_TILT, angles, (tilt, tilt))
        for ground in (fixed, -fixed) if fixed else ():
            yield Change("other-frame", _PIVOTS, [angle - heading(ground) for angle in angles])

    def equations(self, known: Values) -> list[Line]:
        words, root = self.triangle.root(known.get(self.side))
        lines = [*self.triangle.lines(*components(self.diagonal)), *words, Formula(self.names[0], root)]
        figure = [] if known else [self.triangle.schematic()]
        return [*figure, *posed([*lines, *self._second_angle()], self.triangle.without_working(known))]

    def worked(self, values: Values) -> list[Line]:
        span, side = total(self.diagonal, values), values[self.side]
        solved = self.triangle.numbers(values, span)
        bearing, opening = solved["psi"], solved["gamma"]
        other, second = bearing - SIGNS[side] * opening, -self.links[1].at(values)
        found = {"psi_other": other % 360, "d_x": second.real, "d_y": second.imag}
        numbers = {**values, **solved, **found}
        words, root = self.triangle.root(side)
        lines = [
            *self.triangle.lines(*components(self.diagonal), span),
            *words,
            Formula(self.names[0], root, turns=turns_to_add(bearing + SIGNS[side] * opening)),
            *self._second_angle(turns=int(values[self.names[1]] > 180)),
            _OTHER_ROOT,
            Formula(
                "psi_other",
                self.triangle.root(OPPOSITE[side])[1],
                symbol=latex_of(self.names[0]),
                turns=turns_to_add(other),
            ),
        ]
        figure = self.triangle.to_scale(values, span, side)
        return [*loop_lines(self.loop), figure, *evaluated(lines, numbers)]

    def _second_angle(self, turns: int = 0) -> list[Text | Formula]:
        length, (first, second) = self.links[0].length_name, self.names
        return [
            self.triangle.about(_SECOND),
            Formula("d_x", rf"#{length}#\cos\,@{first}@ - ${self.triangle.names[0]}$", "{length}"),
            Formula("d_y", rf"#{length}#\sin\,@{first}@ - ${self.triangle.names[1]}$", "{length}"),
            Formula(second, r"\atan2\left(#d_y#;\; #d_x#\right)", turns=turns),
        ]
