"""Looking for givens and ranges with which a linkage makes a fair problem.

The drawn pose and every result come first. Then other poses of the same motion, then fewer results.
"""

import json
import math
import random
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from app.accounts.models import User
from app.bank.service import require_author
from app.bank.starters import proposed
from app.errors import InputError
from app.lab.cycle import trace_cycle
from app.lab.drafting import Draft
from app.lab.limits import read_bounded
from app.lab.playback import Json
from app.lab.pose import Pose, pose_at, pose_of
from app.lab.service import solving
from app.language import Text, number_text, phrase
from app.problems import Problem, check_problem, solved_variant
from app.problems.drawn.subjects import fields_to_draw
from app.problems.family import Parameter, UndefinedError
from app.problems.givens import shown_unit, with_unit
from app.problems.issuing.fairness import screens
from app.problems.ranges import Span, draw_each
from app.solver import Driven

# Of this thread's own time, so that a busy server proposes the same. No new check begins after it.
MOST_SECONDS = 12
POSES = 12
SPREAD, SWING = 0.12, math.radians(20)
# A few draws rank the poses. The best are checked with fewer draws than the bank allows itself.
TRIAL_DRAWS, CHECK_DRAWS, MOST_CHECKED = 6, 300, 2

_MOVED = phrase(
    "Too few draws are fair in the pose that you drew, so the input is at another part of its motion."
)
_NOTHING_TO_DRAW = phrase("It has nothing of that kind to construct.")
_RANGE = phrase("{least} to {most}")
_EITHER_WAY = phrase("{least} to {most}, either way")
_FEWER = {
    1: phrase("Accelerations could not be marked fairly in any pose tried, so they are not asked."),
    0: phrase("Only positions are asked: the rates could not be marked fairly in any pose tried."),
}


@dataclass(frozen=True)
class Proposal:
    # A problem file's table. None if the linkage cannot be written as a problem.
    definition: Json | None
    # Why it is not fair. None if it is.
    fault: Text | None = None
    changes: tuple[Text, ...] = ()
    # The faults that the check lets pass.
    excuses: tuple[Text, ...] = ()

    @property
    def is_fair(self) -> bool:
        return self.fault is None

    @property
    def is_flawless(self) -> bool:
        return self.is_fair and not self.excuses

    @property
    def notes(self) -> tuple[Text, ...]:
        return self.changes + self.excuses

    @property
    def ranges(self) -> Iterator[tuple[Parameter, Text]]:
        """Each given, with its range in words."""
        problem = proposed(json.dumps(self.definition))
        for given in problem.family.parameters:
            if isinstance(span := problem.ranges.get(given.name), Span):
                words = (_EITHER_WAY if span.either_sign else _RANGE).format(
                    least=span.minimum,
                    most=with_unit(number_text(span.maximum), shown_unit(problem, given)),
                )
                yield given, words


@dataclass(frozen=True)
class _Trial:
    definition: Json
    problem: Problem
    is_drawn_pose: bool


def propose(user: User, mechanism: object, branch: str | None, draw: str | None = None) -> Proposal:
    """`draw` is a subject to be answered on the figure, in place of numbers."""
    require_author(user)
    with solving(user, mechanism):
        return _searched(json.dumps(mechanism), branch, draw)


@lru_cache(maxsize=32)
def _searched(mechanism: str, branch: str | None, draw: str | None) -> Proposal:
    return search(read_bounded(json.loads(mechanism)), branch, draw)


def search(driven: Driven, branch: str | None, draw: str | None = None) -> Proposal:
    """Of proposals that ask as much, one with no excuses is preferred."""
    deadline = time.thread_time() + MOST_SECONDS
    trials, faults = [], []
    drawn = pose_of(driven, branch)
    for pose, swing in _poses(drawn, branch):
        try:
            trials.append(_trial(Draft(pose, SPREAD, swing), pose is drawn, draw))
        except InputError as error:
            faults.append(error.message)
            continue
        if len(trials) == 1 and (best := _checked(trials[0], 2)).is_flawless:
            return best
    if not trials:
        return Proposal(None, faults[0])
    for order in (2,) if draw else (2, 1, 0):
        untried = [each for trial in trials[order == 2 :] if (each := _up_to(trial, order))]
        for trial in sorted(untried, key=_promise, reverse=True)[:MOST_CHECKED]:
            # Each order has its share of the time, so that the last is reached.
            if time.thread_time() < deadline - order * MOST_SECONDS / 4:
                if (found := _checked(trial, order)).is_flawless:
                    return found
                best = found if found.is_fair and not best.is_fair else best
        if best.is_fair:
            break
    return best


def _poses(drawn: Pose, branch: str | None) -> Iterator[tuple[Pose, float]]:
    """Yield the poses to try, each with how far its input may range."""
    is_slide = drawn.skeleton.is_slide_driven
    try:
        cycle = trace_cycle(drawn.driven, branch, step=math.radians(3))
    except InputError:
        yield drawn, drawn.size / 20 if is_slide else SWING
        return
    swing = min(cycle.sweep.period / 18, math.inf if is_slide else SWING)
    yield drawn, swing
    # Off the quarters of a turn, where some results are zero.
    for share in (np.arange(POSES) + 0.5) / POSES:
        yield pose_at(cycle, int(cycle.travel.searchsorted(share * cycle.travel[-1]))), swing


def _trial(draft: Draft, is_drawn_pose: bool, draw: str | None) -> _Trial:
    """Unless something is to be drawn, it asks for the links' motion, and for that of a tracer point."""
    definition = draft.definition()
    problem = proposed(json.dumps(definition))
    traced = [letter + draft.names[point] for point in draft.pose.skeleton.tracers[:1] for letter in "va"]
    if draw and problem.definition:
        definition["ask"] = fields_to_draw(problem.definition, draw)
        if not definition["ask"]:
            raise InputError(_NOTHING_TO_DRAW)
        problem = proposed(json.dumps(definition))
    elif traced := [name for name in traced if name in problem.family.fields]:
        definition["ask"] = [*problem.asked, *traced]
        problem = proposed(json.dumps(definition))
    return _Trial(definition, problem, is_drawn_pose)


def _up_to(trial: _Trial, order: int) -> _Trial | None:
    """The trial without the results that are higher derivatives than this."""
    fields = trial.problem.family.fields
    ask = [name for name in trial.problem.asked if abs(fields[name].quantity.time_power) <= order]
    if order == 2 or not ask:
        return trial if ask else None
    definition = trial.definition | {"ask": ask}
    return replace(trial, definition=definition, problem=proposed(json.dumps(definition)))


def _promise(trial: _Trial) -> float:
    """How far a few draws get through the tests of fairness."""
    rng, passed = random.Random(0), 0.0
    for _ in range(TRIAL_DRAWS):
        try:
            for screen in screens(solved_variant(trial.problem, draw_each(trial.problem.ranges, rng))):
                faults = len(list(screen))
                passed += 1 / (1 + faults)
                if faults:
                    break
        except (UndefinedError, InputError, ArithmeticError):
            continue
    return passed


def _checked(trial: _Trial, order: int) -> Proposal:
    notes = (None if trial.is_drawn_pose else _MOVED, _FEWER.get(order))
    report = check_problem(trial.problem, CHECK_DRAWS)
    if report.error:
        return Proposal(trial.definition, report.error)
    return Proposal(trial.definition, None, tuple(filter(None, notes)), report.warnings)
