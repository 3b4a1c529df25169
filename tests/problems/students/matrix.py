"""A student of force analysis who writes one matrix for the whole linkage, with rounded entries.

They use no groups, no two-force members and no virtual work. The same matrix gives their velocities and
accelerations. Only the pose comes from the solver, and pint converts their units.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cache

import numpy as np
import pint

from app.solver import solve

# By the unit of length: the units of a plain number at each key.
SI = {"length": "m", "force": "N", "mass": "kg", "inertia": "kg*m^2", "torque": "N*m", "gravity": "m/s^2"}
INCH = {"length": "in", "force": "lbf", "mass": "lbf*s^2/in", "inertia": "lbf*in*s^2", "torque": "lbf*in"}
SYSTEMS = {"in": INCH | {"gravity": "in/s^2"}}
# Each usual mistake, and the diagnoses that would be true of it, its own first.
FLAWS = {
    "inertia reversed": ["inertia-reversed", "sign"],
    "no couple": ["no-inertia-couple"],
    "no weight": ["no-weight"],
    "inertia about a pin": ["inertia-about-pin"],
    "weight for mass": ["weight-for-mass", "scale"],
    "lengths unconverted": ["scale"],
    "same sign": ["sign", "same-sign"],
    "two-force": ["not-two-force"],
}


@cache
def units():
    return pint.UnitRegistry()


def four_figures(value):
    return float(f"{value:.4g}")


def three_decimals(value):
    """As textbooks print them, though nobody cuts a small value down to one or two figures."""
    return round(float(value), 3) if abs(value) >= 1 else four_figures(value)


def cross(arm, force):
    return (arm.conjugate() * force).imag


@dataclass
class Body:
    number: int
    turns_with: int
    theta: float
    # From its centre of mass, or else from its first point, in the global axes.
    arms: dict
    centre: str
    mass: float = 0.0
    weight: float = 0.0
    inertia: float = 0.0


class MatrixStudent:
    def __init__(self, variant, rounding=four_figures, flaw=None):
        self.variant, self.problem, self.flaw = variant, variant.problem, flaw
        self.table, self.system = (
            self.problem.definition.data["linkage"],
            SYSTEMS.get(self.problem.length_unit, SI),
        )
        self.rounding, self.shown = rounding, variant.shown_values(self.problem.routes[0])
        self.metres = units()(f"1 {self.problem.length_unit}").m_as(self.system["length"])
        self.sheet = {}

    def answers(self):
        self._pose()
        self._write_matrix()
        self._rates()
        self._accelerations()
        self._forces()
        return {name: self.rounding(self.sheet[name]) for name in self.problem.asked}

    def write(self, name, value):
        self.sheet[name] = self.shown.get(name, self.rounding(value))
        return self.sheet[name]

    def pair(self, value):
        return complex(self.rounding(value.real), self.rounding(value.imag))

    def read(self, written, key):
        """A number or a formula of the problem, in the system's units."""
        if not isinstance(written, str):
            return written
        givens = {
            each.name: units().Quantity(
                self.variant.values[each.name], each.quantity.unit_in(self.problem.length_unit)
            )
            for each in self.problem.family.parameters
        }
        value = eval(written.replace("^", "**"), {"pi": math.pi, "cos": np.cos, "sin": np.sin}, givens)
        return self.rounding(value.m_as(self.system[key]))

    def _pose(self):
        shape = {
            key: self.variant.mechanism.get(key, [])
            for key in ("type", "ground", "links", "sliders", "input")
        }
        self.shape, near = shape, self.table.get("near", {})
        found = min(
            solve(shape)["assemblies"],
            key=lambda each: sum(math.dist(each["points"][point]["position"], near[point]) for point in near),
        )
        self.bodies = {
            1: Body(1, 1, 0.0, {p: complex(*at) * self.metres for p, at in shape["ground"].items()}, "")
        }
        for link, points in shape["links"].items():
            entry, theta = self.table.get("masses", {}).get(link, {}), found["links"][link]["theta"]
            theta = self.sheet[f"theta{link}"] = self.shown.get(f"theta{link}", round(theta, 2))
            centre = entry.get("centre", next(iter(points)))
            self.bodies[int(link)] = body = self._weighed(
                Body(int(link), int(link), theta, {}, centre), entry
            )
            body.arms = {point: self._arm(body, complex(*at)) for point, at in points.items()}
        self.slides = []
        for slide, entry in zip(shape["sliders"], self.table.get("sliders", ()), strict=True):
            point, guide = slide["point"], self.bodies[1 if slide["on"] == "ground" else int(slide["on"])]
            number = min(set(range(2, 20)) - set(self.bodies))
            self.bodies[number] = self._weighed(
                Body(number, guide.number, guide.theta, {point: 0j}, point), entry
            )
            s, line = (
                self.write(f"s{point}", found["sliders"][point]["s"]),
                cmath.rect(1, math.radians(slide["angle"])),
            )
            along = self.pair(line * cmath.rect(1, math.radians(guide.theta)))
            self.slides.append(
                (point, number, guide.number, self._arm(guide, complex(*slide["through"]) + s * line), along)
            )

    def _arm(self, body, place):
        centre = complex(*self.shape["links"][str(body.number)][body.centre]) if body.centre else 0
        return self.pair((place - centre) * self.metres * cmath.rect(1, math.radians(body.theta)))

    def _weighed(self, body, entry):
        g = self.read(self.table.get("gravity", 0), "gravity")
        body.mass, body.inertia = (self.read(entry.get(key, 0), key) for key in ("mass", "inertia"))
        body.weight = (
            self.read(entry["weight"], "force") if "weight" in entry else self.rounding(body.mass * g)
        )
        if "weight" in entry:
            body.mass = self.rounding(body.weight / g)
        if self.flaw == "weight for mass":
            body.mass = body.weight or body.mass * 9.81
        return body

    def _write_matrix(self):
        """A column for each unknown force: what one unit of it adds to each body's ΣFx, ΣFy and ΣM."""
        self.rows = {number: 3 * index for index, number in enumerate(self.bodies)}
        self.columns, self.pins = {}, []
        for point in dict.fromkeys(point for body in self.bodies.values() for point in body.arms):
            first, *others = (body for body in self.bodies.values() if point in body.arms)
            for other in others:
                self.pins.append((first, other, point))
                for axis, unit in (("x", 1), ("y", 1j)):
                    self._column(
                        f"F{first.number}{other.number}{axis}", unit, other, point, first, first.arms[point]
                    )
        drive = self.shape["input"]
        for point, block, guide, arm, along in self.slides:
            ends = self.bodies[block], point, self.bodies[guide], arm
            self._column(f"N{point}", 1j * along, *ends)
            self._couple(f"M{point}", block, guide)
            if drive.get("slider") == point:
                self._column("thrust", along, *ends)
        if "link" in drive:
            self._couple("torque", int(drive["link"]), 1)
        self.matrix = np.array(list(self.columns.values())).T

    def _column(self, name, force, body, point, source, arm):
        column = self.columns[name] = np.zeros(3 * len(self.bodies))
        for each, at, push in ((body, body.arms[point], force), (source, arm, -force)):
            row = self.rows[each.number]
            column[row : row + 3] = push.real, push.imag, self.rounding(cross(at, push + 0j))

    def _couple(self, name, body, source):
        column = self.columns[name] = np.zeros(3 * len(self.bodies))
        column[[self.rows[body] + 2, self.rows[source] + 2]] = 1, -1

    def _rates(self):
        _, _, *rates = self.shape["input"].values()
        driver, scale = ("thrust", self.metres) if "thrust" in self.columns else ("torque", 1)
        self.v = self._motion({driver: self.rounding(rates[0]) * scale}, "omega")
        for number, (velocity, omega) in self.v.items():
            for point, arm in self.bodies[number].arms.items():
                self.write(f"v{point}x", (velocity + 1j * omega * arm).real / self.metres)
        known = {driver: rates[1] * scale}
        for first, other, point in self.pins:
            inward = (
                self.v[other.number][1] ** 2 * other.arms[point]
                - self.v[first.number][1] ** 2 * first.arms[point]
            )
            known |= {
                f"F{first.number}{other.number}x": inward.real,
                f"F{first.number}{other.number}y": inward.imag,
            }
        for point, block, guide, arm, along in self.slides:
            omega = self.v[guide][1]
            speed = ((self.v[block][0] - self.v[guide][0] - 1j * omega * arm) / along).real
            self.write(f"s{point}_dot", speed / self.metres)
            known[f"N{point}"] = 2 * omega * speed - omega**2 * (arm / along).imag
            if self.shape["input"].get("slider") == point:
                known["thrust"] -= omega**2 * (arm / along).real
        self.a = self._motion(known, "alpha")

    def _accelerations(self):
        for point, block, guide, _, along in self.slides:
            if guide == 1:
                self.write(f"s{point}_ddot", (self.a[block][0] / along).real / self.metres)
        for body in self.bodies.values():
            if self.shown.keys() >= {f"omega{body.number}", f"alpha{body.number}"} and body.mass:
                self.a[body.number] = self._from_shown(body), self.a[body.number][1]
            for axis, part in zip(
                "xy", (self.a[body.number][0].real, self.a[body.number][0].imag), strict=True
            ):
                self.write(f"a{body.centre}{axis}", part / self.metres)

    def _motion(self, known, rate):
        """Of each body's centre, with its turning rate."""
        right = [self.rounding(known.get(name, 0.0)) for name in self.columns]
        found = np.concatenate([np.zeros(3), np.linalg.solve(self.matrix[3:].T, right)])
        return {
            number: (self.pair(complex(*found[row : row + 2])), self.write(f"{rate}{number}", found[row + 2]))
            for number, row in self.rows.items()
        }

    def _from_shown(self, body):
        """On from the pin that the link shares with the crank or the ground."""
        first, _, point = next(pin for pin in self.pins if pin[1] is body)
        total = self.a[first.number][0]
        for each, arm in ((first, first.arms[point]), (body, -body.arms[point])):
            total += complex(-(self.v[each.number][1] ** 2), self.a[each.number][1]) * arm
        return self.pair(total)

    def _forces(self):
        inertia, loads = self._inertia(), self._loads()
        matrix, known = self.matrix.copy(), inertia + loads
        if self.flaw == "same sign":
            for first, other, _ in [pin for pin in self.pins if pin[0].number == 2][:1]:
                columns = [[*self.columns].index(f"F2{other.number}{axis}") for axis in "xy"]
                matrix[self.rows[first.number] : self.rows[first.number] + 3, columns] *= -1
        if self.flaw == "two-force" and "F43x" in self.problem.asked:
            known[self.rows[3] : self.rows[3] + 3] = 0
        found = np.linalg.solve(matrix[3:], -np.array([*map(self.rounding, known[3:])]))
        self.sheet |= dict(zip(self.columns, found, strict=True))
        for name, share in (("TL", loads), ("TD", inertia)):
            self.sheet[name] = np.linalg.solve(matrix[3:], -share[3:])[-1]
        self.sheet["FSx"], self.sheet["FSy"] = matrix[:2] @ found
        self.sheet["FS"] = math.hypot(self.sheet["FSx"], self.sheet["FSy"])
        for first, other, point in self.pins:
            name, opposite = f"F{first.number}{other.number}", f"F{other.number}{first.number}"
            force = complex(self.sheet[f"{name}x"], self.sheet[f"{name}y"])
            self.sheet |= {
                name: abs(force),
                opposite: abs(force),
                f"{opposite}x": -force.real,
                f"{opposite}y": -force.imag,
            }
            # Its pull along a link to that link's other points, which is positive in tension.
            for end, arm in other.arms.items():
                if end != point:
                    line = other.arms[point] - arm
                    self.sheet[f"F{point}{end}"] = (force * line.conjugate()).real / abs(line)

    def _inertia(self):
        known = np.zeros(3 * len(self.bodies))
        for number, body in self.bodies.items():
            (acceleration, alpha), inertia = self.a[number], body.inertia
            if self.flaw == "inertia about a pin" and inertia:
                inertia += body.mass * abs(next(iter(body.arms.values()))) ** 2
            sign = 1 if self.flaw == "inertia reversed" else -1
            force = (
                sign * body.mass * acceleration / (self.metres if self.flaw == "lengths unconverted" else 1)
            )
            couple = sign * inertia * alpha * (self.flaw != "no couple")
            parts = {f"FD{number}x": force.real, f"FD{number}y": force.imag, f"TD{number}": couple}
            known[self.rows[number] : self.rows[number] + 3] = [self.write(*part) for part in parts.items()]
        return known

    def _loads(self):
        known = np.zeros(3 * len(self.bodies))
        for number, body in self.bodies.items():
            known[self.rows[number] + 1] -= body.weight * (self.flaw != "no weight")
        for load in self.table.get("loads", ()):
            point = load.get("point") or load.get("slider")
            number = int(load.get("link") or next(slide[1] for slide in self.slides if slide[0] == point))
            force = complex(*(self.read(part, "force") for part in load.get("force", (0, 0))))
            self.sheet[f"P{point}"] = abs(force)
            moment = cross(self.bodies[number].arms.get(point, 0j), force) + self.read(
                load.get("torque", 0), "torque"
            )
            known[self.rows[number] : self.rows[number] + 3] += force.real, force.imag, moment
        return known
