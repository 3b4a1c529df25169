"""Gears as wheels that roll without slip: their keys, by methods that read no problem's formulas."""

import cmath
from math import pi, radians, tau

from scipy.optimize import brentq

RPM = tau / 60


def polar(size, degrees):
    return cmath.rect(size, radians(degrees))


def base_radius(pitch_radius, phi):
    """The distance from the axis to the line of action."""
    return abs((pitch_radius * polar(1, 90 - phi).conjugate()).imag)


def rolled(speed, radius, other_radius, arm=0.0):
    """The speed of a wheel that rolls on one about the origin, while an arm carries its own axis."""
    centre = radius + other_radius
    return brentq(lambda own: arm * centre + own * (radius - centre) - speed * radius, -1e6, 1e6)


def rim_speed(planet, arm, centre, radius):
    """The speed of a wheel about the origin that touches a planet at this radius."""
    return (arm * centre + planet * (radius - centre)) / radius


def spur_geometry(m, N2, N3, phi):
    r2, r3 = (teeth * pi * m / tau for teeth in (N2, N3))
    base = base_radius(r2, phi)
    circles = {"d2": r2, "d3": r3, "d_b": base, "d_a": r2 + m, "d_r": r2 - 1.25 * m}
    return {name: 2 * r for name, r in circles.items()} | {"C": r2 + r3, "p_b": tau * base / N2}


def diametral_pitch(C, i, P):
    N2 = next(n for n in range(1, 999) if abs((n + i * n) / P / 2 - C) < 1e-9)
    return {"N2": N2, "N3": i * N2, "d2": N2 / P, "d3": i * N2 / P, "p": pi * (N2 / P) / N2}


def contact_ratio(m, a, N2, N3, phi):
    r2, r3, along = m * N2 / 2, m * N3 / 2, polar(1, 90 - phi)
    start = brentq(lambda s: abs(s * along - r3) - r3 - a, -r3, 0)
    end = brentq(lambda s: abs(s * along + r2) - r2 - a, 0, r3)
    turned = (end - start) / base_radius(r2, phi)
    return {"r2": r2, "r3": r3, "Z_a": -start, "Z": end - start, "q": turned * r2, "m_c": turned * N2 / tau}


def interference(m, N2, N3, phi):
    along = polar(1, 90 - phi)

    def tangency(radius):
        return (-radius * along.conjugate()).real * along

    r2, r3 = m * N2 / 2, m * N3 / 2
    reach = abs(tangency(r2) - r3)
    return {
        "C": r2 + r3,
        "r_b": base_radius(r3, phi),
        "r_max": reach,
        "a_max": reach - r3,
        "verdict": ["Yes: the gear's" if r3 + m > reach else "No"],
        "N_min": next(n for n in range(1, 99) if -tangency(m * n / 2).real >= m),
    }


def simple_train(m, N2, N3, N4, n2):
    n3 = rolled(n2, N2, N3)
    n4 = rolled(n3, N3, N4)
    return {
        "n3": n3,
        "n4": n4,
        "v": abs(n4) / 60 * N4 * pi * m / 1000,
        "L": m * (N2 + N3) / 2 + m * (N3 + N4) / 2,
    }


def compound_train(N2, N3, N4, N5, N6, N7, n2):
    n3 = rolled(n2, N2, N3)
    n5 = rolled(n3, N4, N5)
    n7 = rolled(n5, N6, N7)
    return {"n3": n3, "n5": n5, "n7": n7, "e": n7 / n2}


def reverted_train(m_a, m_b, N2, N3, N4, n2):
    N5 = next(n for n in range(1, 999) if m_b * (N4 + n) == m_a * (N2 + N3))
    n5 = rolled(rolled(n2, N2, N3), N4, N5)
    return {"C": m_b * (N4 + N5) / 2, "N5": N5, "e": n5 / n2, "n5": n5}


def torque_and_power(P, n2, m, N2, N3, phi, eta):
    watts, turns = 1000 * P, n2 / 60
    along_the_line = watts / (turns * tau * base_radius(m * N2 / 2000, phi))
    force = polar(along_the_line, 90 - phi)
    output = watts * eta / 100 / abs(rolled(n2, N2, N3) * RPM)
    return {
        "omega2": turns * tau,
        "T2": watts / turns / tau,
        "W_t": force.imag,
        "W_r": force.real,
        "T3": output,
    }


def two_inputs(N_s, N_p, n_s, n_arm):
    n_p, ring = rolled(n_s, N_s, N_p, n_arm), N_s + N_p + N_p
    return {"N_r": ring, "n_rel": n_s - n_arm, "n_p": n_p, "n_r": rim_speed(n_p, n_arm, N_s + N_p, ring)}


def fixed_ring(N_s, N_p, n_arm, T_s):
    n_s = brentq(lambda speed: two_inputs(N_s, N_p, speed, n_arm)["n_r"], -1e5, 1e5)
    found = two_inputs(N_s, N_p, n_s, n_arm)
    # The sun and the ring push the planet equally, and its pin passes both pushes to the arm.
    return {"N_r": found["N_r"], "n_s": n_s, "n_p": found["n_p"], "T_arm": -2 * T_s / N_s * (N_s + N_p)}


def compound_planetary(N2, N3, N4, n2, n_arm):
    def speeds(arm):
        planets = rolled(n2, N2, N3, arm)
        return planets, rim_speed(planets, arm, N2 + N3, N2 + N3 - N4)

    return {"N5": N2 + N3 - N4, "e": speeds(0)[1] / n2, "n3": speeds(n_arm)[0], "n5": speeds(n_arm)[1]}


def differential(v, R, b, r, N2, N3):
    minutes_a_lap = tau * R / (v * 1000 / 60)
    left, right = (radius * 1000 / r / minutes_a_lap for radius in (R - b / 2, R + b / 2))
    cage = brentq(lambda speed: (left - speed) + (right - speed), 0, 1e5)
    return {"n_L": left, "n_R": right, "n3": cage, "n2": abs(rolled(cage, N3, N2))}
