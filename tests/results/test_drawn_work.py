"""A drawn answer on its way through an assignment: stored, counted, regraded and released."""

import re

from app.problems import bundled_problems, fixed_variant, worksheet
from tests.coursework import change, new_assignment, open_exercise, own_points
from tests.results.classwork import apply, item_url, preview

SLUG = "draw-four-bar-centres"


def test_a_drawing_is_counted_regraded_and_shown_under_the_solution(instructor, student, course):
    assignment = new_assignment(instructor, course, items=[{"problem": SLUG, "points": 10}])
    exercise = open_exercise(student)
    assert [field["kind"] for field in student.api("GET", exercise.url).json["fields"]] == ["point", "point"]
    variant = fixed_variant(bundled_problems()[SLUG], exercise.mechanism)
    width = worksheet(variant, "en").sections[0].boards[0].script["width"]
    x, _ = map(float, variant.key["I24"].split(","))
    # Along the ground, which is one of Kennedy's lines.
    sent = exercise.submit({"I13": variant.key["I24"], "I24": f"{x + 0.2 * width:.1f}; 0"})
    assert sent.json["fields"]["I13"]["diagnosis"] == "other-centre"
    assert own_points(student) == 0
    assert '<g class="solution"></g>' in student.get(exercise.url).text
    assert "instant centre" in instructor.get(f"/assignments/{assignment['id']}/results").text
    assert 'class="spot' in instructor.get(f"{item_url(assignment)}/mistakes/other-centre").text

    apply(instructor, preview(instructor, assignment, grading={"relative_tolerance": 0.21}))
    assert own_points(student) >= 5

    change(instructor, assignment, closes_at="2020-01-01T00:00:00Z", solutions="after-closing")
    own, key = re.findall(
        r'<g class="(?:own|solution)">(.*?)</g>', student.get(f"{exercise.url}/solution").text
    )
    assert own.count("<circle") == key.count("<circle") == 2
