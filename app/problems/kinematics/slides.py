"""The three loops with an unknown slide: a link on a known guide, a turning guide, and two slides."""

import cmath
import math
from dataclasses import replace
from functools import cached_property

from app.language import Text, phrase
from app.problems.family import Mistake, Step, UndefinedError, Values
from app.problems.figures import Arc, Arrow, Diagram, Guide, Link, Mark, Overlay, Part
from app.problems.figures.geometry import direction, heading
from app.problems.kinematics.reach import Reach
from app.problems.kinematics.sliding import WAYS, Sliding, Working
from app.problems.loops import Vector
from app.problems.loops.algebra import bracketed, components, direction_of, signed_sum
from app.problems.loops.linear_system import cancelling
from app.problems.loops.loop import DEGREE, closing, total
from app.problems.triangles import NO_ASSEMBLY

HALF_TURN = r"180\text{°}"

_KNOWN = phrase("The known vectors lead from {start} to {end}:")
_RESOLVED = phrase("Along the slide and across it:")
_ROD_NUDGE = phrase(
    "Find where {end} is, and how far it lies from the line of the slide. With the link's length, that gives "
    "the link's slope."
)
_ROD_SHAPE = phrase("In the link's own frame, the line between its two joints has this length and angle:")
_ROD_SLOPE = phrase("The link must make up the distance across the slide, which gives its slope γ to it:")
_ROD_ROOTS = phrase(
    "There are two roots: γ if {joint} is further along the slide than {end}, or else 180° − γ."
)
_ROD_WAYS = {
    "ahead": phrase("{joint} is further along its slide than {end} is"),
    "behind": phrase("{joint} is not as far along its slide as {end} is"),
}
_ROD_PICTURE = phrase("The link, and the known distances along and across the slide.")
_LEVER_NUDGE = phrase(
    "Find where {end} is, as seen from {start}. The guide must turn until its line meets it."
)
_LEVER_IN_LINE = phrase("The slide lies along that line, so its direction and length give both unknowns.")
_LEVER_OFFSET = phrase("The link's fixed part, along its slide and across it:")
_LEVER_TRIANGLE = phrase("The offset and the slide are the legs of a right triangle on that line:")
_LEVER_WAYS = {
    "ahead": phrase("{end} is further along the slide than {start} is"),
    "behind": phrase("{end} is not as far along the slide as {start} is"),
}
_LEVER_PICTURE = phrase("The line between the two known points, and the slide that reaches along it.")
_SCHEMATIC = phrase("The symbols, on a shape that is not yours.")
_HERE = phrase("Here {statement}:")
_IF = phrase("If {statement}:")
_CROSS_NUDGE = phrase("No angle is unknown. The loop's x and y equations are linear in the two distances.")
_CROSS_KNOWN = phrase("The known vectors of the loop add up to:")
_CROSS_EACH = phrase("Resolve the loop square to one slide. That leaves only the other:")


class Rod(Sliding):
    """A link from a known pin to a slide of known direction. The loop runs forwards along the link."""

    nudge = _ROD_NUDGE

    def numbers(self, values: Values, angle_unit: float = DEGREE) -> dict[str, float]:
        known, shape = total(self.known, values, angle_unit), self._reach.numbers(values)
        resolved, length = known / self._line.at(values, angle_unit, length=1), shape[self._reach.length_name]
        if abs(resolved.imag) > length:
            raise UndefinedError(NO_ASSEMBLY)
        slope = math.asin(-resolved.imag / length) / DEGREE
        to_slide = slope if values[self.side] == "ahead" else 180 - slope
        return {
            **self._named(x=known.real, y=known.imag, p=resolved.real, q=resolved.imag, gamma=slope),
            **shape,
            self.names[0]: self._line.degrees(values, angle_unit) + to_slide - self._reach.slant(values),
            self.names[1]: -self.track.sign * (resolved + length * direction(to_slide)).real,
        }

    def working(self, way: str | None) -> Working:
        lines: Working = [self._about(_KNOWN), *self._in_components(self.known)]
        (p, q), reach = self._along_and_across, self._reach.length_name
        if not self._line.is_level:
            lines += [_RESOLVED, *self._resolved("@<x>@", "@<y>@", self._line)]
        lines += self._reach.lines(_ROD_SHAPE)
        lines += [_ROD_SLOPE, self._formula("gamma", rf"\arcsin\,\frac{{-${q}$}}{{#{reach}#}}", "")]
        straight = self._reach.straight
        line = [] if self._line.is_level else [(1, direction_of(self._line, "$"))]
        slant = [] if straight and straight.is_level else [(-1, self._reach.slant_template)]
        lines.append(self._about(_ROD_ROOTS))
        for each in [way] if way else WAYS:
            slope = [(1, "$<gamma>$")] if each == "ahead" else [(1, HALF_TURN), (-1, "$<gamma>$")]
            travel = [(1, f"${p}$"), (WAYS[each], rf"@{reach}@ \cos\,@<gamma>@")]
            lines += [
                (_HERE if way else _IF).format(statement=self.statement(each)),
                self._formula(self.names[0], signed_sum([*line, *slope, *slant]), ""),
                self._formula(self.names[1], signed_sum((-self.track.sign * sign, t) for sign, t in travel)),
            ]
        return lines

    def statement(self, way: str) -> Text:
        return self._about(_ROD_WAYS[way])

    def step(self, name: str, title: Text) -> Step:
        return replace(super().step(name, title), overlay=self._overlay if self.track.sign < 0 else None)

    def _overlay(self, values: Values) -> Overlay:
        (start, pin, _), arm = self.joints, total(self.arm, values) * direction(values[self.names[0]])
        return Overlay((self.unknowns[0].link or 1, pin, arm), (0, start, self._line.at(values)))

    def mistakes(self) -> list[Mistake]:
        fixed = (v for v in self.known if not v.angle_name and not v.offset and not self._line.angle_name)
        offsets = [vector for vector in fixed if (vector.fixed_angle - self._line.fixed_angle) % 180 == 90]
        return [*self._of_a_link(offsets), *super().mistakes()]

    def pictures(self, numbers: Values | None) -> list[Diagram]:
        (start, pin, joint), symbols = self.joints, self.symbols
        known, foot, end = 45 + 55j, 45 + 0j, 150 + 0j
        if numbers:
            along, known = self._line.at(numbers, length=1), total(self.known, numbers)
            foot = along * (known / along).real
            end = known + total(self.arm, numbers) * direction(numbers[self.names[0]])
        p, q = self._along_and_across
        parts: list[Part] = [
            Arc(joint, pin, symbols["gamma"], since=" foot", radius=34),
            Guide(start, " foot", p),
            Guide(" foot", joint),
            Guide(" foot", pin, q),
            Link(self.unknowns[0].link or 1, (pin, joint), (self._reach.length_name,)),
            Mark(start),
        ]
        return [
            Diagram(
                {start: 0j, pin: known, joint: end, " foot": foot},
                parts,
                _ROD_PICTURE if numbers else _SCHEMATIC,
                shows_axes=bool(numbers),
            )
        ]

    @cached_property
    def _line(self) -> Vector:
        return replace(self.track, sign=1)

    @cached_property
    def _reach(self) -> Reach:
        return Reach(self.arm, (self.symbols["R"], self.symbols["beta"]), self.dimensions)

    @property
    def _along_and_across(self) -> list[str]:
        """The symbols of the known distances. On a level slide they are the x and y themselves."""
        return [self.symbols[name] for name in ("xy" if self._line.is_level else "pq")]


class Lever(Sliding):
    """A guide that turns about a known point until it meets another. The loop runs forwards along it."""

    nudge = _LEVER_NUDGE

    def numbers(self, values: Values, angle_unit: float = DEGREE) -> dict[str, float]:
        span, along = -total(self.known, values, angle_unit), self._line.at(values, length=1)
        fixed = total(self.arm, values) / along
        if abs(fixed.imag) >= abs(span):
            raise UndefinedError(NO_ASSEMBLY)
        leg = WAYS[values[self.side]] * math.sqrt(abs(span) ** 2 - fixed.imag**2)
        tilt = math.atan2(fixed.imag + 0.0, leg) / DEGREE
        return {
            **self._named(x=span.real, y=span.imag, r=abs(span), psi=cmath.phase(span) / DEGREE),
            **self._named(p=fixed.real, q=fixed.imag, t=leg, gamma=tilt),
            self.names[0]: heading(span) - tilt - self._line.degrees(values),
            self.names[1]: leg - fixed.real,
        }

    def working(self, way: str | None) -> Working:
        lines: Working = [
            self._about(_KNOWN),
            *self._in_components(closing(self.known)),
            self._formula("r", r"\sqrt{$<x>$^2 + $<y>$^2}"),
            self._formula("psi", r"\atan2\left(#<y>#;\; #<x>#\right)", ""),
        ]
        turn = [] if self._line.is_level else [_less(self._line)]
        if not self.arm:
            lines.append(_LEVER_IN_LINE)
        else:
            lines += [_LEVER_OFFSET, *self._fixed_part(), _LEVER_TRIANGLE]
        for each in [way] if way else WAYS:
            sign = "" if each == "ahead" else "-"
            lines.append((_HERE if way else _IF).format(statement=self.statement(each)))
            if self.arm:
                lines.append(self._formula("t", sign + r"\sqrt{#<r>#^2 - $<q>$^2}"))
                lines.append(self._formula("gamma", r"\atan2\left(#<q>#;\; #<t>#\right)", ""))
            tilt = [(-1, "$<gamma>$")] if self.arm else [(-1, HALF_TURN)] * len(sign)
            lines.append(self._formula(self.names[0], signed_sum([(1, "#<psi>#"), *tilt, *turn]), ""))
            lines.append(
                self._formula(
                    self.names[1],
                    ("#<t># - $<p>$" if self._has_lead else "#<t>#") if self.arm else sign + "#<r>#",
                )
            )
        return lines

    def statement(self, way: str) -> Text:
        return self._about(_LEVER_WAYS[way])

    def mistakes(self) -> list[Mistake]:
        offsets = [v for v in self.loop if v.rotation == self.unknowns[0] and v is not self.track]
        return [*self._of_a_link(offsets), *super().mistakes()]

    def pictures(self, numbers: Values | None) -> list[Diagram]:
        (start, end, _), symbols, link = self.joints, self.symbols, self.unknowns[0].link
        span = -total(self.known, numbers) if numbers else 120 + 60j
        points = {start: 0j, end: span, " corner": complex(span.real)}
        parts: list[Part] = [Arc(start, end, symbols["psi"]), Arrow(start, end, symbols["r"], jointed=True)]
        if self.arm:
            leg, tilt = (numbers[symbols["t"]], numbers[symbols["gamma"]]) if numbers else (124, 22.5)
            points[" foot"] = span - leg * direction(heading(span) - tilt)
            parts += [Guide(start, " foot", symbols["q"], link), Guide(" foot", end, symbols["t"], link)]
            parts.append(Arc(end, start, symbols["gamma"], link, since=" foot", radius=34))
        parts += [Guide(start, " corner", symbols["x"]), Guide(" corner", end, symbols["y"])]
        return [Diagram(points, parts, _LEVER_PICTURE if numbers else _SCHEMATIC)]

    @cached_property
    def _line(self) -> Vector:
        return replace(self.track, angle=0)

    @cached_property
    def _along_slide(self) -> tuple[Vector, ...]:
        return tuple(replace(vector, turn=vector.turn - self._line.turn) for vector in self.arm)

    @cached_property
    def _has_lead(self) -> bool:
        """Whether the slide is measured from elsewhere than the foot of the offset."""
        return bool(self._line.offset) or components(self._along_slide)[0] != "0"

    def _fixed_part(self) -> Working:
        if not self._line.offset:
            return [*self._in_components(self._along_slide, "p", "q")[not self._has_lead :]]
        x, y = (rf"\left({each}\right)" for each in components(self.arm))
        return [*self._resolved(x, y, self._line)]


class Crossing(Sliding):
    """Two slides of known directions, as in a Scotch yoke."""

    nudge = _CROSS_NUDGE

    def numbers(self, values: Values, angle_unit: float = DEGREE) -> dict[str, float]:
        known = total(self.known, values, angle_unit)
        first, second = (track.at(values, angle_unit, length=1) for track in self._tracks)
        travels = dict(zip(self.names, cancelling(first, second, known), strict=True))
        return self._named(x=known.real, y=known.imag) | travels

    def working(self, way: str | None) -> Working:
        lines: Working = [_CROSS_KNOWN, *self._in_components(self.known), _CROSS_EACH]
        for name, own, other in zip(self.names, self._tracks, self._tracks[::-1], strict=True):
            if all(not v.angle_name and not v.offset and v.fixed_angle % 90 == 0 for v in self._tracks):
                along = own.at({}, length=1)
                sign, axis = (round(along.real), "x") if round(along.real) else (round(along.imag), "y")
                lines.append(self._formula(name, f"#<{axis}>#" if sign < 0 else f"-$<{axis}>$"))
                continue
            mine, its = (bracketed(direction_of(vector, "$")) for vector in (own, other))
            above = signed_sum([(own.sign, rf"@<y>@ \cos\,{its}"), (-own.sign, rf"@<x>@ \sin\,{its}")])
            lines.append(self._formula(name, rf"\frac{{{above}}}{{\sin\,\left({its} - {mine}\right)}}"))
        return lines

    @cached_property
    def _tracks(self) -> list[Vector]:
        return [vector for unknown in self.unknowns for vector in self.loop if vector.slide == unknown]


def _less(vector: Vector) -> tuple[int, str]:
    """The term that takes its angle away."""
    if not vector.offset and vector.turn < 0:
        return 1, direction_of(replace(vector, turn=-vector.turn))
    return -1, bracketed(direction_of(vector, "$"))
