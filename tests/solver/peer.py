"""A linkage's JSON built in kinepy, an independent engine, which differentiates its poses numerically."""

import contextlib
import io
import math

import numpy as np
from kinepy import System, units


class Peer:
    """For pins, and for slides through the origin of their guide's frame. Call `run` for the forces."""

    def __init__(self, mechanism):
        units.set_unit_system(units.SI)
        self.system = system = System()
        self.solids, self.pins, frames = (
            {"ground": 0},
            {},
            {"ground": mechanism["ground"], **mechanism["links"]},
        )
        for name in mechanism["links"]:
            mass = mechanism["masses"][name]
            self.solids[name] = system.add_solid(name, mass["mass"], mass["inertia"], mass["centre"])
        holders = {}
        for name, points in frames.items():
            for point, at in points.items():
                if first := holders.get(point):
                    self.pins[point] = (
                        first[0],
                        system.add_revolute(self.solids[first[0]], self.solids[name], first[1], at),
                    )
                holders.setdefault(point, (name, at))
        for slider in mechanism.get("sliders", ()):
            block = system.add_solid(slider["point"], slider["mass"], slider["inertia"])
            link, at = holders[slider["point"]]
            system.add_revolute(self.solids[link], block, at)
            system.add_prismatic(
                self.solids[slider["on"]], block, math.radians(slider["angle"]), slider["through"][1]
            )
        for load in mechanism["loads"]:
            self.solids[load["link"]].add_force(load["force"], frames[load["link"]][load["point"]])
        system.add_gravity((0, -mechanism["gravity"]))
        pivot = next(
            point for point in mechanism["links"][mechanism["input"]["link"]] if point in frames["ground"]
        )
        self.driver = self.pins[pivot][1]
        with contextlib.redirect_stdout(io.StringIO()):
            system.pilot(self.driver)
            system.block(self.driver)
            system.compile()
        self.choices = len(system._object.signs)

    def run(self, theta, omega):
        """The driving torque at evenly spaced input angles. The first and the last are NaN."""
        self.system.solve_dynamics([np.array(theta)], len(theta) * (theta[1] - theta[0]) / omega)
        return -self.driver.torque

    def choose(self, signs):
        self.system.change_signs(list(signs))


def _loaded(ground, links, **more):
    masses = {
        name: {"mass": 1 + number, "inertia": 0.02 * (1 + number), "centre": [0.1, 0.02 * number]}
        for number, name in enumerate(links)
    }
    loads = [{"link": "3", "point": "B", "force": [30, -45]}]
    drive = {"link": "2", "theta": 0, "omega": 12}
    shape = {"type": "linkage", "ground": ground, "links": links, "input": drive}
    return shape | {"masses": masses, "loads": loads, "gravity": 9.81} | more


_CRANK, _COUPLER = {"O2": [0, 0], "A": [0.2, 0]}, {"A": [0, 0], "B": [0.8, 0]}
MACHINES = {
    "four-bar": _loaded(
        {"O2": [0, 0], "O4": [1, 0]}, {"2": _CRANK, "3": _COUPLER, "4": {"O4": [0, 0], "B": [0.5, 0]}}
    ),
    "Stephenson III": _loaded(
        {"O2": [0, 0], "O4": [1, 0], "O6": [0.4, 1.9]},
        {
            "2": _CRANK,
            "3": _COUPLER | {"C": [0.4, 0.1]},
            "4": {"O4": [0, 0], "B": [0.5, 0]},
            "5": {"C": [0, 0], "D": [1.5, 0]},
            "6": {"O6": [0, 0], "D": [1.3, 0]},
        },
    ),
    "shaper": _loaded(
        {"O2": [0, 0], "O3": [0, -0.5]},
        {"2": _CRANK, "3": {"O3": [0, 0], "B": [0.9, 0]}, "4": {"B": [0, 0], "C": [0.4, 0]}},
        sliders=[
            {"point": "A", "on": "3", "through": [0, 0], "angle": 0, "mass": 0.7, "inertia": 0.03},
            {"point": "C", "on": "ground", "through": [0, 0.35], "angle": 0, "mass": 5, "inertia": 0.1},
        ],
    ),
}
