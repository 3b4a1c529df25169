"""From anything that runs to a problem."""

import json

import pytest

from app.bank.starters import proposed
from app.lab import proposals
from app.lab.drafting import Draft
from app.lab.library import entries
from app.lab.pose import pose_of
from app.problems import check_problem
from app.solver import read_mechanism, solve
from tests.lab import machines

MACHINES = {name: getattr(machines, name) for name in ("SHAPER", "BOOM", "YOKE", "TRAMMEL", "SLANTED")}


def spans(places):
    return sorted(abs(one - other) for one in places for other in places)


@pytest.mark.parametrize(
    "mechanism", [*MACHINES.values(), entries()["jansen"].mechanism], ids=[*MACHINES, "leg"]
)
def test_the_middle_of_narrow_ranges_is_the_linkage_that_was_drawn(mechanism):
    pose = pose_of(read_mechanism(mechanism))
    definition = Draft(pose, spread=1e-4, swing=1e-5).definition()
    middle = {name: (each["min"] + each["max"]) / 2 for name, each in definition["givens"].items()}
    rebuilt = solve(proposed(json.dumps(definition)).family.mechanism(middle))["assemblies"]
    shapes = [spans([complex(*point["position"]) for point in each["points"].values()]) for each in rebuilt]
    assert pytest.approx(spans(pose.places.values()), abs=pose.size / 1000) in shapes


def assert_fair(mechanism, branch=None):
    proposal = proposals.search(read_mechanism(mechanism), branch)
    assert proposal.is_fair, proposal.fault
    problem = proposed(json.dumps(proposal.definition))
    assert not problem.is_fixed
    assert check_problem(problem).error is None
    return proposal


@pytest.mark.parametrize("name", MACHINES)
def test_a_machine_gets_ranges_that_the_bank_accepts(name):
    assert_fair(MACHINES[name])


@pytest.mark.thorough
@pytest.mark.parametrize("slug", entries())
def test_every_linkage_of_the_library_gets_ranges_that_the_bank_accepts(slug):
    assert_fair(entries()[slug].mechanism, entries()[slug].branch)


@pytest.mark.parametrize(
    ("draw", "asked"),
    [
        ("centres", ["I13", "I24"]),
        ("velocities", ["vA_arrow", "vB_arrow"]),
        ("accelerations", ["vA_arrow", "vB_arrow", "aA_arrow", "anBA_arrow", "aB_arrow"]),
    ],
)
def test_a_linkage_becomes_a_problem_to_draw(instructor, draw, asked):
    mechanism = entries()["slider-crank"].mechanism
    proposal = instructor.api("POST", "/lab/proposals", {"mechanism": mechanism, "draw": draw}).json
    assert (proposal["is_fair"], proposal["definition"]["ask"]) == (True, asked)
    page = instructor.client.get(
        "/lab/problem", query_string={"mechanism": json.dumps(mechanism), "draw": draw}
    )
    assert asked[-1] in page.text


def test_a_lone_crank_has_no_centre_to_construct(instructor):
    crank = {
        "type": "linkage",
        "ground": {"O": [0, 0]},
        "links": {"2": {"O": [0, 0], "A": [2, 0]}},
        "input": {"link": "2", "theta": 40},
    }
    proposal = instructor.api("POST", "/lab/proposals", {"mechanism": crank, "draw": "centres"}).json
    assert "nothing of that kind" in proposal["fault"]
    assert instructor.api("POST", "/lab/proposals", {"mechanism": crank, "draw": "cams"}).status_code == 422


def test_the_api_proposes_what_the_bank_then_saves(instructor, student):
    body = {"mechanism": machines.SHAPER}
    assert student.api("POST", "/lab/proposals", body).status_code == 403
    proposal = instructor.api("POST", "/lab/proposals", body).json
    assert (proposal["is_fair"], proposal["fault"]) == (True, None)
    wording = {"slug": "my-shaper", "title": "Shaper", "statement": "Find its motion."}
    assert (
        instructor.api("POST", "/problems", {"definition": proposal["definition"] | wording}).status_code
        == 201
    )


def test_a_linkage_drawn_at_a_toggle_is_posed_elsewhere():
    rocker = {"type": "four-bar", "L1": 4, "L2": 3, "L3": 2, "L4": 3, "theta2": 90, "omega2": 5}
    proposal = assert_fair(rocker)
    assert "another part of its motion" in proposal.notes[0].en


def problem_page(instructor, *lengths):
    four_bar = {"type": "four-bar", **dict(zip(("L1", "L2", "L3", "L4"), lengths, strict=True)), "theta2": 40}
    return instructor.get("/lab/problem", query_string={"mechanism": json.dumps(four_bar)}).text


@pytest.mark.thorough
def test_rates_that_cannot_be_marked_are_left_out_and_the_page_says_so(instructor):
    assert "Only positions are asked" in problem_page(instructor, 1, 0.5, 400, 400.2)


@pytest.mark.thorough
def test_an_instructor_is_told_why_no_ranges_are_fair(instructor, monkeypatch):
    # Fewer draws than the samples that a problem needs, so that no check can pass.
    monkeypatch.setattr(proposals, "CHECK_DRAWS", 9)
    page = problem_page(instructor, 4.1, 3, 2, 3)
    for words in ("No ranges that were tried", "The usual reasons", "Open in the editor"):
        assert words in page


def test_a_linkage_that_no_problem_can_hold_says_why(instructor):
    page = problem_page(instructor, 7e10, 2e10, 6e10, 4e10)
    assert "cannot be written as a problem. givens.L1.min: must be" in page
    assert "Open in the editor" not in page
