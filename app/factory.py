"""Puts the web plumbing and the features together."""

from collections.abc import MutableMapping
from pathlib import Path
from typing import Any

from flask import Flask
from flask.templating import Environment
from jinja2 import ChoiceLoader, FileSystemLoader, PackageLoader, PrefixLoader

from app.accounts import sessions
from app.features import FEATURES, load_features
from app.web import api, database, error_pages, feature, forms, i18n, logs, security, site, uploads
from app.web.migrate import upgrade
from app.web.secret_key import stored_secret_key
from config import Settings


class _Templates(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """A dict, where Jinja makes a ChainMap: every import goes through it, which was 4% of a page."""
        return {**self.globals, **d} if d else self.globals


def build_app(settings: Settings | None) -> Flask:
    settings = settings or Settings.from_environment()
    settings.make_data_folder()
    app = Flask("app", instance_path=str(settings.data.resolve()))
    app.config["SETTINGS"] = settings
    logs.init_app(app, settings.log_requests)
    _set_up_templates(app)
    database.init_app(app, settings)
    security.init_app(app, settings)
    i18n.init_app(app)
    # In this order: a form from an expired sign-in is kept before its token is found to be stale.
    sessions.init_app(app)
    uploads.init_app(app)
    forms.init_app(app)
    features = load_features()
    feature.init_app(app, features)
    api.register_blueprints(app, [site.pages, *(pages for each in features for pages in each.blueprints)])
    error_pages.init_app(app)
    with app.app_context():
        upgrade(database.db.engine)
        with database.transaction():
            database.take_turns(database.db.session.connection())
            app.secret_key = settings.secret_key or stored_secret_key()
            for each in features:
                if each.on_start:
                    each.on_start()
    return app


def _set_up_templates(app: Flask) -> None:
    """The template "courses/new.html" is app/courses/templates/new.html."""
    own = {name: FileSystemLoader(Path(app.root_path, name, "templates")) for name in FEATURES}
    app.jinja_environment = _Templates
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.loader = ChoiceLoader([PrefixLoader(own), PackageLoader("app")])
