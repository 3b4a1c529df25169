"""The position of a loop whose two unknowns include a slide. Its hints and its solution are one working."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

from app.language import Text, phrase
from app.problems import diagnoses
from app.problems.family import Line, Mistake, Step, Values, changed
from app.problems.figures import Diagram
from app.problems.figures.geometry import direction, heading
from app.problems.formulas import Formula, evaluated, posed
from app.problems.kinematics.dimensions import Dimensions
from app.problems.loops import Coordinate, Loop, Vector
from app.problems.loops.algebra import components, direction_of
from app.problems.loops.lines import closure_lines
from app.problems.loops.loop import DEGREE, without_offsets
from app.problems.sides import Corner
from app.problems.symbols import plain

WAYS = {"ahead": 1, "behind": -1}
LENGTH = "{length}"

_OFFSET_IGNORED = phrase("The slide's offset seems to be missing. Its line does not pass through the pivot.")

Working = list[Text | Formula]


@dataclass(frozen=True)
class Sliding(ABC):
    """A loop whose known vectors lead from `joints[0]` to `joints[1]`. The value named `side` is in WAYS."""

    loop: Loop
    unknowns: tuple[Coordinate, Coordinate]
    joints: Corner
    side: str
    dimensions: Dimensions
    nudge: ClassVar[Text]

    @abstractmethod
    def numbers(self, values: Values, angle_unit: float = DEGREE) -> dict[str, float]:
        """The unknowns and all that is written on the way to them, with angles as the formulas give them."""

    @abstractmethod
    def working(self, way: str | None) -> Working:
        """The working's lines. With no `way` they show both roots, for a student who has yet to choose."""

    def pictures(self, numbers: Values | None) -> list[Diagram]:
        """Figures of the working's symbols: to scale, or with no numbers on a shape that is no student's."""
        return []

    def statement(self, way: str) -> Text | None:
        """The clause that tells this assembly from the other, without a full stop."""
        return None

    def mistakes(self) -> list[Mistake]:
        return [
            Mistake(
                "calculator-mode", diagnoses.CALCULATOR_MODE, lambda v: [self._wrong(v, v, angle_unit=1)]
            ),
            Mistake("offset-ignored", diagnoses.OFFSET_IGNORED, self._straightened),
        ]

    def step(self, name: str, title: Text) -> Step:
        return Step(
            name=name,
            title=title,
            skill="position",
            fields=tuple(unknown.position for unknown in self.unknowns),
            uses=(),
            compute=self._results,
            nudge=self._about(self.nudge),
            equations=lambda known: [
                *([] if known else self.pictures(None)),
                *posed(self.working(known.get(self.side)), known),
            ],
            worked=self._worked,
            mistakes=tuple(self.mistakes()),
        )

    @cached_property
    def names(self) -> tuple[str, str]:
        return self.unknowns[0].position.name, self.unknowns[1].position.name

    @cached_property
    def known(self) -> tuple[Vector, ...]:
        return tuple(v for v in self.loop if not set(v.coordinates).intersection(self.unknowns))

    @cached_property
    def track(self) -> Vector:
        """The vector of the last unknown, which is a slide."""
        return next(vector for vector in self.loop if vector.slide == self.unknowns[1])

    @cached_property
    def arm(self) -> tuple[Vector, ...]:
        """The other vectors that turn with the first unknown, in its own frame."""
        turning = (v for v in self.loop if v.rotation == self.unknowns[0] and v is not self.track)
        return tuple(replace(vector, angle=0) for vector in turning)

    @cached_property
    def symbols(self) -> dict[str, str]:
        """The working's own symbols, by their usual letters. They keep clear of the givens' names."""
        spares = {"r": "wgk", "p": "ub", "q": "hc", "R": "WK", "t": "mn"}
        letters = {name: self.dimensions.free(name, *others) for name, others in spares.items()}
        angles = {name: self.dimensions.free(name, f"{name}0") for name in ("psi", "gamma", "beta")}
        return letters | angles | {axis: f"{letters['r']}_{axis}" for axis in "xy"}

    def _named(self, **numbers: float) -> dict[str, float]:
        return {self.symbols[name]: number for name, number in numbers.items()}

    def _formula(self, name: str, template: str, unit: str = LENGTH) -> Formula:
        """One line of the working. In its template, <p> stands for the working's symbol p."""
        for key, symbol in self.symbols.items():
            template = template.replace(f"<{key}>", symbol)
        return Formula(self.symbols.get(name, name), template, unit)

    def _in_components(self, vectors: tuple[Vector, ...], x: str = "x", y: str = "y") -> list[Formula]:
        return [self._formula(name, each) for name, each in zip((x, y), components(vectors), strict=True)]

    def _resolved(self, x: str, y: str, line: Vector) -> list[Formula]:
        """The components p along a line and q across it, from the templates of x and y."""
        cos, sin = (rf"\{name}\,\left({direction_of(line, '$')}\right)" for name in ("cos", "sin"))
        return [self._formula("p", f"{x} {cos} + {y} {sin}"), self._formula("q", f"{y} {cos} - {x} {sin}")]

    def _about(self, sentence: Text) -> Text:
        start, end, joint = map(plain, self.joints)
        return sentence.format(start=start, end=end, joint=joint)

    def _within_a_turn(self, numbers: dict[str, float]) -> dict[str, float]:
        """The same numbers, with the diagonal's angle and an unknown angle between 0° and 360°."""
        angles = [self.symbols["psi"], *(each.position.name for each in self.unknowns if not each.joint)]
        return numbers | {name: heading(direction(numbers[name])) for name in angles if name in numbers}

    def _results(self, values: Values) -> list[float]:
        numbers = self._within_a_turn(self.numbers(values))
        return [numbers[name] for name in self.names]

    def _worked(self, values: Values) -> list[Line]:
        found = self.numbers(values)
        numbers = {**values, **self._within_a_turn(found)}
        turns = {name: round((numbers[name] - number) / 360) for name, number in found.items()}
        working = (
            replace(line, turns=turns.get(line.name, 0)) if isinstance(line, Formula) else line
            for line in self.working(values.get(self.side))
        )
        return [*closure_lines(self.loop), *evaluated(working, numbers), *self.pictures(numbers)]

    def _wrong(self, used: Values, right: Values, angle_unit: float = DEGREE) -> dict[str, Any]:
        return changed(self.names, self._within_a_turn(self.numbers(used, angle_unit)), right)

    def _straightened(self, values: Values) -> Iterator[dict[str, Any]]:
        if straight := without_offsets(self.loop, values):
            yield self._wrong(straight, values)

    def _of_a_link(self, offsets: list[Vector]) -> list[Mistake]:
        """The mistakes where the first unknown is an angle. `offsets` set the slide off the pivot."""

        def other_way(values: Values) -> list[dict[str, Any]]:
            way = next(way for way in WAYS if way != values[self.side])
            return [self._wrong({**values, self.side: way}, values)]

        def in_line(values: Values) -> list[dict[str, Any]]:
            loop = tuple(vector for vector in self.loop if vector not in offsets)
            return [replace(self, loop=loop)._wrong(values, values)]

        return [
            Mistake("quadrant", diagnoses.QUADRANT, lambda v: [{self.names[0]: v[self.names[0]] + 180}]),
            Mistake("other-branch", diagnoses.OTHER_BRANCH, other_way),
            *([Mistake("offset-ignored", _OFFSET_IGNORED, in_line)] if offsets else []),
        ]
