import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.steps import sign_in

pytestmark = pytest.mark.thorough


def box(page, name):
    return page.locator(f'[name="{name}"]')


def test_an_instructor_writes_tries_and_saves_a_problem_on_a_phone(demo, new_page):
    page = new_page(demo, width=360)
    sign_in(page, demo.account("instructor"))
    page.goto("/bank/new")
    page.click('a[href$="family=four-bar"]')
    preview = page.locator("#preview")
    page.wait_for_selector("#update-preview[hidden]", state="attached")  # Its script has started.

    box(page, "givens.L2.kind").select_option("fixed")
    expect(preview).to_contain_text("Type a number")
    expect(box(page, "givens.L2.values")).to_have_attribute("aria-invalid", "true")
    box(page, "givens.L2.values").fill("62,5")
    box(page, "statement.en").fill("The crank is **{L2}** long.")
    expect(preview).to_contain_text("The crank is 62.5 mm long.")
    expect(box(page, "statement.en")).to_be_focused()
    expect(page.locator("#preview-state")).to_have_text("Preview: Fair")

    with page.expect_popup() as opened:
        page.get_by_role("button", name="Try as a student").click()
    trial = opened.value
    box(trial, "open.theta3").fill("1 2 3")
    box(trial, "open.theta3").press("Enter")
    expect(trial.locator("main")).to_contain_text("Not understood")
    trial.get_by_role("button", name="Angles").first.click()
    expect(trial.locator(".hint")).to_contain_text("hint 1 of 3")

    page.get_by_role("button", name="Save").click()
    expect(page.locator("main")).to_contain_text("Saved as version 1.1")


def test_the_editor_previews_by_a_button_without_javascript(demo, new_page):
    page = new_page(demo, java_script_enabled=False)
    sign_in(page, demo.account("instructor"))
    page.goto("/bank/new?family=four-bar&given.L2=55")
    box(page, "givens.L2.kind").select_option("list")
    expect(box(page, "givens.L2.min")).to_be_hidden()
    box(page, "givens.L2.values").fill("900; 950")
    page.get_by_role("button", name="Update the preview").click()
    expect(page.locator("#preview")).to_contain_text("Too few fair variants")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("alert")).to_contain_text("Only 0 of")


def test_an_instructor_builds_a_formulas_problem_with_a_picture(demo, new_page, tmp_path):
    page = new_page(demo)
    sign_in(page, demo.account("instructor"))
    page.goto("/bank/new?family=formulas")
    preview = page.locator("#preview")

    page.get_by_role("button", name="Add a formula").click()
    expect(box(page, "steps.201.name")).to_be_focused()
    for text in ("v", "omega * r", "kg", "Speed of the mass"):
        page.keyboard.insert_text(text)
        page.keyboard.press("Tab")
    expect(box(page, "steps.201.unit")).to_have_attribute("aria-invalid", "true")
    box(page, "steps.201.unit").fill("m/s")
    box(page, "statement.en").fill(r"Find $v = \omega r$.")
    expect(preview.locator("math").first).to_have_text("v=ωr")
    expect(page.locator("#ask")).to_contain_text("Speed of the mass")
    expect(page.locator("#untranslated")).to_contain_text("is left out")

    Image.new("RGB", (40, 30), "red").save(tmp_path / "rotor.png")
    page.click("#pictures summary")
    box(page, "picture").set_input_files(tmp_path / "rotor.png")
    box(page, "pictures.picture-1.alt.en").fill("A rotor")
    expect(preview.get_by_alt_text("A rotor")).to_have_js_property("naturalWidth", 40)

    page.get_by_role("button", name="Save").click()
    expect(page.get_by_alt_text("A rotor")).to_be_visible()


def test_the_assignment_form_previews_a_problem_and_ticks_it(demo, new_page):
    page = new_page(demo)
    sign_in(page, demo.account("instructor"))
    page.goto("/courses/1/assignments/new")
    page.click('a[href$="four-bar-position/sample"]')
    expect(page.get_by_role("dialog")).to_contain_text("Answer key")
    page.get_by_role("button", name="Choose this problem").click()
    expect(page.locator('[value="four-bar-position"]')).to_be_checked()


def test_a_slow_save_says_that_it_is_running(demo, new_page):
    page = new_page(demo)
    sign_in(page, demo.account("instructor"))
    page.goto("/bank/new?family=choice")
    page.clock.install()
    # A browser stays on its page after 204, as it does while it waits.
    page.route("**/bank/new*", lambda route: route.fulfill(status=204))
    page.get_by_role("button", name="Save").click(no_wait_after=True)
    page.clock.run_for(1000)
    expect(page.locator("#progress")).to_contain_text("Checking that the draws are fair")
