"""From an exercise to the lab, and from the lab to a problem."""

import html
import json
import math
import re
from itertools import combinations

import pytest

from app.lab.cycle import trace_cycle
from app.lab.exercises import lab_state
from app.lab.library import entries
from app.lab.playback import playback
from app.lab.posing import posings
from app.problems import bundled_problems, generate
from app.solver import read_mechanism, solve
from tests.lab.machines import BOOM, SHAPER, TRAMMEL
from tests.people import boxes

ONE_OF_EACH_FAMILY = {problem.family.name: problem for problem in bundled_problems().values()}


@pytest.mark.parametrize("family", ONE_OF_EACH_FAMILY)
def test_an_exercise_plays_in_the_lab_if_it_is_a_mechanism(family):
    variant = generate(ONE_OF_EACH_FAMILY[family], 1)
    if not (state := lab_state(variant)):
        assert not variant.problem.family.always_solvable
        return
    driven = read_mechanism(json.loads(state["mechanism"]))
    cycle = playback(trace_cycle(driven, state["branch"], nudge=True, step=math.radians(30)))
    assert cycle["branches"][cycle["start"]] == state["branch"]


def spans(assembly, names):
    places = [assembly["points"][name]["position"] for name in names]
    return [math.dist(*pair) for pair in combinations(places, 2)]


@pytest.mark.parametrize(
    ("slug", "family"),
    [
        ("watt", "four-bar"),
        ("hoeken", "four-bar-coupler-point"),
        ("slider-crank", "slider-crank"),
        ("watt-1", "watt-1"),
        ("watt-2", "watt-2"),
        ("stephenson-1", "stephenson-1"),
        ("stephenson-1", "stephenson-1-joints"),
        ("stephenson-2", "stephenson-2"),
        ("stephenson-3", "stephenson-3"),
    ],
)
def test_a_family_rebuilds_the_pose_from_the_givens_measured(slug, family):
    entry = entries()[slug]
    offered = {
        each.name: (each, givens) for each, givens in posings(read_mechanism(entry.mechanism), entry.branch)
    }
    chosen, givens = offered[family]
    shown = next(
        each for each in solve(entry.mechanism)["assemblies"] if entry.branch in (None, each["branch"])
    )
    rebuilt = solve(chosen.mechanism(givens))["assemblies"]
    names = list(rebuilt[0]["points"])
    assert pytest.approx(spans(shown, names), abs=1e-3) in [spans(each, names) for each in rebuilt]


def test_a_family_is_not_offered_when_its_question_has_no_answer():
    """A parallelogram's coupler does not turn, so its instant centre with the ground is at infinity."""

    def offered(slug):
        return {family.name for family, _ in posings(read_mechanism(entries()[slug].mechanism), "open")}

    assert "four-bar-instant-centres" in offered("crank-rocker") - offered("parallelogram")


def test_an_instructor_reaches_the_editor_with_the_givens_fixed(instructor, student):
    query = {"mechanism": json.dumps(entries()["crank-rocker"].mechanism)}
    assert student.get("/lab/problem", query_string=query).status_code == 403
    assert "/lab/problem" not in student.get("/lab").text
    page = instructor.get("/lab/problem", query_string=query)
    assert "family=four-bar-toggles" not in page.text, "a crank has no toggles"
    [link] = re.findall(r'href="(/bank/new\?family=four-bar&[^"]+)"', page.text)
    editor = boxes(instructor.get(html.unescape(link)))
    assert [editor[f"givens.{name}.values"] for name in ("L1", "L4", "theta2")] == ["7", "4.5", "60"]
    leg = instructor.get("/lab/problem", query_string={"mechanism": json.dumps(SHAPER)})
    assert "/bank/new?family=" not in leg.text
    assert "Open in the editor" in leg.text


@pytest.mark.parametrize("machine", [BOOM, TRAMMEL], ids=["cylinder", "no ground pivot"])
def test_a_linkage_driven_at_a_slide_fits_no_named_family(machine):
    assert list(posings(read_mechanism(machine), None)) == []


def test_the_library_page_leads_to_every_entry(student):
    assert re.findall(r'href="/lab\?entry=([\w-]+)"', student.get("/lab/library").text) == list(entries())
