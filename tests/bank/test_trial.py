from app.web.database import db
from app.web.models import Model
from tests.bank.authoring import ROCKER, TEXTBOOK, create, form_of, send
from tests.coursework import four_bar_answers

RIGHT = four_bar_answers(TEXTBOOK | {"omega2": 0, "alpha2": 0})


def contents(app):
    with app.app_context():
        return [db.session.execute(table.select()).all() for table in Model.metadata.sorted_tables]


def test_a_trial_grades_hints_and_solves_but_records_nothing(app, instructor):
    url = f"/bank/problems/{create(instructor, givens=TEXTBOOK)['slug']}/try"
    before = contents(app)
    page = instructor.get(url)
    assert f"{RIGHT['open.theta3']}°" not in page.text
    page = send(instructor, url, form_of(page), {"open.theta3": RIGHT["open.theta3"], "open.theta4": "1"})
    assert "would score 50%" in page.text
    page = send(instructor, url, form_of(page), {"_hint": ["open.position"] * 2})
    assert ("hint 2 of 3" in page.text, "<math" in page.text) == (True, True)
    page = send(instructor, url, form_of(page), {"_solution": ""})
    assert ("Worked solution" in page.text, f"{RIGHT['open.theta3']}°" in page.text) == (True, True)
    page = send(instructor, url, form_of(page), {"_another": "2"})
    assert {name: value for name, value in form_of(page).items() if name != "csrf_token"} == {
        "_seed": "2",
        "open.theta3": "",
        "open.theta4": "",
    }
    assert contents(app) == before


def test_unsaved_changes_can_be_tried(app, instructor):
    url = f"/bank/problems/{create(instructor, givens=TEXTBOOK)['slug']}/edit"
    before = contents(app)
    page = send(instructor, url, form_of(instructor.get(url)), {"action": "try", "use.open.theta4": "omit"})
    page = send(instructor, "/bank/try", form_of(page), {"open.theta3": RIGHT["open.theta3"]})
    assert "would score 100%" in page.text
    assert contents(app) == before


def test_the_api_previews_and_tries_a_definition(instructor):
    definition = ROCKER | {"givens": TEXTBOOK}
    preview = instructor.api("POST", "/problem-previews", {"definition": definition}).json
    [sample] = preview["samples"]
    assert sample["mechanism"].items() >= TEXTBOOK.items()
    assert (preview["error"], sample["key"]["open.theta3"]) == (None, f"{RIGHT['open.theta3']}°")
    assert ("same numbers" in preview["warnings"][0], "<svg" in sample["figures"][0]) == (True, True)
    body = {
        "answers": {"open.theta3": RIGHT["crossed.theta3"]},
        "hints": {"open.position": 2},
        "solution": True,
    }
    trial = instructor.api("POST", "/problem-trials", body | {"definition": definition}).json
    assert trial["grade"]["fields"]["open.theta3"]["diagnosis"] == "other-branch"
    assert (len(trial["hints"]["open.position"]), trial["solution"][0]["name"]) == (2, "open.position")


def test_a_trial_refuses_a_seed_or_a_hint_that_does_not_exist(instructor, rocker):
    url = f"/bank/problems/{rocker['slug']}/try"
    for fields in ({"_seed": "x"}, {"_seed": "9" * 99}, {"_seed": "1", "_hint": "nothing"}):
        assert instructor.post(url, fields).status_code == 422
