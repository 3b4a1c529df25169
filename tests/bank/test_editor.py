import re

import pytest
from markupsafe import escape

from app.bank.editor_form import EditorForm
from app.problems import builders, bundled_problems, dump_problem, families
from tests.bank.authoring import ROCKER, SAVE, TEXTBOOK, editor, fetch, form_of, listed, send
from tests.coursework import four_bar_answers


@pytest.mark.parametrize("language", ["es", pytest.param("en", marks=pytest.mark.thorough)])
@pytest.mark.thorough
def test_every_bundled_problem_comes_back_from_the_form_unchanged(instructor, monkeypatch, language):
    # The preview has tests of its own, and would draw variants of the whole bank.
    monkeypatch.setattr("app.bank.editor_views.preview", lambda *arguments: None)
    for slug, problem in bundled_problems().items():
        page = instructor.get(f"/bank/new?family=any&like={slug}", headers={"Accept-Language": language})
        typed = EditorForm(problem, form_of(page), language)
        assert typed.errors == {}, slug
        assert dump_problem(typed.problem) == dump_problem(problem)


def test_every_family_is_offered_with_a_problem_to_start_from(instructor):
    items = instructor.api("GET", "/problem-families").json["items"]
    assert [each["starter"]["family"] for each in items] == [*families(), *builders()]
    page = instructor.get("/bank/new").text
    assert {*families(), *builders()} <= set(re.findall(r"family=([\w-]+)", page))


def test_a_new_problem_can_be_saved_as_it_opens(instructor):
    url = "/bank/new?family=four-bar"
    form = form_of(instructor.get(url))
    for _ in range(2):
        assert "Saved as version 1.1" in send(instructor, url, form, SAVE | {"title.en": "Ñandú 2"}).text
    slugs = [
        fetch(instructor, {"slug": slug})["definition"]["slug"] for slug in listed(instructor, "shelf=own")
    ]
    assert slugs == ["nandu-2", "nandu-2-2"]


def test_saving_an_untouched_form_makes_no_version(instructor, rocker):
    instructor.client.set_cookie("linkwork_language", "es")
    assert "versión 1.1" in editor(instructor, rocker)(SAVE).text


def test_an_edit_is_saved_with_decimal_commas_and_percentages(instructor, rocker):
    changes = {
        "givens.L3.values": "100,5",
        "givens.L2.values": "35,5; 40, 42.25",
        "givens.L1.step": "0,5",
        "grading.relative_tolerance": "1,1",
        "grading.weights.open.theta4": "2,5",
        "length_unit": "cm",
        "tags": "exam, , exam,wipers",
    }
    assert "version 2.2" in editor(instructor, rocker)(SAVE | changes).text
    saved = fetch(instructor, rocker)["definition"]
    assert (saved["givens"]["L3"], saved["givens"]["L2"]) == (100.5, [35.5, 40, 42.25])
    assert saved["givens"]["L1"] == {"min": 100, "max": 130, "step": 0.5}
    assert (saved["grading"]["relative_tolerance"], saved["grading"]["weights"]) == (
        0.011,
        {"open.theta4": 2.5},
    )
    assert (saved["length_unit"], saved["tags"]) == ("cm", ["exam", "wipers"])


@pytest.mark.parametrize(
    ("box", "text", "cause"),
    [
        ("givens.L3.values", "1,250", "can be read in two ways"),
        ("givens.L3.values", "nan", "Type a number"),
        ("givens.L3.values", "1e99", "no larger than"),
        ("givens.L3.values", "9" * 5000, "Type a number"),
        ("givens.L3.values", "-4", "must be a length"),
        ("givens.L2.values", "35,40", "two or more values"),
        ("givens.L1.min", "", "Type a number"),
        ("givens.L1.min", "400", "min must not be above max"),
        ("givens.L1.step", "0", "must be from"),
        ("givens.L1.kind", "omit", "is required by this family"),
        ("grading.relative_tolerance", "30", "must be above 0 and at most 25"),
        ("grading.weights.open.theta3", "-1", "must be from 0 to 1000"),
        ("statement.en", "Find {L9}", "L9 is not one of"),
        ("statement.en", "a\0b", "control character"),
        ("title.en", "x" * 201, "at most 200"),
        ("tags", "x" * 41, "length from 1 to 40"),
        ("length_unit", "furlong", "must be one of"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_box_is_explained_and_nothing_typed_is_lost(instructor, rocker, box, text, cause):
    response = editor(instructor, rocker)(SAVE | {"title.es": "Sin guardar", box: text})
    assert (response.status_code, cause in response.text) == (422, True)
    assert form_of(response)["title.es"] == "Sin guardar"
    assert fetch(instructor, rocker)["version"] == "1.1"


def test_ranges_with_no_fair_variant_are_refused_with_the_condition_that_fails(instructor, rocker):
    response = editor(instructor, rocker)(SAVE | {"grading.angle_tolerance": "0,0001"})
    assert response.status_code == 422
    assert "Careful hand work misses the tolerance of" in response.text
    assert fetch(instructor, rocker)["version"] == "1.1"


def test_givens_in_the_address_are_fixed_and_allowed_with_a_warning(instructor):
    givens = TEXTBOOK | {"L1": 6.125, "omega2": 100, "alpha2": 18}
    url = "/bank/new?family=four-bar&" + "&".join(f"given.{name}={value}" for name, value in givens.items())
    instructor.client.set_cookie("linkwork_language", "es")
    page = send(instructor, url, form_of(instructor.get(url)), SAVE).text
    assert "todos los estudiantes reciben los mismos números" in page
    [slug] = listed(instructor, "shelf=own")
    assert fetch(instructor, {"slug": slug})["definition"]["givens"] == givens
    assert f"{float(four_bar_answers(givens)['open.theta3']):g}°".replace(".", ",") in page


def test_the_preview_shows_what_was_typed_as_text_and_saves_nothing(instructor, rocker):
    statement = "<script>x</script> **{L3}** {{ 7*7 }}"
    page = editor(instructor, rocker)({"statement.en": statement, "givens.L3.values": "101"}).text
    assert f"{escape('<script>x</script>')} <strong>101\N{NO-BREAK SPACE}mm</strong> {{{{ 7*7 }}}}" in page
    assert ("<svg" in page, "draws passed" in page, "Variant 3" in page) == (True, True, True)
    assert fetch(instructor, rocker)["version"] == "1.1"


def test_a_stale_edit_is_warned_of_once_and_keeps_both_versions(instructor, rocker):
    first, second = editor(instructor, rocker), editor(instructor, rocker)
    for _ in range(2):  # A double click is no conflict.
        assert "version 2.1" in first(SAVE | {"title.en": "First"}).text
    warned = second(SAVE | {"title.en": "Second"})
    assert (warned.status_code, "saved elsewhere" in warned.text) == (409, True)
    assert fetch(instructor, rocker)["title"] == "First"
    send(instructor, warned.request.path, form_of(warned), SAVE)
    versions = instructor.api("GET", f"/problems/{rocker['slug']}/versions").json["items"]
    assert [each["definition"]["title"]["en"] for each in versions] == ["Second", "First", "Wiper rocker"]


def test_an_earlier_version_can_be_saved_as_the_next(instructor, rocker):
    editor(instructor, rocker)(SAVE | {"title.en": "Regretted"})
    assert "version 3.1" in editor(instructor, rocker, "?version=1.1")(SAVE).text
    assert fetch(instructor, rocker)["definition"]["title"] == ROCKER["title"]


def test_switching_language_keeps_the_form_and_saves_nothing(instructor, rocker):
    response = editor(instructor, rocker)({"_redisplay": "es", "title.en": "Half done"})
    assert ("Vista previa" in response.text, form_of(response)["title.en"]) == (True, "Half done")
    assert fetch(instructor, rocker)["version"] == "1.1"


def test_asking_a_position_beside_a_drawing_is_refused_and_keeps_the_drawing(instructor):
    slug = "draw-four-bar-centres"
    form = form_of(instructor.get(f"/bank/new?family=any&like={slug}"))
    form["use.theta3"] = "ask"
    typed = EditorForm(bundled_problems()[slug], form, "en")
    assert "theta3 could be measured" in typed.errors["ask"].en
    assert "I13" in typed.results
