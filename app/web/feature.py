"""What a feature's feature.py declares, and how it adds to the pages of the features before it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from threading import Event
from typing import Any

from flask import Blueprint, Flask, current_app, render_template
from markupsafe import Markup

from app.language import Text


@dataclass(frozen=True)
class Link:
    """Links are shown from the lowest position up."""

    position: int
    label: Text
    endpoint: str
    shown_to: Callable[[Any], bool] = lambda viewer: True


@dataclass(frozen=True)
class Feature:
    blueprints: Sequence[Blueprint]
    # Shown to a User, at the top of every page.
    top_links: Sequence[Link] = ()
    # Shown to a Member. The endpoint takes `course_id`, and a course opens on its first tab.
    course_tabs: Sequence[Link] = ()
    # Runs at every start, in an app context, once the database is up to date.
    on_start: Callable[[], None] | None = None
    # Runs in a thread of each worker of a server, until the event is set.
    in_background: Callable[[Flask, Event], None] | None = None
    # The origins whose pages may show ours in a frame.
    framers: Callable[[], Sequence[str]] | None = None


def init_app(app: Flask, features: Sequence[Feature]) -> None:
    def in_order(links: list[Link]) -> list[Link]:
        return sorted(links, key=lambda link: link.position)

    app.config.update(
        TOP_LINKS=in_order([link for feature in features for link in feature.top_links]),
        COURSE_TABS=in_order([tab for feature in features for tab in feature.course_tabs]),
        BACKGROUND_JOBS=[feature.in_background for feature in features if feature.in_background],
        FRAMERS=[feature.framers for feature in features if feature.framers],
        SLOT_TEMPLATES=app.jinja_env.list_templates(filter_func=lambda name: "/slots/" in name),
    )
    app.jinja_env.globals["slot"] = slot


def slot(name: str, **context: Any) -> Markup:
    """Every feature's templates/slots/NAME.html, so that a page need not know who adds to it."""
    templates = [each for each in current_app.config["SLOT_TEMPLATES"] if each.endswith(f"/{name}.html")]
    return Markup("".join(render_template(each, **context) for each in templates))  # noqa: S704
