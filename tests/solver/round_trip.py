"""Precision points taken from random crank-rockers, and a check of answers that does not use the solver."""

import cmath
import math

import numpy as np

KINDS = ("function", "function with rates", "timed path", "untimed path")


def drive(mechanism, branch, theta2):
    """θ4, dθ4/dθ2, d²θ4/dθ2² and the coupler point, from Freudenstein's equation. Angles are radians."""
    L1, L2, L3, L4 = (mechanism[key] for key in ("L1", "L2", "L3", "L4"))
    theta1 = math.radians(mechanism.get("theta1", 0))
    t2 = np.asarray(theta2) - theta1
    # K1·cos θ4 − K2·cos θ2 + K3 = cos(θ2 − θ4)
    K1, K2, K3 = L1 / L2, L1 / L4, (L1**2 + L2**2 - L3**2 + L4**2) / (2 * L2 * L4)
    a, b = K1 - np.cos(t2), -np.sin(t2)
    opening = np.arccos((K2 * np.cos(t2) - K3) / np.hypot(a, b))
    t4 = np.arctan2(b, a) + (opening if branch == "open" else -opening)
    below = K1 * np.sin(t4) + np.sin(t2 - t4)
    slope = (K2 * np.sin(t2) + np.sin(t2 - t4)) / below
    bend = (K2 * np.cos(t2) - K1 * np.cos(t4) * slope**2 + np.cos(t2 - t4) * (1 - slope) ** 2) / below
    A, B = L2 * np.exp(1j * t2), L1 + L4 * np.exp(1j * t4)
    point = mechanism.get("coupler_point", {"distance": 0, "angle": 0})
    P = A + (B - A) / L3 * cmath.rect(point["distance"], math.radians(point["angle"]))
    return t4 + theta1, slope, bend, complex(*mechanism.get("origin", (0, 0))) + P * cmath.rect(1, theta1)


def crank_rocker(random, scale):
    """On a ground of 10 × `scale`, anywhere and at any tilt, however poor its transmission."""
    while True:
        L2, L3, L4 = random.uniform(0.5, 9), *random.uniform(2, 25, 2)
        if abs(L3 - L4) < 10 - L2 and L3 + L4 > 10 + L2:
            break
    return {
        **{key: scale * length for key, length in {"L1": 10, "L2": L2, "L3": L3, "L4": L4}.items()},
        "theta1": random.uniform(0, 360),
        "origin": scale * random.normal(size=2) * 10 ** random.uniform(0, 4),
        "coupler_point": {"distance": scale * random.uniform(1, 20), "angle": random.uniform(0, 360)},
    }


def random_task(random, kind, count, scale=1.0):
    """`count` points over a part of a turn or all of it, either way round, evenly spaced or not."""
    steps = np.ones(count) if random.random() < 0.5 else random.uniform(0.3, 1.7, count)
    span = random.choice([-1, 1]) * (360 if random.random() < 0.5 else random.uniform(60, 360))
    d_theta2 = (span * (steps.cumsum() - steps) / steps.sum()).tolist()
    theta2 = random.uniform(0, math.tau) + np.radians(d_theta2)
    theta4, slope, bend, P = drive(crank_rocker(random, scale), random.choice(["open", "crossed"]), theta2)
    if "path" in kind:
        task = {"type": "path", "points": [[point.real, point.imag] for point in P.tolist()]}
        return task | {"d_theta2": d_theta2} if kind == "timed path" else task
    points, accelerations = [], random.random() < 0.5
    for j in range(1, count):
        points.append({"d_theta2": d_theta2[j], "d_theta4": math.degrees(theta4[j] - theta4[0]) % 360})
        if kind == "function with rates":
            omega2, alpha2 = random.uniform(1, 20) * np.sign(span), random.uniform(-20, 20)
            points[-1] |= {"omega2": omega2, "omega4": slope[j] * omega2}
            if accelerations:
                points[-1] |= {"alpha2": alpha2, "alpha4": slope[j] * alpha2 + bend[j] * omega2**2}
    return {"type": "function", "points": points}


def misses(task, solution):
    """Every miss, in degrees, rates or lengths, with the linkage kept on the branch that it starts on."""
    mechanism, points = solution["mechanism"], task["points"]
    if task["type"] == "function":
        d_theta2 = [0, *(point["d_theta2"] for point in points)]
    else:
        d_theta2 = task.get("d_theta2") or [point["d_theta2"] for point in solution["points"]]
    theta2 = np.radians(mechanism["theta2"] + np.array(d_theta2) - d_theta2[0])
    theta4, slope, bend, P = drive(mechanism, solution["branch"], theta2)
    if task["type"] == "path":
        return np.abs(P - np.array(points) @ [1, 1j])
    found = []
    for j, point in enumerate(points, start=1):
        found.append((math.degrees(theta4[j] - theta4[0]) - point["d_theta4"] + 180) % 360 - 180)
        if "omega2" in point:
            found.append(slope[j] * point["omega2"] - point["omega4"])
        if "alpha2" in point:
            found.append(slope[j] * point["alpha2"] + bend[j] * point["omega2"] ** 2 - point["alpha4"])
    return np.abs(found)
