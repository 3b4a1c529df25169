"""The bundled mechanisms, each with a short explanation."""

import tomllib
from dataclasses import dataclass
from functools import cache
from typing import Any

from app.bundled import bundled_folder
from app.language import Text
from app.web.errors import found

FIRST_ENTRY = "crank-rocker"


@dataclass(frozen=True)
class Entry:
    slug: str
    group: Text
    title: Text
    about: Text
    mechanism: dict[str, Any]
    branch: str | None
    view: dict[str, str]  # what the lab's address would hold


@cache
def entries() -> dict[str, Entry]:
    library = tomllib.loads((bundled_folder("seed") / "lab" / "library.toml").read_text(encoding="utf-8"))
    return {
        entry["slug"]: Entry(
            entry["slug"],
            Text(**group["title"]),
            Text(**entry["title"]),
            Text(**entry["about"]),
            entry["mechanism"],
            entry.get("branch"),
            entry.get("view", {}),
        )
        for group in library["groups"]
        for entry in group["entries"]
    }


def entry(slug: str) -> Entry:
    return found(entries().get(slug))
