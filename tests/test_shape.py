"""Every feature has the shape that docs/architecture.md states."""

import ast
from functools import cache
from pathlib import Path

import pytest

from app.features import FEATURES

ROOT = Path(__file__).resolve().parents[1]

THE_REQUEST = (
    "flask.request",
    "flask.session",
    "flask.flash",
    "flask.redirect",
    "app.web.forms",
    "app.accounts.sessions",
)
THE_DATABASE = ("sqlalchemy", "app.web.database")
MAY_READ_THE_REQUEST = {
    # These work on the request itself, for the routes of many features.
    "app.accounts.sessions",
    "app.accounts.browsers",
    "app.homework.arrival",
    # Only a problem's owner is told with whom it is shared.
    "app.bank.schemas",
}


def is_among(name, packages):
    return any(name == each or name.startswith(f"{each}.") for each in packages)


def role_of(module):
    """That of `app.bank.editor_views` is `views`."""
    return module.rpartition(".")[2].rpartition("_")[2]


def has_routes(module):
    return role_of(module) in ("views", "api")


@cache
def modules_of(feature):
    paths = (ROOT / "app" / feature).rglob("*.py")
    return {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): ast.parse(path.read_bytes()) for path in paths
    }


@cache
def imports_of(feature):
    """Pairs of a module and the full name of something that it imports."""
    pairs = []
    for module, tree in modules_of(feature).items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Import | ast.ImportFrom):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                pairs += [(module, prefix + each.name) for each in node.names]
    return pairs


@pytest.mark.parametrize("feature", FEATURES)
class TestAFeature:
    def test_reads_the_request_only_in_its_views_and_api(self, feature):
        readers = {module for module, name in imports_of(feature) if is_among(name, THE_REQUEST)}
        assert {module for module in readers if not has_routes(module)} <= MAY_READ_THE_REQUEST

    def test_keeps_its_views_and_api_away_from_the_database(self, feature):
        users = {module for module, name in imports_of(feature) if is_among(name, THE_DATABASE)}
        assert [module for module in users if has_routes(module)] == []

    def test_lets_only_its_own_routes_and_declaration_import_its_routes(self, feature):
        routes = {module for each in FEATURES for module in modules_of(each) if has_routes(module)}
        strays = [
            (module, name)
            for module, name in imports_of(feature)
            if is_among(name, routes)
            and not (is_among(name, [f"app.{feature}"]) and role_of(module) in ("views", "api", "feature"))
        ]
        assert strays == []

    def test_declares_its_tables_only_in_its_models(self, feature):
        declaring = {module for module, name in imports_of(feature) if name == "sqlalchemy.orm.mapped_column"}
        assert [module for module in declaring if role_of(module) != "models"] == []
