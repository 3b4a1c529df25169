"""Placing a joint by the diagonal opposite it: the lines and the figure that hints and solutions share."""

from dataclasses import dataclass

from app.language import Text, phrase
from app.problems.family import Values
from app.problems.figures import Arc, Diagram, Guide, Link, Part
from app.problems.figures.geometry import direction, heading
from app.problems.formulas import Formula, corner_angle
from app.problems.sides import Corner, lies
from app.problems.symbols import plain
from app.problems.triangles import apex, included_angle

_DIAGONAL = phrase("The diagonal from {start} to {end} has the length {s} and the angle ψ:")
_COSINES = phrase("The law of cosines gives the triangle's angle at {start}:")
_EITHER = phrase(
    "{start}→{joint} points at ψ + γ if it is counter-clockwise from the diagonal, and at ψ − γ if it is "
    "clockwise."
)
_CHOICE = {
    "left": phrase("Here {lies}, so take the sum:"),
    "right": phrase("Here {lies}, so take the difference:"),
}
_SCHEMATIC = phrase(
    "The symbols, on a triangle that is not yours. In the other assembly, {joint} is mirrored."
)
_TO_SCALE = phrase("The triangle, to scale.")


@dataclass(frozen=True)
class Triangle:
    corner: Corner
    # The names of the lengths from the diagonal's start and end to the joint, and those links' numbers.
    lengths: tuple[str, str]
    links: tuple[int | None, int | None]
    # The diagonal's symbol, which a problem may need for a given.
    s: str = "s"

    @property
    def names(self) -> tuple[str, ...]:
        return f"{self.s}_x", f"{self.s}_y", self.s, "psi", "gamma"

    def without_working(self, known: Values) -> Values:
        """The known values, less any given that has the name of one of the triangle's own, such as ψ."""
        return {name: value for name, value in known.items() if name not in self.names}

    def about(self, sentence: Text) -> Text:
        start, end, joint = map(plain, self.corner)
        return sentence.format(start=start, end=end, joint=joint, s=self.s)

    def numbers(self, values: Values, span: complex) -> dict[str, float]:
        opening = included_angle(values[self.lengths[0]], abs(span), values[self.lengths[1]])
        return dict(zip(self.names, (span.real, span.imag, abs(span), heading(span), opening), strict=True))

    def lines(self, across: str, up: str, span: complex = 0j) -> list[Text | Formula]:
        """The working from the diagonal's two components as far as γ. Only a solution knows the `span`."""
        x, y, *_ = self.names
        return [
            self.about(_DIAGONAL),
            Formula(x, across, "{length}"),
            Formula(y, up, "{length}"),
            Formula(self.s, rf"\sqrt{{${x}$^2 + ${y}$^2}}", "{length}"),
            Formula("psi", rf"\atan2\left(#{y}#;\; #{x}#\right)", turns=int(round(span.imag, 9) < 0)),
            self.about(_COSINES),
            Formula("gamma", corner_angle(self.lengths[0], self.s, self.lengths[1])),
        ]

    def root(self, side: str | None) -> tuple[list[Text], str]:
        """Which way γ is laid off, in words and as a template. Both ways, if the side is not known."""
        if side is None:
            return [self.about(_EITHER)], r"#psi# \pm #gamma#"
        words = [_CHOICE[side].format(lies=lies(self.corner, side))]
        return words, f"#psi# {'+' if side == 'left' else '-'} #gamma#"

    def schematic(self) -> Diagram:
        start, end, _ = self.corner
        components = [Guide(start, "foot", self.names[0], None), Guide("foot", end, self.names[1], None)]
        return self._drawn(100 + 55j, 75 * direction(80), components, self.about(_SCHEMATIC))

    def reach(self, values: Values, span: complex, side: str) -> complex:
        """The vector from the diagonal's start to the joint."""
        return apex(0j, span, values[self.lengths[0]], values[self.lengths[1]], side)

    def swapped(self, values: Values) -> Values | None:
        """The values of a student who exchanges the two lengths. None if that changes nothing."""
        first, second = self.lengths
        exchanged = {first: values[second], second: values[first]}
        return {**values, **exchanged} if values[first] != values[second] else None

    def to_scale(self, values: Values, span: complex, side: str) -> Diagram:
        return self._drawn(span, self.reach(values, span, side), [], _TO_SCALE)

    def _drawn(self, span: complex, reach: complex, others: list[Guide], caption: Text) -> Diagram:
        start, end, joint = self.corner
        parts: list[Part] = [
            Arc(start, end, "psi"),
            Arc(start, joint, "gamma", since=end, radius=44),
            *(
                Link(link or 1, (pin, joint), (length,))
                for pin, link, length in zip((start, end), self.links, self.lengths, strict=True)
            ),
            Guide(start, end, self.s, None),
            *others,
        ]
        points = {start: 0j, end: span, joint: reach, "foot": complex(span.real)}
        return Diagram(points, parts, caption, shows_axes=False)
