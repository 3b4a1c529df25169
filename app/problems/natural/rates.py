"""A joint's velocity and acceleration, from the time derivatives of its two constant lengths."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from app.language import phrase
from app.problems.equations import Equation
from app.problems.family import Line, Mistake, Step, Values, changed
from app.problems.loops.linear_system import cancelling
from app.problems.loops.lines import linear_equation, result_equation, without
from app.problems.loops.points import SKILLS, TITLES, swapped_components
from app.problems.loops.rates import SOLUTION
from app.problems.natural.joint import Joint, Tie

_NUDGES = {
    1: phrase(
        "Differentiate the two equations of constant length. The result is linear in the unknown velocity."
    ),
    2: phrase(
        "Differentiate the velocity equations again. The product rule adds the squared relative speeds."
    ),
}
_DERIVATIVES = {
    1: phrase("The first time derivative of each squared length, halved:"),
    2: phrase("The second time derivative of each squared length, halved:"),
}
_NUMBERS = phrase("With the numbers in:")
_COLLECTED = phrase("With the known terms on the right:")
_NO_SQUARES = phrase(
    "A centripetal term seems to be missing. Check that each equation has its squared relative velocity."
)


def joint_rate_step(joint: Joint, first: Tie, second: Tie, order: int) -> Step:
    """The step for a joint's velocity if `order` is 1, or for its acceleration if it is 2."""
    rates = _JointRates(joint, (first.to, second.to), order)
    return Step(
        name=f"{SKILLS[order]}-{joint.name}",
        title=TITLES[order].format(joint=joint.name),
        skill=SKILLS[order],
        fields=joint.fields(order),
        uses=(
            *first.to.results_up_to(order),
            *second.to.results_up_to(order),
            *joint.results_up_to(order - 1),
        ),
        compute=rates.components,
        nudge=_NUDGES[order],
        equations=rates.equations,
        worked=rates.worked,
        mistakes=(
            Mistake("no-centripetal", _NO_SQUARES, rates.without_squares),
            swapped_components(joint.fields(order)),
        ),
    )


@dataclass(frozen=True)
class _JointRates:
    joint: Joint
    others: tuple[Joint, Joint]
    order: int

    def rows(self, values: Values, dropped: Collection[int] = ()) -> Iterator[tuple[complex, float]]:
        """For each length: the link as a vector, and its dot product with the unknown rate."""
        for index, other in enumerate(self.others):
            link = self.joint.at(values) - other.at(values)
            rest = (link.conjugate() * other.at(values, self.order)).real
            if self.order == 2 and index not in dropped:
                rest -= abs(self.joint.at(values, 1) - other.at(values, 1)) ** 2
            yield link, rest

    def components(self, values: Values, dropped: Collection[int] = ()) -> tuple[float, float]:
        (first, first_rest), (second, second_rest) = self.rows(values, dropped)
        along_x, along_y = complex(first.real, second.real), complex(first.imag, second.imag)
        return cancelling(along_x, along_y, -complex(first_rest, second_rest))

    def without_squares(self, values: Values) -> Iterator[dict[str, Any]]:
        names = self.joint.names[self.order]
        for dropped in ((0, 1), (0,), (1,)) if self.order == 2 else ():
            yield changed(names, dict(zip(names, self.components(values, dropped), strict=True)), values)

    def equations(self, known: Values) -> list[Line]:
        lines: list[Line] = [_DERIVATIVES[self.order]]
        for other in self.others:
            pairs = zip(self.joint.less(other), self.joint.less(other, self.order), strict=True)
            terms = [rf"{link}\,{rate}" for link, rate in pairs]
            terms += [f"{speed}^2" for speed in self.joint.less(other, 1) if self.order == 2]
            lines.append(Equation(" + ".join(terms) + " = 0", known))
        return lines

    def worked(self, values: Values) -> list[Line]:
        x, y = self.joint.names[self.order]
        return [
            *self.equations({}),
            _NUMBERS,
            *self.equations(without(values, (x, y)))[1:],
            _COLLECTED,
            *(linear_equation({x: link.real, y: link.imag}, rest) for link, rest in self.rows(values)),
            SOLUTION,
            *(result_equation(field, values) for field in self.joint.fields(self.order)),
        ]
