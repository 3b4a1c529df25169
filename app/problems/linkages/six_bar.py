"""Six-bars that are solved loop by loop: a four-bar, and then an outer dyad that it carries."""

from collections.abc import Iterator

from app.language import Text, join, phrase
from app.problems.designs import with_designs
from app.problems.family import Family, Step, Values
from app.problems.figures import Diagram
from app.problems.linkages.four_bar import ANGLE_CONVENTION
from app.problems.linkages.skeleton import ANGLES, Arm, Skeleton
from app.problems.loops import acceleration_step, dyad_step, velocity_step
from app.problems.sides import lies, open_and_crossed, side_parameter

_TITLES = (
    phrase("Angles of links {first} and {second}"),
    phrase("Velocities of links {first} and {second}"),
    phrase("Accelerations of links {first} and {second}"),
)

FOUR_BAR = (Arm(1, "O2", "O4"), Arm(2, "O2", "A"), Arm(3, "A", "B"), Arm(4, "O4", "B"))


def six_bar_family(name: str, title: Text, arms: tuple[Arm, ...]) -> Family:
    """Links 3 and 4 meet in the four-bar loop, and links 5 and 6 in the outer one."""
    skeleton = Skeleton(arms)
    inner, outer = (skeleton.corner(skeleton.links[link][0].end) for link in (3, 5))

    def diagram(values: Values) -> Diagram:
        sides = join("", [lies(inner, values["side"]), Text.same("; "), lies(outer, values["outer"])])
        return skeleton.diagram(values, (inner, outer), Text.same("{sides}.").format(sides=sides))

    loops = zip(
        _loop_steps(skeleton, 3, "", "side"), _loop_steps(skeleton, 5, "outer-", "outer"), strict=True
    )
    family = Family(
        name=name,
        title=title,
        convention=join(" ", [ANGLE_CONVENTION, skeleton.convention]),
        parameters=(
            *skeleton.parameters,
            side_parameter("outer", phrase("Outer dyad:"), outer),
        ),
        steps=tuple(step for pair in loops for step in pair),
        branches=open_and_crossed(inner),
        mechanism=skeleton.mechanism,
        diagram=diagram,
    )
    return with_designs(family)


def _loop_steps(skeleton: Skeleton, link: int, prefix: str, side: str) -> Iterator[Step]:
    """For the loop that this link and the next one close."""
    pin, unknowns = skeleton.links[link][0].end, (ANGLES[link], ANGLES[link + 1])
    loop = skeleton.loop(pin)
    titles = [title.format(first=link, second=link + 1) for title in _TITLES]
    earlier = [c for c in skeleton.coordinates(pin) if c not in (*unknowns, ANGLES[2])]
    angles = tuple(c.position.name for c in (*earlier, *unknowns))
    speeds = tuple(c.velocity.name for c in (*earlier, *unknowns))
    carried = tuple(arm.end for each in (link, link + 1) for arm in skeleton.links[each][1:])
    yield dyad_step(
        f"{prefix}position",
        titles[0],
        loop,
        unknowns,
        joints=skeleton.corner(pin),
        side=side,
        uses=angles[:-2],
        also_places=carried,
    )
    yield velocity_step(f"{prefix}velocity", titles[1], (loop,), unknowns, uses=angles + speeds[:-2])
    yield acceleration_step(
        f"{prefix}acceleration",
        titles[2],
        (loop,),
        unknowns,
        uses=angles + speeds + tuple(c.acceleration.name for c in earlier),
        driver=ANGLES[2],
    )
