"""A loading in numbers, from the givens alone: as the solver takes it, and the typical size of its forces."""

from functools import lru_cache
from itertools import product
from typing import Any

from app.problems.family import Values
from app.problems.forces.loading import Loading
from app.problems.kinematics.description import Slide
from app.problems.variants.working import work_through


class Sizes:
    def __init__(self, loading: Loading, values: Values) -> None:
        self.loading, self.ledger, self.description = loading, loading.ledger, loading.description
        self.values = work_through(loading.steps, values)

    def of(self, name: str | None) -> float:
        """The named value in the system's units, or 0 if there is no name."""
        return float(self.values[name] * self.ledger.scales([name])[name]) if name else 0.0

    def mechanism(self) -> dict[str, Any]:
        """The solver's JSON, in units that suit the problem's length: with mm and N, a mass is in N·s²/mm."""
        loading, scale = self.loading, self.ledger.length_scale
        mechanism = self.description.kinematics(self.values)
        for each in loading.masses:
            mass = self.of(each.mass) or self.of(each.weight) / (self.of(loading.gravity) or 1)
            entry: dict[str, Any] = {"mass": mass * scale, "inertia": self.of(each.inertia) / scale}
            if isinstance(each.part, Slide):
                mechanism["sliders"][self.description.slides.index(each.part)] |= entry
            else:
                entry["centre"] = mechanism["links"][each.part][each.centre]
                mechanism.setdefault("masses", {})[each.part] = entry
        for load in loading.loads:
            parts = [(a.point, self.of(a.name) * self.ledger.bearing(a, self.values)) for a in load.actions]
            force = sum((part for point, part in parts if point), 0j)
            entry = {**load.where, "torque": sum(part.real for point, part in parts if not point) / scale}
            mechanism.setdefault("loads", []).append(
                entry | ({"force": [force.real, force.imag]} if force else {})
            )
        return mechanism | {"gravity": self.of(loading.gravity) / scale}

    def typical(self) -> dict[str, float]:
        """Each kind's typical size: from the largest load, or from the masses at the input's own rates."""
        description, values, masses = self.description, self.values, self.loading.masses
        links = [description.drive.link] if description.drive.link else description.links
        pairs = (pair for link in links for pair in product(description.bodies[link].values(), repeat=2))
        reach = max(abs(one.at(values) - other.at(values)) for one, other in pairs) or 1.0
        length, radius = reach * self.ledger.length_scale, reach if description.driven_slide else 1
        _, omega, alpha = (abs(amount.at(values)) / radius for amount in description.drive.amounts.values())
        mass = max((self.of(each.mass) for each in masses), default=0.0)
        inertia = max((self.of(each.inertia) for each in masses), default=0.0)
        loads = (
            abs(self.of(action.name)) / (1 if action.point else length) for action in self.loading.applied
        )
        force = max([mass * length * (omega**2 + alpha), inertia * alpha / length, *loads]) / 2
        weight = mass * self.ledger.system.gravity
        return {
            "force": force,
            "torque": force * length / 2,
            "weight": weight,
            "mass": mass,
            "inertia": inertia,
        }


def typical_size(loading: Loading, key: str, values: Values) -> float:
    return _typical(loading, tuple(values.items()))[key] or 1.0


@lru_cache(maxsize=16)
def _typical(loading: Loading, givens: tuple[tuple[str, Any], ...]) -> dict[str, float]:
    return Sizes(loading, dict(givens)).typical()
