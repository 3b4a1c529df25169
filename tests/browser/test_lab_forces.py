"""Masses, loads and poses, given in a real browser."""

import cmath
import json
import math
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.browser.lab_steps import centre_of, drawn, open_lab, touch_drag
from tests.browser.steps import assert_accessible
from tests.browser.test_lab import lab, type_into  # noqa: F401

pytestmark = pytest.mark.thorough


@pytest.fixture
def phone(new_page, request):
    return new_page(
        request.getfixturevalue("lab"), 360, has_touch=True, is_mobile=True, reduced_motion="reduce"
    )


def number_in(locator):
    return float(locator.inner_text().split()[0].replace("−", "-"))


def test_a_published_engine_is_loaded_in_millimetres_and_gives_its_forces(phone):
    """Khurmi and Gupta 15.7: side thrust 10.97 kN, rod 50.65 kN and torque 14.49 kN·m."""
    engine = {"type": "slider-crank", "L2": 300, "L3": 1200, "theta2": 60, "omega2": 26.18}
    open_lab(phone, f"?{urlencode({'mechanism': json.dumps(engine)})}")
    phone.tap("#tab-forces")
    phone.tap("#start-loading")
    phone.select_option("#body", "4")
    type_into(phone, "#mass [name=m]", "250")
    phone.select_option("#units", "mm")
    phone.tap("#add-load")
    type_into(phone, "#loads [name=Fx]", "-68722")
    rows = phone.locator("#force-table tbody tr")
    expect(rows.filter(has_text="Pin B")).to_contain_text("506")
    assert number_in(rows.filter(has_text="Pin B").locator("td").last) == pytest.approx(50.65e3, rel=2e-3)
    assert number_in(rows.filter(has_text="Slide B").locator("td").last) == pytest.approx(10.97e3, rel=2e-3)
    assert number_in(phone.locator("#force-charts .readout").first) == pytest.approx(-14.49, rel=2e-3)
    assert phone.input_value("#mass [name=m]") == "250"
    type_into(phone, "#mass [name=m]", "-1")
    expect(phone.locator("#loading-fault")).to_have_text("Mass cannot be negative.")
    expect(phone.locator("#sheet-units")).to_contain_text("torques in N·mm")
    type_into(phone, "[name=fluctuation]", "5")
    expect(phone.locator("#fluctuation-fault")).to_contain_text("at most 1")
    expect(phone.locator("#flywheel-inertia")).to_be_hidden()
    type_into(phone, "[name=fluctuation]", "0.02")
    drawn(phone)
    swing, inertia = (number_in(phone.locator(each)) for each in ("#energy-swing", "#flywheel-inertia"))
    assert inertia == pytest.approx(swing / 0.02 / 26.18**2, rel=1e-3)
    arrows = phone.locator("#stage .vector.force")
    before = arrows.first.get_attribute("d")
    phone.tap("#step-on")
    expect(arrows.first).not_to_have_attribute("d", before)
    assert phone.evaluate("document.documentElement.scrollWidth") <= 360
    assert_accessible(phone)
    with phone.expect_download() as download:
        phone.get_by_text("Forces as CSV").tap()
    assert "Fx_B_on_3" in download.value.path().read_text()


def test_a_pose_is_turned_by_finger_and_a_four_bar_carries_the_body_there(phone):
    phone.goto("/lab/synthesis?task=motion&points=1*1*0_3*3.5*-10_6*4.2*0")
    phone.wait_for_selector("[data-name=turn3]")
    drawn(phone)
    point, tip = centre_of(phone, "'3'"), centre_of(phone, "turn3")
    with touch_drag(phone, tip) as move_to:
        for step in (1, 2, 3):
            move_to(point + (tip - point) * cmath.rect(1, math.radians(10 * step)))
    drawn(phone)
    assert float(phone.get_by_label("φ of point 3").input_value().replace("−", "-")) == pytest.approx(
        -30, abs=2
    )
    phone.tap("#run")
    expect(phone.locator(".solution").first).to_contain_text("No defects", timeout=45_000)
    expect(phone.locator("#joint-table tbody th")).to_have_text(["O2", "O4", "A", "B", "P"])
    phone.get_by_label("Show point 3").tap()
    phone.wait_for_function("""() => {
      const corners = (body) => body.getAttribute("d").match(/-?[\\d.]+/g);
      const [carried, wanted] = [0, 3].map((n) => document.querySelectorAll(".mark.body")[n]);
      return wanted && corners(carried).every((value, n) => Math.abs(value - corners(wanted)[n]) < 0.1);
    }""")
    assert_accessible(phone)
