"""Splitting a chain into the smallest groups that can be placed one after another (Assur groups)."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, product

from app.errors import InputError
from app.language import phrase
from app.solver.core.chain import Chain
from app.solver.core.dyads import Dyad
from app.solver.core.four_link import FloatingLoop, Triad
from app.solver.core.hinge import hinge_of
from app.solver.core.joints import GROUND, Anchor, Guide, Joint, Pin
from app.solver.core.legs import Bar, Leg, Mount, Pivot, Runner, tracks
from app.solver.core.stage import Group, Stage
from app.solver.geometry import TOLERANCE

MOST_ASSEMBLIES = 1024

_LOCKED = phrase("These links have more joints than they can satisfy, while others have too few: {links}.")
_BEYOND = phrase(
    "Links {links} do not split into dyads, triads and floating four-bar loops, the groups that can be "
    "solved. Try another input link, and describe any rigid triangle as one link."
)
_NO_LENGTH = phrase("Two joints of link {link} lie at the same point, so nothing fixes its angle.")
_TOO_MANY = phrase("This linkage could have {count} assemblies. The limit is {limit}.")


def stages(chain: Chain, merged: Sequence[int] = ()) -> list[Stage]:
    """`merged` are the bodies that have been made part of another."""
    placed, found = [*chain.first, *merged], []
    if chain.driven is None:
        _check_unlocked(chain, [chain.input], _freedoms(chain, [GROUND], [chain.input]) - 1)
    hinge = hinge_of(chain)
    while waiting := [body for body in range(len(chain.names)) if body not in placed]:
        if hinge and hinge.pin.first.body in waiting:
            stage = _next_stage(hinge.folded(chain), placed, [b for b in waiting if b not in hinge.riders])
            found.append(hinge.unfolding(stage) if hinge.pin.first.body in stage.links else stage)
        else:
            found.append(_next_stage(chain, placed, waiting))
        placed += found[-1].links
    if (count := math.prod(len(stage.labels) for stage in found)) > MOST_ASSEMBLIES:
        raise InputError(_TOO_MANY.format(count=count, limit=MOST_ASSEMBLIES))
    return found


def _next_stage(chain: Chain, placed: list[int], waiting: list[int]) -> Stage:
    for size in range(1, 5):
        for links in combinations(waiting, size):
            freedoms = _freedoms(chain, placed, links)
            _check_unlocked(chain, links, freedoms)
            if freedoms == 0 and (stage := next(_readings(chain, placed, links), None)):
                return stage
    raise InputError(_BEYOND.format(links=", ".join(chain.names[body] for body in waiting)))


def _freedoms(chain: Chain, placed: Sequence[int], links: Sequence[int]) -> int:
    return 3 * len(links) - sum(2 if isinstance(joint, Pin) else 1 for joint in chain.joints(placed, links))


def _check_unlocked(chain: Chain, links: Sequence[int], freedoms: int) -> None:
    if freedoms < 0:
        raise InputError(_LOCKED.format(links=", ".join(chain.names[body] for body in links)))


def _readings(chain: Chain, placed: list[int], links: tuple[int, ...]) -> Iterator[Stage]:
    """Each way to see these links as one or two cores, with the others as legs."""
    for cores in (*combinations(links, 1), *combinations(links, 2)):
        others = [body for body in links if body not in cores]
        joints = chain.joints(placed, [*cores, *others])
        if any(joint.bodies <= set(others) for joint in joints):
            continue
        legs = [_legs(chain, body, [joint for joint in joints if body in joint.bodies]) for body in others]
        direct = [joint for joint in joints if joint.bodies.isdisjoint(others)]
        groups = (
            _one_core(chain, cores[0], direct, legs) if len(cores) == 1 else _two_cores(cores, direct, legs)
        )
        if groups:
            yield Stage((*cores, *others), joints, groups)


def _legs(chain: Chain, body: int, joints: list[Joint]) -> list[Leg]:
    """The alternative legs that a link can be: one bar, a block either way round, or none."""
    pins = [joint for joint in joints if isinstance(joint, Pin)]
    if len(pins) == len(joints) == 2:
        bar = Bar((pins[0].first, pins[1].first), (pins[0].second, pins[1].second))
        _check_length(chain, *bar.own)
        return [bar]
    if len(pins) == 1:
        return [track.runner(pins[0]) for track in tracks(body, [j for j in joints if j is not pins[0]])]
    return []


def _one_core(chain: Chain, core: int, joints: list[Joint], legs: list[list[Leg]]) -> list[Group]:
    pins = [joint for joint in joints if isinstance(joint, Pin)]
    runners = [Runner(joint) for joint in joints if isinstance(joint, Guide)]
    choices = [(*chosen, *runners) for chosen in product(*legs)]
    if not choices or not all(core in leg.bodies and len(leg.bodies) == 2 for leg in choices[0]):
        return []
    if not pins:
        return [Triad(chosen, core) for chosen in choices]
    dyads = [Dyad(pins[0], leg) for (leg,) in choices]
    if (held := dyads[0].held) is not None:
        _check_length(chain, pins[0].second, held)
    return list(dyads)


def _two_cores(cores: tuple[int, ...], joints: list[Joint], legs: list[list[Leg]]) -> list[Group]:
    between = [joint for joint in joints if joint.bodies == set(cores)]
    runners = [Runner(joint) for joint in between if isinstance(joint, Guide)]
    choices = [(*chosen, *runners) for chosen in product(*legs)]
    if not choices or len(choices[0]) != 2 or any(leg.bodies != set(cores) for leg in choices[0]):
        return []
    mounts = [_mounts(core, [j for j in joints if core in j.bodies and j not in between]) for core in cores]
    return [FloatingLoop(*parts) for parts in product(choices, mounts[0], mounts[1])]


def _mounts(body: int, joints: list[Joint]) -> Sequence[Mount]:
    if len(joints) == 1 and isinstance(joints[0], Pin):
        return [Pivot(joints[0])]
    return tracks(body, joints)


def _check_length(chain: Chain, one: Anchor, other: Anchor) -> None:
    if abs(one.at - other.at) < 10 * TOLERANCE and one.along == other.along:
        raise InputError(_NO_LENGTH.format(link=chain.names[one.body]))
