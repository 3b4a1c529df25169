"""The directions that a student could take off the figure with a set square."""

from itertools import combinations

from app.language import Text, phrase
from app.problems.drawn.scene import Scene
from app.problems.figures.geometry import unit
from app.problems.symbols import plain

_GUIDE = phrase("the guide at {point}")


def line_name(start: str, end: str) -> Text:
    return Text.same(plain(start) + plain(end))


def guide_name(point: str) -> Text:
    return _GUIDE.format(point=plain(point))


def rulers(scene: Scene) -> dict[Text, complex]:
    description, points = scene.topology.description, scene.points
    found = {}
    for link in description.links:
        riders = (slide.point for slide in description.slides if slide.on == link)
        for start, end in combinations(dict.fromkeys((*description.bodies[link], *riders)), 2):
            found[line_name(start, end)] = unit(points[end] - points[start])
    return found | {guide_name(slide.point): scene.guide(slide) for slide in description.slides}
