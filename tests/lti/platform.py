"""A learning platform on loopback. Its LTI is lti1p3platform's; only the storage and the routes are ours."""

import json
import threading
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from urllib.parse import parse_qsl

from flask import Flask, Response, redirect, render_template_string, request
from jwcrypto.jwk import JWK
from lti1p3platform.exceptions import LineItemNotFoundException
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.membership import Context
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from lti1p3platform.response import generate_next_link
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService, NamesRoleProvisioningService
from werkzeug.serving import WSGIRequestHandler, make_server

ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership"
LEARNER, INSTRUCTOR = f"{ROLE}#Learner", f"{ROLE}#Instructor"
PAGE_SIZE = 2

_FRAME = """<!doctype html><html lang="en"><title>Platform</title><body style="margin: 0">
<iframe name="tool" title="Tool" src="{{ url }}" style="border: 0; width: 100%; height: 98vh"></iframe>"""
_FORM = """<!doctype html><form method="post" action="{{ launch_url }}">
<input type="hidden" name="id_token" value="{{ id_token }}">
<input type="hidden" name="state" value="{{ state }}">
</form><script>document.forms[0].submit()</script>"""
_POSTED_LOGIN = """<form method="post" action="{{ to }}" target="tool">
{% for name, value in hints %}<input type="hidden" name="{{ name }}" value="{{ value }}">{% endfor %}
</form><script>document.forms[0].submit()</script>"""
# Canvas and Moodle hear of a pick only in the page that holds the tool's frame.
_PICKED = """Added to the course<script>if (window != top) parent.document.title = "Picked"</script>"""


@cache
def key_pair(name):
    return JWK.generate(kty="RSA", size=2048)


@contextmanager
def serving(app):
    class Quiet(WSGIRequestHandler):
        def log(self, *details):
            pass

    server = make_server("127.0.0.1", 0, app, threaded=True, request_handler=Quiet)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    try:
        yield server.port
    finally:
        server.shutdown()
        server.server_close()


@dataclass
class Platform:
    address: str = ""
    tool: str = "http://localhost"
    # Gives the tool's key set, when the tool has no socket from which to fetch it.
    tool_keys: object = None
    client_id: str = "linkwork"
    deployment_id: str = "deployment-1"
    key: str = "first"
    # Name and roles, by subject.
    people: dict = field(default_factory=dict)
    line_items: dict = field(default_factory=dict)
    picked: list = field(default_factory=list)
    # Every score that arrived, as (line item, score).
    received: list = field(default_factory=list)
    calls: list = field(default_factory=list)
    # May answer a request in the platform's place.
    interfere: object = None

    @classmethod
    @contextmanager
    def running(cls, **options):
        platform = cls(**options)
        with serving(_routes(platform)) as port:
            platform.address = f"http://localhost:{port}"
            yield platform

    def details(self):
        """What Linkwork's administrator enters."""
        return {
            "name": "Campus",
            "issuer": self.address,
            "client_id": self.client_id,
            "deployment_ids": ["deployment-1"],
            "authorization_url": f"{self.address}/authorize",
            "token_url": f"{self.address}/token",
            "key_set_url": f"{self.address}/keys",
        }

    def login_url(self, subject, activity="home"):
        """The activity is "home", "pick", or the number of one that was picked."""
        login = _Login(None, _Configuration(platform=self))
        login.set_lti_message_hint(activity=str(activity))
        return login.initiate_login(subject)

    def add_activity(self, item):
        self.picked.append(item)
        self.add_line_item(item["lineItem"], str(len(self.picked) - 1))

    def add_line_item(self, line_item, name):
        # With a query, as Moodle's have.
        self.line_items[name] = line_item | {"id": f"{self.address}/line-items/{name}?type=1"}
        return self.line_items[name]

    # What the products in products.py do in their own ways.

    def add_routes(self, app):
        pass

    def launch_claims(self, subject):
        return {}

    def listed(self):
        return self.people

    def scores(self, subject):
        return [score.get("scoreGiven") for _, score in self.received if score["userId"] == subject]


class _Registration(Registration):
    """Holds its keys parsed, which spares each signature a tenth of a second."""

    def __init__(self, pair):
        self.pair = pair

    def get_platform_private_key(self):
        return self.pair.get_op_key("sign")

    def get_platform_public_key(self):
        return self.pair.export_to_pem().decode()

    def get_kid(self):
        return self.pair.thumbprint()


class _Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, platform):
        self._registration = (
            _Registration(key_pair(platform.key))
            .set_iss(platform.address)
            .set_client_id(platform.client_id)
            .set_deployment_id(platform.deployment_id)
            .set_oidc_login_url(f"{platform.tool}/lti/login")
            .set_launch_url(f"{platform.tool}/lti/launch")
            .set_deeplink_launch_url(f"{platform.tool}/lti/launch")
            .set_tool_key_set_url(f"{platform.tool}/lti/jwks")
        )
        self.platform = platform

    def get_registration_by_params(self):
        return self._registration

    def get_tool_key_set(self):
        return self.platform.tool_keys() if self.platform.tool_keys else super().get_tool_key_set()


class _Request(Request):
    def build_metadata(self, incoming):
        query = {name: int(v) if name == "page" else v for name, v in incoming.args.items()}
        body = json.loads(incoming.data) if incoming.data else None
        return {"method": incoming.method, "get_data": query, "headers": incoming.headers, "json": body}


class _Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, activity):
        self._lti_message_hint = activity

    def get_redirect(self, url):
        return url


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def prepare_launch(self, asked):
        platform = self._platform_config.platform
        subject, activity = asked["login_hint"], asked["lti_message_hint"].partition(".")[0]
        name, roles = platform.people[subject]
        self.set_user_data(subject, roles, name, f"{subject}@campus.test")
        self.set_launch_context_claim("course-1", context_title="Theory of Machines")
        self.set_resource_link_claim(activity)
        self.set_nrps(f"{platform.address}/members?limit={PAGE_SIZE}")
        self.set_ags(f"{platform.address}/line-items", platform.line_items.get(activity, {}).get("id"))
        self.set_extra_claims(platform.launch_claims(subject))
        if activity == "pick":
            self.set_dl(f"{platform.address}/picked", extra_data={"module": 7})
        elif activity != "home":
            self.set_custom_parameters_claim(platform.picked[int(activity)]["custom"])

    def render_launch_form(self, launch_data):
        return render_template_string(_FORM, **launch_data)


class _Grades(AssignmentsGradesService):
    find_lineitem = update_lineitem = delete_lineitem = get_results = None

    def find_lineitems(self):
        return {"content": list(self.platform_config.platform.line_items.values()), "has_next": False}

    def create_lineitem(self, creation_data):
        platform = self.platform_config.platform
        return platform.add_line_item(creation_data, f"made-{len(platform.line_items)}")

    def update_score(self, line_item_id, score):
        platform = self.platform_config.platform
        if line_item_id not in platform.line_items:
            raise LineItemNotFoundException
        platform.received.append((line_item_id, score))
        return UpdateScoreStatus.SUCCESS


class _Roster(NamesRoleProvisioningService):
    def get_member_data_page(self, page=1, limit=None):
        people = self.platform_config.platform.listed()
        members = [{"user_id": key, "name": name, "roles": roles} for key, (name, roles) in people.items()]
        end = page * PAGE_SIZE
        return {"content": members[end - PAGE_SIZE : end], "has_next": len(members) > end}

    def get_context_by_id(self):
        return Context(id="course-1", label="TM", title="Theory of Machines")


def _routes(platform):
    app = Flask(__name__)

    def configuration():
        return _Configuration(platform=platform)

    @app.before_request
    def note():
        platform.calls.append(request.path)
        return platform.interfere and platform.interfere(request)

    @app.get("/course/<subject>/<activity>")
    def course(subject, activity):
        url = platform.login_url(subject, activity)
        return redirect(url) if "window" in request.args else render_template_string(_FRAME, url=url)

    @app.get("/posting/<subject>/<activity>")
    def posting(subject, activity):
        """Canvas and Moodle begin the login with a form that is aimed at the frame."""
        url, _, query = platform.login_url(subject, activity).partition("?")
        return render_template_string(
            _FRAME + _POSTED_LOGIN, url="about:blank", to=url, hints=parse_qsl(query)
        )

    app.get("/favicon.ico", endpoint="icon")(lambda: "")
    app.get("/keys", endpoint="keys")(lambda: configuration().get_jwks())
    app.post("/token", endpoint="token")(lambda: configuration().get_access_token(request.form))
    app.get("/authorize", endpoint="auth")(lambda: _Launch(_Request(request), configuration()).lti_launch())

    @app.post("/picked")
    def picked():
        for item in configuration().validate_deeplinking_resp(request.form):
            platform.add_activity(item)
        return _PICKED

    _add_services(app, platform, configuration)
    platform.add_routes(app)
    return app


def _add_services(app, platform, configuration):
    def grades():
        return _Grades(_Request(request), configuration(), f"{platform.address}/line-items")

    @app.route("/line-items", methods=["GET", "POST"])
    def line_items():
        service = grades()
        if request.method == "GET":
            return service.handle_get_lineitems().result["content"]
        return service.handle_create_lineitem().result, 201

    @app.post("/line-items/<name>/scores")
    def scores(name):
        service = grades()
        answer = service.handle_resp(service.handle_update_score, line_item_id=name)
        return Response("" if answer.code == 200 else answer.message, answer.code, mimetype="text/plain")

    @app.get("/members")
    def members():
        page = _Roster(_Request(request), configuration(), f"{platform.address}/members").handle_get_members()
        following = page.result.pop("next", None)
        return page.result, {"Link": generate_next_link(following)} if following else {}
