"""A linkage that is driven at a slide, seen as a structure whose shape depends on the stroke.

The driven slide becomes a pin that the stroke carries along its guide. Where it is one of two that make a
prismatic joint between moving links, as a piston rod in its barrel, the rod becomes part of the barrel.
"""

from dataclasses import replace
from typing import NamedTuple

from app.errors import InputError
from app.language import phrase
from app.solver.core.chain import Chain, Line
from app.solver.core.joints import GROUND, Anchor, Guide
from app.solver.core.legs import Track, tracks

_TWO_SLIDES = phrase(
    "Point {point} is on two slides, so it cannot be the input. Drive another slide, or a link."
)


class Locked(NamedTuple):
    chain: Chain
    rod: Track | None = None  # the link that was made part of its guide


def locked(chain: Chain) -> list[Locked]:
    """One for each way round that a rod can be put in its barrel. A crank needs no locking."""
    if (driven := chain.driven) is None:
        return [Locked(chain)]
    others = [line for line in chain.lines if line is not driven]
    if any(line.point == driven.point for line in others):
        raise InputError(_TWO_SLIDES.format(point=driven.point))
    barrel = driven.anchor.body
    for partner in others:
        for body, points in enumerate(chain.points):
            if GROUND not in (body, barrel) and {driven.point, partner.point} <= points.keys():
                pair = [
                    Guide(Anchor(body, points[s.point]), s.anchor, s.direction) for s in (driven, partner)
                ]
                if ways := tracks(body, pair):
                    rest = [line for line in others if line is not partner]
                    return [Locked(_welded(chain, rod, rest), rod) for rod in ways]
    pin = {driven.point: driven.anchor.at}
    return [Locked(_carrying(chain, barrel, pin, driven.direction, others))]


def _welded(chain: Chain, rod: Track, lines: list[Line]) -> Chain:
    barrel = rod.start.body

    def moved(line: Line) -> Line:
        anchor = Anchor(barrel, rod.start.at + rod.rotation * line.anchor.at, rod.direction)
        return line._replace(anchor=anchor, direction=rod.rotation * line.direction)

    points = {name: rod.start.at + rod.rotation * at for name, at in chain.points[rod.body].items()}
    emptied = tuple({} if body == rod.body else own for body, own in enumerate(chain.points))
    lines = [moved(line) if line.anchor.body == rod.body else line for line in lines]
    return _carrying(replace(chain, points=emptied), barrel, points, rod.direction, lines)


def _carrying(
    chain: Chain, guide: int, points: dict[str, complex], along: complex, lines: list[Line]
) -> Chain:
    return replace(
        chain,
        points=tuple(own | points if body == guide else own for body, own in enumerate(chain.points)),
        lines=tuple(lines),
        carried={(guide, name): along for name in points},
    )
