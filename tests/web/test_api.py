import re

import pytest


@pytest.mark.parametrize("header", ["", "Bearer ", "Bearer wrong", "Bearer a=b", "Basic c3R1ZGVudDp4"])
def test_the_api_needs_a_token_and_ignores_cookies(student, header):
    response = student.client.get("/api/v1/me", headers={"Authorization": header})
    assert (response.status_code, response.json["error"]["code"]) == (401, "unauthorized")
    assert response.headers["WWW-Authenticate"] == "Bearer"


def test_a_token_does_not_open_pages(visitor, student):
    assert visitor.client.get("/", headers={"Authorization": f"Bearer {student.token}"}).status_code == 302


def test_unknown_routes_and_methods_answer_in_json(student):
    assert student.api("GET", "/nowhere").json["error"]["code"] == "not-found"
    response = student.api("DELETE", "/me")
    assert response.json["error"]["code"] == "method-not-allowed"
    assert "GET" in response.headers["Allow"]


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        (b"", "not valid JSON"),
        (b"{", "not valid JSON"),
        (b"\xff\xfe\xfd", "not valid JSON"),
        (b"[" * 100_000, "more than 20 levels"),
        (b"[" * 21 + b"]" * 21, "more than 20 levels"),
        (b"[" * 20 + b"]" * 20, "set of keys and values"),
        (b'{"title": [' + b"0," * 400_000 + b"0]}", "more than 20000 values"),
        (b'{"title": ' + b"9" * 5000 + b"}", "not valid JSON"),
        (b"[]", "set of keys and values"),
        (b"null", "set of keys and values"),
        (b"{}", "title: is required"),
        (b'{"title": "a\\u0000"}', "title: must be one line"),
        (b'{"title": "\\ud800"}', "title: must be one line"),
        (b'{"title": "a", "colour": 1}', "colour: is not a known key"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_body_is_refused_with_its_reason(instructor, body, reason):
    response = instructor.api("POST", "/courses", data=body)
    assert response.status_code == 422
    assert reason in response.json["error"]["message"]


def test_errors_follow_accept_language(instructor):
    response = instructor.api("POST", "/courses", {}, {"Accept-Language": "es"})
    assert response.json == {"error": {"code": "invalid", "message": "title: es obligatorio"}}


def test_lists_lead_from_page_to_page(instructor):
    for title in "ABC":
        instructor.api("POST", "/courses", {"title": title})
    first = instructor.api("GET", "/courses?per_page=2").json
    second = instructor.api("GET", first["next"].removeprefix("/api/v1")).json
    assert [item["title"] for item in first["items"] + second["items"]] == ["C", "B", "A", "Mechanisms"]
    assert second["next"] is None
    assert instructor.api("GET", "/courses?page=0").status_code == 422


def test_openapi_describes_every_route(app, visitor):
    paths = visitor.get("/api/v1/openapi.json").json["paths"]
    for rule in app.url_map.iter_rules():
        if rule.rule.startswith("/api/") and not rule.rule.endswith("openapi.json"):
            described = paths[re.sub(r"<(?:[^>]*:)?(\w+)>", r"{\1}", rule.rule)]
            assert all(described[method.lower()]["summary"] for method in rule.methods - {"HEAD", "OPTIONS"})
