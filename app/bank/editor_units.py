"""The units that the editor offers, and writes beside each given."""

from dataclasses import dataclass, replace

from app.bank.editor_parts import Boxes
from app.grader import LENGTH_UNITS, unit_symbol
from app.problems import Problem
from app.problems.family import Field, Parameter
from app.problems.givens import shown_unit
from app.problems.quantities import ANGULAR_VELOCITY
from app.problems.schemas import SPEED_UNITS


@dataclass(frozen=True)
class EditorUnits:
    base: Problem
    values: Boxes

    @property
    def choices(self) -> dict[str, list[str]]:
        """Lists the units of length and of speed, where the family has lengths or speeds."""
        family = self.base.family
        declared: list[Parameter | Field] = [*family.parameters, *family.fields.values()]
        choices = {}
        if any(each.quantity.length_power for each in declared):
            choices["length_unit"] = list(LENGTH_UNITS)
        if any(each.quantity is ANGULAR_VELOCITY for each in family.parameters):
            choices["speed_unit"] = list(SPEED_UNITS)
        return choices

    def of(self, parameter: Parameter | None) -> str:
        """Returns the symbol of the given's unit."""
        unit = self.id_of(parameter)
        return unit_symbol(unit) if unit else ""

    def id_of(self, parameter: Parameter | None) -> str:
        problem = replace(
            self.base, length_unit=self._chosen("length_unit"), speed_unit=self._chosen("speed_unit")
        )
        return shown_unit(problem, parameter) if parameter else ""

    def _chosen(self, key: str) -> str:
        chosen = self.values.get(key, "")
        return chosen if chosen in self.choices.get(key, ()) else getattr(self.base, key)
