import re

import pytest

from app.grader import ExpressionFormat
from app.homework.models import Exercise
from app.problems import bundled_problems, careful_answers
from app.web.database import db, transaction
from tests.coursework import hours, new_assignment, open_exercise
from tests.homework.pages import as_sent, send, sketches, statuses
from tests.people import boxes


def stored(app, exercise_id):
    with app.app_context():
        return db.session.get(Exercise, exercise_id)


def test_each_box_gets_its_verdict_and_says_how_it_was_read(exercise):
    page = send(exercise, {"open.theta3": exercise.right["open.theta3"], "crossed.omega3": "6000 rpm"})
    assert statuses(page)["open.theta3"] == "correct"
    assert statuses(page)["crossed.omega3"] == "incorrect"
    assert statuses(page)["class"] == "blank"
    assert re.search(r"read as [^<]*628\.3", page.text)
    assert boxes(page)["crossed.omega3"] == "6000 rpm"
    assert "2 attempts left" in page.text


def test_unreadable_text_keeps_the_whole_form_and_shows_no_verdict(exercise):
    typed = exercise.right | {"open.omega3": '"><b>fast'}
    page = send(exercise, typed)
    assert statuses(page) == {"open.omega3": "invalid"}
    assert all(boxes(page)[name] == text for name, text in typed.items() if name != "class")
    assert f'value="{typed["class"]}" selected' in page.text
    assert sketches(page) == 2
    assert exercise.history() == []


def box_links(page):
    return re.findall(r'<a [^>]*href="#(?!main)([^"]+)"', page.text)


def test_a_refusal_links_to_each_unreadable_box(exercise):
    page = send(exercise, {"open.theta3": "10", "open.omega3": "fast", "crossed.alpha4": "1,2,3"})
    assert box_links(page) == ["open.omega3", "crossed.alpha4"]


def test_the_score_links_to_the_first_box_of_each_verdict(exercise):
    page = send(exercise, exercise.right | {"crossed.alpha3": "7e7", "crossed.alpha4": "", "class": ""})
    assert box_links(page) == ["open.theta3", "crossed.alpha3", "crossed.alpha4"]
    assert "Not answered: 2" in page.text


def test_an_exam_points_out_blanks_and_nothing_else(instructor, student, course):
    new_assignment(instructor, course, mode="exam", closes_at=hours(2))
    exercise = open_exercise(student)
    page = send(exercise, exercise.right | {"open.omega3": "7e7", "crossed.theta4": ""})
    assert box_links(page) == ["crossed.theta4"]
    assert "Not answered: 1" in page.text


def test_the_last_attempt_says_so_and_leads_to_the_next_problem(instructor, student, course):
    items = [{"problem": "four-bar-analysis"}, {"problem": "four-bar-position"}]
    new_assignment(instructor, course, items=items, attempt_limit=1, solutions="when-finished")
    above_the_boxes = send(open_exercise(student), {"open.theta3": "1"}).text.partition('class="work"')[0]
    assert "You have no attempts left." in above_the_boxes
    assert "Next problem" in above_the_boxes


def test_the_key_and_the_seed_stay_off_the_page_until_release(app, exercise, instructor, assignment):
    row = stored(app, exercise.id)
    for state, shown in (("open", False), ("closed", False), ("released", True)):
        instructor.api("PATCH", f"/assignments/{assignment['id']}", {"state": state})
        page = exercise.student.get(exercise.url)
        assert (f"{round(row.key['open.theta4'], 2):g}°" in page.text.replace("±0.5°", "")) == shown
        assert ("Right answer" in page.text) == shown
        assert sketches(page) == (0 if shown else 2)
        assert str(row.seed) not in page.text


def test_a_branch_is_drawn_to_scale_once_its_angles_are_right(exercise):
    assert (
        sketches(send(exercise, {name: exercise.right[name] for name in ("open.theta3", "open.theta4")})) == 1
    )


def test_a_double_click_spends_one_attempt(exercise):
    page = exercise.student.get(exercise.url)
    send(exercise, {"open.theta3": "10"}, page)
    assert "already sent these answers as attempt 1" in send(exercise, {"open.theta3": "10"}, page).text
    assert len(exercise.history()) == 1


def test_a_page_sent_again_with_other_answers_asks_before_spending_an_attempt(exercise):
    page = exercise.student.get(exercise.url)
    send(exercise, {"open.theta3": "10"}, page)
    warned = send(exercise, {"open.theta3": "20"}, page)
    assert (warned.status_code, len(exercise.history())) == (409, 1)
    send(exercise, {}, warned)
    assert exercise.history()[-1]["answers"]["open.theta3"] == "20"


def test_answers_sent_after_the_closing_stay_on_the_page(exercise, instructor, assignment):
    page = exercise.student.get(exercise.url)
    instructor.api("PATCH", f"/assignments/{assignment['id']}", {"state": "closed"})
    late = send(exercise, {"open.theta3": "10"}, page)
    assert (late.status_code, boxes(late)["open.theta3"]) == (409, "10")
    assert "Submit answers" not in late.text


def test_switching_language_grades_nothing_and_drops_only_stale_verdicts(exercise):
    send(exercise, exercise.right)
    page = send(exercise, exercise.right | {"open.theta3": "12,5", "_redisplay": "es"})
    assert (boxes(page)["open.theta3"], "Enviar respuestas" in page.text) == ("12,5", True)
    assert set(exercise.right) - set(statuses(page)) == {"open.theta3"}
    assert len(exercise.history()) == 1


def test_answers_are_read_in_the_language_of_the_page_they_were_typed_in(exercise):
    english_page = exercise.student.get(exercise.url)
    exercise.student.get("/language/es")
    send(exercise, {"open.theta3": "10"}, english_page)
    assert exercise.history()[0]["language"] == "en"


def test_a_choice_sent_by_name_through_the_api_is_selected(exercise):
    exercise.submit({"class": "GCRR"})
    assert 'value="2" selected' in exercise.student.get(exercise.url).text


def test_a_key_that_has_changed_marks_the_very_next_attempt(app, exercise):
    right = exercise.right["open.theta3"]
    assert statuses(send(exercise, {"open.theta3": right}))["open.theta3"] == "correct"
    with app.app_context(), transaction():
        row = db.session.get(Exercise, exercise.id)
        row.key = row.key | {"open.theta3": row.key["open.theta3"] + 40}
    assert statuses(send(exercise, {"open.theta3": right, "class": "2"}))["open.theta3"] == "incorrect"


def test_a_classmate_with_the_same_givens_does_not_get_the_figure_that_another_has_earned(
    app, exercise, classmate
):
    theirs, first = open_exercise(classmate), stored(app, exercise.id)
    with app.app_context(), transaction():
        row = db.session.get(Exercise, theirs.id)
        row.givens, row.key = first.givens, first.key
    assert sketches(send(exercise, exercise.right)) == 0
    assert sketches(classmate.get(theirs.url)) == 2


def test_an_exercise_outside_any_assignment_has_no_limit(app, exercise):
    with app.app_context(), transaction():
        db.session.get(Exercise, exercise.id).item = None
    page = send(exercise, exercise.right)
    assert ("100%" in page.text, "Unlimited attempts" in page.text) == (True, True)


@pytest.mark.thorough
def test_every_bundled_problem_can_be_answered_on_its_page(app, instructor, student, course):
    chosen = [{"problem": slug} for slug in bundled_problems()]
    assignments = [new_assignment(instructor, course, items=chosen[start::3]) for start in range(3)]
    for item in (item for assignment in assignments for item in assignment["items"]):
        page = student.get(f"/items/{item['id']}")
        variant = stored(app, int(page.request.path.rpartition("/")[2])).variant
        answers = careful_answers(variant)
        graded = student.post(page.request.path, as_sent(page) | answers)
        assert statuses(graded) == dict.fromkeys(answers, "correct"), item["problem"]
        symbolic = [field for field in variant.fields if isinstance(field.answer_format, ExpressionFormat)]
        assert len(re.findall(r'read as <span class="equation"', graded.text)) == len(symbolic)
