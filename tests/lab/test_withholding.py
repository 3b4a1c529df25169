"""The lab and the solver's API give no numbers for a student's own graded linkage."""

import cmath
import json
import math

import pytest

from app.lab.library import entries
from app.lab.likeness import gives_away, loops_of
from app.lab.pose import pose_of
from app.problems import bundled_problems, generate
from app.solver import read_mechanism
from tests.coursework import change, new_assignment, open_exercise
from tests.people import boxes

OWN = {"type": "four-bar", "L1": 7, "L2": 2, "L3": 6, "L4": 4.5, "theta2": 60, "omega2": 10}
SLIDER = {"type": "slider-crank", "L2": 2, "L3": 7, "offset": 1, "theta2": 40}


def is_withheld(entered, own):
    return gives_away(*(loops_of(pose_of(read_mechanism(each))) for each in (entered, own)))


def retyped(bar, scale=1, driver="crank"):
    """With other names, on a tilted ground, and with frames that start anywhere."""
    far = 3 + 1j + cmath.rect(scale * bar["L1"], 0.7)
    return {
        "type": "linkage",
        "ground": {"Q": [3, 1], "R": [far.real, far.imag]},
        "links": {
            "rocker": {"V": [0, 0], "R": [0, scale * bar["L4"]]},
            "crank": {"Q": [1, 1], "U": [1 + scale * bar["L2"], 1]},
            "rod": {"T": [2, 2], "U": [0, 0], "V": [-scale * bar["L3"], 0]},
        },
        "input": {"link": driver, "theta": 200, "omega": -3},
    }


def with_a_dyad(linkage):
    links = {"x": {"V": [0, 0], "W": [9, 0]}, "y": {"S": [0, 0], "W": [8, 0]}}
    return linkage | {"ground": linkage["ground"] | {"S": [12, 3]}, "links": linkage["links"] | links}


def piston(rod, **drive):
    """The block is a link of its own, on two slides along another line than the pin's."""
    return {
        "type": "linkage",
        "ground": {"O": [0, 0]},
        "links": {
            "2": {"O": [0, 0], "A": [20, 0]},
            "3": {"A": [0, 0], "B": [rod, 0]},
            "4": {"B": [0, 0], "C": [5, 30], "D": [15, 30]},
        },
        "sliders": [{"point": point, "through": [0, 40]} for point in "CD"],
        "input": drive,
    }


@pytest.mark.parametrize(
    ("entered", "own"),
    [
        (OWN | {"theta2": 200, "omega2": 1, "theta1": 30, "coupler_point": {"distance": 3}}, OWN),
        (OWN | {"L1": 700, "L2": 200, "L3": 600, "L4": 450}, OWN),
        (OWN | {"L3": 6.3}, OWN),
        (OWN | {"L2": 4.5, "L4": 2, "theta2": 70}, OWN),
        (retyped(OWN, 0.01), OWN),
        (retyped(OWN, driver="rocker"), OWN),
        (with_a_dyad(retyped(OWN)), OWN),
        (OWN, with_a_dyad(retyped(OWN))),
        (SLIDER | {"offset": -1}, SLIDER),
        (piston(70, link="2", theta=10), SLIDER),
        (piston(70, slider="C", s=70), SLIDER),
    ],
)
def test_the_same_linkage_is_known_however_it_is_entered(entered, own):
    assert is_withheld(entered, own)


@pytest.mark.parametrize(
    ("entered", "own"),
    [
        (OWN | {"L3": 7.5}, OWN),
        (OWN | {"L1": 2, "L2": 6, "L3": 4.5, "L4": 7}, OWN),
        (SLIDER, OWN),
        (SLIDER | {"L3": 4}, SLIDER),
        (piston(40, link="2", theta=10), SLIDER),
    ],
)
def test_other_proportions_and_inversions_are_other_linkages(entered, own):
    assert not is_withheld(entered, own)


@pytest.mark.parametrize("slug", ["crank-shaper", "scotch-yoke", "oscillating-cylinder"])
def test_a_machine_is_near_itself_and_no_linkage_of_the_library(slug):
    own = generate(bundled_problems()[slug], 1).mechanism
    assert is_withheld(own, own)
    assert not any(is_withheld(entry.mechanism, own) for entry in entries().values())


def statuses(person, mechanism):
    bare = {key: value for key, value in mechanism.items() if key != "givens"}
    bare |= {"masses": {"3": {"mass": 2}}}
    crank = {"mechanism": bare | {"omega2": 1}, "fluctuation": 0.1}
    guess = {"A": [1, 1], "B": [3, 3]}
    return {
        person.api("POST", "/solve", mechanism).status_code,
        person.api("POST", "/sweep", {"mechanism": bare, "steps": 2}).status_code,
        # An input that only rocks gets 422, once the linkage is no longer withheld.
        {422: 200}.get(status := person.api("POST", "/flywheel", crank).status_code, status),
        person.api("POST", "/newton-raphson", {"mechanism": bare, **guess}).status_code,
        person.client.post("/lab/cycle", json={"mechanism": bare, "draft": True}).status_code,
        person.get("/lab/cycle.csv", query_string={"mechanism": json.dumps(bare)}).status_code,
    }


def test_every_route_withholds_until_the_exercise_is_finished(instructor, student, course):
    new_assignment(instructor, course, title="Week 3", lab_withholds=True)
    exercise = open_exercise(student)
    assert statuses(student, exercise.mechanism) == {403}
    refusal = student.api("POST", "/solve", retyped(exercise.mechanism, math.pi)).json["error"]
    assert (refusal["code"], "Week 3" in refusal["message"]) == ("withheld", True)
    page = student.get("/lab", query_string={"mechanism": json.dumps(exercise.mechanism)})
    assert "&#34;firstCycle&#34;:null" in page.text
    assert student.api("POST", "/solve", SLIDER).status_code == 200
    assert statuses(instructor, exercise.mechanism) == {200}
    exercise.submit(exercise.right)
    assert statuses(student, exercise.mechanism) == {200}


def test_closing_the_assignment_ends_the_withholding(instructor, student, course):
    assignment = new_assignment(instructor, course, lab_withholds=True)
    exercise = open_exercise(student)
    change(instructor, assignment, state="closed")
    assert statuses(student, exercise.mechanism) == {200}


def test_the_form_withholds_by_default_and_the_api_does_not(instructor, student, course):
    assert boxes(instructor.get(f"/courses/{course.id}/assignments/new"))["lab_withholds"] == "true"
    assert new_assignment(instructor, course)["lab_withholds"] is False
    assert statuses(student, open_exercise(student).mechanism) == {200}
