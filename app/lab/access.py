"""Who may use the lab and the solver's API, either of which can answer homework."""

import json
from collections.abc import Sequence
from functools import lru_cache, partial, update_wrapper
from typing import Any

from flask import Blueprint, current_app

from app.accounts.models import User
from app.errors import InputError
from app.homework.service.lab_access import closing_assignment, withheld_exercises
from app.lab.likeness import Loop, gives_away, loops_of
from app.lab.pose import pose_of
from app.language import phrase
from app.solver import Driven, read_mechanism
from app.web.errors import Denied
from app.web.security import public

_CLOSED = phrase(
    "The lab is closed to you during “{title}”, because it could answer the exercises. "
    "It opens again when that ends."
)
_WITHHELD = phrase(
    "This is too like your own linkage in “{title}”, so the lab gives no numbers for it until you finish "
    "that exercise. Try other proportions."
)


class Withheld(Denied):
    status = 403


class LabClosed(Denied):
    status = 403


def check_open(user: User | None) -> None:
    """A visitor, who is None, gets this far only if the lab is public."""
    if user and (assignment := closing_assignment(user)):
        raise LabClosed(_CLOSED.format(title=assignment.title), "lab-closed")


def check_not_own(user: User | None, driven: Driven) -> None:
    """Refuses a mechanism whose numbers would answer one of this student's graded exercises."""
    if not (user and (exercises := withheld_exercises(user))):
        return
    try:
        loops = loops_of(pose_of(driven))
    except InputError as error:
        if error.code != "cannot-assemble":
            raise
        return
    for access in exercises:
        variant = access.exercise.variant
        # A design exercise has no linkage until the student finds one.
        if not variant.problem.family.design and gives_away(loops, _loops(json.dumps(variant.mechanism))):
            raise Withheld(_WITHHELD.format(title=access.terms.assignment.title), "withheld")


@lru_cache(maxsize=512)
def _loops(mechanism: str) -> list[Loop]:
    """An exercise on gears, or on a structure, has none."""
    try:
        return loops_of(pose_of(read_mechanism(json.loads(mechanism))))
    except InputError:
        return []


def is_open_to(user: User | None) -> bool:
    return not (user and closing_assignment(user))


def admit_visitors_if_public(blueprints: Sequence[Blueprint]) -> None:
    if not current_app.config["SETTINGS"].public_lab:
        return
    names = {blueprint.name for blueprint in blueprints}
    for endpoint, view in list(current_app.view_functions.items()):
        if endpoint.partition(".")[0] in names:
            # A copy is marked, since the view itself is shared with every other app in the process.
            copy: Any = update_wrapper(partial(view), view)
            current_app.view_functions[endpoint] = public(copy)
