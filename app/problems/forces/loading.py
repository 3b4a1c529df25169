"""A problem's masses, loads and gravity: checked, named, and given their units."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from app.errors import InputError
from app.grader import unit_named, unit_symbol
from app.grader.formula_dimensions import dimension_of
from app.grader.formulas import Formula
from app.language import Text, phrase
from app.problems.builders import Definition
from app.problems.family import Field, Mistake, Parameter, Step, Values
from app.problems.forces import mistakes
from app.problems.forces.actions import DOWN, Action, X, Y
from app.problems.forces.ledger import Ledger
from app.problems.kinematics.amounts import ZERO, Amount, Place
from app.problems.kinematics.description import Slide
from app.problems.kinematics.kinds import KINDS, LOADING, written_unit
from app.problems.kinematics.reading import check_listed
from app.problems.loops.points import COMPONENT
from app.problems.symbols import plain
from app.validation import refusal

_ROLES = {
    "mass": ("m", phrase("Mass of link {link}")),
    "weight": ("W", phrase("Weight of link {link}")),
    "inertia": ("IG", phrase("Moment of inertia of link {link} about its centre of mass")),
    "torque": ("T", phrase("Torque applied to link {link}")),
}
_FORCE = phrase("Force applied at {point}")
_FORCE_ANGLE = phrase("Direction of the force at {point}")
_STEPS = {
    "loads": (
        phrase("Loads and inertias"),
        phrase("These follow from the givens alone. Convert their units first."),
    ),
    "masses": (phrase("Masses"), phrase("A weight is a force. Divide it by g to get the mass.")),
    "weights": (
        phrase("Weights"),
        phrase("A weight is the mass times g. It acts downwards at the centre of mass."),
    ),
}
_ONE_BODY = phrase("must name either a link or a slider")
_NO_LOAD = phrase("must have a force or a torque")
_NO_POINT = phrase("needs the point at which its force acts")
_BOTH = phrase("takes a mass or a weight, but not both")
_NEGATIVE = phrase("must not be negative")
_WRONG_UNIT = phrase("must come out in {unit} or a like unit. Check the unit of each given in it: {units}")


@dataclass(frozen=True)
class Mass:
    """The names of a link's or a block's mass, weight and inertia, if it has them."""

    part: str | Slide
    centre: str
    mass: str | None
    weight: str | None
    inertia: str | None


@dataclass(frozen=True)
class Load:
    """A force's components, or a torque, and the solver's keys that say where it acts."""

    where: Mapping[str, str]
    actions: tuple[Action, ...]


class Loading:
    def __init__(self, ledger: Ledger, definition: Definition) -> None:
        self.ledger, self.description, self.definition = ledger, ledger.description, definition
        self._formulas: dict[str, dict[Field, Amount]] = {name: {} for name in _STEPS}
        self._roles: set[str] = set()
        self._set_units()
        written = self.description.loading
        entries = [*self._massive()]
        has_weights = any("weight" in entry for _, _, entry, _ in entries)
        pull = written.get("gravity", Amount.of(ledger.system.gravity) if has_weights else ZERO)
        self.gravity = (
            None if pull.is_zero else self._size(pull, "gravity", "g", KINDS["gravity"][1], None, "gravity")
        )
        self._g = self.gravity
        self.weights: list[Action] = []
        self.masses = [self._mass(*entry) for entry in entries]
        self.loads = [self._load(load, number) for number, load in enumerate(written.get("loads", ()))]

    @property
    def applied(self) -> list[Action]:
        return [*(action for load in self.loads for action in load.actions), *self.weights]

    @cached_property
    def steps(self) -> list[Step]:
        """The steps for the loads, masses and weights that follow from the givens alone."""
        masses, weights = (self._formulas[name] for name in ("masses", "weights"))

        def without_g(amounts: Mapping[Field, Amount], values: Values) -> list[dict[str, Any]]:
            scales = self.ledger.scales(amount.names[0] for amount in amounts.values())
            return [{f.name: values[name] * scales[name] for f, a in amounts.items() for name in a.names[:1]}]

        known = {
            "masses": [Mistake(*mistakes.WEIGHT_FOR_MASS, lambda values: without_g(masses, values))],
            "weights": [
                Mistake(*mistakes.NO_WEIGHT, lambda _: [{field.name: 0.0 for field in weights}]),
                Mistake(*mistakes.WEIGHT_FOR_MASS, lambda values: without_g(weights, values)),
            ],
        }
        formulas = ((name, amounts) for name, amounts in self._formulas.items() if amounts)
        return [
            self.ledger.step(name, *_STEPS[name], amounts, known.get(name, ())) for name, amounts in formulas
        ]

    def _set_units(self) -> None:
        """A given that only the loading reads may be in any unit, and is otherwise in the system's."""
        parameters, shaping = self.ledger.parameters, self.description.shaping
        for name in (name for name in self.definition.ranges if name not in shaping):
            quantity, written = parameters[name].quantity, self.definition.details[name].unit
            key = next((key for key in LOADING if KINDS[key][0] is quantity), None)
            own = self.ledger.system.quantity(key) if key else quantity
            if written and not (quantity.is_angle and written in ("deg", "°")):
                own = replace(own, unit=written_unit(name, written, own.unit_in("m")).id)
            parameters[name] = replace(parameters[name], quantity=own)

    def _massive(self) -> Iterator[tuple[str | Slide, str, Mapping[str, Any], str]]:
        description = self.description
        for link, entry in description.loading.get("masses", {}).items():
            yield link, entry["centre"], entry, f"masses.{link}"
        for number, slide in enumerate(description.slides):
            if slide.extras:
                yield slide, slide.point, slide.extras, f"sliders.{number}"

    def _mass(self, part: str | Slide, centre: str, entry: Mapping[str, Any], path: str) -> Mass:
        if {"mass", "weight"} <= entry.keys():
            raise refusal(_BOTH, f"linkage.{path}")
        number, names = self.description.number(part), {}
        for key in ("mass", "weight", "inertia"):
            if not entry.get(key, ZERO).is_zero:
                names[key] = self._size(entry[key], key, *_role(key, number), number, f"{path}.{key}")
        if "weight" in names and not self.description.drive.is_at_rest:
            names["mass"] = self._worked(
                "masses", "mass", number, Amount.of(names["weight"]) / self._standard_g()
            )
        elif "mass" in names and self.gravity:
            names["weight"] = self._worked(
                "weights", "weight", number, Amount.of(names["mass"]) * Amount.of(self.gravity)
            )
        if "weight" in names and self.gravity:
            self.weights.append(Action("weight", names["weight"], number, centre, DOWN))
        return Mass(part, centre, names.get("mass"), names.get("weight"), names.get("inertia"))

    def _load(self, load: Mapping[str, Any], index: int) -> Load:
        description, path = self.description, f"loads.{index}"
        if ("link" in load) == ("slider" in load):
            raise refusal(_ONE_BODY, f"linkage.{path}")
        if not load.keys() & {"force", "torque"}:
            raise refusal(_NO_LOAD, f"linkage.{path}")
        if "slider" in load:
            check_listed(
                [point := load["slider"]],
                [slide.point for slide in description.slides],
                f"linkage.{path}.slider",
            )
            slide = next(slide for slide in description.slides if slide.point == point)
            body, turned = description.number(slide), description.number(slide.on)
        else:
            check_listed([load["link"]], description.links, f"linkage.{path}.link")
            body = turned = description.number(load["link"])
            if point := load.get("point"):
                check_listed([point], description.bodies[load["link"]], f"linkage.{path}.point")
            elif "force" in load:
                raise refusal(_NO_POINT, f"linkage.{path}")
        actions = list(self._force(load["force"], body, point, f"{path}.force")) if "force" in load else []
        if not (torque := load.get("torque", ZERO)).is_zero:
            name, quarters = self._signed(torque, "torque", *_role("torque", body), body, f"{path}.torque")
            actions.append(Action("load", name, turned, None, quarters))
        return Load({key: load[key] for key in ("link", "slider", "point") if key in load}, tuple(actions))

    def _force(self, force: Place, body: int, point: str, path: str) -> Iterator[Action]:
        """A load's force: by its size and direction if it is given so, and otherwise by its components."""
        label, parts = _FORCE.format(point=plain(point)), [part for part in force if not part.is_zero]
        for index, part in enumerate(force):
            self._check_unit(part, "force", f"{path}.{index}")
        polar = self.ledger.topology.dimensions.polar(force) if len(parts) == 2 else None
        if polar and polar.length.given and polar.is_stated:
            self._label(polar.length.given, label, body)
            self._label(polar.bearing.rest.given, _FORCE_ANGLE.format(point=plain(point)), body)
            direction = self.ledger.direction(f"phi{point}", polar.bearing.amount)
            yield Action("load", polar.length.given, body, point, *direction)
            return
        for axis, quarters, part in zip("xy", (X, Y), force, strict=True):
            if not part.is_zero:
                name, title = (
                    (f"P{point}{axis}", COMPONENT.format(title=label, axis=axis))
                    if parts[1:]
                    else (f"P{point}", label)
                )
                name, reversal = self._signed(part, "force", name, title, body, f"{path}.{quarters}")
                yield Action("load", name, body, point, quarters + reversal)

    def _signed(
        self, amount: Amount, key: str, name: str, label: Text, link: int, path: str
    ) -> tuple[str, int]:
        """The name of a signed amount, with two quarter turns if the value named acts the other way."""
        is_reversed = not amount.given and ((-amount).given or amount.at(self._middle) < 0)
        named = self._named(-amount if is_reversed else amount, key, name, label, link, path)
        return named, 2 if is_reversed else 0

    def _size(self, amount: Amount, key: str, name: str, label: Text, link: int | None, path: str) -> str:
        if (self.definition.ranges[amount.given].bounds[0] if amount.given else amount.at(self._middle)) < 0:
            raise refusal(_NEGATIVE, f"givens.{amount.given}" if amount.given else f"linkage.{path}")
        return self._named(amount, key, name, label, link, path)

    def _named(self, amount: Amount, key: str, name: str, label: Text, link: int | None, path: str) -> str:
        """The amount's name. A given keeps its own, a number joins the givens, and a formula gets a step."""
        self._check_unit(amount, key, path)
        if amount.given:
            self._label(amount.given, label, link)
            return amount.given
        name = self.ledger.fresh(name)
        if amount.names:
            self._formulas["loads"][self.ledger.field(name, key, label, link)] = amount
        else:
            quantity = self.ledger.system.quantity(key)
            self.ledger.parameters[name] = Parameter(name, quantity, label, link, amount.at({}), listed=True)
        return name

    def _worked(self, step: str, key: str, link: int, amount: Amount) -> str:
        name, label = _role(key, link)
        field = self.ledger.field(self.ledger.fresh(name), key, label, link)
        self._formulas[step][field] = amount
        return field.name

    def _standard_g(self) -> Amount:
        """The g that turns a weight into a mass, which is the usual one if gravity is not in the plane."""
        if not self._g:
            usual = Amount.of(self.ledger.system.gravity)
            self._g = self._named(usual, "gravity", "g", KINDS["gravity"][1], None, "gravity")
        return Amount.of(self._g)

    def _label(self, name: str | None, label: Text, link: int | None) -> None:
        if name and name not in self.description.shaping and name not in self._roles:
            self._roles.add(name)
            label = self.definition.details[name].label or label
            self.ledger.parameters[name] = replace(self.ledger.parameters[name], label=label, link=link)

    def _check_unit(self, amount: Amount, key: str, path: str) -> None:
        units = {name: self.ledger.quantity(name).unit_in(self.ledger.length_unit) for name in amount.names}
        wanted = self.ledger.system.quantity(key).unit
        try:
            fits = not units or dimension_of(Formula("", amount.tree), units) in (
                None,
                unit_named(wanted).dimension,
            )
        except InputError as error:
            raise refusal(error.message, f"linkage.{path}") from error
        if not fits:
            listed = ", ".join(f"{name} ({unit_symbol(unit) or 1})" for name, unit in units.items())
            raise refusal(_WRONG_UNIT.format(unit=unit_symbol(wanted), units=listed), f"linkage.{path}")

    @property
    def _middle(self) -> Values:
        middle = self.ledger.topology.dimensions.middle
        return {name: middle[name] * scale for name, scale in self.ledger.scales(middle).items()}


def _role(key: str, link: int) -> tuple[str, Text]:
    letter, label = _ROLES[key]
    return f"{letter}{link}", label.format(link=link)
