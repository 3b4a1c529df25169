import pytest
from playwright.sync_api import expect

from tests.browser.steps import answers_to, assert_fits_the_width, fill_answers, follow, sign_in
from tests.people import PASSWORD
from tests.running import running

pytestmark = pytest.mark.thorough

CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Homework (51),Current Score\r\n"
    "    Points Possible,,,,,26.00,(read only)\r\n"
    '"Peña, Eva",7,00071,epena,A,{eva},\r\n'
    '"Roy, Tom",8,00072,troy,B,{tom},\r\n'
)
UPLOAD = {"name": "canvas.csv", "mimeType": "text/csv", "buffer": CANVAS.format(eva="", tom="").encode()}


def press(page, name):
    page.get_by_role("button", name=name).click()


def downloaded(page, button):
    with page.expect_download() as download:
        press(page, button)
    return download.value.path().read_bytes().decode()


def test_from_an_empty_installation_to_an_exported_grade(new_page, tmp_path):
    with running("serve", tmp_path) as server:
        teacher, student = new_page(server), new_page(server, 360)
        _invitation, setup_link = server.process.stdout.readline(), server.process.stdout.readline()
        teacher.goto(setup_link.strip())
        for label, text in (("Full name", "Teresa Roa"), ("Login", "teresa"), ("Password", PASSWORD)):
            teacher.get_by_label(label).fill(text)
        press(teacher, "Create the account")
        press(teacher, "New course")
        teacher.get_by_label("Title").fill("Mechanisms")
        press(teacher, "Create the course")

        follow(teacher, "People")
        press(teacher, "Import a roster")
        teacher.set_input_files("#file", UPLOAD)
        press(teacher, "Preview the import")
        press(teacher, "Apply the changes")
        link = teacher.locator(".slip", has_text="Eva Peña").locator("code").inner_text()

        teacher.click('header a[href="/bank"]')
        teacher.click("text=New problem")
        teacher.click('a[href$="family=four-bar"]')
        teacher.fill('[name="title.en"]', "Our own linkage")
        press(teacher, "Save")
        expect(teacher.locator("main")).to_contain_text("Saved as version 1.1")

        follow(teacher, "Linkwork")
        follow(teacher, "Mechanisms")
        teacher.click("text=New assignment")
        teacher.get_by_label("Title").fill("Week 1")
        teacher.get_by_label("Our own linkage").check()
        press(teacher, "Save the assignment")
        expect(teacher.locator("main table")).to_contain_text("Week 1")

        student.goto(link)
        student.fill("#password", PASSWORD)
        student.keyboard.press("Enter")
        follow(student, "Mechanisms")
        follow(student, "Our own linkage")
        right = answers_to(student)
        fill_answers(student, right | {"crossed.alpha4": f"-({right['crossed.alpha4']})"})
        press(student, "Submit answers")
        expect(student.locator("#score")).to_contain_text("9.23 of 10 points")

        follow(teacher, "Results")
        teacher.click(".means a")
        expect(teacher.locator(".bars").first).to_contain_text("Reversed sign")
        follow(teacher, "Tom Roy")
        follow(teacher, "Change the score")
        teacher.get_by_label("Points").fill("7.5")
        teacher.get_by_label("Reason").fill("Done on paper")
        press(teacher, "Set the score")
        expect(teacher.locator("main")).to_contain_text("7.5 of 10 points")

        follow(teacher, "Export")
        assert downloaded(teacher, "Download CSV").splitlines()[1:] == [
            "Eva Peña,epena,,00071,A,9.23,9.23,92.31",
            "Tom Roy,troy,,00072,B,7.5,7.5,75",
        ]
        teacher.set_input_files("#file", UPLOAD)
        press(teacher, "Choose the columns")
        teacher.get_by_label("Week 1 (out of 10)").select_option("6")
        assert downloaded(teacher, "Download the filled file") == CANVAS.format(eva="24.00", tom="19.50")


def test_the_demos_results_can_be_read_and_regraded_on_a_phone(demo, new_page):
    page = new_page(demo, width=360, color_scheme="dark")

    def assert_usable(text):
        expect(page.locator("main")).to_contain_text(text)
        assert_fits_the_width(page)

    sign_in(page, demo.account("instructor"))
    follow(page, "Mechanisms")
    follow(page, "Results")
    assert_usable("Simulated student 1")
    follow(page, "Corrections")
    assert_usable("Simulated: finished on paper")
    follow(page, "Statistics")
    assert_usable("Commonest mistake")
    page.locator("tbody a").first.click()
    assert_usable("Correct on the first try")
    follow(page, "Regrade")
    page.get_by_label("Angles (± degrees)").fill("0.6")
    press(page, "Preview the regrade")
    page.get_by_label("Reason").fill("Protractors")
    assert_usable("0.5 → 0.6")
    press(page, "Apply the regrade")
    expect(page.locator("h1")).to_have_text("Regrade applied")
