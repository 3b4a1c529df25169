"""Two problems of the demo instructor's own: one with ranges and a history, and one with fixed givens."""

from dataclasses import replace

from app.bank import editing
from app.courses.demo import DemoCourse
from app.problems import Policy, load_problem

_ROCKER = {
    "slug": "rocker-speed",
    "family": "four-bar",
    "tags": ["demo", "velocity"],
    "title": {"en": "Speed of a rocker", "es": "Velocidad de un balancín"},
    "statement": {
        "en": "A motor turns the crank at {omega2}. How fast does the **rocker** turn?",
        "es": "Un motor hace girar la manivela a {omega2}. ¿A qué velocidad gira el **balancín**?",
    },
    "speed_unit": "rpm",
    "show": ["open.theta3", "open.theta4"],
    "ask": ["open.omega4"],
    "givens": {
        "L1": {"min": 90, "max": 130, "step": 5},
        "L2": [35, 40, 45],
        "L3": 100,
        "L4": 80,
        "theta2": {"min": 50, "max": 130, "step": 5},
        "omega2": {"min": 30, "max": 90, "step": 5, "either_sign": True},
    },
}
_IN_CLASS = {
    "slug": "class-example",
    "family": "four-bar",
    "tags": ["demo", "position"],
    "title": {"en": "The example from class", "es": "El ejemplo de clase"},
    "statement": {
        "en": "Find the angles of links 3 and 4. Everyone has the same numbers, so compare your work.",
        "es": "Halla los ángulos de los eslabones 3 y 4. Todos tienen los mismos datos: compara tu trabajo.",
    },
    "ask": ["open.theta3", "open.theta4"],
    "givens": {"L1": 120, "L2": 45, "L3": 100, "L4": 85, "theta2": 65},
}


def fill(demo: DemoCourse) -> None:
    rocker = load_problem(_ROCKER)
    entry = editing.create(demo.instructor, rocker)
    editing.edit(demo.instructor, entry.slug, replace(rocker, policy=Policy(relative_tolerance=0.02)))
    editing.create(demo.instructor, load_problem(_IN_CLASS))
