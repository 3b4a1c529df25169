"""Linkages saved to an account."""

import json

import pytest
from sqlalchemy import select

from app.lab import saving
from app.lab.models import SavedLinkage
from app.lab.pose import pose_of
from app.lab.sketches import sketch_of
from app.solver import read_mechanism
from app.web.database import db
from tests.coursework import new_assignment
from tests.lab.machines import BOOM, SHAPER


def save(person, name="Shaper", mechanism=SHAPER):
    return person.api("POST", "/me/linkages", {"name": name, "mechanism": mechanism})


def from_builder(person, **body):
    return person.client.post("/lab/saved", json=body, headers={"X-CSRFToken": person.csrf_token})


def test_a_linkage_is_saved_listed_downloaded_replaced_and_deleted(student):
    first, second = save(student).json["id"], save(student, "Boom", BOOM).json["id"]
    assert student.get(f"/lab/saved/{second}.json").json == BOOM
    student.api("PUT", f"/me/linkages/{first}", {"name": "Other", "mechanism": BOOM})
    listed = student.api("GET", "/me/linkages").json["items"]
    assert [(each["name"], each["mechanism"]) for each in listed] == [("Other", BOOM), ("Boom", BOOM)]
    assert "the tip" in student.get(f"/lab/build?saved={first}").text
    assert student.api("DELETE", f"/me/linkages/{first}").status_code == 204
    assert student.api("GET", f"/me/linkages/{first}").status_code == 404


def test_what_the_solver_refuses_is_not_saved(student):
    refusal = save(student, mechanism=SHAPER | {"sliders": SHAPER["sliders"] * 2})
    assert (refusal.status_code, "mobility" in refusal.json["error"]["message"]) == (422, True)
    assert "at most 50 kB" in save(student, mechanism=SHAPER | {"givens": {"x": "x" * 50_000}}).text


def test_a_full_account_can_still_save_over_a_linkage(student, monkeypatch):
    monkeypatch.setattr(saving, "MOST_SAVED", 2)
    first, _, third = (save(student) for _ in range(3))
    assert (third.status_code, third.json["error"]["code"]) == (409, "too-many-linkages")
    body = {"name": "Again", "mechanism": BOOM}
    assert student.api("PUT", f"/me/linkages/{first.json['id']}", body).status_code == 200


def test_the_builder_saves_an_unfinished_drawing_but_never_over_anothers(student, instructor):
    theirs, sketch = save(instructor).json["id"], sketch_of(pose_of(read_mechanism(BOOM)))
    mine = from_builder(student, id=theirs, name="Half", sketch=sketch).json["id"]
    assert student.api("GET", f"/me/linkages/{mine}").json["mechanism"] is None
    assert instructor.api("GET", f"/me/linkages/{theirs}").json["name"] == "Shaper"
    assert from_builder(student, name="Bad", sketch=sketch | {"ground": ["Z"]}).status_code == 422


def test_an_exam_closes_saved_linkages_too(student, instructor, course):
    new_assignment(instructor, course, closes_lab=True)
    assert student.get("/lab/saved").status_code == save(student).status_code == 403


def test_saved_linkages_go_with_their_owner(app, student, instructor, admin):
    save(student), save(instructor, "Kept")
    erased = admin.api("POST", f"/accounts/{student.user.id}/erasure", {"login": student.user.login})
    assert erased.status_code < 300, erased.text
    with app.app_context():
        assert db.session.scalars(select(SavedLinkage.name)).all() == ["Kept"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_opens_however_it_was_saved(student, encoding):
    text = json.dumps(BOOM, indent=2).replace("the tip", "cañón").replace("\n", "\r\n")
    opened = student.client.post("/lab/sketch-file", data=text.encode(encoding))
    assert opened.json["sketch"]["links"]["boom"] == ["O", "B", "cañón"]
    twice = student.client.post("/lab/sketch-file", data=(text * 2).encode(encoding))
    listed = student.client.post("/lab/sketch-file", data=f"[{text}]".encode(encoding))
    assert all("one mechanism" in each.json["error"]["message"] for each in (twice, listed))


def test_a_centre_of_mass_moves_into_the_builders_frame():
    links = BOOM["links"] | {"boom": {"O": [1, 1], "B": [1, 5]}}
    driven = read_mechanism(BOOM | {"links": links, "masses": {"boom": {"mass": 2, "centre": [0, 3]}}})
    assert sketch_of(pose_of(driven))["loading"]["masses"]["boom"]["centre"] == pytest.approx([2, 1])
