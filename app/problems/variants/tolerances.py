"""The tolerance of one field of one variant: the policy's, or what rounding explains if that is more."""

import math
from dataclasses import replace

from app.grader import Tolerance
from app.problems.family import Field
from app.problems.problem import Policy
from app.problems.variants.variant import Variant

# A wider tolerance is rounded up to these, so that the figure on the page is the one that marks.
ANGLE_STEP = 0.1
SHARE_STEP = 0.0025
# Beyond this an answer is all but zero, and only its spread has a meaning.
WIDEST_SHARE = 0.25


def policy_tolerance(variant: Variant, field: Field, policy: Policy) -> Tolerance:
    if field.quantity.is_angle:
        return Tolerance(policy.angle_tolerance, circular=field.quantity.circular)
    if period := field.quantity.period:
        return Tolerance(math.radians(policy.angle_tolerance), policy.relative_tolerance, period=period)
    return Tolerance(policy.tolerance_floor * variant.typical_of(field), policy.relative_tolerance)


def wider_tolerance(variant: Variant, full_name: str, policy: Policy) -> Tolerance | None:
    """None where the policy's own covers it."""
    if not variant.problem.is_measured_by(policy) or not (spread := variant.tolerances.get(full_name)):
        return None
    field, key = variant.problem.family.fields[full_name], variant.key[full_name]
    usual = policy_tolerance(variant, field, policy)
    if spread <= usual.allowance(key):
        return None
    if field.quantity.is_angle:
        return Tolerance(_rounded_up(spread, ANGLE_STEP), circular=usual.circular)
    if spread > WIDEST_SHARE * abs(key):
        return replace(usual, absolute=spread, relative=WIDEST_SHARE)
    return replace(usual, relative=_rounded_up(spread / abs(key), SHARE_STEP))


def _rounded_up(value: float, step: float) -> float:
    return round(math.ceil(value / step) * step, 6)
