import statistics
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

from app.results import measures
from tests.bank.authoring import create
from tests.coursework import change, new_assignment, open_exercise
from tests.people import new_person
from tests.results.classwork import override, set_member

# For each student, how many of the 13 answers are right in each attempt at each of three problems.
WORK = [
    ([13], [12], [11, 13]),
    ([9, 13], [10], [4]),
    ([2, 5], [6, 7], [7]),
    ([6], [1], []),
    ([1, 2, 3], [], [2]),
    ([4], [], []),
]


def stats(instructor, course, query=""):
    return instructor.api("GET", f"/courses/{course.id}/statistics{query}").json["items"]


def test_the_figures_agree_with_the_standard_librarys(app, instructor, course):
    for _ in range(3):
        new_assignment(instructor, course)
    for number, problems in enumerate(WORK):
        student = new_person(app, f"s{number}", course)
        for index, attempts in enumerate(problems):
            exercise = open_exercise(student, index)
            for count in attempts:
                exercise.submit(exercise.right_in(count))
    for index, found in enumerate(stats(instructor, course)):
        tried = [problems for problems in WORK if problems[index]]
        best, first = ([pick(each[index]) / 13 for each in tried] for pick in (max, lambda counts: counts[0]))
        others = [[counts[0] for at, counts in enumerate(each) if counts and at != index] for each in tried]
        pairs = [(own, statistics.mean(rest)) for own, rest in zip(first, others, strict=True) if rest]
        assert (found["students"], found["answered"]) == (6, len(tried))
        assert found["scores"]["mean"] == pytest.approx(statistics.mean(best))
        assert found["scores"]["median"] == pytest.approx(statistics.median(best))
        assert found["scores"]["sd"] == pytest.approx(statistics.stdev(best))
        assert found["difficulty"] == pytest.approx(1 - statistics.mean(first))
        assert found["discrimination"] == pytest.approx(statistics.correlation(*zip(*pairs, strict=True)))
        assert {each["name"]: each["correct"] for each in found["first_tries"]} == {
            name: sum(each[index][0] > place for each in tried) for place, name in enumerate(exercise.right)
        }
    assert stats(instructor, course)[0]["scores"]["bands"] == [0, 3, 1, 0, 0, 2]


def test_mistakes_rank_by_students_and_leave_out_staff_and_the_dropped(
    app, instructor, assistant, course, assignment
):
    def make(person, mistake, times=1):
        exercise = open_exercise(person)
        for extra in range(times):
            right = exercise.right
            flipped = {name: f"-({right[name]}) + {extra}e-6" for name in ("open.omega3", "open.omega4")}
            exercise.submit(flipped if mistake == "sign" else {"open.theta3": right["crossed.theta3"]})

    people = [new_person(app, f"s{number}", course) for number in range(5)]
    make(people[0], "sign", times=3)
    for person in people[1:3]:
        make(person, "other-branch")
    for person in people[3:]:
        make(person, "sign")
    set_member(app, people[3], role="dropped")
    set_member(app, people[4], role="assistant")
    set_member(app, people[0], section="A")
    [found] = stats(instructor, course)
    assert [(each["code"], each["students"]) for each in found["mistakes"]] == [
        ("other-branch", 2),
        ("sign", 1),
    ]
    assert (found["students"], found["answered"], found["scores"]["count"]) == (3, 3, 3)
    assert [each["code"] for each in stats(instructor, course, "?section=A")[0]["mistakes"]] == ["sign"]
    page = instructor.get(f"/assignments/{assignment['id']}/results").text
    assert page.index("The other assembly") < page.index("Reversed sign")


def test_what_is_undefined_is_said_to_be(exercise, instructor, course, assignment):
    [empty] = stats(instructor, course)
    assert {
        empty["difficulty"],
        empty["discrimination"],
        empty["scores"]["mean"],
        empty["first_tries"][0]["rate"],
    } == {None}
    override(instructor, assignment, exercise.student, 5)
    [one] = stats(instructor, course)
    assert (one["scores"]["mean"], one["scores"]["sd"], one["difficulty"], one["answered"]) == (
        0.5,
        None,
        None,
        0,
    )
    for url in (f"/assignments/{assignment['id']}/results", f"/courses/{course.id}/results/problems"):
        assert "undefined" in instructor.get(url).text


def test_equal_scores_or_two_students_have_no_discrimination():
    alike_elsewhere = np.array([[0.1, 0.7], [0.2, 0.7], [0.9, 0.7]])
    assert measures.discriminations(alike_elsewhere) == [None, None]
    assert measures.discriminations(np.array([[0.1, 0.2], [0.5, 0.9], [0.3, np.nan]])) == [None, None]


def test_a_score_on_the_edge_of_a_band_belongs_to_the_higher():
    scores = Counter(map(Fraction, ("0", "1/5", "3/5", "999/1000", "1")))
    assert measures.spread(scores).bands == [1, 1, 0, 1, 1, 1]


def test_a_field_counts_only_those_who_were_asked_it(student, classmate, instructor, course):
    problem = create(instructor, ask=["open.theta3"])
    assignment = new_assignment(instructor, course, items=[{"problem": problem["slug"]}])
    early = open_exercise(student)
    early.submit(early.right_in(1))
    edited = problem["definition"] | {"ask": ["open.theta3", "open.theta4"]}
    assert instructor.api("PUT", f"/problems/{problem['slug']}", {"definition": edited}).status_code == 200
    change(instructor, assignment, items=[{"id": assignment["items"][0]["id"], "adopt": True}])
    late = open_exercise(classmate)
    late.submit(late.right_in(1))
    assert [(each["correct"], each["tried"]) for each in stats(instructor, course)[0]["first_tries"]] == [
        (2, 2),
        (0, 1),
    ]


def test_who_is_stuck_and_who_has_not_started(app, instructor, course, assignment):
    attempts = {
        "stuck": [1, 2, 3],
        "solved": [1, 2, 13],
        "trying": [1, 2],
        "opened": [],
        "excused": [1, 2, 3],
    }
    people = {login: new_person(app, login, course) for login in (*attempts, "absent")}
    for login, counts in attempts.items():
        exercise = open_exercise(people[login])
        for count in counts:
            exercise.submit(exercise.right_in(count))
    override(instructor, assignment, people["excused"], 10)

    def listed(trouble):
        rows = instructor.api("GET", f"/assignments/{assignment['id']}/{trouble}").json["items"]
        return {row["student"]["login"]: [each["attempts"] for each in row["stuck_on"]] for row in rows}

    assert listed("stuck") == {"stuck": [3]}
    assert listed("not-started") == {"absent": [], "opened": []}
    assert "23% after 3 attempts" in instructor.get(f"/assignments/{assignment['id']}/stuck").text


def test_a_mistake_leads_to_who_made_it_and_where(exercise, classmate, instructor, assignment):
    first = exercise.submit({"open.theta3": exercise.right["crossed.theta3"]}).json
    exercise.submit(exercise.right)
    open_exercise(classmate).submit({"class": "14"})
    url = f"/items/{assignment['items'][0]['id']}/mistakes/other-branch"
    assert url in instructor.get(f"/assignments/{assignment['id']}/results").text
    [maker] = instructor.api("GET", url).json["items"]
    student_id = exercise.student.user.id
    assert (maker["user_id"], maker["made_in"], maker["is_solved"]) == (student_id, ["open.theta3"], True)
    assert f"/students/{student_id}?attempt={first['id']}#" in instructor.get(url).text
    assert instructor.api("GET", f"{url}?section=B").json["items"] == []
    assert instructor.get(f"{url}%00").status_code == 404
