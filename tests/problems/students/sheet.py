"""A student's sheet of working, on which each value is rounded as it is written, and may go wrong."""

import math
import re

ANGLES = re.compile(r"theta|delta|mu|swing|beta|psi|gamma|corner|tilt")


def exactly(name, value):
    return value


def to_figures(figures, decimals):
    def rounded(name, value):
        return round(value, decimals) if ANGLES.match(name) else float(f"{value:.{figures}g}")

    return rounded


def to_four_figures(name, value):
    """Angles too, so that one over 100° has a single decimal."""
    return float(f"{value:.4g}")


def to_four_decimals(name, value):
    return round(value, 4)


class Sheet:
    """A flaw under `name` spoils that value for good; under `stage:name`, only where that stage reads it.

    A flaw is a function of the right value and the sheet. The last stage is `typed`.
    """

    def __init__(self, shown, rounding, flaws):
        self.shown, self.rounding, self.flaws = shown, rounding, flaws
        self.values = {}
        self.stage = ""

    def copy_down(self, name, value):
        self.values[name] = self.flaws[name](value, self) if name in self.flaws else value

    def write(self, name, value):
        """Returns the value as written. What the page hands over takes the place of the student's own."""
        if name in self.shown:
            self.values[name] = self.shown[name]
        else:
            spoilt = self.flaws[name](value, self) if name in self.flaws else value
            self.values[name] = self.rounding(name, spoilt)
        return self[name]

    def __getitem__(self, name):
        value, flaw = self.values.get(name, 0), self.flaws.get(f"{self.stage}:{name}")
        return flaw(value, self) if flaw else value

    def read(self, names):
        return [self[name] for name in names.split()]


def acos(cosine):
    return math.degrees(math.acos(cosine))


def atan2(y, x):
    return math.degrees(math.atan2(y, x))
