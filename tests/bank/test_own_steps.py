"""Problems whose steps come from their own data: formulas, and linkages."""

import json
import re
from xml.etree import ElementTree

import pytest

from tests.bank.authoring import SAVE, create, editor, fetch, form_of, own_definition, send

LEVER = {
    "family": "linkage",
    "ask": ["theta4", "sA"],
    "linkage": {
        "ground": {"O2": [0, 0], "O4": [0, "-d"]},
        "links": {"2": {"O2": [0, 0], "A": ["L2", 0]}, "4": {"O4": [0, 0], "C": ["L4", 0]}},
        "sliders": [{"point": "A", "on": "4", "through": [0, 0], "angle": 0}],
        "input": {"link": "2", "theta": "theta2", "omega": 5, "alpha": 0},
        "near": {"C": [80, 140]},
    },
    "givens": {
        "d": {"min": 120, "max": 180, "step": 5},
        "L2": {"min": 50, "max": 90, "step": 5},
        "L4": 300,
        "theta2": {"min": -20, "max": 60, "step": 5},
    },
}


class Author:
    """Works in the editor as a browser without JavaScript does."""

    def __init__(self, person, url):
        self.person, self.url, self.page = person, url, person.get(url)

    def send(self, changes):
        self.page = send(self.person, self.url, form_of(self.page), changes)
        return self.page.text

    def add(self, key, boxes, verb="add"):
        self.send({"action": f"{verb}:{key}"})
        item = f"{key}.{form_of(self.page).getlist(key)[-1]}"
        self.send({f"{item}.{name}": text for name, text in boxes.items()})
        return item


@pytest.fixture
def author(instructor):
    return Author(instructor, "/bank/new?family=formulas")


def test_an_instructor_writes_a_formulas_problem_without_a_file(instructor, author):
    author.add("givens", {"name": "n", "unit": "rpm", "label.en": "Speed"})
    author.send(
        {"action": "remove:givens.omega", "rows": "m (kg)\tn\n2\t600\n3\t900", "conditions": "r > 50 [mm]"}
    )
    speed = author.add("steps", {"name": "omega", "formula": "n", "unit": "rad/s", "label.en": "Its speed"})
    author.send({"action": f"raise:{speed}"})
    author.add("steps.0.mistakes", {"formula": "m*r*omega^2/2", "message.en": "No half."})
    options = {"options.0.label.en": "Yes", "options.0.right": "if", "options.0.right.if": "F > 1 [kN]"}
    options |= {"options.1.label.en": "No", "options.1.right": "if", "options.1.right.if": "F <= 1 [kN]"}
    author.add("steps", {"label.en": "Over a kilonewton?"} | options, "add-choice")
    author.add("steps", {})  # Left blank.
    assert "Saved as version 1.1" in author.send(SAVE | {"givens.r.kind": "fixed", "givens.r.values": "100"})

    saved = own_definition(instructor)
    assert [step["name"] for step in saved["steps"][:2]] == saved["ask"][:2] == ["omega", "F"]
    assert saved["steps"][1]["mistakes"] == [{"formula": "m*r*omega^2/2", "message": {"en": "No half."}}]
    assert (saved["conditions"], len(saved["ask"])) == (["r > 50 [mm]"], 3)
    samples = instructor.api("POST", "/problem-previews", {"definition": saved}).json["samples"]
    # 2 kg × 0.1 m × (20π/s)², and 3 kg × 0.1 m × (30π/s)².
    assert [list(each["key"].values())[1:] for each in samples] == [
        ["789.57\xa0N", "No"],
        ["2664.8\xa0N", "Yes"],
    ]


def test_a_fault_is_shown_at_its_own_step_after_the_steps_have_moved(author):
    added = author.add("steps", {"name": "G", "formula": "m * q", "unit": "N", "label.en": "Mine"})
    page = author.send({"action": f"raise:{added}"})
    assert f'name="{added}.formula" aria-invalid="true"' in page
    assert 'name="steps.0.formula" aria-invalid' not in page


def test_the_help_lists_a_renamed_given_while_a_formula_still_has_its_old_name(author):
    page = author.send({"givens.m.name": "W"})
    assert re.findall(r"<code>\{(\w+)\}</code>", page) == ["W", "r", "omega"]


def test_a_renamed_step_is_still_asked(instructor, author):
    author.send(SAVE | {"steps.0.name": "P"})
    assert own_definition(instructor)["ask"] == ["P"]


def test_a_step_that_becomes_hidden_is_no_longer_asked(instructor, author):
    author.add("steps", {"name": "G", "formula": "2*F", "unit": "N", "label.en": "Twice"})
    author.send(SAVE | {"steps.0.hidden": "true"})
    assert own_definition(instructor)["ask"] == ["G"]


def test_a_choice_that_is_added_later_gets_a_name_of_its_own(instructor, author):
    choice = {
        "label.en": "Is it?",
        "options.0.label.en": "Yes",
        "options.0.right": "true",
        "options.1.label.en": "No",
    }
    author.add("steps", choice, "add-choice")
    author.send(SAVE)
    again = Author(instructor, f"{author.page.request.path}/edit")
    again.add("steps", choice, "add-choice")
    assert "Saved as version 2.1" in again.send(SAVE)


def test_a_mistake_is_given_its_name_in_the_statistics(instructor, author):
    mistake = author.add("steps.0.mistakes", {"formula": "F/2", "message.en": "No half.", "code": "A half"})
    assert "must be lower-case letters" in author.send(SAVE)
    assert "Saved as version 1.1" in author.send(SAVE | {f"{mistake}.code": "a-half"})
    assert own_definition(instructor)["steps"][0]["mistakes"][0]["code"] == "a-half"


def test_two_givens_cannot_share_a_name(author):
    assert "Another given has this name" in author.send({"givens.r.name": "m"})


def test_keys_without_a_box_stay_with_their_step_when_it_moves(instructor):
    first = {"name": "a", "label": "Two\nlines", "formula": "2*x", "skill": "position", "hidden": False}
    second = {
        "name": "b",
        "label": "B",
        "formula": "3*x",
        "mistakes": [{"code": "mine", "formula": "x", "message": "M"}],
    }
    problem = create(
        instructor,
        family="formulas",
        statement="Go",
        ask=["a", "b"],
        givens={"x": [3, 7]},
        steps=[first, second],
    )
    editor(instructor, problem)(SAVE | {"steps": ["1", "0"], "steps.0.formula": "4*x"})
    assert fetch(instructor, problem)["definition"]["steps"] == [second, first | {"formula": "4*x"}]


def test_a_choice_question_can_be_saved_as_it_opens(instructor):
    assert "Saved as version 1.1" in Author(instructor, "/bank/new?family=choice").send(SAVE)


@pytest.mark.parametrize(("start", "mark"), [("formulas", "text"), ("choice", "circle")])
def test_a_problem_without_a_figure_has_a_thumbnail_too(instructor, start, mark):
    author = Author(instructor, f"/bank/new?family={start}")
    author.send(SAVE)
    drawn = ElementTree.fromstring(instructor.get(f"{author.page.request.path}/thumbnail").data)
    assert drawn.findall(f".//{{*}}{mark}")


class TestALinkage:
    @pytest.fixture
    def author(self, instructor):
        author = Author(instructor, "/bank/new")
        author.page = instructor.post("/bank/new", {"definition": json.dumps(LEVER)})
        return author

    def test_a_proposal_opens_and_takes_ranges_fields_text_and_numbers(self, instructor, author):
        changes = {
            "givens.d.max": "160",
            "use.omega4": "ask",
            "title.en": "Lever",
            "linkage.input.omega": "7,5",
        }
        assert "Saved as version 1.1" in author.send(SAVE | changes)
        saved = own_definition(instructor)
        assert (saved["givens"]["d"]["max"], saved["ask"], saved["slug"]) == (
            160,
            ["theta4", "sA", "omega4"],
            "lever",
        )
        assert saved["linkage"] == LEVER["linkage"] | {"input": LEVER["linkage"]["input"] | {"omega": 7.5}}

    def test_a_formula_that_names_no_given_is_shown_at_its_box(self, author):
        assert 'name="linkage.links.2.A.0" aria-invalid="true"' in author.send({"linkage.links.2.A.0": "L9"})

    def test_a_range_with_which_it_no_longer_assembles_is_named(self, instructor):
        author = Author(instructor, "/bank/new?family=linkage&like=whitworth-quick-return")
        page = author.send({"givens.L5.min": "20", "givens.L5.max": "40", "givens.d.max": "90"})
        assert re.findall(r'id="givens\.(\w+)-note" data-live>These values are the cause', page) == ["L5"]

    @pytest.mark.parametrize("definition", ["{", "[]", '{"family": "linkage"}'])
    def test_a_proposal_that_is_no_problem_is_refused(self, instructor, definition):
        assert instructor.post("/bank/new", {"definition": definition}).status_code == 422
