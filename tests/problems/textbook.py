"""A student who solves a four-bar by the half-angle formula and Cramer's rule, without the app."""

import math
from itertools import combinations

NORTON = {"type": "four-bar", "L1": 6, "L2": 8, "L3": 8, "L4": 9, "theta2": 25, "omega2": 100, "alpha2": 18}
BRANCHES = ("open", "crossed")
CENTRIPETAL_SUBSETS = [subset for size in (1, 2, 3) for subset in combinations((2, 3, 4), size)]


def sin(degrees):
    return math.sin(math.radians(degrees))


def cos(degrees):
    return math.cos(math.radians(degrees))


def three_figures(value):
    return float(f"{value:.3g}")


def angles(m, branch):
    tilt = m.get("theta1", 0)
    a, b, c, d, theta2 = m["L2"], m["L3"], m["L4"], m["L1"], m["theta2"] - tilt
    # Freudenstein's equation, as p·cos θ4 + q·sin θ4 = r.
    p, q = 2 * c * (d - a * cos(theta2)), -2 * a * c * sin(theta2)
    r = b * b - a * a - c * c - d * d + 2 * a * d * cos(theta2)
    for sign in (1, -1):
        theta4 = 2 * math.degrees(math.atan2(q + sign * math.sqrt(p * p + q * q - r * r), p + r))
        x, y = d + c * cos(theta4) - a * cos(theta2), c * sin(theta4) - a * sin(theta2)
        theta3 = math.degrees(math.atan2(y, x))
        if (sin(theta4 - theta3) > 0) == (branch == "open"):
            return (theta3 + tilt) % 360, (theta4 + tilt) % 360
    raise AssertionError("neither root is on this branch")


def velocities(m, theta3, theta4):
    crank = m["L2"] * m["omega2"]
    return (
        crank * sin(theta4 - m["theta2"]) / (m["L3"] * sin(theta3 - theta4)),
        crank * sin(m["theta2"] - theta3) / (m["L4"] * sin(theta4 - theta3)),
    )


def accelerations(m, theta3, theta4, omega3, omega4, dropped=()):
    a, b, c, theta2, alpha2 = m["L2"], m["L3"], m["L4"], m["theta2"], m["alpha2"]
    n2, n3, n4 = (
        0 if link in dropped else length * omega**2
        for link, length, omega in ((2, a, m["omega2"]), (3, b, omega3), (4, c, omega4))
    )
    A, B, D, E = c * sin(theta4), b * sin(theta3), c * cos(theta4), b * cos(theta3)
    C = a * alpha2 * sin(theta2) + n2 * cos(theta2) + n3 * cos(theta3) - n4 * cos(theta4)
    F = a * alpha2 * cos(theta2) - n2 * sin(theta2) - n3 * sin(theta3) + n4 * sin(theta4)
    return (C * D - A * F) / (A * E - B * D), (C * E - B * F) / (A * E - B * D)


def chain(m, branch, *, rounded=True, thetas=None, omegas=None, dropped=()):
    """One branch's six answers as numbers, from the student's own angles or velocities if given."""
    angle, rate = ((lambda x: round(x, 1)), three_figures) if rounded else (float, float)
    thetas = [angle(theta) for theta in thetas or angles(m, branch)]
    omegas = [rate(omega) for omega in omegas or velocities(m, *thetas)]
    alphas = [rate(alpha) for alpha in accelerations(m, *thetas, *omegas, dropped)]
    names = ("theta3", "theta4", "omega3", "omega4", "alpha3", "alpha4")
    return {f"{branch}.{name}": value for name, value in zip(names, (*thetas, *omegas, *alphas), strict=True)}


def only(answers, word):
    return {name: value for name, value in answers.items() if word in name}
