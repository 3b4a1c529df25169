"""Linkwork. Importing this package loads no web, database or algebra library."""

import sys
from typing import TYPE_CHECKING

from app.moved import OldNames

if TYPE_CHECKING:
    from flask import Flask

    from config import Settings

sys.meta_path.append(OldNames())


def create_app(settings: "Settings | None" = None) -> "Flask":
    """The web service, with its database brought up to date. Settings default to the environment's."""
    from app.factory import build_app

    return build_app(settings)
