"""A six-bar arm by arm, which `six_bar_family` takes as well as each link's joints."""

from collections.abc import Sequence
from typing import NamedTuple


class Arm(NamedTuple):
    """A plate's `second` arm starts at the same joint as its own line."""

    link: int
    start: str
    end: str
    second: bool = False


def joints_of(arms: Sequence[Arm]) -> dict[int, list[str]]:
    joints: dict[int, list[str]] = {}
    for arm in sorted(arms, key=lambda arm: (arm.link, arm.second)):
        joints.setdefault(arm.link, [arm.start]).append(arm.end)
    return joints
