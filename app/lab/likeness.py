"""Whether solving one mechanism would give another's answers away.

Mechanisms are compared loop by loop, by the distances between their joints. So names, frames, scale,
speed, pose, mirror images, the choice of input, tracer points and added links make no difference.
"""

import cmath
import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from app.lab.pose import Guide, Pose
from app.problems.variants.likeness import NEAR_DEGREES, in_proportion
from app.solver.core.chain import GROUND_NAME

# Far more than any linkage of a textbook has.
MOST_LOOPS = 400


class Span(NamedTuple):
    """The way from one pin of a loop to the next, over one body or over several that slide on each other."""

    grounded: tuple[bool, ...]  # for each body on the way
    # A body's length, the offset of one slide, or the angle in degrees between several.
    size: float


Loop = tuple[Span, ...]
# A pin's name or a slide, and the bodies that it joins.
Joints = dict[str | Guide, list[str]]
Path = list[tuple[str, str | Guide]]


def gives_away(loops: list[Loop], own: list[Loop]) -> bool:
    """A loop of four links is solved alone. Larger loops are solved together, so all must match."""

    def is_matched(loop: Loop) -> bool:
        return any(_is_near(loop, other) for other in loops)

    if any(is_matched(loop) for loop in own if _bodies(loop) == 4):
        return True
    return bool(own) and all(map(is_matched, own))


def loops_of(pose: Pose) -> list[Loop]:
    joints = _joints(pose)
    bodies = list(dict.fromkeys(body for joined in joints.values() for body in joined))
    paths = (path for n, first in enumerate(bodies) for path in _rings(joints, bodies[n:], first, []))
    loops = (_measured(pose, path) for path in islice(paths, 2 * MOST_LOOPS))
    return [loop for loop in loops if loop]


def _joints(pose: Pose) -> Joints:
    """A slide's block is a body. A link on two parallel slides of one guide is its own block."""
    bodies = pose.skeleton.bodies
    joints: Joints = {point: [body for body in bodies if point in bodies[body]] for point in pose.places}
    runners: dict[tuple[str, str], Guide] = {}
    for number, guide in enumerate(guides := pose.guides):
        twins = [g for g in guides if g.point != guide.point and g.on == guide.on and g.is_parallel(guide)]
        shared = (
            body for twin in twins for body in joints[twin.point] if guide.point in bodies.get(body, ())
        )
        if runner := next(shared, None):
            joints[runners.setdefault((runner, guide.on), guide)] = [runner, guide.on]
        else:
            joints[guide] = [block := f"\n{number}", guide.on]
            joints[guide.point].append(block)
    return {joint: joined for joint, joined in joints.items() if len(joined) > 1}


def _rings(joints: Joints, bodies: list[str], here: str, path: Path) -> Iterator[Path]:
    """Each way back to the first of these bodies, as the bodies left and the joints left by."""
    for joint, joined in joints.items():
        if here not in joined or any(joint == used for _, used in path):
            continue
        longer = [*path, (here, joint)]
        for body in joined:
            if body == bodies[0] and len(longer) > 3:
                yield longer
            elif body in bodies and all(body != left for left, _ in longer):
                yield from _rings(joints, bodies, body, longer)


def _measured(pose: Pose, path: Path) -> Loop:
    pins = [index for index, (_, joint) in enumerate(path) if isinstance(joint, str)]
    spans = []
    for start, end in zip(pins, [*pins[1:], *(index + len(path) for index in pins[:1])], strict=True):
        steps = (path + path)[start + 1 : end + 1]
        reach = pose.places[str(steps[-1][1])] - pose.places[str(path[start][1])]
        slides = [joint.direction for _, joint in steps if isinstance(joint, Guide)]
        if len(slides) > 1:
            size = abs(math.remainder(math.degrees(cmath.phase(slides[0] / slides[-1])), 180))
        else:
            size = abs((reach / slides[0]).imag if slides else reach)
        spans.append(Span(tuple(body == GROUND_NAME for body, _ in steps), size))
    return tuple(spans)


def _bodies(loop: Loop) -> int:
    return sum(len(span.grounded) for span in loop)


def _is_near(own: Loop, other: Loop) -> bool:
    """Read from any pin and either way round. A loop that floats may be entered with any link held."""
    if len(own) != len(other):
        return False
    floats = not any(any(span.grounded) for span in own)
    backwards = tuple(Span(span.grounded[::-1], span.size) for span in reversed(other))
    for way in (other, backwards):
        for start in range(len(way)):
            pairs = list(zip(own, way[start:] + way[:start], strict=True))
            if (
                all(
                    len(a.grounded) == len(b.grounded) and (floats or a.grounded == b.grounded)
                    for a, b in pairs
                )
                and all(abs(a.size - b.size) <= NEAR_DEGREES for a, b in pairs if len(a.grounded) > 2)
                and in_proportion([(a.size, b.size) for a, b in pairs if len(a.grounded) <= 2] or [(1, 1)])
            ):
                return True
    return False
