"""A finger on a 360 px screen. It aims by what the page shows, and lands a few pixels off."""

import cmath
import itertools
import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import assert_accessible, sign_in

pytestmark = pytest.mark.thorough

MISSES = itertools.cycle([5 + 3j, -4 + 4j, -3 - 5j, 4 - 4j])


def open_practice(new_page, demo, slug, width=360, **options):
    page = new_page(demo, width, has_touch=True, is_mobile=width < 500, **options)
    sign_in(page, demo.account("assistant"))
    token = {"Authorization": f"Bearer {demo.account('assistant')['token']}"}
    started = page.request.post("/api/v1/me/practice", headers=token, data={"problem": slug}).json()
    page.goto(f"/exercises/{started['id']}")
    return page, started["mechanism"]["givens"]


def crossing(start, along, other_start, other_along):
    return start + along * ((other_start - start) / other_along).imag / (along / other_along).imag


def four_bar(givens):
    """O2, A, B and O4, with B above the diagonal."""
    a, pivot = cmath.rect(givens["L2"], givens["theta2"] * cmath.pi / 180), givens["L1"] + 0j
    span = abs(pivot - a)
    run = (givens["L3"] ** 2 - givens["L4"] ** 2 + span**2) / (2 * span)
    return 0j, a, a + (pivot - a) / span * complex(run, (givens["L3"] ** 2 - run**2) ** 0.5), pivot


class Finger:
    """Places are on the sheet, from its top left corner, with y up."""

    def __init__(self, page, number=0):
        self.page, self.board = page, page.locator(".drawn-board").nth(number)
        self.sheet = self.board.locator(".sheet.live")
        self.touches = page.context.new_cdp_session(page)
        boxes = [each.bounding_box() for each in (self.sheet, *self._joints())]
        corner, *self.joints = (complex(box["x"], -box["y"]) for box in boxes)
        self.side = boxes[0]["width"]
        self.joints = [at - corner + boxes[1]["width"] * (0.5 - 0.5j) for at in self.joints]

    def _joints(self):
        self.sheet.wait_for()
        return self.sheet.locator(".backdrop circle").all()

    def touch(self, *places):
        self.sheet.evaluate("sheet => sheet.scrollIntoView({block: 'center', behavior: 'instant'})")
        box = self.sheet.bounding_box()
        for number, place in enumerate(place + next(MISSES) for place in places):
            points = [{"x": box["x"] + place.real, "y": box["y"] - place.imag}]
            kind = "touchMove" if number else "touchStart"
            self.touches.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        self.touches.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def rule(self, label, *places):
        self.board.locator("select").select_option(label=label)
        for place in places:
            self.touch(place)

    def place(self, field, place):
        self.board.locator(f'[data-field="{field}"]').tap()
        self.touch(place)


def assert_full_marks(page):
    page.get_by_role("button", name="Submit answers").tap()
    expect(page.locator("#score")).to_contain_text("100%")


def test_a_finger_constructs_instant_centres(new_page, demo):
    page, _ = open_practice(new_page, demo, "draw-four-bar-centres")
    finger = Finger(page)
    o2, a, b, o4 = finger.joints
    finger.rule("Through two points", o2, a)
    finger.rule("Through two points", o4, b)
    expect(finger.sheet.locator(".construction")).to_have_count(2)
    finger.place("I13", crossing(o2, a - o2, o4, b - o4))
    finger.place("I24", a)
    page.get_by_role("button", name="Undo").tap()
    expect(page.locator("#I24")).to_have_value("")
    finger.place("I24", crossing(a, b - a, o2, o4 - o2))
    page.reload()
    expect(page.locator(".own .spot")).to_have_count(2)
    assert_full_marks(page)
    assert_accessible(page)


def test_a_finger_draws_a_velocity_polygon(new_page, demo):
    page, givens = open_practice(new_page, demo, "draw-four-bar-velocities")
    finger, (_, a, b, pivot) = Finger(page), four_bar(givens)
    square = float(re.search(r"one square is ([\d.]+)", finger.board.inner_text())[1])
    (pole,) = finger.joints
    tip_a = pole + 1j * givens["omega2"] * a / square * finger.side / 12
    tip_b = crossing(tip_a, 1j * (b - a), pole, 1j * (b - pivot))
    shape = cmath.rect(givens["r3"] / givens["L3"], givens["delta3"] * cmath.pi / 180)
    finger.rule("Perpendicular to O₂A", pole)
    finger.place("vA_arrow", tip_a)
    finger.rule("Perpendicular to AB", tip_a)
    finger.rule("Perpendicular to O₄B", pole)
    finger.place("vB_arrow", tip_b)
    finger.place("vP_arrow", tip_a + (tip_b - tip_a) * shape)
    assert_full_marks(page)


def test_a_finger_draws_free_bodies(new_page, demo):
    page, givens = open_practice(new_page, demo, "draw-four-bar-free-bodies")
    o2, a, b, o4 = four_bar(givens)
    rod, load = (b - a) / abs(b - a), cmath.rect(1, givens["beta"] * cmath.pi / 180)
    # Each link's points in order along it, with the forces at each.
    links = [(a - o2, [(1, 1j), (-rod,)]), (b - a, [(rod,), (-rod,)]), (b - o4, [(-1, 1j), (rod,), (load,)])]
    Finger(page).board.locator('[data-couple="cw"]').tap()
    expect(page.locator("#body2")).to_have_value("cw")
    for number, (along, forces) in enumerate(links):
        finger = Finger(page, number)
        points = sorted(finger.joints, key=lambda at, along=along: (at / along).real)
        for point, arrows in zip(points, forces, strict=True):
            for arrow in arrows:
                pull, push = (point, point + 62 * arrow), (point - 62 * arrow, point)
                finger.touch(*(push if arrow == 1j else pull))
    assert_full_marks(page)


def test_a_finger_places_a_centre_at_infinity(new_page, demo):
    page, givens = open_practice(new_page, demo, "draw-slider-crank-centres")
    finger = Finger(page)
    page.get_by_role("button", name="At infinity").tap()
    finger.touch(finger.side * (0.5 - 0.5j + cmath.rect(0.4, (givens["phi"] + 90) * cmath.pi / 180)))
    page.get_by_role("button", name="Submit answers").tap()
    expect(page.locator(".box.correct #I14")).to_be_visible()


def test_a_drawing_can_be_typed_without_javascript(new_page, demo):
    page, givens = open_practice(new_page, demo, "draw-four-bar-centres", java_script_enabled=False)
    o2, a, b, o4 = four_bar(givens)
    for name, at in {"I13": crossing(o2, a, o4, b - o4), "I24": crossing(a, b - a, o2, o4)}.items():
        page.fill(f"#{name}", f"{at.real:.1f}; {at.imag:.1f}")
    expect(page.locator(".drawn-tools")).to_be_hidden()
    page.press("#I24", "Enter")
    expect(page.locator("#score")).to_contain_text("100%")
    expect(page.locator(".own .spot")).to_have_count(2)
