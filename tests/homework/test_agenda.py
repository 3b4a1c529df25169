"""What the first page and the list of assignments say is left to do."""

import re

from tests.coursework import extend, hours, new_assignment, open_exercise

THREE_PROBLEMS = [{"problem": f"four-bar-{name}"} for name in ("analysis", "position", "velocity")]


def due_next(person):
    return re.findall(r'<h3><a href="/assignments/\d+">(.*?)</a>', person.get("/").text)


def test_the_nearest_deadlines_still_ahead_come_first(instructor, student, course):
    new_assignment(instructor, course, title="Never closes", due_at=hours(-90))
    new_assignment(instructor, course, title="Next week", due_at=hours(170))
    new_assignment(instructor, course, title="Late", due_at=hours(-1), closes_at=hours(30.9))
    new_assignment(instructor, course, title="Closed", closes_at=hours(-1))
    new_assignment(instructor, course, title="Unopened", opens_at=hours(0.5), due_at=hours(1))
    new_assignment(instructor, course, title="Tonight", due_at=hours(1.91))
    assert due_next(student) == ["Tonight", "Late", "Next week"]
    assert re.findall(r"(\d+ \w+) left", student.get("/").text) == ["114 minutes", "30 hours", "7 days"]
    assert due_next(instructor) == []


def test_an_extension_brings_a_closed_assignment_back(instructor, student, classmate, course):
    closed = new_assignment(instructor, course, due_at=hours(-2), closes_at=hours(-1))
    extend(instructor, closed, "student", due_at=hours(5))
    assert (due_next(student), due_next(classmate)) == (["Week 1"], [])


def test_solved_homework_leaves_the_first_page(student, exercise):
    assert due_next(student) == ["Week 1"]
    exercise.submit(exercise.right)
    assert due_next(student) == []
    assert "Solved</span>" in student.get("/assignments/1").text


def test_an_exam_moves_on_to_the_next_problem_without_saying_what_was_solved(instructor, student, course):
    exam = new_assignment(instructor, course, mode="exam", closes_at=hours(2), items=THREE_PROBLEMS)
    exercise = open_exercise(student)
    exercise.submit(exercise.right)
    page = student.get("/").text
    assert "Answered: 1 of 3" in page
    assert "Open problem 2" in page
    for url in ("/", f"/courses/{course.id}", f"/assignments/{exam['id']}"):
        assert "Solved" not in student.get(url).text


def test_long_assignments_after_the_first_are_folded(instructor, student, course):
    for due in (1, 2):
        new_assignment(instructor, course, due_at=hours(due), items=THREE_PROBLEMS)
    assert student.get(f"/courses/{course.id}").text.count("<summary>3 problems</summary>") == 1
