import time
from datetime import UTC, datetime, timedelta
from fractions import Fraction

import pytest
from sqlalchemy import select, update

from app.homework.models import Assignment, Exercise
from app.homework.service.scores import rescore
from app.homework.signals import scores_changed
from app.lti import leases
from app.lti.models import OutboxEntry
from app.web.database import db, transaction
from tests.coursework import change, extend, hours, new_assignment, open_exercise
from tests.lti.steps import LTI, on, undelivered
from tests.people import Visitor, boxes
from tests.results.classwork import apply, counted_queries, off_by, override, preview


def counts(instructor, course):
    sending = instructor.api("GET", f"/courses/{course.id}/lti").json["assignments"][0]
    return {status: count for status, count in sending["counts"].items() if count}


def test_only_changes_are_sent_and_the_student_never_waits(linked, graded, instructor, course, assignment):
    platform = linked.platform
    platform.calls.clear()
    graded.submit(graded.right_in(4))
    graded.submit(graded.right_in(6))
    assert (platform.calls, undelivered(instructor, course)) == ([], [("pending", None)])
    linked.work()
    graded.submit(graded.right_in(2))
    change(instructor, assignment, title="Renamed")
    linked.work()
    [(column, score)] = platform.received
    assert (column, score["userId"], score["scoreMaximum"]) == ("0", "s1", 10)
    assert (score["scoreGiven"], score["gradingProgress"]) == (pytest.approx(60 / 13), "FullyGraded")
    assert score["submission"]["submittedAt"] < score["timestamp"]
    assert counts(instructor, course) == {"sent": 1}


def test_overrides_new_points_and_a_withdrawn_score_are_sent(linked, graded, instructor, assignment):
    for step in (
        lambda: override(instructor, assignment, graded.student, 5),
        lambda: change(instructor, assignment, items=[{"problem": "four-bar-analysis", "points": 4}]),
        lambda: override(instructor, assignment, graded.student, 0),
        lambda: override(instructor, assignment, graded.student, None),
    ):
        step()
        linked.work()
    assert linked.platform.scores("s1") == [5, 2, 0, None]
    assert [score.get("scoreMaximum") for _, score in linked.platform.received] == [10, 4, 4, None]


def test_an_excusal_clears_the_platforms_score_until_it_is_taken_back(linked, graded, instructor, assignment):
    graded.submit(graded.right)
    url = f"/assignments/{assignment['id']}/students/{graded.student.user.id}/excusals"
    for is_excused in (True, False):
        linked.work()
        instructor.api("POST", url, {"reason": "Ill", "is_excused": is_excused})
    linked.work()
    assert linked.platform.scores("s1") == [10, None, 10]


def test_a_regrade_is_sent_when_it_is_applied(linked, graded, instructor, assignment):
    graded.submit(off_by(graded, 0.8))
    regrade = preview(instructor, assignment, grading={"angle_tolerance": 1})
    linked.work()
    apply(instructor, regrade)
    linked.work()
    assert linked.platform.scores("s1") == [0, pytest.approx(10 / 13)]


def test_a_grade_that_is_rolled_back_leaves_nothing_to_send(app, graded, assignment):
    with app.app_context(), transaction():
        db.session.execute(update(Exercise).values(override=Fraction(1)))
        rescore(db.session.get(Assignment, assignment["id"]))
        assert len(db.session.scalars(select(OutboxEntry)).all()) == 1
        db.session.rollback()
        assert db.session.scalars(select(OutboxEntry)).all() == []


def test_an_exam_is_held_until_the_clock_releases_it(linked, graded, instructor, course, assignment):
    change(instructor, assignment, mode="exam", solutions="after-closing", closes_at=hours(1))
    graded.submit(graded.right)
    linked.work()
    assert (linked.platform.received, counts(instructor, course)) == ([], {"held": 1})
    classmate = linked.person("s2").user.login
    release = datetime.now(UTC).replace(microsecond=0) + timedelta(seconds=2)
    extend(instructor, assignment, classmate, closes_at=release.isoformat())
    change(instructor, assignment, closes_at=hours(-1))
    linked.work()
    time.sleep(max(0, (release - datetime.now(UTC)).total_seconds() + 0.01))
    linked.work()
    [(_, score)] = linked.platform.received
    assert (score["scoreGiven"], datetime.fromisoformat(score["timestamp"]) >= release) == (10, True)


def test_an_exam_released_by_hand_waits_for_the_hand(linked, graded, instructor, assignment):
    change(instructor, assignment, mode="exam", solutions="manual")
    graded.submit(graded.right)
    for state, scores in (("closed", []), ("released", [10])):
        change(instructor, assignment, state=state)
        linked.work()
        assert linked.platform.scores("s1") == scores


def test_a_failing_platform_is_tried_less_and_less_often(app, linked, graded, instructor, course):
    linked.platform.interfere = on("/scores", ("", 503))
    graded.submit(graded.right)
    waits = []
    for tries in range(1, 5):
        began = datetime.now(UTC)
        linked.work()
        assert linked.platform.calls.count("/line-items/0/scores") == tries
        [entry] = instructor.api("GET", f"/courses/{course.id}/lti/undelivered").json["items"]
        waits.append((datetime.fromisoformat(entry["next_try_at"]) - began).total_seconds())
        linked.skip_the_backoff()
    assert all(wait >= 1.5 * 2**n for n, wait in enumerate(waits))
    assert (entry["status"], entry["reason"]) == ("pending", "The platform answered 503: SERVICE UNAVAILABLE")
    linked.platform.interfere = None
    linked.work()
    assert (linked.platform.scores("s1"), undelivered(instructor, course)) == ([10], [])


def test_answers_that_only_look_like_success_or_refusal_are_retried(linked, graded, instructor, course):
    graded.submit(graded.right)
    for interfere in (
        on("/token", ({"error": "invalid_client"}, 400)),
        on("/token", {"token": "missing"}),
        on("/scores", ("", 302, {"Location": "/keys"})),
        on("/scores", "<html>Sign in</html>"),
        on("/scores", ("403 Forbidden (Rate Limit Exceeded)", 403)),
        on("/scores", ("", 409)),
        on("/scores", ("", 401)),
    ):
        linked.platform.interfere = interfere
        linked.work()
        [(status, reason)] = undelivered(instructor, course)
        assert (status, bool(reason)) == ("pending", True)
        linked.skip_the_backoff()
    linked.platform.interfere = None
    linked.platform.calls.clear()
    linked.work()
    assert linked.platform.calls == ["/token", "/line-items/0/scores"]


def test_a_refusal_is_shown_and_can_be_sent_again(linked, graded, instructor, course):
    linked.platform.interfere = on("/scores", ({"errors": "<b>This assignment is still unpublished"}, 422))
    graded.submit(graded.right)
    linked.work()
    page = instructor.get(f"/courses/{course.id}/lti").text
    assert all(
        text in page for text in ("Ana Peña", "Refused", "&lt;b&gt;This assignment is still unpublished")
    )
    linked.platform.interfere = None
    instructor.post(f"/courses/{course.id}/lti/retry")
    linked.work()
    assert linked.platform.scores("s1") == [10]


def test_one_score_on_which_the_platform_chokes_holds_up_no_other(app, linked, graded, instructor, course):
    linked.platform.interfere = lambda request: ("", 500) if b'"s1"' in request.get_data() else None
    for exercise in (graded, open_exercise(linked.person("s2"))):
        exercise.submit(exercise.right)
    linked.work()
    linked.skip_the_backoff()
    linked.work()
    assert (linked.platform.scores("s2"), counts(instructor, course)) == ([10], {"sent": 1, "pending": 1})


def test_a_change_during_a_send_follows_it_and_no_other_sender_overtakes(
    linked, graded, instructor, assignment
):
    def meanwhile(request):
        if request.path.endswith("/scores"):
            linked.platform.interfere = None
            override(instructor, assignment, graded.student, 5)
            linked.work()

    linked.platform.interfere = meanwhile
    graded.submit(graded.right)
    linked.work()
    assert linked.platform.scores("s1") == [10, 5]


def test_after_an_unclear_answer_even_the_old_score_is_sent_again(linked, graded, instructor, assignment):
    for points, interfere in ((10, None), (0, on("/scores", ("", 504))), (10, None)):
        linked.platform.interfere = interfere
        override(instructor, assignment, graded.student, points)
        linked.skip_the_backoff()
        linked.work()
    assert linked.platform.scores("s1") == [10, 10]


def test_what_a_dead_process_had_leased_goes_to_another(app, linked, graded):
    graded.submit(graded.right)
    with app.app_context():
        assert leases.take_batch()
    linked.work()
    assert linked.platform.received == []
    with app.app_context(), transaction():
        db.session.execute(update(OutboxEntry).values(leased_until=datetime.now(UTC)))
    linked.work()
    assert linked.platform.scores("s1") == [10]


def test_earlier_scores_reach_a_column_that_is_picked_made_or_replaced(
    linked, instructor, course, assignment
):
    second = new_assignment(instructor, course, title="Week 2")
    for index in (0, 1):
        exercise = open_exercise(linked.person("s1"), index)
        exercise.submit(exercise.right)
    linked.pick(assignment)
    instructor.api("PUT", f"/assignments/{second['id']}/lti-column")
    linked.work()
    assert sorted(column for column, _ in linked.platform.received) == ["0", "made-1"]
    again = linked.pick(assignment)
    for subject, columns in (("s1", []), ("t1", [str(again)])):
        linked.launch(subject, again)
        linked.work()
        assert [column for column, _ in linked.platform.received[2:]] == columns


def test_a_pick_that_the_platform_discarded_makes_no_column_there(linked, graded, instructor, course):
    second = new_assignment(instructor, course, title="Week 2")
    linked.pick(second)
    del linked.platform.line_items["1"]
    exercise = open_exercise(graded.student, 1)
    exercise.submit(exercise.right)
    linked.work()
    assert list(linked.platform.line_items) == ["0"]
    assert "no known column" in undelivered(instructor, course)[0][1]
    instructor.api("DELETE", f"/assignments/{second['id']}/lti-column")
    assert undelivered(instructor, course) == []


def test_two_clients_of_one_issuer_do_not_share_a_token(app, linked, instructor, course):
    linked.platform.client_id = "second"
    linked.admin.api("POST", "/lti/platforms", linked.platform.details())
    page = linked.launch("t1", visitor=(visitor := Visitor(app)), claims={f"{LTI}context": {"id": "other"}})
    visitor.post(page.request.path, boxes(page))
    linked.work()
    assert linked.platform.calls.count("/token") == 2
    instructor.api("POST", f"/courses/{course.id}/lti/roster")
    assert linked.platform.calls.count("/token") == 2


def test_a_course_without_lti_pays_one_statement_for_a_change_of_score(app, assignment):
    with app.app_context(), transaction():
        changed = db.session.get(Assignment, assignment["id"])
        with counted_queries(app) as statements:
            scores_changed.send(changed, user_ids=[1])
    assert len(statements) == 1
