"""The step that finds a joint where two circles meet."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from app.language import Text, phrase
from app.problems import diagnoses
from app.problems.diagonals import Triangle
from app.problems.equations import Equation
from app.problems.family import Line, Mistake, Step, Values
from app.problems.figures.geometry import heading
from app.problems.formulas import Formula, evaluated, posed
from app.problems.loops.points import TITLES, swapped_components
from app.problems.natural.joint import Joint, Tie
from app.problems.sides import OPPOSITE
from app.problems.triangles import apex, near_toggle

# As a share of the first length. Nearer an axis, rounding an angle to 0.1° moves a coordinate by 1%.
LEAST_COORDINATE = 0.2

_NEAR_AXIS = phrase("A joint is too near an axis for its coordinate to be worked by hand.")
_OTHER_SIDE = phrase(
    "This is the other point where the two circles meet. Check on which side of the line the joint lies."
)
_NUDGE = phrase(
    "{joint} is at a known distance from {start} and from {end}: solve that triangle, and mind the side."
)
_CIRCLES = phrase("{joint} lies on two circles:")


def placing_step(joint: Joint, first: Tie, second: Tie, side: str) -> Step:
    """The step for a joint's x and y. The value named `side` is its side, seen from `first` to `second`."""
    placing = _Placing(joint, first, second, side)
    return Step(
        name=f"position-{joint.name}",
        title=TITLES[0].format(joint=joint.name),
        skill="position",
        fields=joint.fields(0),
        uses=(*first.to.results_up_to(0), *second.to.results_up_to(0)),
        compute=placing.coordinates,
        nudge=placing.triangle.about(_NUDGE),
        equations=placing.equations,
        worked=placing.worked,
        mistakes=(
            Mistake("other-branch", _OTHER_SIDE, placing.on_other_side),
            Mistake("swapped-links", diagnoses.SWAPPED_LINKS, placing.swapped),
            swapped_components(joint.fields(0)),
        ),
        objection=placing.objection,
        places=(joint.name,),
    )


@dataclass(frozen=True)
class _Placing:
    joint: Joint
    first: Tie
    second: Tie
    side: str

    @cached_property
    def triangle(self) -> Triangle:
        corner = self.first.to.name, self.second.to.name, self.joint.name
        return Triangle(corner, (self.first.length, self.second.length), (None, None))

    def coordinates(self, values: Values) -> tuple[float, float]:
        start, end = self.first.to.at(values), self.second.to.at(values)
        point = apex(start, end, values[self.first.length], values[self.second.length], values[self.side])
        return point.real, point.imag

    def answers(self, values: Values) -> dict[str, Any]:
        return dict(zip(self.joint.names[0], self.coordinates(values), strict=True))

    def on_other_side(self, values: Values) -> Iterator[dict[str, Any]]:
        yield self.answers({**values, self.side: OPPOSITE[values[self.side]]})

    def swapped(self, values: Values) -> Iterator[dict[str, Any]]:
        if exchanged := self.triangle.swapped(values):
            yield self.answers(exchanged)

    def objection(self, values: Values) -> Text | None:
        point = self.joint.at(values)
        if min(abs(point.real), abs(point.imag)) < LEAST_COORDINATE * values[self.first.length]:
            return _NEAR_AXIS
        return near_toggle(
            heading(point - self.first.to.at(values)) - heading(point - self.second.to.at(values))
        )

    def circles(self, known: Values) -> list[Line]:
        equations = (
            Equation("{}^2 + {}^2 = ${}$^2".format(*self.joint.less(tie.to), tie.length), known)
            for tie in (self.first, self.second)
        )
        return [self.triangle.about(_CIRCLES), *equations]

    def equations(self, known: Values) -> list[Line]:
        figure = [] if known else [self.triangle.schematic()]
        return [
            *self.circles(known),
            *figure,
            *posed(self._lines(known), self.triangle.without_working(known)),
        ]

    def worked(self, values: Values) -> list[Line]:
        span = self.second.to.at(values) - self.first.to.at(values)
        numbers = {**values, **self.triangle.numbers(values, span)}
        figure = self.triangle.to_scale(values, span, values[self.side])
        return [*self.circles({}), figure, *evaluated(self._lines(values, span), numbers)]

    def _lines(self, values: Values, span: complex = 0j) -> list[Text | Formula]:
        start, reach = self.first.to, self.first.length
        across, up = self.second.to.less(start)
        words, root = self.triangle.root(values.get(self.side))
        turned = rf"\left({root}\right)"
        components = (
            Formula(name, rf"{f'#{base}# +' if base else ''} @{reach}@\{function}{turned}", "{length}")
            for name, base, function in zip(self.joint.names[0], start.names[0], ("cos", "sin"), strict=True)
        )
        return [*self.triangle.lines(across, up, span), *words, *components]
