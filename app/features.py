"""The features of the service."""

from importlib import import_module

from app.web.feature import Feature

# Each is a package whose feature.py defines FEATURE. A feature imports only those before it.
FEATURES = (
    "accounts",
    "courses",
    "rosters",
    "bank",
    "homework",
    "practice",
    "notes",
    "surveys",
    "results",
    "lab",
    "lti",
    "records",
)


def load_features() -> list[Feature]:
    return [import_module(f"app.{name}.feature").FEATURE for name in FEATURES]
