"""A six-bar arm by arm, which `six_bar_family` takes as well as each link's joints."""

from typing import NamedTuple

from app.problems.chains.drawn_chain import as_pairs as as_pairs


class Arm(NamedTuple):
    """A plate's `second` arm starts at the same joint as its own line."""

    link: int
    start: str
    end: str
    second: bool = False
