"""Dyads in closed form: a point of a moving body that keeps its distance from a fixed centre.

A body at p, turned by e, carries the point p + arm·e. Its squared distance from the centre is

    |p|² + 2·Re(p̄·e·arm − p̄·centre − e·product) + a constant,  where product = arm·conj(centre).

That is linear in arm, centre and product. Four equations leave a plane of those six numbers, on which
the definition of the product is two conics. Their four crossings are Burmester's points.
"""

import numpy as np

from app.solver.motion import Reals, Vectors

_NEGLIGIBLE = 1e-10


def equations(square: Reals, carried: Vectors, place: Vectors, turned: Vectors) -> Reals:
    """A row for each |p|², p̄·e, p̄ and e, or for their differences or derivatives."""
    terms = np.stack(np.broadcast_arrays(carried, -place, -turned), axis=-1).conjugate()
    return np.concatenate([terms.view(float), np.broadcast_to(square, terms.shape[:-1])[..., None] / 2], -1)


def pose_equations(place: Vectors, turned: Vectors) -> Reals:
    """The distance in each pose, along the last axis, equals its mean over them all."""
    rows = equations(np.abs(place) ** 2, place.conjugate() * turned, place.conjugate(), turned)
    return np.asarray(rows - rows.mean(axis=-2, keepdims=True))


def dyads(rows: Reals, tries: int, random: np.random.Generator) -> tuple[Vectors, Vectors]:
    """Arms and centres, 4 × `tries` for each set of rows. Those of any exact dyad are among them.

    The first try keeps the four strongest combinations of the rows. The others swap some for random
    conditions, as they all must where there are fewer than four. Complex crossings give their real parts.
    """
    padded = np.concatenate([np.nan_to_num(rows), np.zeros((len(rows), 4, 7))], axis=1)
    _, strengths, combinations = np.linalg.svd(padded, full_matrices=False)
    shape = (len(rows), tries, 4)
    conditions = np.zeros((*shape, 7))
    conditions[..., :4] = random.normal(size=(*shape, 4))
    conditions[..., 6] = random.normal(size=shape) * random.lognormal(0.5, 0.7, (*shape[:2], 1))
    wanted = np.where(np.arange(tries) == 0, 4, 3 - np.arange(tries) % 2)
    kept = (np.arange(4) < wanted[:, None]) & (strengths[:, None, :4] > _NEGLIGIBLE)
    chosen = np.where(kept[..., None], combinations[:, None, :4], conditions)
    arm, centre = _crossings(chosen.reshape(-1, 4, 7))
    return arm.reshape(len(rows), -1), centre.reshape(len(rows), -1)


def _crossings(rows: Reals) -> tuple[Vectors, Vectors]:
    # Each solution is a multiple of basis[0] + s·basis[1] + t·basis[2]. The blend is arbitrary: it keeps
    # special points, such as the solution of no size, from lying at infinity in s and t.
    blend = np.array([[0.8, 0.5, -0.3], [-0.4, 0.9, 0.6], [0.5, -0.2, 0.9]])
    basis = blend @ np.linalg.qr(rows.swapaxes(1, 2), mode="complete")[0][..., 4:].swapaxes(1, 2)
    arm, centre, product = np.moveaxis(basis[..., :6].copy().view(complex), -1, 0)
    form = arm[:, :, None] * centre.conjugate()[:, None] - product[:, :, None] * basis[:, None, :, 6]
    form = form + form.swapaxes(1, 2)
    # Turned so that the imaginary conic has no t², and so gives t = −upper(s) / lower(s).
    form = form * form[:, 2:, 2:].conjugate()
    constant, linear = np.stack([form[:, 1, 1], 2 * form[:, 0, 1], form[:, 0, 0]], 1), 2 * form[:, 1::-1, 2]
    upper, lower = constant.imag, linear.imag
    quartic = (
        form[:, 2, 2:].real * _times(upper, upper)
        - _times(_times(linear.real, upper), lower)
        + _times(constant.real, _times(lower, lower))
    )
    companion = np.tile(np.eye(4, k=-1), (len(rows), 1, 1))
    companion[:, 0] = np.nan_to_num(-quartic[:, 1:] / quartic[:, :1], posinf=0, neginf=0)
    s = np.linalg.eigvals(companion)
    t = -((upper[:, :1] * s + upper[:, 1:2]) * s + upper[:, 2:]) / (lower[:, :1] * s + lower[:, 1:])
    found = np.stack([np.ones_like(s), s, t], -1) @ basis
    found = (found[..., :4] / found[..., 6:]).real
    return found[..., 0] + 1j * found[..., 1], found[..., 2] + 1j * found[..., 3]


def _times(first: Reals, second: Reals) -> Reals:
    """The product of two polynomials in each row."""
    product = np.zeros((len(first), first.shape[1] + second.shape[1] - 1))
    for power, coefficient in enumerate(first.T):
        product[:, power : power + second.shape[1]] += coefficient[:, None] * second
    return product
