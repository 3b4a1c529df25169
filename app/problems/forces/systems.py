"""The units in which forces are worked: metres and newtons, or inches or feet with pounds."""

from dataclasses import dataclass

from app.grader import unit_named
from app.problems.quantities import Quantity

_UNSIGNED = ("mass", "weight", "inertia", "gravity")


@dataclass(frozen=True)
class System:
    """A set of consistent units, so that no equation holds a conversion factor."""

    length: str
    force: str
    mass: str
    inertia: str
    gravity: float

    def quantity(self, key: str) -> Quantity:
        """The quantity of a value that is written at this key of a linkage, such as `mass`."""
        torque, gravity = f"{self.force}*{self.length}", f"{self.length}/s^2"
        units = {"mass": self.mass, "inertia": self.inertia, "torque": torque, "gravity": gravity}
        return Quantity(unit_named(units.get(key, self.force)).id, signed=key not in _UNSIGNED)

    def scale(self, unit: str) -> float:
        """What turns a value in that unit into this system's. Angles stay in degrees."""
        if unit == "deg":
            return 1.0
        named, mass, length = (unit_named(each) for each in (unit, self.mass, self.length))
        scale = named.size / (mass.size**named.dimension.mass * length.size**named.dimension.length)
        return float(f"{scale:.14g}")


_SI = System("m", "N", "kg", "kg*m^2", 9.81)
_BY_LENGTH = {
    "in": System("in", "lbf", "lbf*s^2/in", "lbf*in*s^2", 386),
    "ft": System("ft", "lbf", "slug", "slug*ft^2", 32.2),
}


def system_for(length_unit: str) -> System:
    return _BY_LENGTH.get(length_unit, _SI)
