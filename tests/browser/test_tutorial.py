"""Follows docs/tutorial.md on an empty server, with the names and the values that the page itself gives.

With WRITE_PICTURES=1 these tests also write the manual's pictures into docs/pictures/.
"""

import io
import math
import os
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.lab_steps import Builder, open_lab
from tests.browser.steps import answers_to, fill_answers, open_demo_exercise
from tests.people import PASSWORD
from tests.running import ROOT, running

pytestmark = pytest.mark.thorough

TUTORIAL = (ROOT / "docs/tutorial.md").read_text("utf-8")


class Reader:
    """Goes through the tutorial's bold names and tables in order, so that none is skipped or made up."""

    def __init__(self, text):
        self.parts = re.findall(r"\*\*(.+?)\*\*|((?:^\|.*\n)+)", text, re.MULTILINE)

    def name(self, expected):
        assert self.parts.pop(0)[0] == expected
        return expected

    def rows(self):
        lines = self.parts.pop(0)[1].splitlines()
        headings, _rule, *rows = ([cell.strip(" `") for cell in line.split("|")[1:-1]] for line in lines)
        return [dict(zip(headings, row, strict=True)) for row in rows]

    def boxes(self):
        return {row["Box"]: row["Type"] for row in self.rows()}

    def choose(self, within, *names):
        for name in names:
            controls = within.locator("a, button, summary").filter(has_text=self.name(name), visible=True)
            controls.first.click()

    def see(self, page, name):
        expect(page.get_by_text(self.name(name)).filter(visible=True).first).to_be_visible()

    def make_account(self, page, full_name, login):
        for label, text in {"Full name": full_name, "Login": login, "Password": PASSWORD}.items():
            page.get_by_label(self.name(label)).fill(text)


def fill(within, boxes):
    for label, text in boxes.items():
        within.get_by_role("textbox", name=label).or_(within.get_by_role("combobox", name=label)).first.fill(
            text
        )


def take_picture(page, name, first, last=None):
    """Takes the page from the top of `first` to the bottom of `last`, even when it is not to be written."""
    page.mouse.move(0, 0)
    page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
    top, bottom = (page.locator(selector).first.bounding_box() for selector in (first, last or first))
    height = bottom["y"] + bottom["height"] - top["y"]
    clip = {"x": top["x"] - 12, "y": top["y"] - 12, "width": top["width"] + 24, "height": height + 24}
    picture = Image.open(io.BytesIO(page.screenshot(clip=clip, full_page=True))).convert("RGB")
    if os.environ.get("WRITE_PICTURES"):
        # With 256 colours it looks the same, at a third of the size.
        picture.quantize(dither=Image.Dither.NONE).save(ROOT / f"docs/pictures/{name}.png", optimize=True)


def flywheel(page, inertia_factor):
    """The answers in kg·m² and kJ, worked from the numbers in the statement on the page."""
    statement = re.search(r"mass (\d+)\skg and radius (\d+)\smm.* at (\d+)\srpm", page.inner_text("main"))
    kilograms, millimetres, rpm = map(int, statement.groups())
    inertia = inertia_factor * kilograms * (millimetres / 1000) ** 2
    energy = inertia * (2 * math.pi * rpm / 60) ** 2 / 2 / 1000
    return {"Moment of inertia": f"{inertia:.4g}", "Stored energy": f"{energy:.4g}"}


def write_the_problem(reader, page):
    reader.choose(page, "Problems", "New problem", "Your own formulas")
    page.wait_for_selector("#update-preview[hidden]", state="attached")  # The editor's script has started.
    fill(page, reader.boxes())
    expect(page.locator("#untranslated")).to_contain_text("is left out")
    reader.see(page, "Show both languages")

    reader.see(page, "Givens")
    for index, row in enumerate(reader.rows()):
        for label, text in row.items():
            page.locator("#givens").get_by_label(label, exact=True).nth(index).fill(text)

    reader.see(page, "Steps")
    steps = page.locator(".step")
    reader.choose(page, "Add a formula")
    expect(steps).to_have_count(2)
    for step, row in zip(steps.all(), reader.rows(), strict=True):
        fill(step, row)

    reader.choose(steps.first, "Mistakes, hint and solution", "Add a mistake")
    tutoring = reader.boxes()
    fill(steps.first, tutoring)
    expect(page.locator("#preview")).to_contain_text("kJ")
    reader.see(page, "Preview: Fair")
    steps.first.locator("summary").click()
    page.set_viewport_size({"width": 1280, "height": 2000})
    take_picture(page, "editor", "form.editor", "#steps")
    return tutoring


def try_the_problem(reader, editor, tutoring):
    with editor.expect_popup() as opened:
        reader.choose(editor, "Try as a student")
    page = opened.value
    givens = re.search(r"m = (.+), r = (.+) and n = (.+?)\.", TUTORIAL).groups()
    expect(page.locator(".brief dd")).to_have_text(list(givens))

    check, as_a_ring = reader.name("Check the answers"), reader.boxes()
    assert as_a_ring == flywheel(page, inertia_factor=1)
    fill(page, as_a_ring)
    page.get_by_role("button", name=check).click()
    expect(page.locator(".box.incorrect")).to_contain_text(tutoring["What to tell them"])
    expect(page.locator("#score")).to_contain_text("25%")

    reader.see(page, "Hints:")
    reader.choose(page.locator(".hint-buttons"), "Moment of inertia")
    expect(page.locator(".hint")).to_contain_text(tutoring["First hint"])
    reader.choose(page, "Next hint")
    expect(page.locator(".hint math").last).to_be_visible()
    take_picture(page, "trial", ".worksheet")

    check, as_a_disc = reader.name("Check the answers"), reader.boxes()
    assert as_a_disc == flywheel(page, inertia_factor=1 / 2)
    fill(page, as_a_disc)
    page.get_by_role("button", name=check).click()
    expect(page.locator("#score")).to_contain_text("100%")
    reader.choose(page, "Show the worked solution")
    expect(page.locator(".worked").first).to_contain_text(tutoring["Explanation in the solution"])
    page.close()


def assign_and_answer(reader, teacher, student, course, tutoring):
    reader.choose(teacher, "Courses")
    teacher.get_by_role("link", name=course).click()
    reader.choose(teacher, "New assignment")
    fill(teacher, reader.boxes())
    teacher.get_by_role("checkbox", name=reader.name("Energy of a flywheel")).check()
    reader.choose(teacher, "Save the assignment")
    reader.see(teacher, "Settings")
    reader.choose(teacher, "People")

    student.goto(teacher.inner_text("main a[href*='/join']"))
    reader.make_account(student, "Test Student", "student")
    reader.choose(student, "Create the account and join", "Energy of a flywheel")
    expect(student.locator(".brief")).to_be_visible()
    fill(student, flywheel(student, inertia_factor=1))
    reader.choose(student, "Submit answers")
    expect(student.locator(".box.incorrect")).to_contain_text(tutoring["What to tell them"])

    reader.choose(teacher, "Results")
    expect(teacher.locator("tr", has_text="Test Student").get_by_role("link", name="2.5")).to_be_visible()
    reader.choose(teacher, "Statistics", "Energy of a flywheel")
    expect(teacher.locator(".result-charts")).to_contain_text(tutoring["Its name in the statistics"])
    take_picture(teacher, "mistakes", "main .card")


def build_a_linkage(reader, page):
    page.set_viewport_size({"width": 1280, "height": 800})
    reader.choose(page, "Lab", "Build")
    builder = Builder(page)
    expect(page.get_by_role("radio", name=reader.name("Link"))).to_be_checked()
    *ends, pivot = (complex(int(x), int(y)) for x, y in re.findall(r"\((\d), (\d)\)", TUTORIAL))
    builder.tap(*ends)
    page.get_by_role("radio", name=reader.name("Pivot")).check()
    builder.tap(pivot)
    reader.see(page, "Mobility 1")
    reader.choose(page, "Make it a problem", "Open in the editor")
    page.wait_for_selector("#update-preview[hidden]", state="attached")
    expect(page.locator("#ask summary")).to_contain_text("6")
    reader.choose(page, "Save")
    expect(page.locator("main")).to_contain_text("Saved as version 1.1")


def test_the_tutorial_leads_from_an_empty_server_to_a_named_mistake(new_page, tmp_path):
    reader = Reader(TUTORIAL)
    with running("serve", tmp_path, variables={"LINKWORK_WORKERS": "1"}) as server:
        teacher, student = new_page(server, has_touch=True), new_page(server)
        assert server.process.stdout.readline() in TUTORIAL
        teacher.goto(server.process.stdout.readline().strip())
        reader.make_account(teacher, "Teresa Roa", "teresa")
        reader.choose(teacher, "Create the account", "New course")
        create, course = reader.name("Create the course"), reader.boxes()
        fill(teacher, course)
        teacher.get_by_role("button", name=create).click()

        tutoring = write_the_problem(reader, teacher)
        try_the_problem(reader, teacher, tutoring)
        reader.choose(teacher, "Save")
        expect(teacher.locator("main")).to_contain_text("Saved as version 1.1")
        assign_and_answer(reader, teacher, student, course["Title"], tutoring)
        build_a_linkage(reader, teacher)
        assert reader.parts == []
        for page in (teacher, student):
            page.context.close()  # Or the server would wait for their idle connections.


def test_the_readme_pictures_show_what_their_captions_say(new_page, demo):
    page = new_page(demo, reduced_motion="reduce")
    open_demo_exercise(page, demo, "student6")
    right = answers_to(page)
    slips = {
        "open.alpha4": -float(right["open.alpha4"]),
        "crossed.theta3": float(right["crossed.theta3"]) + 25,
    }
    answers = {name: f"{float(value):.4g}" for name, value in (right | slips).items()}
    fill_answers(page, answers)
    page.click("text=Submit answers")
    expect(page.locator(".box.incorrect").first).to_contain_text("sign")
    expect(page.locator("figure").last).to_contain_text("the angles typed")
    take_picture(page, "exercise", ".worksheet")

    open_lab(page)
    expect(page.locator("main")).to_contain_text("crank-rocker")
    take_picture(page, "lab", "#lab", "#charts")
