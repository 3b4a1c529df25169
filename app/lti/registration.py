"""Registering with one address: Dynamic Registration, and a configuration that Canvas reads.

An administrator names the platform's sites when making the link, so no other site is ever called.
"""

import secrets
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from flask import url_for
from marshmallow import EXCLUDE, Schema
from sqlalchemy import delete, or_, update

from app.accounts.administration import require_admin
from app.accounts.digests import digest_of
from app.accounts.models import User
from app.errors import InputError
from app.language import phrase
from app.lti.claims import GRADE_SCOPES
from app.lti.extra import require_installed
from app.lti.failures import PlatformFailure, tidy
from app.lti.models import ANY_DEPLOYMENT, Platform, RegistrationLink
from app.lti.origins import origin_of, origins_of
from app.lti.platforms import store_platform
from app.lti.schemas import SHARED_SITES, TOOL_CONFIGURATION, OpenIdSchema, RegisteredSchema
from app.validation import load
from app.web.database import db, transaction
from app.web.errors import Conflict, NotFound
from app.web.models import now

LIFETIME = timedelta(days=1)

_SCOPES = [*GRADE_SCOPES, "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"]
_CANVAS = "https://canvas.instructure.com/lti/"
_CANVAS_PLACEMENTS = {
    "assignment_selection": "LtiDeepLinkingRequest",
    "link_selection": "LtiDeepLinkingRequest",
    "course_navigation": "LtiResourceLinkRequest",
}
_DESCRIPTION = "Homework and tutoring on mechanisms"

_USED = phrase("This registration link was already used. Linkwork's administrator can make another.")
_INCOMPLETE = phrase("The platform's answer lacks something that registration needs ({reason}).")
_FOREIGN_ISSUER = phrase("The platform at {origin} claims to be {issuer}, so it was not registered.")


class NewLink(NamedTuple):
    url: str
    sites: list[str]
    expires_at: datetime


def make_link(admin: User, name: str, sites: Sequence[str], product: str = "other") -> NewLink:
    """Only its digest is kept. It replaces any earlier link of the same name."""
    require_admin(admin)
    require_installed()
    secret, origins = secrets.token_urlsafe(32), origins_of([*sites, *SHARED_SITES[product]])
    link = RegistrationLink(digest=digest_of(secret), name=name, sites=origins, expires_at=now() + LIFETIME)
    with transaction():
        is_over = or_(RegistrationLink.expires_at < now(), RegistrationLink.name == name)
        db.session.execute(delete(RegistrationLink).where(is_over))
        db.session.add(link)
    return NewLink(url_for("lti.register", secret=secret, _external=True), origins, link.expires_at)


def find_link(secret: str) -> RegistrationLink:
    link = db.session.get(RegistrationLink, digest_of(secret))
    if link is None or link.expires_at < now():
        raise NotFound
    return link


def register(link: RegistrationLink, openid_configuration: str, registration_token: str = "") -> Platform:
    """A try that fails leaves the link for another."""
    require_installed()
    if not _set_taken(link, True):
        raise Conflict(_USED, "used")
    try:
        return store_platform(Platform(), _negotiate(link, openid_configuration, registration_token))
    except InputError:
        _set_taken(link, False)
        raise


def canvas_configuration() -> dict[str, Any]:
    """What Canvas takes as an LTI key's JSON."""
    login_url, launch_url, key_set_url = _addresses()
    placements = [
        {"placement": placement, "message_type": kind, "target_link_uri": launch_url}
        for placement, kind in _CANVAS_PLACEMENTS.items()
    ]
    domain = urlsplit(launch_url).netloc
    extension = {"platform": "canvas.instructure.com", "domain": domain, "privacy_level": "public"}
    return {
        "title": "Linkwork",
        "description": _DESCRIPTION,
        "oidc_initiation_url": login_url,
        "target_link_uri": launch_url,
        "public_jwk_url": key_set_url,
        "scopes": _SCOPES,
        "extensions": [extension | {"settings": {"text": "Linkwork", "placements": placements}}],
    }


def _negotiate(link: RegistrationLink, configuration_url: str, token: str) -> dict[str, Any]:
    from app.lti.adapter import exchange, require_registered

    offer = _read(OpenIdSchema, exchange(configuration_url, link.sites, token))
    _check_issuer(offer["issuer"], configuration_url)
    for name in ("authorization_url", "token_url", "key_set_url"):
        require_registered(offer[name], link.sites)
    is_canvas = offer.pop("software").get("product_family_code") == "canvas"
    answer = exchange(offer.pop("registration_url"), link.sites, token, _tool_description(is_canvas))
    registered = _read(RegisteredSchema, answer)
    # Canvas makes a new deployment whenever the app is installed.
    deployment_id = None if is_canvas else registered["tool"].get("deployment_id")
    return dict(
        offer,
        name=link.name,
        sites=link.sites,
        client_id=registered["client_id"],
        deployment_ids=[deployment_id or ANY_DEPLOYMENT],
    )


def _check_issuer(issuer: str, configuration_url: str) -> None:
    """Accounts belong to issuers, so a site may speak only for itself or for its own vendor's sites."""
    origins = {origin_of(issuer), origin_of(configuration_url)}
    if len(origins) > 1 and not any(origins <= set(shared) for shared in SHARED_SITES.values()):
        raise PlatformFailure(
            _FOREIGN_ISSUER.format(origin=origin_of(configuration_url), issuer=tidy(issuer))
        )


def _tool_description(is_canvas: bool) -> dict[str, Any]:
    login_url, launch_url, key_set_url = _addresses()
    placements = {_CANVAS + name: kind for name, kind in _CANVAS_PLACEMENTS.items()}
    messages = [
        {"type": kind, "target_link_uri": launch_url, "label": "Linkwork", "placements": [placement]}
        for placement, kind in (placements if is_canvas else {"ContentArea": "LtiDeepLinkingRequest"}).items()
    ]
    return {
        "application_type": "web",
        "response_types": ["id_token"],
        "grant_types": ["implicit", "client_credentials"],
        "token_endpoint_auth_method": "private_key_jwt",
        "client_name": "Linkwork",
        "initiate_login_uri": login_url,
        "redirect_uris": [launch_url],
        "jwks_uri": key_set_url,
        "scope": " ".join(_SCOPES),
        TOOL_CONFIGURATION: {
            "domain": urlsplit(launch_url).netloc,
            "description": _DESCRIPTION,
            "target_link_uri": launch_url,
            "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
            "messages": messages,
            **({f"{_CANVAS}privacy_level": "public"} if is_canvas else {}),
        },
    }


def _addresses() -> list[str]:
    return [url_for(f"lti.{view}", _external=True) for view in ("login", "launch", "jwks")]


def _read(schema: type[Schema], answer: object) -> Any:
    try:
        return load(schema(unknown=EXCLUDE), answer)
    except InputError as error:
        raise PlatformFailure(_INCOMPLETE.format(reason=error.message)) from error


def _set_taken(link: RegistrationLink, is_taken: bool) -> bool:
    """False if it already was so, which lets only one of two requests go on."""
    with transaction():
        change = update(RegistrationLink).filter_by(digest=link.digest, is_taken=not is_taken)
        return bool(db.session.connection().execute(change.values(is_taken=is_taken)).rowcount)
