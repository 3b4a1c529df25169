"""A student who works a whole exercise from its page, and types the answers."""

import math
from dataclasses import dataclass, field

from tests.problems.students import methods
from tests.problems.students.sheet import Sheet, exactly, to_figures, to_four_decimals, to_four_figures

SIDES = {"open": 1, "crossed": -1, "right": 1, "left": -1, "": 1}
FOUR_BARS = ("four-bar", "four-bar-coupler-point", "four-bar-instant-centres", "crank-rocker-joints")
OTHERS = {
    "slider-crank": methods.slider_crank,
    "crank-rocker-limits": lambda sheet, _: methods.crank_rocker(sheet),
    "crank-rocker-transmission": lambda sheet, _: methods.crank_rocker(sheet),
    "four-bar-toggles": lambda sheet, _: methods.toggles(sheet),
}


def kind_of(problem):
    """The mechanism and method, if these students know them."""
    if problem.family.name in (*FOUR_BARS, *OTHERS):
        return problem.family.name
    six_bar, _, topic = problem.slug.rpartition("-")
    is_kinematics = topic in ("angles", "velocities", "accelerations", "analysis")
    return six_bar if six_bar in methods.OUTER_DYADS and is_kinematics else None


@dataclass(frozen=True)
class Student:
    uses_norton: bool
    rounding: object = to_four_figures
    typing: object = to_figures(4, 2)
    flaws: dict = field(default_factory=dict)

    def answers(self, variant):
        """Raises ValueError or ZeroDivisionError where the calculator would show an error."""
        answers = {}
        for route in variant.problem.routes:
            sheet = self._worked(variant, route)
            sheet.stage = "typed"
            for name in route.asked & sheet.values.keys():
                value = sheet[name]
                answers[route.full_names[name]] = (
                    value if isinstance(value, str) else self.typing(name, value)
                )
        return answers

    def _worked(self, variant, route):
        sheet = Sheet(variant.shown_values(route), self.rounding, self.flaws)
        sheet.values |= {**variant.givens, "branch": route.branch.name}
        for name, value in variant.givens.items():
            sheet.copy_down(name, value)
        if variant.problem.speed_unit == "rpm":
            sheet.write(
                "omega2", sheet["omega2"] * sheet.write("per_rpm", math.tau) / sheet.write("minute", 60)
            )
        kind, side = kind_of(variant.problem), SIDES[route.branch.name]
        OTHERS.get(kind, lambda *work: self._linkage(kind, *work))(sheet, side)
        return sheet

    def _linkage(self, kind, sheet, side):
        (methods.nortons_angles if self.uses_norton else methods.angles_by_cosines)(sheet, side)
        if kind == "four-bar-instant-centres":
            return methods.instant_centres(sheet)
        methods.nortons_velocities(sheet) if self.uses_norton else methods.dyad_rates(sheet, 1)
        methods.dyad_rates(sheet, 2)
        if kind == "four-bar-coupler-point":
            methods.point(sheet, "P", "O2", [("L2", 2), ("r3", 3)])
        if kind == "crank-rocker-joints":
            methods.point(sheet, "A", "O2", [("L2", 2)])
            methods.point(sheet, "B", "O4", [("L4", 4)])
        if ends := methods.OUTER_DYADS.get(kind):
            methods.angles_by_cosines(sheet, 1 if sheet["outer"] == "left" else -1, ends, first=5)
            for order in (1, 2):
                methods.dyad_rates(sheet, order, ends, first=5)
        return None


# Each keeps the four figures that the page asks for, in their own way.
CAREFUL = [
    Student(uses_norton, rounding, typing)
    for uses_norton in (True, False)
    for rounding, typing in (
        (exactly, to_figures(3, 1)),
        (to_figures(4, 2), to_figures(3, 1)),
        (to_four_figures, to_figures(4, 2)),
        (to_four_decimals, to_figures(4, 2)),
    )
]
# Their method is right, but they keep too few figures.
HASTY = [
    Student(uses_norton, rounding, rounding)
    for uses_norton in (True, False)
    for rounding in (to_figures(3, 1), to_figures(3, 0), to_figures(2, 0))
]
