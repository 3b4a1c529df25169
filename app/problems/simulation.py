"""Simulated students, for the demo and for checking a bank. They type text, as people do."""

import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from app.problems.family import Mistake, Step, Values, differs
from app.problems.marking.grading import answer_text
from app.problems.marking.known_mistakes import known_mistakes, wrong_answers
from app.problems.problem import Route
from app.problems.variants.variant import Variant
from app.problems.variants.working import (
    Rounding,
    attempt,
    by_hand,
    steps_after,
    unrounded,
    work_through,
    written_down,
)


@dataclass(frozen=True)
class FlawedWork:
    """A whole set of answers with one error, carried through the later steps."""

    code: str
    answers: dict[str, str]
    # The fields in which the error is made, and the later ones that are worked from it.
    wrong: tuple[str, ...]
    later: tuple[str, ...]


def careful_answers(variant: Variant, rounding: Rounding = by_hand) -> dict[str, str]:
    """Right throughout, with each result rounded before the next step uses it."""
    answers = {}
    for route in variant.problem.routes:
        answers.update(_typed(route, _careful(variant, route, rounding)))
    return answers


def mistaken_work(variant: Variant, rounded: bool = True) -> Iterator[FlawedWork]:
    """Each form of each known mistake in turn."""
    return _worked(_mistake_forms(variant, rounded))


def shuffled_mistakes(
    variant: Variant, rng: random.Random, rounded: Sequence[bool] = (True,)
) -> Iterator[FlawedWork]:
    """The same in a random order. A six-bar has hundreds, so only those that are taken are worked."""
    forms = [form for each in rounded for form in _mistake_forms(variant, each)]
    rng.shuffle(forms)
    return _worked(forms)


def _worked(forms: Iterable[Callable[[], FlawedWork]]) -> Iterator[FlawedWork]:
    works = (form() for form in forms)
    return (work for work in works if work.wrong or work.later)


def _mistake_forms(variant: Variant, rounded: bool) -> Iterator[Callable[[], FlawedWork]]:
    rounding = by_hand if rounded else unrounded
    answers = careful_answers(variant, rounding)

    def make(route: Route, step: Step, careful: Values, mistake: Mistake, wrong: Values) -> FlawedWork:
        # Radians to one decimal would not be careful work.
        as_written = unrounded if mistake.tolerance_scale != 1 else rounding
        written = written_down(step, {**careful, **wrong}, as_written)
        values = {**careful, **{name: written[name] for name in wrong}}
        work = _flawed(mistake.code, route, step, careful, values, rounding if mistake.carried else None)
        return FlawedWork(work.code, {**answers, **work.answers}, work.wrong, work.later)

    for route in variant.problem.routes:
        careful = _careful(variant, route, rounding)
        for step in (step for step in route.steps if step.names[0] in careful):
            right = {**careful, **(attempt(step, careful) or {})}
            for mistake in known_mistakes(variant, route, step):
                for wrong in wrong_answers(mistake, right):
                    yield partial(make, route, step, careful, mistake, wrong)


def slipped_work(variant: Variant, rng: random.Random) -> FlawedWork | None:
    """One value off by 2° to 15° or by 5% to 40%, and the rest worked rightly from it."""
    candidates = [
        (route, step, field)
        for route in variant.problem.routes
        for step in route.steps
        for field in step.fields
        if field.name in route.asked and field.quantity.measured
    ]
    if not candidates:
        return None
    route, step, field = rng.choice(candidates)
    careful = _careful(variant, route, by_hand)
    if field.name not in careful:
        return None
    right, sign = careful[field.name], rng.choice((-1, 1))
    slip = (
        right + sign * rng.uniform(2, 15)
        if field.quantity.is_angle
        else right * (1 + sign * rng.uniform(0.05, 0.4))
    )
    work = _flawed("slip", route, step, careful, {**careful, field.name: by_hand(field, slip)}, by_hand)
    return FlawedWork(work.code, {**careful_answers(variant), **work.answers}, work.wrong, work.later)


def simulated_answers(variant: Variant, rng: random.Random, skill: float) -> dict[str, str]:
    """Right with the probability `skill`; otherwise a known mistake, a slip or unfinished work."""
    answers = careful_answers(variant)
    if rng.random() < skill:
        return answers
    luck = rng.random()
    if luck < 0.7 and (mistake := next(shuffled_mistakes(variant, rng), None)):
        return mistake.answers
    if luck < 0.9 and (slip := slipped_work(variant, rng)):
        return slip.answers
    return dict(list(answers.items())[: max(1, len(answers) // 2)])


def _careful(variant: Variant, route: Route, rounding: Rounding) -> dict[str, Any]:
    return work_through(route.steps, {**variant.right_values(route), **variant.shown_values(route)}, rounding)


def _flawed(
    code: str, route: Route, step: Step, careful: Values, values: Values, rounding: Rounding | None
) -> FlawedWork:
    """Without a `rounding`, the later steps keep their right values."""
    later = steps_after(route.steps, step) if rounding else ()
    values = work_through(later, values, rounding or unrounded)

    def changed(names: list[str]) -> tuple[str, ...]:
        asked = (name for name in names if name in route.asked and name in values and name in careful)
        return tuple(route.full_names[name] for name in asked if differs(values[name], careful[name]))

    later_names = [name for after in later for name in after.names]
    return FlawedWork(code, _typed(route, values), changed(list(step.names)), changed(later_names))


def _typed(route: Route, values: Values) -> dict[str, str]:
    asked = ((name, full) for name, full in route.full_names.items() if name in route.asked)
    return {full: answer_text(full, values.get(name)) for name, full in asked}
