"""The lab, used by finger, mouse and keyboard."""

import json
import math
import random
from itertools import pairwise, product
from urllib.parse import parse_qs, urlencode, urlsplit
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from app.errors import InputError
from app.lab.library import entries
from app.solver import FourBar, solve
from tests.browser.lab_steps import centre_of, drawn, open_lab, pinch, touch_drag
from tests.browser.steps import assert_accessible
from tests.lab.machines import BOOM
from tests.running import running


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    variables = {"LINKWORK_PUBLIC_LAB": "1", "LINKWORK_WORKERS": "1"}
    with running("serve", tmp_path_factory.mktemp("lab"), variables=variables) as server:
        yield server


@pytest.fixture
def page(new_page, lab):
    return new_page(lab, reduced_motion="reduce")


def type_into(page, selector, text):
    page.fill(selector, text)
    page.press(selector, "Enter")


def test_the_first_cycle_comes_with_the_page(page):
    page.route("**/lab/cycle", lambda route: route.abort())
    linked = {"type": "four-bar", "L1": 9, "L2": 5, "L3": 4, "L4": 4.5, "theta2": 30}
    for query, name in (("", "crank-rocker"), (f"?{urlencode({'mechanism': json.dumps(linked)})}", "triple")):
        open_lab(page, query)
        expect(page.locator("#barker")).to_contain_text(name)
        expect(page.locator("#waiting")).to_have_count(0)


def test_a_finger_drags_a_joint_across_the_grashof_boundary(new_page, lab):
    page = new_page(lab, 360, has_touch=True, is_mobile=True, reduced_motion="reduce")
    open_lab(page)
    expect(page.locator("#barker")).to_have_text("type 2, GCRR: crank-rocker")
    expect(page.locator("#toggles")).to_have_text("No toggles")
    expect(page.locator("#entry")).to_be_visible()
    pivot, pin = centre_of(page, "O2"), centre_of(page, "A")
    # The crank is 2 long, and the screen's y runs down. At (3, 3) it is 4.24 long, and the coupler 3.65.
    target = pivot + (3 - 3j) * abs(pin - pivot) / 2
    with touch_drag(page, pin) as move_to:
        for step in range(1, 9):
            move_to(pin + (target - pin) * step / 8)
        expect(page.locator("#grashof")).to_have_text("Non-Grashof")
        expect(page.locator("#toggles")).to_contain_text("Toggles: ")
        drawn(page)
        assert abs(centre_of(page, "A") - target) < 6
    page.wait_for_url(lambda url: "mechanism=" in url and json.loads(query_of(url)["mechanism"])["L2"] > 4)
    s, p, q, longest = sorted(float(page.input_value(f"[name=L{link}]")) for link in (1, 2, 3, 4))
    assert s + longest > p + q
    expect(page.locator("#barker")).to_have_text("type 5, RRR1: triple rocker")
    expect(page.locator("#entry")).to_be_hidden()
    assert page.evaluate("scrollY") == 0
    assert_accessible(page)


def query_of(url):
    return {name: value for name, [value] in parse_qs(urlsplit(url).query).items()}


def test_the_scripts_class_toggles_and_transmission_angle_are_the_solvers(page):
    rng = random.Random(7)
    tenths = [[n / 10 for n in lengths] for lengths in product((1, 2, 3, 5, 7), repeat=4)]
    mechanisms = [
        dict(zip(("L1", "L2", "L3", "L4"), lengths, strict=True))
        | {"theta1": rng.choice([0, rng.uniform(0, 360)]), "theta2": rng.uniform(0, 360)}
        for lengths in [*tenths, *([rng.uniform(0.1, 10) for _ in range(4)] for _ in range(300))]
    ]
    open_lab(page)
    script = """async (all) => {
      const { preview, transmissionAngle } = await import("/static/lab/four-bar.js");
      return JSON.stringify(JSON.parse(all).map((each) => [preview(each), transmissionAngle(each)]));
    }"""
    answers, types = json.loads(page.evaluate(script, json.dumps(mechanisms))), set()
    for given, (preview, transmission) in zip(mechanisms, answers, strict=True):
        try:
            four_bar = FourBar(*list(given.values())[:4], math.radians(given["theta1"]))
        except InputError:
            assert preview is None
            continue
        types.add(preview["barker"])
        assert preview["barker"] == four_bar.barker.number
        assert preview["toggles"] == pytest.approx([math.degrees(angle) for angle in four_bar.toggle_angles])
        if not math.isnan(angle := four_bar.transmission_angle(math.radians(given["theta2"]))):
            assert transmission == pytest.approx(math.degrees(angle))
    assert len(types) == 14


SLOTTED = {
    "type": "linkage",
    "ground": {"O": [0, 0], "Q": [0, -5]},
    "links": {"crank": {"O": [1, 1], "A": [2, 3]}, "lever": {"Q": [0, 0], "T": [9, 0]}},
    "sliders": [{"point": "A", "on": "lever", "through": [0, 0.5]}],
    "input": {"link": "crank", "theta": 20},
}


@pytest.mark.thorough
def test_the_solver_puts_every_joint_where_it_was_dragged(page):
    slugs = ("crank-rocker", "slider-crank", "stephenson-1", "stephenson-2", "jansen")
    drags = []
    for mechanism in [*(entries()[slug].mechanism for slug in slugs), SLOTTED]:
        assembly = solve(mechanism)["assemblies"][0]
        points = {name: point["position"] for name, point in assembly["points"].items()}
        angles = {name: link["theta"] for name, link in assembly["links"].items()}
        for name, (x, y) in points.items():
            if (mechanism["type"], name) != ("slider-crank", "O2"):
                drags.append([mechanism, {"points": points | {name: [x + 0.4, y - 0.3]}, "angles": angles}])
    open_lab(page)
    script = """async (all) => {
      const { reshaped } = await import("/static/lab/mechanism.js");
      return JSON.stringify(JSON.parse(all).map(([mechanism, pose]) => reshaped(mechanism, pose, 0.001)));
    }"""
    for (_, pose), mechanism in zip(drags, json.loads(page.evaluate(script, json.dumps(drags))), strict=True):
        size = max(math.hypot(*place) for place in pose["points"].values())
        misses = (
            max(math.dist(point["position"], pose["points"][name]) for name, point in each["points"].items())
            for each in solve(mechanism)["assemblies"]
        )
        assert min(misses) < size / 500, mechanism  # Angles are rounded to 0.1°, which is 1/573 of a radian.


@pytest.mark.thorough
def test_an_impossible_linkage_says_why_and_the_last_good_one_stays(page):
    open_lab(page)
    before = centre_of(page, "B")
    type_into(page, "[name=L1]", "20")
    expect(page.locator("#message")).to_contain_text("L1 = 20 must be shorter than L2 + L3 + L4 = 12.5")
    assert centre_of(page, "B") == before, "and with reduced motion it has not played"
    type_into(page, "[name=L3]", "19,5")
    expect(page.locator("#sums")).to_have_text("s + l = 22 < p + q = 24")
    expect(page.locator("#message")).to_be_empty()
    type_into(page, "[name=L2]", "two")
    expect(page.locator("#message")).to_contain_text("“two” is not a number")


@pytest.mark.thorough
def test_changing_a_length_while_it_plays_causes_no_jump(new_page, lab):
    page = new_page(lab)
    open_lab(page)
    expect(page.locator("#play")).to_have_accessible_name("Pause")
    page.evaluate("""() => {
      const joint = (name) => document.querySelector(`[data-name=${name}]`);
      const place = (name) => ["cx", "cy"].map((axis) => joint(name).getAttribute(axis));
      window.angles = [];
      const note = () => {
        const [[x0, y0], [x, y]] = [place("O2"), place("A")];
        angles.push(Math.atan2(y0 - y, x - x0));
        requestAnimationFrame(note);
      };
      note();
    }""")
    for length, total in (("6.2", "10.7"), ("6.4", "10.9")):
        type_into(page, "[name=L3]", length)
        page.wait_for_url(lambda url, length=length: f"%3A{length}%2C" in url)
        expect(page.locator("#sums")).to_contain_text(total)
    steps = [math.degrees(math.remainder(b - a, math.tau)) for a, b in pairwise(page.evaluate("angles"))]
    assert sum(steps) > 5
    # However slow the machine, one frame turns the crank by 7.2° at most.
    assert -0.05 < min(steps) <= max(steps) < 7.3


@pytest.mark.thorough
def test_the_keyboard_works_it_and_a_link_and_a_file_keep_it(page):
    open_lab(page, "?entry=newton-raphson")
    # The table of Clemente Martínez (2014).
    second = page.locator("#newton-table tbody tr").nth(1).locator("td")
    expect(second).to_have_text(["1.0000", "2.1250", "8.5781", "4.9141", "2.2632"])
    page.press("#tab-newton", "ArrowLeft")
    page.press("#scrub", "ArrowRight")
    expect(page.locator("#theta")).to_have_value("61")
    page.press("[data-name=O4]", "Shift+ArrowRight")
    expect(page.locator("[name=L1]")).not_to_have_value("10")
    page.get_by_label("Crossed").check()
    page.get_by_label("Velocities").check()
    page.wait_for_url(lambda url: "branch=crossed" in url and "velocities" in url)
    expect(page.locator("#link-table tbody").first).to_contain_text("Branch: Crossed")
    table = page.inner_text("#point-table")
    open_lab(page, f"?{urlsplit(page.url).query}")
    assert page.inner_text("#point-table") == table
    with page.expect_download() as download:
        page.click("#save-figure")
    bars = ElementTree.parse(download.value.path()).findall(".//*[@stroke-width='5px']")
    assert len({bar.get("stroke") for bar in bars}) == 3


@pytest.mark.thorough
def test_a_six_bar_has_a_picker_and_a_broken_link_says_so(page):
    open_lab(page, "?entry=stephenson-1")
    expect(page.locator("#assemblies button")).to_have_count(32)
    page.click("#assemblies [value=T10]")
    expect(page.locator("#assemblies [aria-pressed=true]")).to_have_text("T10+−++−")
    open_lab(page, "?" + urlencode({"mechanism": '{"type": "four-bar", "L1'}))
    expect(page.locator("#message")).to_contain_text("could not be opened")


@pytest.mark.thorough
def test_pasted_and_placed_points_become_a_linkage_that_passes_through_them(new_page, lab):
    page = new_page(lab, locale="es", color_scheme="dark", reduced_motion="reduce")
    page.goto("/lab/synthesis")
    page.click("summary")
    page.fill("#pasted", "x\ty\n2\t2\n4,5\t2")
    page.click("#read")
    expect(page.get_by_label("x del punto 2")).to_have_value("4,5")
    page.click("#board svg.lab-figure", position={"x": 500, "y": 80})
    page.click("#run")
    expect(page.locator(".solution").first).to_contain_text("Sin defectos", timeout=45_000)
    page.get_by_label("Mostrar el punto 3").click()
    page.wait_for_function("""() => {
      const [tracer, point] = [".tracer", "[data-name='3']"].map((each) => document.querySelector(each));
      const gap = (axis) => Math.abs(tracer.getAttribute(axis) - point.getAttribute(axis));
      return tracer && gap("cx") + gap("cy") < 0.1;
    }""")
    assert_accessible(page)


@pytest.mark.thorough
def test_two_fingers_zoom_the_figure_and_not_the_page(new_page, lab):
    page = new_page(lab, 360, has_touch=True, is_mobile=True, reduced_motion="reduce")
    open_lab(page)
    left, right = centre_of(page, "O2"), centre_of(page, "O4")
    pinch(page, (left + right) / 2 + 30j, 2)
    drawn(page)
    assert centre_of(page, "O4") - centre_of(page, "O2") == pytest.approx(2 * (right - left), rel=0.02)
    assert page.evaluate("visualViewport.scale") == 1
    assert page.input_value("[name=L1]") == "7"


def open_mechanism(page, mechanism, **view):
    open_lab(page, "?" + urlencode({"mechanism": json.dumps(mechanism), **view}))
    drawn(page)


def four_bar(*lengths, theta2=60):
    sides = dict(zip(("L1", "L2", "L3", "L4"), lengths, strict=True))
    return {"type": "four-bar", **sides, "theta2": theta2, "omega2": 10}


@pytest.mark.thorough
def test_plots_draw_zero_flat_and_a_rockers_strokes_apart(page):
    open_mechanism(page, four_bar(6, 3, 6, 3), plot="link:3")
    expect(page.locator(".readout")).to_have_text(["0.00°", "0.000", "0.000"])
    for chart in page.locator(".chart .series").all():
        assert chart.evaluate("(curve) => curve.getBBox().height") == 0
    open_mechanism(page, four_bar(9, 4, 5, 6))
    first = page.locator("#charts figure").first
    ticks = [
        float(text.replace("−", "-")) for text in first.locator(".tick:not(.end)").all_text_contents()[:-1]
    ]
    assert ticks == sorted(ticks)
    assert ticks[0] < 0 < ticks[-1]
    assert set(first.locator(".strokes .key").all_text_contents()) == {"Open", "Crossed"}
    assert (
        len(set(first.locator(".series").evaluate_all("(all) => all.map((e) => getComputedStyle(e).stroke)")))
        == 2
    )


def is_in_figure(page, locator):
    box, frame = locator.bounding_box(), page.locator(".lab-figure").bounding_box()
    return all(
        0 <= box[at] - frame[at] <= frame[side] - box[side] for at, side in (("x", "width"), ("y", "height"))
    )


@pytest.mark.thorough
def test_a_far_centre_is_named_at_the_edge_and_a_far_guess_is_in_view(page):
    open_mechanism(page, four_bar(6, 3, 5.9, 3.2), show="centres")
    labels = page.locator(".lab-figure text", has_text="I13").all()
    assert [is_in_figure(page, label) for label in labels] == [True, True]
    open_mechanism(page, four_bar(10, 2, 8, 5), panel="newton", guess="1.5,1,30,25")
    expect(page.locator("#newton-outcome")).not_to_be_empty()
    drawn(page)
    assert is_in_figure(page, page.locator("[data-name=guess-B]"))


@pytest.mark.thorough
def test_a_cylinder_drives_a_boom_and_can_be_reshaped(page):
    open_mechanism(page, BOOM, panel="table")
    type_into(page, "#theta", "5")
    expect(page.locator("#slide-table td").first).to_have_text("5.0000")
    page.locator("[data-name=B]").press("Shift+ArrowUp")
    expect(page.locator("#theta")).not_to_have_value("5")
    drawn(page)
    scale = abs(centre_of(page, "C") - centre_of(page, "O")) / math.sqrt(5)
    stroke = abs(centre_of(page, "B") - centre_of(page, "C")) / scale
    assert float(page.input_value("#theta")) == pytest.approx(stroke, abs=0.02)
