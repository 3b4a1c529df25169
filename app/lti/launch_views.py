"""The addresses that a platform knows.

A platform posts from another site, so no cookie of ours comes along. These views therefore touch no
sign-in: they redirect to `arrival_views`, where the browser sends its cookies again.
"""

from flask import Blueprint, current_app, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from marshmallow import EXCLUDE

from app.language import phrase
from app.lti import handshake, launches, registration
from app.lti.extra import require_installed
from app.lti.failures import LaunchRefused, tidy
from app.lti.keys import public_keys
from app.lti.models import Platform
from app.lti.platforms import find_platform
from app.lti.schemas import LoginSchema, RegistrationRequestSchema
from app.validation import load
from app.web.forms import csrf
from app.web.security import allow_forms_to, cookie_name, keep_cookies_in_frame, may_be_framed, public

_DECLINED = phrase("The platform did not sign you in ({reason}). Sign in to it, and open the activity again.")

pages = Blueprint("lti", __name__, url_prefix="/lti")
csrf.exempt(pages)


@pages.get("/jwks")
@public
def jwks() -> ResponseReturnValue:
    return {"keys": public_keys()}


@pages.get("/canvas.json")
@public
def canvas_configuration() -> ResponseReturnValue:
    return registration.canvas_configuration()


@pages.get("/register/<secret>")
@public
def register(secret: str) -> ResponseReturnValue:
    """A GET that writes, as Dynamic Registration has it. The secret works once."""
    link = registration.find_link(secret)
    g.registering_origins = link.sites
    asked = load(RegistrationRequestSchema(unknown=EXCLUDE), request.args.to_dict())
    platform = registration.register(link, **asked) if "openid_configuration" in asked else None
    return render_template("lti/registered.html", platform=platform)


@pages.route("/login", methods=["GET", "POST"])
@public
def login() -> ResponseReturnValue:
    platform, hints = _requested_login()
    state, secret = handshake.begin()
    # Cookies are tried before the platform is asked, because it may honour its hints only once.
    check_url = url_for(".check_cookies", state=state, **hints)  # type: ignore[arg-type]
    target = check_url if may_be_framed() else _authorization_url(platform, state, hints)
    response = current_app.make_response(redirect(target))
    keep_cookies_in_frame(response)
    response.set_cookie(
        launch_cookie(),
        secret,
        max_age=launches.LIFETIME,
        path=url_for("lti_arrival.arrive", state=state),
        httponly=True,
        samesite="Lax",
    )
    return response


@pages.get("/launch/<state>/cookies")
@public
def check_cookies(state: str) -> ResponseReturnValue:
    platform, hints = _requested_login()
    if handshake.belongs_to(state, request.cookies.get(launch_cookie(), "")):
        return redirect(_authorization_url(platform, state, hints))
    allow_forms_to(platform.origins)
    return render_template("lti/new_window.html", hints=hints)


@pages.post("/launch")
@public
def launch() -> ResponseReturnValue:
    if "error" in request.form:
        reason = tidy(request.form.get("error_description") or request.form["error"])
        raise LaunchRefused(_DECLINED.format(reason=reason), "declined")
    accepted = launches.accept(request.form.get("id_token", ""), request.form.get("state", ""))
    return redirect(url_for("lti_arrival.arrive", state=accepted.state), 303)


def launch_cookie() -> str:
    """Each launch has its own, sent only to its own addresses, so that they neither collide nor pile up."""
    return cookie_name("linkwork_launch", "__Secure-")


def _requested_login() -> tuple[Platform, dict[str, str]]:
    require_installed()
    hints = load(LoginSchema(unknown=EXCLUDE), request.values.to_dict())
    return find_platform(hints["iss"], hints.get("client_id") or None, hints.get("lti_deployment_id")), hints


def _authorization_url(platform: Platform, state: str, hints: dict[str, str]) -> str:
    return handshake.authorization_url(platform, state, url_for(".launch", _external=True), hints)
