"""The topics by which problems are grouped, in the order in which a course meets them."""

from collections.abc import Iterable

from app.bank.models import BankEntry
from app.language import Text, phrase
from app.problems import Problem

_OWN = phrase("Yours and your colleagues’")

# Each with its title, and the tags or words that put a problem under it.
TOPICS = {
    "mobility": (phrase("Mobility and chains"), "mobility|movilidad"),
    "four-bar": (phrase("Four-bar linkages"), "four-bar"),
    "crank-rocker": (phrase("Crank-rockers"), "crank-rocker"),
    "slider-crank": (phrase("Slider-cranks"), "slider-crank"),
    "six-bar": (phrase("Six-bar linkages"), "six-bar|stephenson|watt"),
    "machines": (phrase("Linkages in machines"), "machine|linkage"),
    "design": (phrase("Design of linkages"), "design|diseño"),
    "forces": (phrase("Forces in linkages"), "force|fuerza"),
    "gears": (phrase("Gears and trains"), "gear|engranaje"),
    "planetary": (phrase("Planetary trains"), "planetary|planetario"),
    "cams": (phrase("Cams"), "cam|leva"),
    "balancing": (phrase("Balancing"), "balancing|balanceo|equilibrado"),
    "flywheels": (phrase("Flywheels"), "flywheel|volante"),
    "concepts": (phrase("Concepts"), "concept|concepto"),
    "other": (phrase("Other topics"), ""),
}
_BY_WORD = {word: topic for topic, (_, words) in TOPICS.items() for word in words.split("|") if word}


def topic_of(problem: Problem) -> str:
    """A problem's topic is that of its first tag that names one, or else of its family or its slug."""
    if problem.family.design:
        return "design"
    parts = problem.family.name.split("-")
    clues = (*problem.tags, "-".join(parts[:2]), parts[-1], parts[0], *problem.slug.split("-"))
    words = (clue.lower().removesuffix("s") for clue in clues)
    return next((_BY_WORD[word] for word in words if word in _BY_WORD), "other")


def by_topic(
    entries: Iterable[BankEntry], *, own_apart: bool = True
) -> list[tuple[str, Text, list[BankEntry]]]:
    """Each topic that has any of the entries, with its title. Instructors' own problems may come first."""
    titles = {"own": _OWN} | {topic: title for topic, (title, _) in TOPICS.items()}
    groups: dict[str, list[BankEntry]] = {topic: [] for topic in titles}
    for entry in entries:
        groups["own" if own_apart and entry.owner_id else topic_of(entry.problem)].append(entry)
    return [(topic, titles[topic], group) for topic, group in groups.items() if group]
