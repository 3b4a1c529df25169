"""Velocities and accelerations, stage by stage, so that a toggle leaves the links before it defined."""

from typing import NamedTuple

import numpy as np

from app.solver.core.joints import Poses
from app.solver.core.model import Model
from app.solver.motion import LinkMotion, Mask, Motion, PointMotion, Reals, SlideMotion


class Rates(NamedTuple):
    """Indexed by pose, body and coordinate (x, y, θ). NaN where undefined."""

    velocity: Reals
    acceleration: Reals


def unit_rates(model: Model, poses: Poses, stuck_stages: Mask) -> Rates:
    """The derivatives by the input, as it is solved."""
    equations, stroke_row = model.driven_equations
    linearised = equations.at(poses)
    jacobian = linearised.jacobian()
    matrix = jacobian.reshape(*jacobian.shape[:2], 3 * equations.bodies)
    undefined = np.zeros((len(poses), equations.bodies), bool)
    blocks, start = [], 2 * len(model.joints[0])
    for stage, joints, stuck in zip(model.stages, model.joints[1:], stuck_stages, strict=True):
        links, size = list(stage.links), 3 * len(stage.links)
        rows, start = slice(start, start + size), start + size
        block = jacobian[:, rows, links].reshape(-1, size, size)
        block[stuck] = np.eye(size)
        blocks.append((rows, links, block))
        leaning_on = [body for joint in joints for body in joint.bodies]
        undefined[:, links] = (stuck | undefined[:, leaning_on].any(axis=1))[:, None]

    def solved(input_rate: float, bias: Reals) -> Reals:
        rates = np.zeros((*undefined.shape, 3))
        rates[:, model.chain.input, 2] = input_rate
        for rows, links, block in blocks:
            known = matrix[:, rows] @ rates.reshape(-1, matrix.shape[2], 1) + bias[:, rows, None]
            rates[:, links] = -np.linalg.solve(block, known).reshape(-1, len(links), 3)
        return rates

    push = np.zeros(jacobian.shape[:2])
    if stroke_row is not None:
        push[:, stroke_row] = -1
    velocity = solved(float(stroke_row is None), push)
    acceleration = solved(0.0, linearised.curvature(velocity))
    velocity[undefined] = acceleration[undefined] = np.nan
    return Rates(velocity, acceleration)


def described(model: Model, poses: Poses, rates: Rates, crank: LinkMotion, singular: Mask) -> Motion:
    """The motion of each named link and point in the user's units, for a flat array of poses.

    `crank` is the input's motion, which for a driven slide is its s, v and a.
    """
    chain = model.chain
    holders = chain.holders(model.order)
    bodies = [anchor.body for anchor in holders.values()]
    with np.errstate(all="ignore"):
        first, second = rates.velocity.T, rates.acceleration.T
        speed = crank.omega / chain.input_unit
        x, y, omega = first * speed
        ax, ay, alpha = second * speed**2 + first * (crank.alpha / chain.input_unit)
        frames = PointMotion(poses.position, x + 1j * y, ax + 1j * ay)
        arm = poses.rotation[bodies] * np.array([[anchor.at] for anchor in holders.values()])
        position = frames.position[bodies] + arm
        velocity = frames.velocity[bodies] + 1j * omega[bodies] * arm
        acceleration = frames.acceleration[bodies] + (1j * alpha - omega**2)[bodies] * arm
        sliders = {}
        for line in chain.lines:
            point, guide = list(holders).index(line.point), line.anchor.body
            # The point as it is seen from the guide's frame, with x along the line.
            into = chain.scale / (poses.rotation[guide] * line.direction)
            place = (position[point] - frames.position[guide]) * into
            v = ((velocity[point] - frames.velocity[guide]) * into).real + omega[guide] * place.imag
            a = ((acceleration[point] - frames.acceleration[guide]) * into).real
            a += alpha[guide] * place.imag + omega[guide] ** 2 * place.real
            s = place.real + line.start
            sliders[line.name] = SlideMotion(s, v, a)
        position = chain.origin + chain.scale * position
        velocity, acceleration = chain.scale * velocity, chain.scale * acceleration
    links = dict(zip(chain.names, map(LinkMotion, np.angle(poses.rotation), omega, alpha), strict=True))
    reachable = np.isfinite(poses.rotation[0])
    if chain.driven:
        sliders[chain.driven.name] = SlideMotion(crank.theta, crank.omega, crank.alpha)
    else:
        links[chain.names[chain.input]] = crank
    return Motion(
        links={name: links[name] for name in chain.names[1:]},
        points=dict(zip(holders, map(PointMotion, position, velocity, acceleration), strict=True)),
        reachable=reachable,
        singular=singular,
        sliders=sliders,
    )
