import re

import pytest

from app.lti import registration
from tests.coursework import open_exercise
from tests.lti.products import TOOL, Brightspace, Canvas, Moodle, on_product
from tests.lti.steps import PEOPLE, Campus, on


def new_link(admin, platform):
    made = admin.api("POST", "/lti/registration-links", {"name": "Aula", "sites": [platform.address]})
    return made.json["url"]


def registered(admin):
    return admin.api("GET", "/lti/platforms").json["items"]


@on_product(Canvas, Moodle, pytest.param(Brightspace, marks=pytest.mark.thorough))
def test_one_address_registers_a_platform_that_then_gets_scores(
    app, admin, visitor, platform, instructor, course, assignment
):
    page = admin.post("/lti/registration-link", {"name": "Aula", "sites": f"{platform.address}/courses"})
    [url] = re.findall(r"<code>(.*)</code>", page.text)
    assert "Give this address to the platform" in visitor.get(url).text
    page = visitor.get(url, query_string=platform.registration_query())
    assert "lti-registered.js" in page.text
    assert platform.address in page.headers["Content-Security-Policy"].partition("frame-ancestors")[2]
    assert "already used" in visitor.get(url, query_string=platform.registration_query()).text
    [saved], [tool] = registered(admin), platform.registrations
    assert saved["deployment_ids"] == (["deployment-1"] if isinstance(platform, Moodle) else ["*"])
    assert any("assignment_selection" in m["placements"][0] for m in tool[TOOL]["messages"]) == isinstance(
        platform, Canvas
    )

    platform.people |= PEOPLE
    platform.tool_keys = lambda: visitor.get(tool["jwks_uri"]).json
    campus = Campus(app, platform, admin)
    campus.link(instructor, course)
    campus.launch("s1", campus.pick(assignment))
    exercise = open_exercise(campus.person("s1"))
    exercise.submit(exercise.right)
    campus.work()
    assert platform.scores("s1") == [10]


@on_product(Moodle)
def test_registration_calls_only_approved_sites_and_a_failure_keeps_the_link(
    admin, visitor, platform, stranger
):
    url, query = new_link(admin, platform), platform.registration_query()

    def outcome(**changes):
        page = visitor.get(url, query_string=query | changes)
        assert platform.address in page.headers["Content-Security-Policy"]
        return page.text

    foreign = f"named {stranger.address}, which is not"
    assert foreign in outcome(openid_configuration=f"{stranger.address}/openid")
    for key in ("registration_endpoint", "token_endpoint", "jwks_uri", "authorization_endpoint"):
        platform.offer = {key: f"{stranger.address}/x"}
        assert foreign in outcome()
    for platform.offer, reason in (
        ({"issuer": stranger.address}, "claims to be"),
        ({"jwks_uri": None}, "jwks_uri"),
    ):
        assert reason in outcome()
    platform.offer = {}
    for platform.interfere, reason in (
        (on("/openid", ("", 302, {"Location": stranger.address})), foreign),
        (on("/openid", "<html>"), "could not be read"),
        (on("/register", {}), "client_id"),
    ):
        assert reason in outcome()
    platform.interfere = None
    assert "answered 401" in outcome(registration_token="other")
    assert (stranger.calls, platform.registrations, registered(admin)) == ([], [], [])
    assert "Linkwork is registered" in outcome()


@on_product(Moodle)
def test_a_link_that_is_unknown_replaced_or_old_calls_nobody(admin, visitor, platform, monkeypatch):
    replaced = new_link(admin, platform)
    monkeypatch.setattr(registration, "LIFETIME", -registration.LIFETIME)
    for url in ("/lti/register/guess", replaced, new_link(admin, platform)):
        assert visitor.get(url, query_string=platform.registration_query()).status_code == 404
    assert platform.calls == []


@pytest.mark.parametrize("product", ["canvas", "brightspace"])
def test_a_hosted_product_brings_its_sign_in_site(admin, product):
    asked = {"name": "Aula", "product": product, "sites": ["https://campus.test/home"]}
    sites = admin.api("POST", "/lti/registration-links", asked).json["sites"]
    sign_in = {"canvas": "https://sso.canvaslms.com", "brightspace": "https://auth.brightspace.com"}[product]
    assert {"https://campus.test", sign_in} <= set(sites)


def test_canvas_reads_its_configuration_from_one_address(admin, visitor):
    tool = admin.api("GET", "/lti").json
    key = visitor.get(tool["canvas_configuration_url"]).json
    assert [key["oidc_initiation_url"], key["target_link_uri"], key["public_jwk_url"]] == [
        tool["login_url"],
        tool["launch_url"],
        tool["key_set_url"],
    ]
    [extension] = key["extensions"]
    placements = {each["placement"]: each["message_type"] for each in extension["settings"]["placements"]}
    assert (extension["privacy_level"], placements["assignment_selection"]) == (
        "public",
        "LtiDeepLinkingRequest",
    )
