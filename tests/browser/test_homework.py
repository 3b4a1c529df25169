import pytest
from playwright.sync_api import expect

from tests.browser.steps import (
    answers_to,
    assert_fits_the_width,
    fill_answers,
    follow,
    open_demo_exercise,
    sign_in,
)
from tests.people import PASSWORD
from tests.running import running


def create_account(page, name, login):
    page.get_by_label("Full name").fill(name)
    page.get_by_label("Login").fill(login)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "main button")


def press(page, selector):
    assert_fits_the_width(page)
    page.click(selector)


@pytest.mark.parametrize("width", [360, pytest.param(1280, marks=pytest.mark.thorough)])
def test_from_an_empty_installation_to_a_result(new_page, tmp_path, width):
    with running("serve", tmp_path) as server:
        teacher, student = new_page(server, width), new_page(server, width)
        _invitation, setup_link = server.process.stdout.readline(), server.process.stdout.readline()
        teacher.goto(setup_link.strip())
        create_account(teacher, "Teresa Roa", "teresa")
        press(teacher, "text=New course")
        teacher.get_by_label("Title").fill("Mechanisms")
        press(teacher, "text=Create the course")
        press(teacher, "text=New assignment")
        teacher.get_by_label("Title").fill("Week 1")
        teacher.check("[value=four-bar-analysis]")
        press(teacher, "text=Save the assignment")
        follow(teacher, "People")

        student.goto("/join")
        student.get_by_label("Join code").fill(teacher.inner_text("#join-code"))
        create_account(student, "Íñigo Muñoz", "inigo")
        press(student, "text=Four-bar analysis")
        right = answers_to(student)
        expect(student.locator("figure svg")).to_have_count(2)
        fill_answers(student, right | {"open.omega3": "fast"})
        press(student, "text=Submit answers")
        expect(student.locator(".box.invalid")).to_contain_text("Not understood")
        with_comma = right["open.omega3"].replace(".", ",") + " rad/s"
        fill_answers(student, {"open.omega3": with_comma, "crossed.alpha4": "77777"})
        press(student, "text=Submit answers")
        expect(student.locator("#score")).to_contain_text("Attempt 1: 92.3%")
        expect(student.locator(".box.correct")).to_have_count(12)
        expect(student.locator(".box.incorrect")).to_contain_text("Incorrect")
        assert_fits_the_width(student)

        follow(teacher, "Results")
        press(teacher, "tr:has-text('Íñigo Muñoz') a:has-text('9.23')")
        expect(teacher.locator("td.correct", has_text=with_comma).first).to_be_visible()
        expect(teacher.locator("td.incorrect")).to_contain_text("77777")
        assert_fits_the_width(teacher)
        for page in (teacher, student):
            page.context.close()  # Or the server would wait for their idle connections.


@pytest.mark.parametrize("locale", ["en", "es"])
@pytest.mark.thorough
def test_the_whole_exercise_fits_one_laptop_screen(new_page, demo, locale):
    page = new_page(demo, locale=locale)
    open_demo_exercise(page, demo, "student1")
    parts = page.locator(".givens, figure, .entry, .send")
    expect(parts).to_have_count(1 + 2 + 13 + 1)
    for part in parts.all():
        expect(part).to_be_in_viewport(ratio=1)


def test_without_javascript_answers_survive_the_switch_and_an_ended_sign_in(new_page, demo):
    page = new_page(demo, 360, java_script_enabled=False)
    open_demo_exercise(page, demo, "student2")
    fill_answers(page, answers_to(page))
    page.click("text=Español")
    expect(page.locator("html")).to_have_attribute("lang", "es")
    page.context.clear_cookies(name="linkwork")
    page.click("text=Enviar respuestas")
    expect(page.locator("h1")).to_have_text("Iniciar sesión")
    sign_in(page, demo.account("student2"))
    page.click("text=Volver a tu trabajo")
    # Enter must submit, though the language switch is an earlier button of the same form.
    page.press('[name="open.theta3"]', "Enter")
    expect(page.locator("#score")).to_contain_text("100")
    expect(page.locator("html")).to_have_attribute("lang", "es")


def test_a_new_course_starts_in_the_browsers_time_zone(new_page, demo):
    page = new_page(demo, timezone_id="America/Bogota")
    sign_in(page, demo.account("instructor"))
    page.goto("/courses/new")
    expect(page.get_by_label("Time zone")).to_have_value("America/Bogota")
