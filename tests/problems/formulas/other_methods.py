"""The keys of the bundled `formulas` problems, by methods that read none of their formulas.

Cams are differentiated numerically, rotors are complex sums and flywheels are integrated.
Each function takes the givens, and returns the keys, in the units of the page.
"""

import cmath
from math import pi, radians, tau

import numpy as np
from numpy.polynomial import Polynomial
from scipy.integrate import cumulative_trapezoid, quad
from scipy.optimize import brentq

from tests.problems.formulas import rolling
from tests.problems.formulas.rolling import RPM, polar, rolled


def heading(vector):
    return np.degrees(cmath.phase(vector)) % 360


def harmonic(x):
    """The shadow of a point that goes half way round a circle."""
    return (0.5 - 0.5 * np.exp(1j * pi * x)).real


def cycloidal(x):
    """The height of a point on a circle that rolls once along the lift."""
    return x + (1j * np.exp(1j * tau * x)).real / tau


def _quintic():
    """From rest to rest, with no acceleration at either end."""
    rows = [[Polynomial.basis(n).deriv(order)(x) for n in range(6)] for x in (0, 1) for order in range(3)]
    return Polynomial(np.linalg.solve(rows, [0, 0, 0, 1, 0, 0]))


def derivative(function, order, step):
    if not order:
        return function
    lower = derivative(function, order - 1, step)
    return lambda x: (lower(x + step) - lower(x - step)) / (2 * step)


def rise(law, h, beta, theta, n):
    lasts = beta / 360 * 60 / n
    motion = [derivative(lambda t: h / 1000 * law(t / lasts), order, lasts * 3e-4) for order in range(4)]
    now, throughout = lasts * theta / beta, np.linspace(0, lasts, 2001)
    peaks = {f"{name}_max": max(abs(each(throughout))) for name, each in zip("vaj", motion[1:], strict=True)}
    return {"omega": n * RPM, "s": 1000 * motion[0](now), "v": motion[1](now), "a": motion[2](now)} | peaks


def harmonic_peaks(h, beta1, beta2, n):
    up, down = (rise(harmonic, h, beta, 0, n) for beta in (beta1, beta2))
    return {"omega": n * RPM, "v1": up["v_max"], "a1": up["a_max"], "v2": down["v_max"], "a2": down["a_max"]}


def pressure(prime, e, h, beta, theta):
    """From the tangent to the path that the roller's centre traces on the cam."""

    def traced(angle):
        height = abs(cmath.sqrt(prime**2 - e**2)) + h * harmonic(angle / beta)
        return (e + 1j * height) * np.exp(-1j * np.radians(angle))

    return np.angle(derivative(traced, 1, 1e-3)(theta) * np.exp(1j * np.radians(theta)), deg=True)


def pressure_angle(R_b, R_f, e, h, beta, theta):
    motion = rise(harmonic, h, beta, theta, 1 / RPM)
    phi = pressure(R_b + R_f, e, h, beta, theta)
    return {"R_p": R_b + R_f, "s": motion["s"], "v": 1000 * motion["v"], "phi": phi}


def roller_base_circle(h, beta, phi, R_f):
    prime = brentq(lambda radius: max(pressure(radius, 0, h, beta, np.linspace(0, beta, 999))) - phi, 1, 999)
    slope = 1000 * rise(harmonic, h, beta, 0, 1 / RPM)["v_max"]
    return {"v_max": slope, "R_p": prime, "R_b": prime - R_f, "R_max": prime + h - R_f}


def flat_base_circle(h, beta, rho):
    """The cam is the envelope of the face: its points are where near positions of the face cross."""
    angles, step = np.linspace(0, radians(beta), 401), 1e-3

    def outline(base):
        def point(angle):
            before, after = (base + h * harmonic((angle + d) / radians(beta)) for d in (-step, step))
            across = (after - before) / (2 * np.sin(step))
            return (across + 1j * (after + before) / (2 * np.cos(step))) * np.exp(-1j * angle)

        return point

    def least_radius(base):
        return min((derivative(outline(base), 1, step)(angles) * np.exp(1j * angles)).real)

    base = brentq(lambda radius: least_radius(radius) - rho, -999, 9999)
    contact = (outline(base)(angles) * np.exp(1j * angles)).real
    return {"a_min": -1000 * rise(harmonic, h, beta, 0, 1 / RPM)["a_max"], "R_b": base, "w": 2 * max(contact)}


def follower_force(m, k, F0, h, beta, theta, n):
    def force(angle, speed):
        """The power that goes into the follower and its spring, over its velocity."""

        def energy(at):
            motion = rise(harmonic, h, beta, at, speed)
            return m * motion["v"] ** 2 / 2 + (F0 + k * motion["s"] / 2) * motion["s"] / 1000

        travel = derivative(lambda at: h / 1000 * harmonic(at / beta), 1, 0.01)(angle)
        return derivative(energy, 1, 0.01)(angle) / travel

    jump = brentq(lambda speed: force(beta - 0.05, speed), 10, 1e4, xtol=1e-3)
    return rise(harmonic, h, beta, theta, n) | {"F": force(theta, n), "n_jump": jump}


def _unbalances(givens, count):
    return [polar(givens[f"m{i}"] * givens[f"r{i}"], givens[f"theta{i}"]) for i in range(1, count + 1)]


def one_plane(r_b, **givens):
    total = sum(_unbalances(givens, 4))
    return {"U_x": total.real, "U_y": total.imag, "m_b": abs(total) / r_b, "theta_b": heading(-total)}


def two_planes(L, r_b, z1, z2, **givens):
    """Each mass is shared between the two planes as a load is between the supports of a beam."""
    keys = {}
    for plane, shares in (("A", (1 - z1 / L, 1 - z2 / L)), ("B", (z1 / L, z2 / L))):
        needed = -np.dot(shares, _unbalances(givens, 2))
        keys |= {f"U_{plane}x": needed.real, f"U_{plane}y": needed.imag}
        keys |= {f"m_{plane}": abs(needed) / r_b, f"theta_{plane}": heading(needed)}
    return keys


def trial_mass(V0, phi0, m_t, theta_t, V1, phi1):
    """The vibration is a linear function of the added mass, fitted through the two runs."""
    slope, start = np.linalg.solve([[0, 1], [polar(m_t, theta_t), 1]], [polar(V0, phi0), polar(V1, phi1)])
    effect, needed = slope * polar(m_t, theta_t), -start / slope
    return {"V_x": effect.real, "V_y": effect.imag, "m_b": abs(needed), "theta_b": heading(needed)}


def speed_range(swing, inertia, mean):
    """Over the mean speed, for this swing of kinetic energy."""
    return brentq(
        lambda c: inertia * ((mean + c * mean / 2) ** 2 - (mean - c * mean / 2) ** 2) / 2 - swing, 0, 1e6
    )


def torque_diagram(T1, T2, theta1, theta2, theta3, theta4, n, m, k):
    angles = np.linspace(0, theta4 * tau, 20001)
    load = np.interp(angles / tau, [0, theta1, theta2, theta3, theta4], [T1, T2, T2, T1, T1])
    work = cumulative_trapezoid(load, angles, initial=0)
    swing = np.ptp(work - work[-1] * angles / angles[-1])
    steady = {"omega": n * RPM, "T_m": work[-1] / angles[-1], "P": work[-1] / (theta4 * 60 / n) / 1000}
    return steady | {"dE": swing, "C_s": speed_range(swing, m * k * k, n * RPM)}


def punch_press(d, b, tau, t_c, t_p, n, C_s):
    def force(travel):
        return tau * pi * d * (b - travel)

    energy = quad(force, 0, b)[0] / 1000
    regained = energy / t_c * (t_c - t_p)
    inertia = brentq(lambda each: speed_range(regained, each, n * RPM) - C_s, 1e-2, 1e5)
    return {"F": force(0) / 1000, "E": energy, "P": energy / t_c / 1000, "dE": regained, "I": inertia}


def grashof(L1, L2, L3, L4):
    """A joint turns fully if the other two links can span its two at every angle."""

    def turns(first, second, *others):
        spans = abs(first - second * np.exp(1j * np.linspace(0, pi, 50)))
        return abs(others[0] - others[1]) < min(spans) and max(spans) < sum(others)

    cranks = [name for name, fits in (("2", turns(L1, L2, L3, L4)), ("4", turns(L1, L4, L2, L3))) if fits]
    rockers = "A double rocker" if turns(L2, L3, L1, L4) else "A triple rocker"
    kind = (rockers, "A crank-rocker", "A double crank")[len(cranks)]
    return {"kind": [kind], "motor": [f"At the pivot of link {name}" for name in cranks] or ["At neither"]}


def coriolis(omega, v):
    """At the pivot, with steady rates, it is the block's whole acceleration."""
    found = derivative(lambda t: v * t * polar(1, 37) * cmath.exp(1j * omega * t), 2, 1e-5)(0)
    way = "Across the arm, up" if found.imag > 0 else "Across the arm, down"
    return {"a_c": abs(found), "way": [way], "zero": ["When the arm is at rest", "When the block reverses"]}


def law_of_gearing(r2, r3):
    faster = "Faster, in the opposite" if rolled(1, r2, r3) < -1 else "Slower, in the opposite"
    return {"faster": [faster], "law": ["The common normal"], "apart": ["The backlash", "The pressure angle"]}


def pairs(drawing):
    cam, pin, teeth, block = (
        "A higher",
        "A lower pair that allows only t",
        "A higher",
        "A lower pair that allows only s",
    )
    return {
        "pair": [(cam, pin, teeth, block)[drawing - 1]],
        "lower": ["A ball in its", "A piston", "A screw"],
    }


def inversions(k):
    machine = ("A piston engine", "A Whitworth", "An oscillating-cylinder", "A hand pump")[k - 1]
    return {"machine": [machine], "kept": ["The mobility", "The motion of each link"]}


# A choice's key is how its right options begin, in alphabetical order.
METHODS = {
    "gear-spur-geometry": rolling.spur_geometry,
    "gear-diametral-pitch": rolling.diametral_pitch,
    "gear-contact-ratio": rolling.contact_ratio,
    "gear-interference": rolling.interference,
    "gear-simple-train": rolling.simple_train,
    "gear-compound-train": rolling.compound_train,
    "gear-reverted-train": rolling.reverted_train,
    "gear-torque-and-power": rolling.torque_and_power,
    "planetary-fixed-ring": rolling.fixed_ring,
    "planetary-two-inputs": rolling.two_inputs,
    "planetary-compound": rolling.compound_planetary,
    "planetary-gear-differential": rolling.differential,
    "cam-harmonic-motion": lambda **givens: rise(harmonic, **givens),
    "cam-cycloidal-motion": lambda **givens: rise(cycloidal, **givens),
    "cam-polynomial-motion": lambda **givens: rise(_quintic(), **givens),
    "cam-harmonic-peaks": harmonic_peaks,
    "cam-pressure-angle": pressure_angle,
    "cam-base-circle-roller": roller_base_circle,
    "cam-base-circle-flat": flat_base_circle,
    "cam-follower-force": follower_force,
    "balancing-one-plane": one_plane,
    "balancing-two-planes": two_planes,
    "balancing-trial-mass": trial_mass,
    "flywheel-torque-diagram": torque_diagram,
    "flywheel-punch-press": punch_press,
    "concept-pairs": pairs,
    "concept-inversions": inversions,
    "concept-grashof": grashof,
    "concept-coriolis": coriolis,
    "concept-law-of-gearing": law_of_gearing,
}
