"""The test platform, with the ways of each real product. The comments name where each way is written."""

import json
import math
import time
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta

import jwt
import pytest
from flask import request

from tests.lti.platform import Platform

TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
SOFTWARE = "https://purl.imsglobal.org/spec/lti-platform-configuration"


def on_product(*products):
    return pytest.mark.parametrize("platform", products, indirect=True)


def unverified(token):
    return jwt.decode(token, options={"verify_signature": False})


@dataclass
class Product(Platform):
    """It offers Dynamic Registration, and checks a registration as Canvas and Moodle both do."""

    family = ""
    names_deployment = True
    # Replaces parts of its OpenID configuration.
    offer: dict = field(default_factory=dict)
    registrations: list = field(default_factory=list)

    def launch_claims(self, subject):
        return {
            "https://purl.imsglobal.org/spec/lti/claim/tool_platform": {"product_family_code": self.family}
        }

    def registration_query(self):
        return {"openid_configuration": f"{self.address}/openid", "registration_token": "one-time"}

    def audience(self):
        return f"{self.address}/token"

    def add_routes(self, app):
        app.before_request(self._check)
        app.get("/openid")(self._configuration)
        app.post("/register")(self._register)

    def check_score(self, score):
        pass

    def _check(self):
        if (
            request.path == "/token"
            and unverified(request.form["client_assertion"])["aud"] != self.audience()
        ):
            return {"error": "invalid_grant"}, 400
        if request.path == "/register" and request.headers.get("Authorization") != "Bearer one-time":
            return {"error": "no token"}, 401
        return self.check_score(json.loads(request.data)) if request.path.endswith("/scores") else None

    def _configuration(self):
        return {
            "issuer": self.address,
            "authorization_endpoint": f"{self.address}/authorize",
            "token_endpoint": f"{self.address}/token",
            "jwks_uri": f"{self.address}/keys",
            "registration_endpoint": f"{self.address}/register",
            SOFTWARE: {"product_family_code": self.family},
        } | self.offer

    def _register(self):
        tool = request.json
        assert {"client_credentials", "implicit"} <= set(tool["grant_types"])
        assert (tool["response_types"], tool["application_type"]) == (["id_token"], "web")
        assert tool["token_endpoint_auth_method"] == "private_key_jwt"
        assert all(tool[key] for key in ("initiate_login_uri", "redirect_uris", "client_name", "jwks_uri"))
        assert all(tool[TOOL][key] for key in ("domain", "target_link_uri", "claims", "messages"))
        self.registrations.append(tool)
        deployment = {"deployment_id": self.deployment_id} if self.names_deployment else {}
        return tool | {"client_id": self.client_id, TOOL: tool[TOOL] | deployment}


@dataclass
class Canvas(Product):
    """After lti/ims/scores_controller.rb and submission.rb, with a late policy of 10% a day."""

    family = "canvas"
    names_deployment = False
    due_at: datetime | None = None
    allowed_attempts: float = math.inf
    # The times of each student's submissions, and the grade that the gradebook shows.
    submissions: dict = field(default_factory=dict)
    grades: dict = field(default_factory=dict)

    def _configuration(self):
        return {"authorization_server": "localhost"} | super()._configuration()

    def check_score(self, score):
        times = self.submissions.setdefault(score["userId"], [])
        extension = score.get("https://canvas.instructure.com/lti/submission", {})
        if extension.get("new_submission") is not False and extension.get("submission_type") != "none":
            if len(times) >= self.allowed_attempts:
                return {"errors": "The maximum number of allowed attempts has been reached"}, 422
            if score["activityProgress"] != "Initialized":
                stated = score.get("submission", {}).get("submittedAt")
                times.append(datetime.fromisoformat(stated) if stated else datetime.now(UTC))
        given = score.get("scoreGiven")
        if given is not None and times and self.due_at and times[-1] > self.due_at:
            days = math.ceil((times[-1] - self.due_at) / timedelta(days=1))
            given = max(0, given - days * score["scoreMaximum"] / 10)
        self.grades[score["userId"]] = given
        return None


@dataclass
class Moodle(Product):
    """After mod/lti's locallib.php, memberships.php and gradebookservices.php. Its columns are out of 100."""

    family = "moodle"
    # They launch as instructors. The first are listed as learners, and the second are not listed.
    non_editing_teachers: set = field(default_factory=set)
    managers: set = field(default_factory=set)
    grades: dict = field(default_factory=dict)
    overrides: dict = field(default_factory=dict)

    def listed(self):
        return {
            subject: (name, ["Learner"] if subject in self.non_editing_teachers else roles)
            for subject, (name, roles) in self.people.items()
            if subject not in self.managers
        }

    def check_score(self, score):
        given = score.get("scoreGiven")
        self.grades[score["userId"]] = given and round(100 * given / score["scoreMaximum"], 5)

    def add_routes(self, app):
        super().add_routes(app)

        @app.get("/line-items/<name>/results")
        def results(name):
            scopes = unverified(request.headers["Authorization"].split()[1])["scopes"]
            if "result.readonly" not in scopes or "type" not in request.args:
                return "", 401
            subject = request.args["user_id"]
            final = (self.grades | self.overrides).get(subject)
            return [
                {"userId": subject} | ({} if final is None else {"resultScore": final, "resultMaximum": 100})
            ]


class Blackboard(Product):
    """After its page "Building the JWT token with the content". Its clock is half a minute behind."""

    family = "BlackboardLearn"

    def _check(self):
        if token := request.path in ("/picked", "/token") and (
            request.form.get("JWT") or request.form["client_assertion"]
        ):
            claims = unverified(token)
            if claims.get("sub") != self.client_id or claims["iat"] > time.time() - 30:
                return "Invalid JWT", 400
        return super()._check()


class Brightspace(Product):
    family = "desire2learn"
    names_deployment = False

    def audience(self):
        return f"{self.address}/auth/token"

    def details(self):
        return super().details() | {"token_audience": self.audience()}

    def _configuration(self):
        return {"authorization_server": self.audience()} | super()._configuration()
