"""Expected grades are worked by hand in the comments, or found by trying every choice."""

import random
from fractions import Fraction
from itertools import combinations

import pytest

from app.results.course_grade.arithmetic import Category, Entry, subtotal
from app.results.gradebook import get_gradebook
from app.sheets import read_sheet
from tests.coursework import change, extend, hours, new_assignment
from tests.people import boxes
from tests.results.classwork import override, set_member
from tests.surveys.polls import new_survey

HOMEWORK = {"name": "Homework", "weight": 40}
EXAMS = {"name": "Exams", "weight": 60, "takes": ["exam"]}


@pytest.fixture
def scored(instructor, student, course):
    """Sets an assignment that is past its due time, and gives the student's points on it."""

    def score(points, out_of=10, **settings):
        items = [{"problem": "four-bar-class", "points": out_of}]
        made = new_assignment(instructor, course, **{"items": items, "due_at": hours(-1)} | settings)
        if points is not None:
            assert override(instructor, made, student, points).status_code == 201
        return made

    return score


@pytest.fixture
def row(instructor, student, course):
    """The student's row, whose grade must be the one that they see."""

    def read():
        [found] = instructor.api("GET", f"/courses/{course.id}/results?search=student").json["items"]
        assert student.api("GET", f"/courses/{course.id}/my-grade").json["percent"] == found["percent"]
        return found

    return read


def weigh(instructor, course, *categories, **others):
    return instructor.api("PUT", f"/courses/{course.id}/weights", {"categories": categories, **others})


def excuse(instructor, assignment, student, **body):
    url = f"/assignments/{assignment['id']}/students/{student.user.id}/excusals"
    assert instructor.api("POST", url, {"reason": "Ill"} | body).status_code == 201


def test_a_perfect_student_has_100_whatever_is_still_to_come(scored, row):
    scored(None, state="draft")
    scored(None, opens_at=hours(5), due_at=hours(9))
    scored(None, due_at=hours(9))
    assert row()["percent"] is None
    scored(10, due_at=hours(9), items=[{"problem": "four-bar-class", "points": 10}] * 2)
    assert (row()["percent"], row()["total"], row()["missing"]) == (100, 10, [])


def test_missing_work_is_a_zero_once_the_students_own_time_has_passed(app, instructor, student, scored, row):
    scored(9)
    missed = scored(None, section_dates=[{"section": "B", "due_at": hours(3)}])
    assert (row()["percent"], row()["missing"]) == (45, [f"assignment-{missed['id']}"])
    set_member(app, student, section="B")
    assert row()["percent"] == 90
    set_member(app, student, section="A")
    extend(instructor, missed, "student", due_at=hours(2))
    assert row()["percent"] == 90
    scored(None, due_at=None, state="closed")
    assert row()["percent"] == 45


def test_weights_drops_and_extra_credit_are_exact(app, instructor, course, scored, row):
    lowest, *_kept = [scored(points) for points in (2, 9, 7)]
    extra = scored(1, out_of=5)
    scored(None, out_of=5, title="Extra, not tried")
    placed = [{"id": extra["id"] + n, "is_extra_credit": True} for n in (0, 1)]
    assert (
        weigh(instructor, course, HOMEWORK | {"drop_lowest": 1}, EXAMS, assignments=placed).status_code == 200
    )
    # With no exam yet, the homework is all: (9 + 7 + 1) / 20.
    assert (row()["percent"], row()["dropped"]) == (85, [f"assignment-{lowest['id']}"])
    scored(1, out_of=3, mode="exam", state="released")
    with app.app_context():
        [found] = get_gradebook(instructor.user, course.id).rows()
    assert found.percent == Fraction(40 * 17, 20) + Fraction(60, 3) == 54
    sheet = instructor.get(f"/courses/{course.id}/grades.csv").text.splitlines()
    assert sheet[0].endswith("Homework (%),Exams (%),Course grade (%)")
    assert sheet[1].endswith(",85,33.33,54")


def test_a_category_of_extra_credit_comes_on_top_up_to_100(instructor, student, course, scored, row):
    work, bonus = scored(8), scored(5)
    placed = [{"id": bonus["id"], "category": "Bonus", "is_extra_credit": True}]
    weigh(instructor, course, HOMEWORK | {"weight": 100}, {"name": "Bonus", "weight": 6}, assignments=placed)
    assert row()["percent"] == 83
    override(instructor, work, student, 10)
    assert row()["percent"] == 100


def test_the_scores_dropped_are_those_that_help_most():
    rng = random.Random(0)
    for _ in range(300):
        sizes = [rng.choice([1, 5, 10, 100]) for _ in range(rng.randint(1, 6))]
        entries = [
            Entry(str(n), Fraction(rng.randint(0, size)), Fraction(size)) for n, size in enumerate(sizes)
        ]
        drops, extra = rng.randint(0, 4), Fraction(rng.choice([0, 3]))
        choices = combinations(entries, max(1, len(entries) - drops))
        best = max((extra + sum(e.earned for e in kept)) / sum(e.out_of for e in kept) for kept in choices)
        found = subtotal(
            Category("", Fraction(1), drops), [*entries, Entry("extra", extra, Fraction(5), True)]
        )
        assert found.percent == 100 * best


def test_a_survey_counts_once_answered_or_closed(instructor, student, course, scored, row):
    scored(6, out_of=8)
    survey = new_survey(instructor, course, points=2)
    assert row()["percent"] == 75
    survey.close()
    assert row()["percent"] == 60
    new_survey(instructor, course, points=1).answer(student, {"1": 4})
    weigh(instructor, course, surveys_are_extra=True)
    assert row()["percent"] == 87.5


def test_an_excusal_leaves_it_out_of_the_grade_and_the_files(instructor, student, course, scored, row):
    scored(9)
    missed = scored(None, title="Week 2")
    excuse(instructor, missed, student)
    assert (row()["percent"], row()["missing"]) == (90, [])
    assert ",9,EX,9,90" in instructor.get(f"/courses/{course.id}/grades.csv").text
    url = (
        f"/courses/{course.id}/gradebook-file?zeros=true&fill=assignment-{missed['id']}:new&fill=percent:new"
    )
    for heading, cell in (("SIS Login ID", "EX"), ("Login", "")):
        filled = instructor.api("POST", url, data=f"Name,{heading}\nStudent,student\n").text
        assert filled.splitlines()[-1] == f"Student,student,{cell},90.00"
    excuse(instructor, missed, student, is_excused=False, reason="Wrong student")
    assert row()["percent"] == 45
    assert "Wrong student" in instructor.get(f"/courses/{course.id}/results/corrections").text


def test_a_student_learns_nothing_of_an_unreleased_exam(instructor, student, course, scored, row):
    def seen():
        url = f"/courses/{course.id}/my-grade"
        pages = student.get(url), student.get(f"/assignments/{exam['id']}")
        return student.api("GET", url).json, [page.text.partition("<main")[2] for page in pages]

    scored(9)
    scored(None, title="Surprise quiz", state="draft")
    exam = scored(None, mode="exam", state="closed")
    weigh(instructor, course, HOMEWORK | {"drop_lowest": 1}, EXAMS)
    before = seen()
    assert "Surprise" not in str(before)
    override(instructor, exam, student, 3)
    instructor.post(f"/assignments/{exam['id']}/students/{student.user.id}", {"text": "Only <3> of 10"})
    assert (seen(), row()["percent"]) == (before, 90)
    change(instructor, exam, state="released")
    assert row()["percent"] == 54
    assert all("Only &lt;3&gt; of 10" in page for page in seen()[1])


def test_the_form_shows_who_moves_before_it_saves(instructor, course, scored, row):
    scored(10)
    scored(5, mode="exam", state="released")
    url = f"/courses/{course.id}/results/weights"
    form = {"name-0": "Tareas", "weight-0": "12,5", "name-1": "Exams", "weight-1": "37.5", "takes-exam": "1"}
    page = instructor.post(url, form)
    assert ("62.5%" in page.text, row()["percent"]) == (True, 75)
    seen = page.text.partition('name="seen" value="')[2].partition('"')[0]
    instructor.post(url, form | {"seen": seen, "weight-1": "99"})
    assert row()["percent"] == 75
    instructor.post(url, form | {"seen": seen})
    assert row()["percent"] == 62.5
    assert boxes(instructor.get(url))["weight-0"] == "12.5"
    assert "1 score falls" in instructor.get(f"/courses/{course.id}/results/corrections").text
    assert "Give this category a weight" in instructor.post(url, {"name-0": "Tareas"}).text


@pytest.mark.parametrize(
    ("categories", "placed", "message"),
    [
        ([HOMEWORK, HOMEWORK], {}, "Two categories"),
        ([EXAMS, EXAMS | {"name": "Finals"}], {}, "Only one category"),
        ([HOMEWORK | {"weight": 0}], {}, "at least one category"),
        ([HOMEWORK], {"category": "Labs"}, "no category named"),
    ],
)
def test_weights_that_make_no_sense_are_refused(instructor, course, assignment, categories, placed, message):
    response = weigh(instructor, course, *categories, assignments=[{"id": assignment["id"], **placed}])
    assert (response.status_code, message in response.text) == (422, True)


def test_a_new_term_keeps_the_weights(instructor, course, assignment):
    weigh(instructor, course, HOMEWORK, EXAMS, assignments=[{"id": assignment["id"], "category": "Exams"}])
    copy = instructor.api("POST", f"/courses/{course.id}/copies", {"title": "Spring"}).json
    found = instructor.api("GET", f"/courses/{copy['id']}/weights").json
    assert ([each["weight"] for each in found["categories"]], found["assignments"][0]["category"]) == (
        [40, 60],
        "Exams",
    )


def test_the_gradebook_sorts_and_gives_means(instructor, student, classmate, course, scored):
    first, second = scored(9), scored(None)
    override(instructor, first, classmate, 4)
    override(instructor, second, classmate, 6)

    def order(sort):
        found = instructor.api("GET", f"/courses/{course.id}/results?sort={sort}")
        return "".join(row["student"]["login"][0] for row in found.json["items"])

    sorts = ("name", "-name", "percent", "-total", f"-assignment-{first['id']}", f"assignment-{second['id']}")
    assert [order(each) for each in sorts] == ["cs", "sc", "sc", "cs", "sc", "sc"]
    assert instructor.get(f"/courses/{course.id}/results?sort=age").status_code == 422
    page = instructor.get(f"/courses/{course.id}/results?search=student").text
    assert all(text in page for text in ("47.5%", ">6.5<", ">Missing<"))


def test_work_is_late_only_if_the_attempt_that_counts_is(app, exercise, instructor, assignment, row):
    def counted():
        url = f"/assignments/{assignment['id']}/students/{exercise.student.user.id}"
        assert instructor.get(url).text.count("This one counts") == 1
        return instructor.api("GET", url).json["items"][0]["counted_attempt_id"]

    first = exercise.submit(exercise.right_in(3)).json["id"]
    change(instructor, assignment, due_at=hours(0))
    worse = exercise.submit(exercise.right_in(1)).json["id"]
    assert (row()["late"], counted()) == ([], first)
    change(instructor, assignment, counts="last")
    assert (row()["late"], counted()) == ([f"assignment-{assignment['id']}"], worse)


def test_a_students_work_leads_to_the_next_student(student, classmate, instructor, assignment):
    url = f"/assignments/{assignment['id']}/students"
    assert f'href="{url}/{student.user.id}" rel="next"' in instructor.get(f"{url}/{classmate.user.id}").text
    last = instructor.get(f"{url}/{student.user.id}").text
    assert (f'href="{url}/{classmate.user.id}" rel="prev"' in last, 'rel="next"' in last) == (True, False)


def test_a_mistake_is_shown_with_an_example_and_no_name(exercise, instructor, assignment):
    swapped = {f"open.theta{n}": exercise.right[f"crossed.theta{n}"] for n in (3, 4)}
    exercise.submit(swapped)
    url = f"/items/{assignment['items'][0]['id']}/mistakes/other-branch"
    shown = instructor.get(url).text.partition("<h1")[2].partition("Who made it")[0]
    assert all(
        text in shown for text in ("The loop closes in two ways", swapped["open.theta3"], "The thin links")
    )
    assert "Student" not in shown
    assert instructor.api("GET", f"{url}/examples").json["items"][0]["typed"] == swapped["open.theta3"]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_spreadsheet_has_an_exam_that_the_clock_released(instructor, course, scored, kind):
    scored(7, mode="exam", closes_at=hours(-1), due_at=hours(-2), solutions="after-closing")
    sheet = read_sheet(instructor.get(f"/courses/{course.id}/grades.{kind}").data)
    assert sheet.rows[1].texts()[-3:] == ["7", "7", "70"]


def test_extra_credit_that_was_not_tried_is_not_missing(instructor, course, scored, row):
    scored(8)
    placed = [{"id": scored(None)["id"], "is_extra_credit": True}]
    new_survey(instructor, course, points=2).close()
    weigh(instructor, course, assignments=placed, surveys_are_extra=True)
    assert (row()["percent"], row()["missing"]) == (80, [])
