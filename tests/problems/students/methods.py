"""The textbooks' methods, each worked on a Sheet: Norton's K1 to K5 and A to F, and the law of cosines."""

import math

from tests.problems.students.sheet import acos, atan2
from tests.problems.textbook import cos, sin

# For each end of a six-bar's outer dyad: its pivot, and the arms that lead from there, as (length, link).
OUTER_DYADS = {
    "stephenson-1": (("O2", [("r2", 2)]), ("O4", [("r4", 4)])),
    "stephenson-3": (("O2", [("L2", 2), ("r3", 3)]), ("O6", [])),
    "watt-1": (("O2", [("L2", 2), ("r3", 3)]), ("O4", [("r4", 4)])),
    "watt-2": (("O4", [("r4", 4)]), ("O6", [])),
}
FOUR_BAR = (("O2", [("L2", 2)]), ("O4", []))


def nortons_angles(s, side):
    """In the ground link's frame, by the half-angle formulas. `side` is 1 for open and -1 for crossed."""
    s.stage = "position"
    d, a, b, c, tilt = s.read("L1 L2 L3 L4 theta1")
    cos2, sin2 = s.write("cos2", cos(s["theta2"] - tilt)), s.write("sin2", sin(s["theta2"] - tilt))
    K1, K2, K4 = s.write("K1", d / a), s.write("K2", d / c), s.write("K4", d / b)
    K3 = s.write("K3", (a * a - b * b + c * c + d * d) / (2 * a * c))
    K5 = s.write("K5", (c * c - d * d - a * a - b * b) / (2 * a * b))
    A, B = s.write("A", cos2 - K1 - K2 * cos2 + K3), s.write("B", -2 * sin2)
    C = s.write("C", K1 - (K2 + 1) * cos2 + K3)
    D, F = s.write("D", cos2 - K1 + K4 * cos2 + K5), s.write("F", K1 + (K4 - 1) * cos2 + K5)
    for link, first, last in ((3, D, F), (4, A, C)):
        root = s.write(f"root{link}", -side * math.sqrt(B * B - 4 * first * last))
        s.write(f"theta{link}", (2 * atan2(-B + root, 2 * first) + tilt) % 360)


def angles_by_cosines(s, side, ends=FOUR_BAR, first=3):
    """From the diagonal between the dyad's known ends. `side` is 1 if its pin is to the left of that."""
    s.stage = "position" if first == 3 else "outer-position"
    span = _place(s, *ends[1]) - _place(s, *ends[0])
    x, y = s.write(f"span_x{first}", span.real), s.write(f"span_y{first}", span.imag)
    diagonal, psi = s.write(f"diagonal{first}", math.hypot(x, y)), s.write(f"psi{first}", atan2(y, x))
    b, c = s.read(f"L{first} L{first + 1}")
    s.write(f"theta{first}", (psi + side * corner(s, str(first), b, diagonal, c)) % 360)
    s.write(f"theta{first + 1}", (psi + 180 - side * corner(s, str(first + 1), c, diagonal, b)) % 360)


def corner(s, name, one, other, opposite):
    cosine = s.write(f"cosine{name}", (one * one + other * other - opposite * opposite) / (2 * one * other))
    return s.write(f"corner{name}", acos(cosine))


def nortons_velocities(s):
    s.stage = "velocity"
    a, b, c, theta2, theta3, theta4, omega2 = s.read("L2 L3 L4 theta2 theta3 theta4 omega2")
    between = s.write("sin43", sin(theta4 - theta3))
    s.write("omega3", -a * omega2 / b * s.write("sin42", sin(theta4 - theta2)) / between)
    s.write("omega4", a * omega2 / c * s.write("sin23", sin(theta2 - theta3)) / between)


def dyad_rates(s, order, ends=FOUR_BAR, first=3):
    """Norton's A to F, which serve for velocities as for accelerations."""
    s.stage = ("" if first == 3 else "outer-") + ("velocity" if order == 1 else "acceleration")
    second, rate = first + 1, "omega" if order == 1 else "alpha"
    b, c, theta_b, theta_c = s.read(f"L{first} L{second} theta{first} theta{second}")
    known = _rate(s, ends[0][1], order) - _rate(s, ends[1][1], order)
    if order == 2:
        known += _normal(s, f"L{first}", first) - _normal(s, f"L{second}", second)
    A, B, C = s.write("A", c * sin(theta_c)), s.write("B", b * sin(theta_b)), s.write("C", -known.real)
    D, E, F = s.write("D", c * cos(theta_c)), s.write("E", b * cos(theta_b)), s.write("F", known.imag)
    below = s.write("determinant", A * E - B * D)
    s.write(f"{rate}{first}", (C * D - A * F) / below)
    s.write(f"{rate}{second}", (C * E - B * F) / below)


def point(s, name, pivot, arms):
    for order, (stage, prefix) in enumerate(
        (("place", ""), ("point-velocity", "v"), ("point-acceleration", "a"))
    ):
        s.stage = stage
        total = _rate(s, arms, order) if order else _place(s, pivot, arms)
        names = (f"{prefix}{name}x", f"{prefix}{name}y") if order else (f"x{name}", f"y{name}")
        x, y = s.write(names[0], total.real), s.write(names[1], total.imag)
        s.stage = "magnitude"
        s.write(f"{prefix}{name}", math.hypot(x, y))


def slider_crank(s, side):
    """`side` is 1 with the slider to the right of the crank pin."""
    s.stage = "position"
    a, b, theta2 = s.read("L2 L3 theta2")
    slope = math.degrees(math.asin(s.write("sine3", (s["h"] - a * sin(theta2)) / b)))
    theta3 = s.write("theta3", (slope if side == 1 else 180 - slope) % 360)
    s.write("xB", s.write("xA", a * cos(theta2)) + b * cos(theta3))
    for order, (s.stage, turning, sliding) in enumerate(
        (("velocity", "omega3", "vB"), ("acceleration", "alpha3", "aB")), start=1
    ):
        known = _rate(s, [("L2", 2)], order) + (_normal(s, "L3", 3) if order == 2 else 0)
        rod = _arm(s, "L3", 3)
        rate = s.write(turning, -known.imag / rod.real)
        s.write(sliding, known.real - rate * rod.imag)


def instant_centres(s):
    """Where the links' lines cross, from their slopes."""
    s.stage = "centres"
    pin, ground = _arm(s, "L2", 2), s["L1"]
    reach = s.write("reach", ground * sin(s["theta4"]) / sin(s["theta4"] - s["theta2"]))
    s.write("xI13", reach * cos(s["theta2"]))
    s.write("yI13", reach * sin(s["theta2"]))
    centre = s.write("xI24", pin.real - pin.imag * cos(s["theta3"]) / sin(s["theta3"]))
    s.write("omega3", s["omega2"] * s["L2"] / (s["L2"] - reach))
    s.write("advantage", s["omega2"] / s.write("omega4", s["omega2"] * centre / (centre - ground)))


def crank_rocker(s):
    s.stage = "limits"
    d, a, b, c = s.read("L1 L2 L3 L4")
    for limit, reach, turn in (("a", b + a, 0), ("b", b - a, 180)):
        reach = s.write(f"reach_{limit}", reach)
        s.write(f"theta2_{limit}", turn + corner(s, f"2{limit}", d, reach, c))
        s.write(f"theta4_{limit}", 180 - corner(s, f"4{limit}", d, c, reach))
    s.write("swing", abs(s["theta4_b"] - s["theta4_a"]))
    excess = s.write("beta", abs(s["theta2_b"] - s["theta2_a"] - 180))
    s.write("time_ratio", (180 + excess) / (180 - excess))
    s.stage = "transmission"
    squared = s.write("squared", d * d + a * a - 2 * a * d * cos(s["theta2"]))
    for name, diagonal in (("mu", math.sqrt(squared)), ("mu_0", d - a), ("mu_180", d + a)):
        at_pin = corner(s, name, b, c, diagonal)
        s.write(name, min(at_pin, 180 - at_pin))
    s.write("mu_min", min(s.read("mu_0 mu_180")))


def toggles(s):
    s.stage = "toggles"
    d, a, b, c, tilt = s.read("L1 L2 L3 L4 theta1")
    extends = b + c < a + d
    opening = corner(s, "2", a, d, b + c if extends else abs(b - c))
    s.write("theta2_a", (tilt + opening) % 360)
    s.write("theta2_b", (tilt - opening) % 360)
    s.write("beta", 2 * opening if extends else 360 - 2 * opening)
    s.values["alignment"] = "extended" if extends else "folded"


def _arm(s, length, link):
    angle = s[f"theta{link}"] + (s[f"delta{link}"] if length[0] == "r" else 0)
    return complex(s.write("arm_x", s[length] * cos(angle)), s.write("arm_y", s[length] * sin(angle)))


def _place(s, pivot, arms):
    pivots = {"O2": 0, "O4": _arm(s, "L1", 1), "O6": complex(*s.read("xO6 yO6"))}
    return pivots[pivot] + sum(_arm(s, *arm) for arm in arms)


def _normal(s, length, link):
    return -_arm(s, length, link) * s.write(f"square{link}", s[f"omega{link}"] ** 2)


def _rate(s, arms, order):
    rate = "omega" if order == 1 else "alpha"
    tangential = sum(1j * s[f"{rate}{link}"] * _arm(s, length, link) for length, link in arms)
    return tangential + (sum(_normal(s, *arm) for arm in arms) if order == 2 else 0j)
