"""The named values of a force analysis, with their units, and the steps that are plain formulas of them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from app.grader import unit_symbol
from app.language import Text, phrase
from app.problems.builders import Definition
from app.problems.family import Family, Field, Line, Mistake, Parameter, Step, Values
from app.problems.figures.geometry import direction
from app.problems.forces.actions import Action
from app.problems.forces.systems import system_for
from app.problems.kinematics.amounts import ZERO, Amount, Place
from app.problems.kinematics.description import GROUND
from app.problems.kinematics.topology import Topology
from app.problems.kinematics.vectors import IS_A_RESULT
from app.problems.quantities import ANGLE, COORDINATE, Quantity
from app.validation import refusal

SKILL = "forces"

_CONVERTED = phrase("Every value goes in with its lengths in {length} and its forces in {force}.")


def quarter_turns(angle: Amount) -> int | None:
    """How many quarter turns an angle is. None unless it is a constant along one of the axes."""
    return None if angle.names or angle.at({}) % 90 else int(angle.at({}) // 90) % 4


def turned(place: Place, angle: Amount) -> Place:
    if (quarters := quarter_turns(angle)) is None:
        cos, sin = Amount.call("cos", angle), Amount.call("sin", angle)
        return Place(place.x * cos - place.y * sin, place.x * sin + place.y * cos)
    for _ in range(quarters):
        place = Place(-place.y, place.x)
    return place


class Ledger:
    def __init__(self, family: Family, topology: Topology, definition: Definition) -> None:
        self.topology, self.description = topology, topology.description
        self.length_unit = definition.length_unit
        self.system = system_for(self.length_unit)
        self.length_scale = self.system.scale(self.length_unit)
        # The fields that the problem asks or shows, on any branch.
        self.wanted = {name.rpartition(".")[2] for name in (*definition.asked, *definition.shown)}
        self.parameters = dict(family.parameters_by_name)
        self.fields = {field.name: field for step in family.steps for field in step.fields}
        # Arms and angles that equations abbreviate. They are worked on the way, and never asked.
        self.aids: dict[str, tuple[Amount, Quantity]] = {}
        # How an equation writes a value whose name is a word.
        self.symbols: dict[str, str] = {}
        # By key, a size that does not give the answer away.
        self.typical: Callable[[str, Values], float] = lambda key, values: 1.0
        # A pose that is like the problem's but is no student's, in which hints draw their free bodies.
        self.rough: Values = {}

    def field(self, name: str, key: str, label: Text, link: int | None, signed: bool = True) -> Field:
        """A new result, of the kind that is written at this key of a linkage."""
        if name in self.parameters:
            raise refusal(IS_A_RESULT, f"givens.{name}")
        quantity = self.system.quantity(key)
        quantity = quantity if signed else replace(quantity, signed=False)
        self.topology.dimensions.taken.add(name)
        self.fields[name] = Field(name, quantity, label, link, typical=lambda v: self.typical(key, v))
        return self.fields[name]

    def fresh(self, name: str) -> str:
        """This name, or a like one if it is in use."""
        self.topology.dimensions.taken.add(name := self.topology.dimensions.free(name))
        return name

    def aid(self, name: str, amount: Amount, quantity: Quantity = COORDINATE) -> str:
        """The name of a formula's value, which is its own if it is a bare name."""
        if amount.given:
            return amount.given
        known = next((each for each, aid in self.aids.items() if aid == (amount, quantity)), None)
        self.aids.setdefault(known := known or self.fresh(name), (amount, quantity))
        return known

    def direction(self, name: str, angle: Amount) -> tuple[int, str]:
        """An angle in the form that an Action takes: quarter turns, and the name of the rest."""
        quarters = quarter_turns(angle)
        return (0, self.aid(name, angle, ANGLE)) if quarters is None else (quarters, "")

    def bearing(self, action: Action, values: Values) -> complex:
        """The way that a force points. For a couple it is 1 or −1."""
        aid = self.aids.get(action.angle)
        angle = aid[0].at(values) if aid else values[action.angle] if action.angle else 0
        return direction(angle) * (1, 1j, -1, -1j)[action.quarters]

    def turn(self, body: str, local: Amount = ZERO) -> Amount:
        """The direction of a line that has this angle in a body's frame."""
        angle = self.topology.angles[body]
        fixed = self.topology.dimensions.bearing(self.topology.vectors.frames[body].turn + local).amount
        return Amount.of(angle.position.name) + fixed if angle else fixed

    def rates(self, point: str, order: int) -> Place:
        """A point's velocity or acceleration in x and y. On a level or upright slide one of them is zero."""
        if point in self.description.bodies[GROUND]:
            return Place(ZERO, ZERO)
        for slide, travel in self.topology.travels.items():
            if (slide.point, slide.on) == (point, GROUND) and quarter_turns(slide.angle) is not None:
                return turned(Place(Amount.of(travel.fields[order].name), ZERO), slide.angle)
        return Place(*(Amount.of(f"{'va'[order - 1]}{point}{axis}") for axis in "xy"))

    def quantity(self, name: str) -> Quantity:
        declared: Parameter | Field | None = self.parameters.get(name) or self.fields.get(name)
        return declared.quantity if declared else self.aids[name][1]

    def scales(self, names: Iterable[str]) -> dict[str, float]:
        """What turns each value into the system's units."""
        return {name: self.system.scale(self.quantity(name).unit_in(self.length_unit)) for name in names}

    def uses(self, names: Iterable[str]) -> tuple[str, ...]:
        """The earlier results among these values, and among those that their aids are worked from."""
        return tuple(dict.fromkeys(name for name in self._read(names) if name in self.fields))

    def hint_levels(self, names: Iterable[str]) -> int:
        """The third hint puts numbers in, so there are only two unless a value is given, shown or asked."""
        return 3 if any(name in self.parameters or name in self.wanted for name in self._read(names)) else 2

    def _read(self, names: Iterable[str]) -> Iterator[str]:
        return (
            each for name in names for each in (self.aids[name][0].names if name in self.aids else [name])
        )

    def note(self, scales: Mapping[str, float]) -> list[Line]:
        units = {"length": unit_symbol(self.system.length), "force": unit_symbol(self.system.force)}
        return [_CONVERTED.format(**units)] if any(scale != 1 for scale in scales.values()) else []

    def step(
        self,
        name: str,
        title: Text,
        nudge: Text,
        amounts: Mapping[Field, Amount],
        mistakes: Sequence[Mistake] = (),
    ) -> Step:
        """A step whose fields are these formulas, worked in the system's units."""
        scales = self.scales(dict.fromkeys(each for amount in amounts.values() for each in amount.names))
        plain = self.topology.dimensions.step(name, title, nudge, amounts)

        def converted(values: Values) -> Values:
            return {**values, **{each: values[each] * scales[each] for each in scales if each in values}}

        return replace(
            plain,
            skill=SKILL,
            uses=self.uses(scales),
            compute=lambda values: plain.compute({each: values[each] * scales[each] for each in scales}),
            equations=lambda known: [*self.note(scales), *plain.equations(converted(known))],
            worked=lambda values: [*self.note(scales), *plain.worked(converted(values))],
            mistakes=tuple(mistakes),
            hint_levels=self.hint_levels(scales),
        )
