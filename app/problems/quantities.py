"""The kinds of value that an exercise gives or asks for."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

ANGLE_DECIMALS = 1
SIGNIFICANT_FIGURES = 3


@dataclass(frozen=True, eq=False)
class Quantity:
    """Steps work in these units: degrees, radians per second, and the problem's unit of length."""

    unit: str
    length_power: int = 0
    time_power: int = 0
    # False for counts, choices and expressions, which have no tolerance and no rounding.
    measured: bool = True
    signed: bool = True
    # A whole turn, for a direction in radians.
    period: float = 0.0
    # An amount of turning, which may be a twist of 0.2° or a run of 5000°, is marked as a share of itself.
    is_rotation: bool = False

    @cached_property
    def is_angle(self) -> bool:
        return self.unit == "deg" and not self.is_rotation

    @cached_property
    def circular(self) -> bool:
        """A direction is the same a turn later. A swing or a travel is not."""
        return self.is_angle and self.signed

    def unit_in(self, length_unit: str) -> str:
        return self.unit.replace("{length}", length_unit)

    def rounded_by_hand(self, value: Any) -> Any:
        """As a careful student writes it down: angles to 0.1°, the rest to three figures."""
        if not self.measured or value == 0:
            return value
        if self.is_angle:
            return round(value, ANGLE_DECIMALS)
        return to_figures(value, SIGNIFICANT_FIGURES)


def to_figures(value: float, figures: int) -> float:
    return round(value, figures - 1 - math.floor(math.log10(abs(value)))) if value else value


ANGLE = Quantity("deg")  # a direction, from the +x axis
SPREAD = Quantity("deg", signed=False)  # the size of an angle between two lines, such as a swing
ANGULAR_VELOCITY = Quantity("rad/s", time_power=1)
ANGULAR_ACCELERATION = Quantity("rad/s^2", time_power=2)
LENGTH = Quantity("{length}", length_power=1, signed=False)
COORDINATE = Quantity("{length}", length_power=1)
VELOCITY = Quantity("{length}/s", length_power=1, time_power=1)
ACCELERATION = Quantity("{length}/s^2", length_power=1, time_power=2)
SPEED = Quantity("{length}/s", length_power=1, time_power=1, signed=False)
ACCELERATION_SIZE = Quantity("{length}/s^2", length_power=1, time_power=2, signed=False)
SQUARED_LENGTH = Quantity("", length_power=2)  # typed as a plain number
RATIO = Quantity("")
COUNT = Quantity("", measured=False)
CHOICE = Quantity("", measured=False)
EXPRESSION = Quantity("", measured=False)
DRAWN = Quantity("", measured=False)
