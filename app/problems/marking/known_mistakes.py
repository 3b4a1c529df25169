"""Every known mistake of a step: its own, and those that any number or any branch invites."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from app.language import phrase
from app.problems import diagnoses
from app.problems.axes import AlongSlide
from app.problems.family import Field, Mistake, Step, Values, changed, differs
from app.problems.problem import Route
from app.problems.quantities import ANGLE, ANGULAR_VELOCITY, RATIO
from app.problems.variants.variant import Variant
from app.problems.variants.working import work_through

RPM_PER_RAD_S = 30 / math.pi
POWERS_OF_TEN = (10.0, 0.1, 100.0, 0.01, 1000.0, 0.001)
INCH_FACTORS = (25.4, 1 / 25.4, 2.54, 1 / 2.54)

_SIGN_ALONG_SLIDE = phrase(
    "The sign looks reversed. Along a slide, positive is the way that its distance s is measured. For a "
    "rotation, it is counter-clockwise."
)


def known_mistakes(variant: Variant, route: Route, step: Step) -> list[Mistake]:
    """The most specific first, since the first of equally good matches is the one named."""
    if step.design:
        return list(step.mistakes)
    return [
        *_other_branches(variant, route, step),
        *step.mistakes,
        *_unconverted_speed(variant, route, step),
        *_slips_of_the_pen(step),
    ]


def wrong_answers(mistake: Mistake, values: Values) -> list[dict[str, Any]]:
    """A form of the mistake that has no result is one that the student would notice."""
    forms: list[dict[str, Any]] = []
    try:
        forms.extend(mistake.answers(values))
    except (ArithmeticError, ValueError):
        return forms
    return forms


def _other_branches(variant: Variant, route: Route, step: Step) -> list[Mistake]:
    if not step.per_branch:
        return []
    right = variant.branch_values[route.branch]
    forms = [
        changed(step.names, other, right) for other in variant.branch_values.values() if other is not right
    ]
    message = diagnoses.OTHER_BRANCH
    # Not carried: the same mistake is listed again at each later step.
    return [Mistake("other-branch", message, lambda _: forms, carried=False)] if forms else []


def _unconverted_speed(variant: Variant, route: Route, step: Step) -> list[Mistake]:
    """An input speed in rpm that went into the equations as it stood."""
    if variant.problem.speed_unit == ANGULAR_VELOCITY.unit:
        return []
    right = variant.branch_values[route.branch]
    so_far = route.steps[: route.steps.index(step) + 1]
    wrong = changed(step.names, work_through(so_far, {**right, **variant.givens}), right)
    return [Mistake("rpm", diagnoses.RPM, lambda _: [wrong], carried=False)] if wrong else []


@lru_cache(maxsize=512)
def _slips_of_the_pen(step: Step) -> tuple[Mistake, ...]:
    measured = [field for field in step.fields if field.quantity.measured]
    signed = [field for field in measured if field.quantity.signed]
    angles = [field for field in measured if field.quantity.is_angle]
    turning = [field for field in measured if field.quantity.unit.startswith("rad")]
    speeds = [field for field in measured if field.quantity is ANGULAR_VELOCITY]
    linear = [field for field in measured if field.quantity.length_power]
    others = [field for field in measured if not field.quantity.is_angle and field not in linear]
    scalable = [field for field in others if field.quantity is not RATIO]
    sign = _SIGN_ALONG_SLIDE if any(isinstance(field, AlongSlide) for field in signed) else diagnoses.SIGN
    candidates = (
        (signed, Mistake("sign", sign, lambda values: _sign_flips(signed, values))),
        (angles, Mistake("radians", diagnoses.RADIANS, lambda v: _radians(angles, v), False, math.pi / 180)),
        (speeds, _scaled("rpm", speeds, (RPM_PER_RAD_S, 1 / RPM_PER_RAD_S))),
        (turning, _scaled("degrees", turning, (180 / math.pi,))),
        (scalable, _scaled("scale", scalable, POWERS_OF_TEN)),
        (linear, _scaled("scale", linear, POWERS_OF_TEN + INCH_FACTORS)),
    )
    return tuple(mistake for fields, mistake in candidates if fields)


def _scaled(code: str, fields: list[Field], factors: tuple[float, ...]) -> Mistake:
    message = {"rpm": diagnoses.RPM, "degrees": diagnoses.DEGREES, "scale": diagnoses.SCALE}[code]
    names = [field.name for field in fields]

    def answers(values: Values) -> Iterator[dict[str, Any]]:
        nonzero = [name for name in names if differs(values[name], 0)]
        for factor in factors:
            yield {name: values[name] * factor for name in nonzero}

    return Mistake(code, message, answers, carried=False)


def _sign_flips(fields: list[Field], values: Values) -> Iterator[dict[str, Any]]:
    flipped = {f.name: -values[f.name] for f in fields if f.quantity is ANGLE or differs(values[f.name], 0)}
    yield flipped
    if len(flipped) > 1:
        yield from ({name: value} for name, value in flipped.items())


def _radians(fields: list[Field], values: Values) -> Iterator[dict[str, Any]]:
    yield {field.name: math.radians(values[field.name] % 360) for field in fields}
    if any(values[field.name] % 360 > 180 for field in fields):
        yield {field.name: math.radians(math.remainder(values[field.name], 360)) for field in fields}
