"""The platforms that an administrator has registered."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from flask import current_app, g, url_for
from sqlalchemy import delete, select
from sqlalchemy.exc import IntegrityError, SQLAlchemyError
from sqlalchemy.orm import Session

from app.accounts.administration import require_admin
from app.accounts.models import User
from app.language import phrase
from app.lti.extra import is_installed
from app.lti.failures import LaunchRefused, tidy
from app.lti.keys import current_key
from app.lti.models import Platform
from app.web.database import db, transaction
from app.web.errors import Conflict, found
from app.web.paging import Page, Window

_REGISTERED = phrase("This issuer is already registered with this client ID.")
_UNKNOWN_ISSUER = phrase(
    "The issuer “{issuer}” is not a registered platform. Linkwork's administrator can register it."
)
_UNKNOWN_CLIENT = phrase(
    "The launch is meant for another tool: its audience, the client ID “{client}”, is not registered."
)
_WHICH_CLIENT = phrase(
    "This issuer is registered more than once, and the platform did not say for which client ID it asks."
)


def tool_details(admin: User) -> dict[str, Any]:
    """What the platform's administrator needs to know."""
    require_admin(admin)
    key = current_key()
    return {
        "installed": is_installed(),
        "login_url": url_for("lti.login", _external=True),
        "launch_url": url_for("lti.launch", _external=True),
        "key_set_url": url_for("lti.jwks", _external=True),
        "canvas_configuration_url": url_for("lti.canvas_configuration", _external=True),
        "key_id": key and key.public_jwk["kid"],
        "key_created_at": key and key.created_at,
    }


def list_platforms(admin: User, window: Window) -> Page[Platform]:
    require_admin(admin)
    return window.of(select(Platform).order_by(Platform.name, Platform.id))


def get_platform(admin: User, platform_id: int) -> Platform:
    require_admin(admin)
    return found(db.session.get(Platform, platform_id))


def save_platform(admin: User, platform_id: int | None, **details: Any) -> Platform:
    """Takes what PlatformSchema loads. Without an id it registers a new one."""
    require_admin(admin)
    return store_platform(Platform() if platform_id is None else get_platform(admin, platform_id), details)


def store_platform(platform: Platform, details: dict[str, Any]) -> Platform:
    """The caller has an administrator's leave."""
    try:
        with transaction():
            for name, value in details.items():
                setattr(platform, name, value)
            db.session.add(platform)
    except IntegrityError as error:
        raise Conflict(_REGISTERED, "already-registered", field="client_id") from error
    return platform


def remove_platform(admin: User, platform_id: int) -> None:
    """Its courses are unlinked. Accounts and work stay, and are found again if the issuer comes back."""
    with transaction():
        db.session.execute(delete(Platform).filter_by(id=get_platform(admin, platform_id).id))


def find_platform(issuer: object, client_id: object, deployment_id: str | None = None) -> Platform:
    """A login may leave out the client ID, as None."""
    is_text = isinstance(issuer, str) and issuer.isprintable()
    known = db.session.scalars(select(Platform).filter_by(issuer=issuer)).all() if is_text else []
    if not known:
        raise LaunchRefused(_UNKNOWN_ISSUER.format(issuer=tidy(issuer)), "wrong-issuer")
    if client_id is None:
        known = [each for each in known if each.accepts(deployment_id)] or known
        if len(known) > 1:
            raise LaunchRefused(_WHICH_CLIENT, "wrong-audience")
        return known[0]
    for platform in known:
        if platform.client_id == client_id:
            return platform
    raise LaunchRefused(_UNKNOWN_CLIENT.format(client=tidy(client_id)), "wrong-audience")


def framers() -> Sequence[str]:
    """While the database is down, those last seen: the page that keeps a student's answers must show."""
    with suppress(SQLAlchemyError), Session(db.engine) as session:
        origins = {origin for platform in session.scalars(select(Platform)) for origin in platform.origins}
        current_app.extensions["lti_framers"] = sorted(origins)
    known: list[str] = current_app.extensions.get("lti_framers", [])
    return [*known, *g.get("registering_origins", ())]
