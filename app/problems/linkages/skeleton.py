"""A six-bar arm by arm, which `six_bar_family` takes as well as each link's joints."""

from typing import NamedTuple


class Arm(NamedTuple):
    """A plate's `second` arm starts at the same joint as its own line."""

    link: int
    start: str
    end: str
    second: bool = False
