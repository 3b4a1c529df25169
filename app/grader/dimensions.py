"""What a unit measures.

>>> (FORCE * LENGTH / TIME).name.en
'power (kg·m²/s³)'
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from app.language import Text, join, phrase

_BASES = ("kg", "m", "s", "rad", "K")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True, slots=True)
class Dimension:
    """A dimension is the exponents of the base quantities.

    >>> Dimension(length=1) / Dimension(time=1) ** 2 == Dimension(length=1, time=-2)
    True

    The angle has its own, so that rpm is no frequency and a degree no pure number.
    """

    mass: float = 0
    length: float = 0
    time: float = 0
    angle: float = 0
    temperature: float = 0

    @property
    def exponents(self) -> tuple[float, ...]:
        return self.mass, self.length, self.time, self.angle, self.temperature

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(*(round(a + b, 9) for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: float) -> "Dimension":
        return Dimension(*(round(exponent * power, 9) for exponent in self.exponents))

    @property
    def without_angle(self) -> "Dimension":
        """This counts the radian as 1, as a formula such as v = ωr does."""
        return replace(self, angle=0)

    @property
    def name(self) -> Text:
        """Its usual name, if it has one, and its SI base units."""
        powers = [(base, n) for base, n in zip(_BASES, self.exponents, strict=True) if n]
        symbol = Text.same(product_symbol(powers))
        if self not in _NAMES:
            return symbol
        return join("", [_NAMES[self], Text.same(f" ({symbol.en})")]) if powers else _NAMES[self]


def product_symbol(powers: Iterable[tuple[str, float]]) -> str:
    """Writes powers of units as one symbol, such as kg·m²/s³."""
    above: list[str] = []
    below: list[str] = []
    for base, power in powers:
        digits = f"{abs(power):g}"
        raised = digits.translate(_RAISED) if digits.isdigit() else f"^{digits}"
        (above if power > 0 else below).append(base if digits == "1" else base + raised)
    if not below:
        return "·".join(above)
    return f"{'·'.join(above) or 1}/" + (f"({'·'.join(below)})" if below[1:] else below[0])


NUMBER = Dimension()
MASS, LENGTH, TIME, ANGLE = Dimension(mass=1), Dimension(length=1), Dimension(time=1), Dimension(angle=1)
TEMPERATURE = Dimension(temperature=1)
VELOCITY = LENGTH / TIME
ACCELERATION = VELOCITY / TIME
FORCE = MASS * ACCELERATION
TORQUE = ENERGY = FORCE * LENGTH
POWER = ENERGY / TIME
PRESSURE = FORCE / LENGTH**2
INERTIA = MASS * LENGTH**2

_NAMES = {
    NUMBER: phrase("a pure number", "dimension"),
    MASS: phrase("mass", "dimension"),
    LENGTH: phrase("length", "dimension"),
    TIME: phrase("time", "dimension"),
    ANGLE: phrase("angle", "dimension"),
    TEMPERATURE: phrase("temperature", "dimension"),
    LENGTH**2: phrase("area", "dimension"),
    LENGTH**3: phrase("volume", "dimension"),
    VELOCITY: phrase("velocity", "dimension"),
    ACCELERATION: phrase("acceleration", "dimension"),
    ACCELERATION / TIME: phrase("jerk", "dimension"),
    TIME**-1: phrase("frequency or angular velocity", "dimension"),
    ANGLE / TIME: phrase("angular velocity", "dimension"),
    TIME**-2: phrase("angular acceleration", "dimension"),
    ANGLE / TIME**2: phrase("angular acceleration", "dimension"),
    FORCE: phrase("force", "dimension"),
    TORQUE: phrase("torque or energy", "dimension"),
    POWER: phrase("power", "dimension"),
    PRESSURE: phrase("pressure", "dimension"),
    INERTIA: phrase("moment of inertia", "dimension"),
    MASS * LENGTH: phrase("unbalance", "dimension"),
    MASS * VELOCITY: phrase("momentum", "dimension"),
    MASS / LENGTH**3: phrase("density", "dimension"),
    FORCE / LENGTH: phrase("stiffness", "dimension"),
}
