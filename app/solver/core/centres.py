"""Instant centres, from the one way that a pose can move. That holds at a toggle, and at rest."""

import cmath
from itertools import combinations

import numpy as np

from app.solver.core.chain import Chain
from app.solver.core.joints import Poses
from app.solver.core.model import Model
from app.solver.motion import Mask, Reals, Vectors

_STILL = 1e-9
_CHANGE_POINT = 1e-6


def instant_centres(model: Model, poses: Poses, singular: Mask) -> list[dict[str, complex | None]]:
    """For each pose. None is at infinity, or undefined because the pose can move in two ways."""
    chain = model.chain
    pairs = list(combinations(range(len(chain.names)), 2))
    first, second = np.array(pairs).T
    velocity, acceleration, forks = _free_motion(model, poses)
    with np.errstate(all="ignore"):
        # Each body's velocity field is shift + i·omega·z.
        origin, drift = poses.position.T, velocity[..., 0] + 1j * velocity[..., 1]
        omega, alpha = velocity[..., 2], acceleration[..., 2]
        shift = drift - 1j * omega * origin
        shift_rate = acceleration[..., 0] + 1j * (acceleration[..., 1] - alpha * origin - omega * drift)
        centres, still = _centres(shift[:, second] - shift[:, first], omega[:, second] - omega[:, first])
        # Links that are at rest on each other for an instant part again about the same centre.
        later, _ = _centres(shift_rate[:, second] - shift_rate[:, first], alpha[:, second] - alpha[:, first])
        centres = np.where(still, later, centres)
        centres[forks & singular] = np.nan
        for column, (one, other) in enumerate(pairs):
            for name in chain.points[one].keys() & chain.points[other].keys():
                centres[:, column] = poses.position[one] + poses.rotation[one] * chain.points[one][name]
        centres = chain.origin + chain.scale * centres
    keys = _keys(chain, pairs)
    return [
        {key: centre if cmath.isfinite(centre) else None for key, centre in zip(keys, row, strict=True)}
        for row in centres.tolist()
    ]


def _free_motion(model: Model, poses: Poses) -> tuple[Reals, Reals, Mask]:
    linearised = model.equations.at(poses)
    jacobian = linearised.jacobian()[:, :, 1:]
    left, strengths, right = np.linalg.svd(jacobian.reshape(*jacobian.shape[:2], -1))
    velocity, acceleration = np.zeros((2, len(poses), model.equations.bodies, 3))
    velocity[:, 1:] = right[:, -1].reshape(len(poses), -1, 3)
    parts = -linearised.curvature(velocity)[:, None] @ left / np.maximum(strengths, 1e-15)[:, None]
    acceleration[:, 1:] = (parts @ right[:, :-1]).reshape(len(poses), -1, 3)
    return velocity, acceleration, strengths[:, -1] < _CHANGE_POINT


def _centres(shift: Vectors, omega: Reals) -> tuple[Vectors, Mask]:
    still = np.abs(shift) + np.abs(omega) < _STILL
    finite = ~still & (np.abs(omega) > _STILL * np.abs(shift))
    return np.where(finite, 1j * shift / omega, np.nan), still


def _keys(chain: Chain, pairs: list[tuple[int, int]]) -> list[str]:
    """As in textbooks, "13", when the links are numbered from 2. Otherwise "ground-coupler"."""
    if set(chain.names[1:]) <= set("23456789"):
        numbers = ("1", *chain.names[1:])
        return ["".join(sorted(numbers[one] + numbers[other])) for one, other in pairs]
    return [f"{chain.names[one]}-{chain.names[other]}" for one, other in pairs]
