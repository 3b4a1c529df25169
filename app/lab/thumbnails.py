"""A small picture of each entry in the library."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from app.lab.cycle import trace_cycle
from app.lab.library import entry
from app.lab.skeleton import skeleton_of
from app.solver import read_mechanism
from app.solver.motion import Vectors

WIDTH, HEIGHT, MARGIN = 240, 140, 12


@dataclass(frozen=True)
class Thumbnail:
    links: list[tuple[str, str]]  # each one's colour, and its corners as SVG lists them
    curves: list[tuple[str, str]]
    joints: list[tuple[float, float, bool]]  # with whether each is on the ground


@cache
def thumbnail(slug: str) -> Thumbnail:
    driven = read_mechanism(entry(slug).mechanism)
    cycle = trace_cycle(driven, entry(slug).branch, step=math.radians(3))
    skeleton = skeleton_of(driven.mechanism)
    paths = {name: point.position for name, point in cycle.sweep.points.items()}
    pose = {name: path[cycle.start] for name, path in paths.items()}
    traced = skeleton.tracers or [slider.point for slider in skeleton.sliders]
    shown = np.concatenate([list(pose.values()), *(paths[name] for name in traced)])
    centre = complex(shown.real.min() + shown.real.max(), shown.imag.min() + shown.imag.max()) / 2
    scale = min((WIDTH - 2 * MARGIN) / np.ptp(shown.real), (HEIGHT - 2 * MARGIN) / np.ptp(shown.imag))

    def placed(points: Vectors | list[complex]) -> list[tuple[float, float]]:
        on_paper = np.conj((np.array(points) - centre) * scale) + complex(WIDTH, HEIGHT) / 2
        return [(point.real, point.imag) for point in on_paper.round(1).tolist()]

    def listed(points: Vectors | list[complex]) -> str:
        return " ".join(f"{x},{y}" for x, y in placed(points))

    links = [(skeleton.colour(name), points) for name, points in skeleton.links.items()]
    return Thumbnail(
        links=[(colour, listed([pose[name] for name in points])) for colour, points in links],
        curves=[
            (colour, listed(paths[name])) for colour, points in links for name in points if name in traced
        ],
        joints=[(*placed([place])[0], name in skeleton.ground) for name, place in pose.items()],
    )
