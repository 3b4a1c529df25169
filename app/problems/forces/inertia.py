"""Each body's inertia force and couple, which turn its dynamics into statics."""

from collections.abc import Iterator
from typing import Any

from app.language import phrase
from app.problems.family import Field, Mistake, Step, Values, changed
from app.problems.forces import mistakes
from app.problems.forces.actions import Action, X, Y
from app.problems.forces.loading import Loading, Mass
from app.problems.kinematics.amounts import Amount
from app.problems.kinematics.description import Slide
from app.problems.loops.points import COMPONENT

_TITLE = phrase("Inertia forces and couples")
_NUDGE = phrase(
    "An inertia force is −m·a, at the centre of mass. An inertia couple is −I·α, with I about that centre."
)
_FORCE = phrase("Inertia force of link {link}")
_COUPLE = phrase("Inertia couple of link {link}")


class Inertia:
    def __init__(self, loading: Loading) -> None:
        self.ledger, self.description = loading.ledger, loading.description
        self.actions: list[Action] = []
        self._amounts: dict[Field, Amount] = {}
        self._couples: dict[str, Mass] = {}
        for mass in () if self.description.drive.is_at_rest else loading.masses:
            self._add(mass)

    def steps(self) -> Iterator[Step]:
        if self._amounts:
            known = (
                Mistake(*mistakes.INERTIA_REVERSED, self._reversed),
                Mistake(*mistakes.NO_COUPLE, lambda v: [self._times(v, couples=0)]),
                Mistake(*mistakes.INERTIA_ABOUT_PIN, self._about_pins),
                Mistake(*mistakes.WEIGHT_FOR_MASS, lambda v: [self._times(v, self.ledger.system.gravity)]),
                Mistake(*mistakes.MIXED_UNITS, lambda v: [self._times(v, 1 / self.ledger.length_scale)]),
            )
            yield self.ledger.step("inertia", _TITLE, _NUDGE, self._amounts, known)

    def _add(self, mass: Mass) -> None:
        ledger, topology, number = self.ledger, self.ledger.topology, self.description.number(mass.part)
        for axis, quarters, acceleration in zip("xy", (X, Y), ledger.rates(mass.centre, 2), strict=True):
            if mass.mass and not acceleration.is_zero:
                label = COMPONENT.format(title=_FORCE.format(link=number), axis=axis)
                field = ledger.field(ledger.fresh(f"FD{number}{axis}"), "force", label, number)
                self._amounts[field] = -(Amount.of(mass.mass) * acceleration)
                self.actions.append(Action("inertia", field.name, number, mass.centre, quarters))
        # A block turns with its guide, which therefore bears its couple.
        bearer = mass.part.on if isinstance(mass.part, Slide) else mass.part
        angle = topology.angles[bearer]
        if mass.inertia and angle and not (angle is topology.driver and self.description.drive.is_steady):
            field = ledger.field(ledger.fresh(f"TD{number}"), "torque", _COUPLE.format(link=number), number)
            self._amounts[field] = -(Amount.of(mass.inertia) * Amount.of(angle.acceleration.name))
            self._couples[field.name] = mass
            self.actions.append(Action("inertia", field.name, self.description.number(bearer)))

    def _times(self, values: Values, forces: float = 1, couples: float = 1) -> dict[str, Any]:
        factors = {field.name: couples if field.name in self._couples else forces for field in self._amounts}
        return changed(factors, {name: values[name] * factor for name, factor in factors.items()}, values)

    def _reversed(self, values: Values) -> list[dict[str, Any]]:
        return [self._times(values, -1, -1), self._times(values, forces=-1)]

    def _about_pins(self, values: Values) -> Iterator[dict[str, Any]]:
        """The couples with I + m·r² in place of I, where r reaches the link's first pin."""
        ledger, wrong = self.ledger, {}
        for name, mass in self._couples.items():
            if isinstance(mass.part, str) and mass.mass and mass.inertia and values[mass.inertia]:
                places, scales = self.description.bodies[mass.part], ledger.scales((mass.mass, mass.inertia))
                pin = next(
                    point
                    for point in places
                    if len(self.description.holders(point)) > 1 or point == mass.centre
                )
                arm = abs(places[mass.centre].at(values) - places[pin].at(values)) * ledger.length_scale
                own, inertia = (values[each] * scales[each] for each in (mass.mass, mass.inertia))
                wrong[name] = values[name] * (1 + own * arm**2 / inertia)
        yield changed(wrong, wrong, values)
