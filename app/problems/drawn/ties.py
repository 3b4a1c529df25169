"""The points of a polygon, what ties each to earlier ones, and an order in which they can be drawn."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.language import Text
from app.problems.drawn.rulers import guide_name, line_name
from app.problems.drawn.scene import Scene
from app.problems.figures.geometry import cross, unit
from app.problems.kinematics.description import GROUND, Slide
from app.problems.symbols import plain


@dataclass(frozen=True)
class Node:
    """A point of the linkage, or the point of a guide that lies under a slide: A4 is link 4's under A."""

    name: str
    point: str
    bodies: tuple[str, ...]

    @property
    def body(self) -> str:
        return self.bodies[0]

    @property
    def is_fixed(self) -> bool:
        return GROUND in self.bodies

    def field(self, order: int) -> str:
        return f"{'va'[order - 1]}{self.name}_arrow"

    def motion(self, scene: Scene, order: int) -> complex:
        return scene.motion(self.body, scene.points[self.point], order)


@dataclass(frozen=True)
class Tie:
    """Two nodes of one link, or the two sides of a slide on that link."""

    node: Node
    base: Node
    body: str
    turns: bool
    slide: Slide | None = None

    @property
    def line(self) -> Text:
        return guide_name(self.node.point) if self.slide else line_name(self.base.point, self.node.point)

    def filled(self, sentence: Text) -> Text:
        return sentence.format(point=plain(self.node.name), base=plain(self.base.name), line=self.line)

    def arm(self, scene: Scene) -> complex:
        return scene.points[self.node.point] - scene.points[self.base.point]

    def freedom(self, scene: Scene) -> complex:
        """The direction of that part of the two nodes' relative motion which is not known beforehand."""
        return scene.guide(self.slide) if self.slide else 1j * unit(self.arm(scene))


Placing = tuple[Node, list[Tie], tuple[Node, ...]]


def nodes_in_order(scene: Scene) -> Iterator[Placing]:
    """Each moving node with its ties, or the nodes of its link that fix it. The input's need neither."""
    description = scene.topology.description
    points = {p: Node(p, p, tuple(description.holders(p))) for p in scene.points}
    under = {}
    for slide in description.slides:
        name = f"{slide.point}{description.number(slide.on)}"
        under[slide] = Node(name + "g" * (name in points), slide.point, (slide.on,))
    slides = {slide: (points[slide.point], guide) for slide, guide in under.items()}
    nodes = list(dict.fromkeys((*points.values(), *under.values())))
    known = [node for node in nodes if node.is_fixed]
    while waiting := [node for node in nodes if node not in known]:
        options = (_placing(scene, node, known, slides) for node in waiting)
        _, placing = max(options, key=lambda option: option[0])
        known.append(placing[0])
        yield placing


def _placing(
    scene: Scene, node: Node, known: list[Node], slides: dict[Slide, tuple[Node, Node]]
) -> tuple[int, Placing]:
    """How well the known nodes fix this one, and by what. If none is fixed, the best tied goes first."""
    description, angles = scene.topology.description, scene.topology.angles
    driven = description.driven_slide
    if description.drive.link in node.bodies or (
        driven and driven.on == GROUND and driven.point == node.name
    ):
        return 4, (node, [], ())
    ties = []
    for body in node.bodies:
        mates = [each for each in known if body in each.bodies]
        apart = [*{scene.points[each.point]: each for each in mates}.values()]
        if len(apart) >= (needed := 2 if angles[body] else 1):
            return 3, (node, [], tuple(apart[:needed]))
        ties += [Tie(node, mate, body, True) for mate in apart if mate.point != node.point]
    for slide, sides in slides.items():
        if node in sides and (other := sides[sides[0] == node]) in known:
            ties.append(Tie(node, other, slide.on, bool(angles[slide.on]), slide))
    is_crossed = any(abs(cross(ties[0].freedom(scene), tie.freedom(scene))) > 1e-6 for tie in ties[1:])
    return 2 if is_crossed else min(len(ties), 1), (node, ties, ())
