"""Who may use the lab and the solver's API, either of which can answer homework."""

from collections.abc import Sequence
from functools import partial, update_wrapper
from typing import Any

from flask import Blueprint, current_app

from app.accounts.models import User
from app.homework.service.lab_access import closing_assignment
from app.language import phrase
from app.web.errors import Denied
from app.web.security import public

_CLOSED = phrase(
    "The lab is closed to you during “{title}”, because it could answer the exercises. "
    "It opens again when that ends."
)


class LabClosed(Denied):
    status = 403


def check_open(user: User | None) -> None:
    """A visitor, who is None, gets this far only if the lab is public."""
    if user and (assignment := closing_assignment(user)):
        raise LabClosed(_CLOSED.format(title=assignment.title), "lab-closed")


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
