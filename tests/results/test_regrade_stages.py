"""What a regrade allows at each stage, and what it leaves alone."""

import pytest
from sqlalchemy import func, select, update

from app.homework.models import Item
from app.results.models import Move, Regrade, Stage
from app.results.regrading import policies, runner, service
from app.web.database import db, transaction
from app.web.errors import Conflict, Forbidden, NotFound
from app.web.paging import Window
from tests.coursework import new_assignment, open_exercise
from tests.people import new_course, new_person

HEAVY = {"weights": {"class": 8}}


@pytest.fixture
def user(instructor):
    return instructor.user


@pytest.fixture
def item_id(assignment):
    return assignment["items"][0]["id"]


def wait(_regrade_id):
    """A runner that leaves the regrade as it was started."""


def applied(user, item_id, grading=None, run=runner.run):
    return service.apply_regrade(user, service.preview_regrade(user, item_id, grading).id, "Why", run=run)


def failed(regrade):
    with transaction():
        regrade.stage, regrade.failures, regrade.advanced_at = Stage.FAILED, 3, None
    return regrade


def marked(regrade):
    return db.session.scalar(select(func.count()).where(Move.regrade_id == regrade.id))


def refusal(action, *arguments):
    with pytest.raises(Conflict) as caught:
        action(*arguments)
    return f"{caught.value.code}: {caught.value.message.en}"


def test_each_refusal_names_the_stage(app, user, item_id):
    with app.app_context():
        first = service.preview_regrade(user, item_id, run=wait)
        assert refusal(service.apply_regrade, user, first.id, "Why").startswith("previewing: The preview")
        assert refusal(service.retry_regrade, user, first.id).startswith("previewing: Only a regrade")
        second = applied(user, item_id, run=wait)
        assert refusal(service.cancel_regrade, user, first.id).startswith("superseded: A later preview")
        assert refusal(service.preview_regrade, user, item_id).startswith("applying: A regrade of this")
        assert (second.reason, second.applied_by_id, second.may_lower) == ("Why", user.id, False)
        assert second.recomputes_keys is False


def test_a_preview_of_a_problem_that_has_changed_since_is_not_applied(app, user, item_id):
    with app.app_context():
        halted = failed(applied(user, item_id, HEAVY, wait))
        regrade = service.preview_regrade(user, item_id)
        service.cancel_regrade(user, halted.id)
        assert refusal(service.apply_regrade, user, regrade.id, "Why").startswith("stale: The problem has")


def test_an_assistant_reads_a_regrade_but_cannot_steer_it(app, user, assistant, student, course, item_id):
    with app.app_context():
        regrade, helper = service.preview_regrade(user, item_id), assistant.user
        assert service.get_regrade(helper, regrade.id) is regrade
        assert service.unfinished_regrades(helper, course.id) == []
        for action, *arguments in (
            (service.preview_regrade, helper, item_id),
            (service.apply_regrade, helper, regrade.id, "Why"),
            (service.retry_regrade, helper, regrade.id),
            (service.cancel_regrade, helper, regrade.id),
            (service.get_regrade, student.user, regrade.id),
            (service.unfinished_regrades, student.user, course.id),
        ):
            with pytest.raises(Forbidden):
                action(*arguments)
        with pytest.raises(NotFound):
            service.get_regrade(user, regrade.id + 1)


def test_regrades_of_other_problems_are_left_alone(app, instructor, user, student, course, item_id):
    other_id = new_assignment(instructor, course, title="Week 2")["items"][0]["id"]
    open_exercise(student)
    with app.app_context():
        halted = failed(applied(user, other_id))
        waiting = service.preview_regrade(user, other_id)
        replaced, cancelled = (service.preview_regrade(user, item_id) for _ in range(2))
        service.cancel_regrade(user, cancelled.id)
        done = applied(user, item_id)
        assert [(each.stage, marked(each)) for each in (halted, waiting, replaced, cancelled, done)] == [
            ("failed", 1),
            ("previewed", 1),
            ("superseded", 0),
            ("cancelled", 0),
            ("applied", 1),
        ]


def test_a_course_lists_its_own_applied_regrades_newest_first(app, user, course, item_id):
    elsewhere = new_course(app, "Another")
    colleague = new_person(app, "colleague", elsewhere, "instructor")
    other_id = new_assignment(colleague, elsewhere)["items"][0]["id"]
    with app.app_context():
        applied(colleague.user, other_id, run=wait)
        done, running = applied(user, item_id), applied(user, item_id, run=wait)
        assert service.unfinished_regrades(user, course.id) == [running]
        failed(running)
        failed(service.preview_regrade(user, item_id, run=wait))
        assert service.unfinished_regrades(user, course.id) == [running]
        assert service.list_regrades(user, course.id, Window()).items == [running, done]


def test_trying_again_goes_back_to_the_stage_that_failed(app, user, item_id):
    with app.app_context():
        regrade = failed(service.preview_regrade(user, item_id, run=wait))
        service.retry_regrade(user, regrade.id, wait)
        assert (regrade.stage, regrade.failures, bool(regrade.advanced_at)) == ("previewing", 0, True)
        runner.run(regrade.id)
        failed(service.apply_regrade(user, regrade.id, "Why", run=wait))
        later = service.preview_regrade(user, item_id)
        service.retry_regrade(user, regrade.id)
        assert (regrade.stage, later.stage) == ("applied", "superseded")


def weights_in_force(item_id):
    """Of the class: when a new variant is drawn, and when an answer is marked."""
    item = db.session.get(Item, item_id, populate_existing=True)
    return item.problem.policy.weight("class"), policies.marked_problem(item).policy.weight("class")


def test_cancelling_restores_the_policy_for_drawing_and_for_marking(app, user, item_id):
    with app.app_context():
        regrade = applied(user, item_id, HEAVY, wait)
        assert weights_in_force(item_id) == (8, 8)
        service.cancel_regrade(user, regrade.id)
        assert weights_in_force(item_id) == (1, 1)


def test_cancelling_never_draws_variants_under_an_unfair_policy(app, user, item_id):
    loose = {"angle_tolerance": 20, "relative_tolerance": 0.25, "tolerance_floor": 0.1}
    with app.app_context():
        regrade = applied(user, item_id, run=wait)
        with transaction():  # As an earlier regrade would have left it.
            old = regrade.old_grading | loose | HEAVY
            db.session.execute(update(Regrade).values(old_grading=old))
        service.cancel_regrade(user, regrade.id)
        assert weights_in_force(item_id) == (1, 8)
