"""How much the web service will compute. The commands take more."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from app.errors import InputError
from app.lab.skeleton import skeleton_of
from app.language import phrase
from app.solver import Driven, read_mechanism
from app.web.errors import Denied

MOST_LINKS = 12
MOST_POINTS = 40
MOST_POSITIONS = 36_000  # in a sweep: its steps times its points

_TOO_LARGE = phrase(
    "Here a linkage may have at most {links} moving links and {points} points. "
    "The command “linkwork solve” takes larger ones."
)
_TOO_MANY_STEPS = phrase("With {points} points, a sweep takes at most {most} steps.")
_BUSY = phrase("The server is busy with other people's linkages. Try again in a few seconds.")


class Busy(Denied):
    status = 503

    def __init__(self) -> None:
        super().__init__(_BUSY, "busy")


class Lanes:
    """Lets only so many of a process's threads do one kind of work."""

    def __init__(self, count: int, patience: float) -> None:
        self._free = threading.BoundedSemaphore(count)
        self._patience = patience

    @contextmanager
    def taken(self) -> Iterator[None]:
        if not self._free.acquire(timeout=self._patience):
            raise Busy
        try:
            yield
        finally:
            self._free.release()


# Three of a process's four threads at most, so that slow linkages leave one for homework.
SOLVING = Lanes(2, patience=0.5)
SYNTHESIS = Lanes(1, patience=0.1)


def read_bounded(mechanism: object, steps: int = 1) -> Driven:
    driven = read_mechanism(mechanism)
    skeleton = skeleton_of(driven.mechanism)
    points = len({name for names in skeleton.bodies.values() for name in names})
    if len(skeleton.links) > MOST_LINKS or points > MOST_POINTS:
        raise InputError(_TOO_LARGE.format(links=MOST_LINKS, points=MOST_POINTS))
    if steps * points > MOST_POSITIONS:
        raise InputError(_TOO_MANY_STEPS.format(points=points, most=MOST_POSITIONS // points))
    return driven
