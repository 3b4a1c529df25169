"""Velocities and accelerations, stage by stage, so that a toggle leaves the links before it defined."""

from typing import NamedTuple

import numpy as np

from app.solver.core.joints import Poses
from app.solver.core.model import Model
from app.solver.motion import LinkMotion, Mask, Motion, PointMotion, Reals


class Rates(NamedTuple):
    """Indexed by pose, body and coordinate (x, y, θ). NaN where undefined."""

    velocity: Reals
    acceleration: Reals


def unit_rates(model: Model, poses: Poses, stuck_stages: Mask) -> Rates:
    """The derivatives by the input angle."""
    equations = model.equations
    linearised = equations.at(poses)
    jacobian = linearised.jacobian()
    undefined = np.zeros((len(poses), equations.bodies), bool)
    blocks, start = [], 2
    for stage, stuck in zip(model.stages, stuck_stages, strict=True):
        links, size = list(stage.links), 3 * len(stage.links)
        rows, start = slice(start, start + size), start + size
        block = jacobian[:, rows, links].reshape(-1, size, size)
        block[stuck] = np.eye(size)
        blocks.append((rows, links, np.linalg.inv(block)))
        leaning_on = [body for joint in stage.joints for body in joint.bodies]
        undefined[:, links] = (stuck | undefined[:, leaning_on].any(axis=1))[:, None]

    def solved(input_rate: float, bias: Reals) -> Reals:
        rates = np.zeros((*undefined.shape, 3))
        rates[:, model.chain.input, 2] = input_rate
        for rows, links, inverse in blocks:
            known = np.einsum("nrbc,nbc->nr", jacobian[:, rows], rates) + bias[:, rows]
            rates[:, links] = -(inverse @ known[:, :, None]).reshape(-1, len(links), 3)
        return rates

    velocity = solved(1.0, np.zeros(jacobian.shape[:2]))
    acceleration = solved(0.0, linearised.curvature(velocity))
    velocity[undefined] = acceleration[undefined] = np.nan
    return Rates(velocity, acceleration)


def described(model: Model, poses: Poses, rates: Rates, crank: LinkMotion, singular: Mask) -> Motion:
    """The motion of each named link and point in the user's units, for a flat array of poses."""
    chain = model.chain
    holders = chain.holders(model.order)
    bodies = [anchor.body for anchor in holders.values()]
    with np.errstate(all="ignore"):
        first, second = rates.velocity.T, rates.acceleration.T
        x, y, omega = first * crank.omega
        ax, ay, alpha = second * crank.omega**2 + first * crank.alpha
        arm = poses.rotation[bodies] * np.array([[anchor.at] for anchor in holders.values()])
        position = chain.origin + chain.scale * (poses.position[bodies] + arm)
        velocity = chain.scale * ((x + 1j * y)[bodies] + 1j * omega[bodies] * arm)
        acceleration = chain.scale * ((ax + 1j * ay)[bodies] + (1j * alpha - omega**2)[bodies] * arm)
    links = dict(zip(chain.names, map(LinkMotion, np.angle(poses.rotation), omega, alpha), strict=True))
    links[chain.names[chain.input]] = crank
    return Motion(
        links={name: links[name] for name in chain.names[1:]},
        points=dict(zip(holders, map(PointMotion, position, velocity, acceleration), strict=True)),
        reachable=np.isfinite(poses.rotation[0]),
        singular=singular,
    )
