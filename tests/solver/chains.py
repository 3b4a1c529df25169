"""Linkages built around a known pose, and an independent way to find their assemblies."""

import cmath
import math

import numpy as np

from app.solver import solve

# The ground, the input, the other links, then sliders: "B/AD" keeps B on a line of link AD, "B/" on one
# of the ground, and "XY/" keeps X and Y on parallel lines. Each link is named by its points.
SIX_BARS = {
    "Watt I from the ternary": "BF ABC ADE DF CG EG",
    "Watt I from the binary": "BF DF ABC ADE CG EG",
    "Watt II from the ternary": "ABC ADE BF DF CG EG",
    "Watt II from one binary": "ABC BF ADE DF CG EG",
    "Watt II from the other binary": "ABC CG ADE BF DF EG",
    "Stephenson I from one ternary": "AD ABC BE DEF CG FG",
    "Stephenson I from the other ternary": "AD DEF ABC BE CG FG",
    "Stephenson II from the binary": "CG FG ABC AD BE DEF",
    "Stephenson II from the ternary": "CG ABC AD BE DEF FG",
    "Stephenson III from one link of the loop": "ABC AD BE DEF CG FG",
    "Stephenson III from the other link of the loop": "ABC BE AD DEF CG FG",
    "Stephenson III from the outer link": "ABC CG AD BE DEF FG",
}
WITH_SLIDERS = {
    "slider-crank": "O OA AB B/",
    "inverted slider-crank": "OQ OA Q A/Q",
    "oscillating cylinder": "OQ OA A Q/A",
    "slider on the crank": "OQ O QB B/O",
    "Scotch yoke": "O OA XY XY/ A/XY",
    "Scotch yoke with its block": "O OA XY AUV XY/ UV/XY",
    "slider-crank with its block": "O OA AB BXY XY/",
    "block on two studs": "OXY OA AB B XY/B",
    "shaper": "OQ OA QB BC A/QB C/",
    "triad with a slider": "AC CG AD DEF FG E/",
    "triad with two sliders": "C CG DEF FG E/ D/",
    "triad on a stud": "ABC CG AD DF FG B/DF",
    "triad on two studs": "ABC CG F FG A/F B/F",
    "triad on three lines": "CQ C DE D/ E/C Q/DE",
    "triad with a block": "AC CG AD DEF FG EXY XY/",
    "loop with a slider": "CG FG AC AD DEF E/AC",
    "loop with a slider each way": "CG FG AC EF E/AC A/EF",
    "loop with one side on a track": "G FG ABXY AD BE DEF XY/",
    "loop with both sides on tracks": "G G ABXY AD BE DEUV XY/ UV/G",
}
# Driven at its slide, a floating loop is a floating triangle, which is no group that can be solved.
SLIDE_DRIVEN = {name: chain for name, chain in WITH_SLIDERS.items() if "loop with a slider" not in name} | {
    "cylinder with its rod": "OQ QB O BXY XY/O",
    "cylinder driving a four-bar": "OQR QA ABC RB O C/O",
    "scissor lift": "O OPA PBC A C/A B/",
    "hoist with a cylinder between its links": "OQ OAF ABE QB F EXY XY/F",
}
LONGER = {
    "two triads": "ABCHI CG AD BE DEFJ FG JK HL IM KLM",
    "a loop and a dyad": "CGH FG ABC AD BE DEFI IJ HJ",
    "a dyad and a triad": "ABCO OP PG CG AD BE DEF FG",
    "a pin through three links": "OQR OA AB QB BC RC",
    "a triad's pin through three links": "ABCH CG AD BE DEF FG DI HI",
    "two legs on one pivot": "AC CG AD AE DEF FG",
    "Jansen's leg": "OQ OA AB AC QBD QC DE CEF",
}


def posed(chain, random, grid=None):
    """A mechanism's JSON, and where its points lie in one assembly. On a grid, coincidences abound."""
    ground, *words = chain.split()
    links = [word for word in words if "/" not in word]
    names = sorted(set("".join([ground, *links])))
    if grid:
        cells = random.choice(grid * grid, len(names), replace=False).tolist()
        world = {name: complex(*divmod(cell, grid)) for name, cell in zip(names, cells, strict=True)}
    else:
        world = {name: complex(*random.uniform(-5, 5, 2)) for name in names}

    def angle():
        return float(random.integers(4) * 90 if grid else random.uniform(0, 360))

    frames = {link: (0j if grid else complex(*random.uniform(-5, 5, 2)), angle()) for link in links}
    frames[""] = (0j, 0.0)

    def local(point, link):
        origin, theta = frames[link]
        at = (world[point] - origin) * cmath.rect(1, -math.radians(theta))
        return [round(at.real), round(at.imag)] if grid else [at.real, at.imag]

    sliders = []
    for points, on in (word.split("/") for word in words if "/" in word):
        slant = angle()
        sliders += [
            {"point": p, "on": on or "ground", "through": local(p, on), "angle": slant} for p in points
        ]
    mechanism = {
        "type": "linkage",
        "ground": {point: local(point, "") for point in ground},
        "links": {link: {point: local(point, link) for point in link} for link in links},
        "sliders": sliders,
        "input": {"link": links[0], "theta": frames[links[0]][1], "omega": 1.5, "alpha": -0.5},
    }
    return mechanism, np.array([pose_row(*frames[link]) for link in links]).ravel()


def assembly_at(mechanism, pose):
    answer = solve(mechanism)
    apart = distances(pose, poses_of(mechanism, answer))
    assert apart.min() < 1e-6
    return answer["assemblies"][apart.argmin()]


def driven_at(mechanism, slide, assembly):
    """The same linkage, driven at a slide as it moves in that assembly."""
    return mechanism | {"input": {"slider": slide, **assembly["sliders"][slide]}}


def pose_row(origin, theta):
    return [origin.real, origin.imag, math.radians(theta)]


def poses_of(mechanism, answer):
    """(x, y, θ) of each link's frame, a row for each assembly of an answer or each step of a sweep."""
    rows = []
    for assembly in answer.get("assemblies", [answer]):
        columns = []
        for name, points in mechanism["links"].items():
            point, at = next(iter(points.items()))
            theta = np.radians(assembly["links"][name]["theta"])
            position = np.array(assembly["points"][point]["position"]) @ [1, 1j]
            origin = position - complex(*at) * np.exp(1j * theta)
            columns += [origin.real, origin.imag, theta]
        rows.append(np.array(columns).T)
    return np.vstack(rows)


def gaps(mechanism, poses):
    """How far each joint is from holding, read straight from the JSON."""
    frames = {"ground": (np.zeros(poses.shape[:-1]), 1)}
    for index, name in enumerate(mechanism["links"]):
        x, y, theta = np.moveaxis(poses[..., 3 * index : 3 * index + 3], -1, 0)
        frames[name] = (x + 1j * y, np.exp(1j * theta))
    seen, found = {}, []
    for name, points in {"ground": mechanism["ground"], **mechanism["links"]}.items():
        for point, at in points.items():
            where = frames[name][0] + frames[name][1] * complex(*at)
            if point in seen:
                found += [(where - seen[point]).real, (where - seen[point]).imag]
            seen.setdefault(point, where)
    for slider in mechanism.get("sliders", []):
        origin, rotation = frames[slider["on"]]
        offset = (seen[slider["point"]] - origin) / rotation - complex(*slider["through"])
        found.append((offset * cmath.rect(1, -math.radians(slider["angle"]))).imag)
    return np.stack(found, axis=-1)


def searched(mechanism, random, starts):
    """The assemblies that Newton's method reaches from many random starts. The input is the first link."""
    size = 3 * len(mechanism["links"])
    poses = random.uniform(-8, 8, (starts, size))
    poses[:, 2] = math.radians(mechanism["input"]["theta"])
    free = np.delete(np.eye(size), 2, axis=0)
    for _ in range(25):
        misses = gaps(mechanism, poses)
        slopes = (gaps(mechanism, poses[:, None] + 1e-7 * free) - misses[:, None]) / 1e-7
        normal = slopes @ slopes.swapaxes(1, 2) + 1e-9 * np.eye(size - 1)
        step = np.linalg.solve(normal, slopes @ misses[..., None])[..., 0] @ free
        poses -= step / np.maximum(1, np.abs(step[:, 2::3]).max(axis=1, keepdims=True))
    return poses[np.abs(gaps(mechanism, poses)).max(axis=1) < 1e-11]


def distances(first, second):
    """Between every row of `first` and every row of `second`."""
    apart = np.atleast_2d(first)[:, None] - np.atleast_2d(second)
    apart[..., 2::3] = np.sin(apart[..., 2::3] / 2) * 2
    return np.abs(apart).max(axis=-1)
