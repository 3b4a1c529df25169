"""Building a linkage by finger, mouse and keyboard."""

import io
import json
import math
from urllib.parse import urlencode

import pytest
from PIL import Image
from playwright.sync_api import expect

from app.lab.library import entries
from app.solver import solve
from tests.browser.lab_steps import Builder, centre_of, drawn, pinch
from tests.browser.steps import assert_accessible, sign_in
from tests.lab import machines

pytestmark = pytest.mark.thorough

PHONE = {"has_touch": True, "is_mobile": True, "reduced_motion": "reduce"}


@pytest.fixture
def page(new_page, demo):
    page = new_page(demo, 360, **PHONE)
    sign_in(page, demo.account("instructor"))
    return page


def expect_status(page, mobility, words):
    expect(page.locator("#mobility")).to_have_text(f"Mobility {mobility}")
    expect(page.locator("#verdict")).to_contain_text(words)


def lengths(mechanism):
    return [round(math.dist(*list(points.values())[:2]), 6) for points in mechanism["links"].values()]


def type_into(page, name, text):
    page.fill(f'[name="{name}"]', text)
    page.press(f'[name="{name}"]', "Enter")


def four_bar(page):
    builder = Builder(page)
    builder.tap(0, 2j, 2j, 4 + 5j, 4 + 5j, 4)
    builder.use("pivot", 4)
    expect_status(page, 1, "turns fully")
    return builder


def test_a_newcomer_assigns_a_shaper_from_an_empty_page_in_under_25_actions(page, demo):
    course = demo.api("instructor", "/courses", {"title": "Machine tools", "time_zone": "UTC"})
    builder = Builder(page)
    builder.drag(2.5j, 1.5 + 3j)
    expect_status(page, 1, "Link 2 is loose at A")
    builder.drag(0, 2.5 + 5j)
    builder.drag(2.5 + 5j, 5 + 5.5j)
    builder.use("pivot", 0)
    builder.use("slide", 1.5 + 3j, 0.6 + 1.2j, 5 + 5.5j, 0.5 + 5.5j)
    expect_status(page, 1, "turns fully")
    builder.press("text=Make it a problem")
    expect(page.locator(".notice")).to_contain_text("pass the check of fairness")
    builder.press("text=Open in the editor")
    builder.press("button[value=save]")
    expect(page.locator("body")).to_contain_text("Saved as version")
    slug = page.url.rpartition("/")[2]
    builder.press(".brand")
    builder.press("main >> text=Machine tools")
    builder.press("a[href$='/assignments/new']")
    builder.press("#title")
    page.keyboard.type("The shaper")
    builder.press(f"[name=problems][value={slug}]")
    builder.press("text=Save the assignment")
    expect(page.locator("body")).to_contain_text("The assignment is saved.")
    assert builder.actions < 25
    [assignment] = demo.api("instructor", f"/courses/{course['id']}/assignments")["items"]
    assert (assignment["state"], assignment["items"][0]["problem"]) == ("open", slug)
    linkage = demo.api("instructor", f"/problems/{slug}")["definition"]["linkage"]
    slides = [(each["point"], each["on"]) for each in linkage["sliders"]]
    assert slides == [("A", "3"), ("D", "ground")]


def test_the_keyboard_alone_builds_a_slider_crank(new_page, demo):
    page = new_page(demo)
    sign_in(page, demo.account("student1"))
    builder = Builder(page)
    step = float(page.inner_text("#grid-step"))

    def press(keys):
        for key in keys.split():
            page.keyboard.press(key)
            drawn(page)

    while not page.evaluate("document.activeElement.matches('.handle')"):
        page.keyboard.press("Tab")
    press("Enter Shift+ArrowUp Enter")
    press("Enter Shift+ArrowRight Shift+ArrowRight Shift+ArrowRight Shift+ArrowDown Enter")
    expect_status(page, 2, "Link 3 is loose at B")
    press("5 Enter Shift+ArrowLeft Enter")
    expect_status(page, 1, "turns fully")
    press("Control+z")
    expect_status(page, 2, "loose")
    press("Control+y Tab Tab Delete")
    expect(page.locator("[name='point A']")).to_have_count(0)
    press("Control+z")
    mechanism = builder.downloaded()
    assert lengths(mechanism) == pytest.approx([5 * step, math.hypot(5, 15) * step])
    assert pytest.approx([15 * step, 0], abs=1e-6) in [
        each["points"]["B"]["position"] for each in solve(mechanism)["assemblies"]
    ]


def test_the_view_follows_a_typed_length_and_its_undoing(page):
    Builder(page)
    expect(page.locator("#undo")).to_have_attribute("aria-disabled", "true")
    builder = four_bar(page)
    builder.press("[name='link 3']")
    type_into(page, "length A B", "120")
    drawn(page)
    assert all(0 < centre_of(page, point).real < 360 for point in "AB")
    builder.press("#undo")
    drawn(page)
    assert abs(centre_of(page, "A") - centre_of(page, "B")) > 100


def test_typed_lengths_hold_while_others_are_typed_and_points_are_dragged(page):
    builder = four_bar(page)
    for link, ends, length in (("2", "O2 A", "1,5"), ("3", "A B", "4.25"), ("4", "O4 B", "3.5")):
        builder.press(f"[name='link {link}']")
        type_into(page, f"length {ends}", length)
        expect(page.locator(f"[name='lock {ends}']")).to_be_checked()
    builder.use("move")
    builder.drag(4, 4.5)
    type_into(page, "theta", "30")
    expect(page.locator("#status")).to_have_attribute("data-answered", "true")
    builder.press("[name='link 2']")
    type_into(page, "length O2 A", "40")
    expect(page.locator("#message")).to_contain_text("do not allow that")
    mechanism = builder.downloaded()
    assert (lengths(mechanism), mechanism["ground"]["O4"]) == ([1.5, 4.25, 3.5], [4.5, 0])
    assert mechanism["input"]["theta"] == pytest.approx(30)
    assert_accessible(page)


def test_each_part_can_be_added_and_taken_out_with_the_mobility_following(page):
    builder = four_bar(page)
    builder.use("point", 2 + 3.5j, 1 + 5j)
    expect(page.locator("[name='point P']")).to_be_visible()
    builder.use("plate", 0, 2 + 1j, 4 + 5j)
    expect_status(page, 0, "It is a structure")
    builder.use("erase", 3 + 3j)
    expect_status(page, 1, "turns fully")
    builder.press("[name='point B']")
    builder.press("[name='on 4']")
    expect_status(page, 3, "loose")
    builder.use("move")
    builder.drag(4 + 4j, 4 + 5j)
    expect_status(page, 1, "turns fully")
    builder.use("erase", 1j)
    builder.use("slide", 2j, 0)
    expect_status(page, 2, "It would need 2 inputs")
    pinch(page, builder.pixel(2 + 1j), 1.5)
    builder.press("#undo")
    builder.press("#undo")
    assert builder.downloaded()["links"]["3"].keys() == {"A", "B", "P"}


def test_a_cylinder_is_drawn_and_chosen_as_the_input(page):
    builder = Builder(page)
    builder.drag(0, 4j)
    builder.use("pivot", 3)
    builder.use("slide", 4j, 3)
    page.select_option("#input", label="Slide at A")
    expect_status(page, 1, "from 1 to 7 and back")
    expect(page.locator("[name=theta]")).to_have_value("5")
    builder.press("#play")
    builder.tap(2 + 5j)
    builder.press("text=See its plots")
    expect(page.locator("#theta")).to_have_value("5")


def test_a_saved_drawing_comes_back_and_a_picture_never_leaves(page, demo):
    builder = Builder(page)
    builder.drag(0, 2 + 1j)
    sent = []
    page.on("request", lambda request: request.url.startswith("http") and sent.append(request.url))
    picture = io.BytesIO()
    Image.new("RGB", (300, 200), "teal").save(picture, "PNG")
    page.set_input_files("#picture", {"name": "a.png", "mimeType": "image/png", "buffer": picture.getvalue()})
    expect(page.locator("image.traced")).to_be_visible()
    page.set_input_files("#picture", {"name": "b.png", "mimeType": "image/png", "buffer": b"no picture"})
    expect(page.locator("#message")).to_contain_text("Choose a PNG")
    assert sent == []
    page.reload()
    expect_status(page, 1, "loose at A")
    page.fill("#name", "<b>Half</b>")
    builder.press("#save")
    expect(page.locator("#saved")).to_have_text("Saved as “<b>Half</b>”.")
    builder.press("#clear")
    builder.press("text=Your linkages")
    page.wait_for_url("**/lab/saved")
    assert_accessible(page)
    builder.press("text=<b>Half</b>")
    expect_status(page, 1, "loose at A")
    # Back before it was opened, this is another drawing, and must not be saved over it.
    builder.press("#undo")
    page.fill("#name", "Blank")
    builder.press("#save")
    expect(page.locator("#saved")).to_have_text("Saved as “Blank”.")
    assert [each["name"] for each in demo.api("instructor", "/me/linkages")["items"]] == [
        "Blank",
        "<b>Half</b>",
    ]


def accelerations(mechanism):
    return [
        [
            part
            for _, point in sorted(each["points"].items())
            for part in point["position"] + point["acceleration"]
        ]
        for each in solve(mechanism)["assemblies"]
    ]


def test_any_linkage_comes_out_of_the_builder_as_it_went_in(page):
    library = [entries()[slug].mechanism for slug in ("hoeken", "slider-crank", "stephenson-1", "jansen")]
    builder = Builder(page, "?" + urlencode({"mechanism": json.dumps(machines.SHAPER)}))
    expect_status(page, 1, "turns fully")
    for number, mechanism in enumerate(
        [machines.BOOM, machines.YOKE, machines.TRAMMEL, machines.SLANTED, *library]
    ):
        content = json.dumps(mechanism).encode("utf-16")
        page.set_input_files(
            "#file", {"name": f"{number}.json", "mimeType": "application/json", "buffer": content}
        )
        expect(page.locator("#name")).to_have_value(str(number))
        assert pytest.approx(accelerations(mechanism)[0], rel=1e-5, abs=1e-4) in accelerations(
            builder.downloaded()
        )
        expect_status(page, 1, "It runs")
