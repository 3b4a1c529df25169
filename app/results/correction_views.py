"""Overrides, regrades and their audit trail."""

from dataclasses import replace
from typing import Any

from flask import flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from marshmallow import Schema

from app.accounts.sessions import current_user
from app.bank.editor_boxes import SETTINGS, boxes_of, scale_of
from app.bank.editor_form import EditorForm
from app.bank.number_boxes import write_number
from app.courses.models import Role
from app.homework.models import Item
from app.homework.schemas import requested_section
from app.problems import Problem, dump_policy
from app.results import overrides
from app.results.correction_schemas import (
    NewOverrideSchema,
    ReasonedSchema,
    RegradeConsentSchema,
    scores_schema,
)
from app.results.course_grade.excusals import list_excusals
from app.results.course_grade.weights import list_schemes
from app.results.regrading import policies
from app.results.regrading import service as regrades
from app.results.regrading.report import list_moves, report_of
from app.results.scope import get_item
from app.results.views import about, pages
from app.results.work import student_work
from app.web.errors import Refused
from app.web.forms import Form
from app.web.i18n import current_language, ngettext
from app.web.i18n import gettext as _
from app.web.paging import Window
from app.web.security import current_url


@pages.get("/courses/<int:course_id>/results/corrections")
def corrections(course_id: int) -> ResponseReturnValue:
    return render_template(
        "results/corrections.html",
        **about(course_id),
        regrades=regrades.list_regrades(current_user(), course_id, Window.requested()),
        overrides=overrides.list_overrides(current_user(), course_id, Window.requested()),
        excusals=list_excusals(current_user(), course_id, Window.requested()),
        schemes=list_schemes(current_user(), course_id, Window.requested()),
    )


@pages.route("/items/<int:item_id>/students/<int:student_id>/override", methods=["GET", "POST"])
def override(item_id: int, student_id: int) -> ResponseReturnValue:
    item = get_item(current_user(), item_id, Role.INSTRUCTOR)
    work = student_work(current_user(), item.assignment_id, student_id)
    is_removal = "remove" in request.form
    form = Form(ReasonedSchema() if is_removal else NewOverrideSchema())
    if form.submitted:
        with form:
            overrides.override_score(current_user(), item_id, student_id, **{"points": None} | form.load())
            flash(_("The override is removed.") if is_removal else _("The score is set."))
            return redirect(url_for(".student_work", assignment_id=item.assignment_id, student_id=student_id))
    [each] = (each for each in work.items if each.item.position == item.position)
    return form.render("results/override.html", **about(item.assignment.course_id), work=work, each=each)


@pages.route("/items/<int:item_id>/scores", methods=["GET", "POST"])
def enter_scores(item_id: int) -> ResponseReturnValue:
    item = get_item(current_user(), item_id, Role.INSTRUCTOR)
    form = Form(scores_schema(request.form))
    if form.submitted:
        with form:
            typed = form.load()
            reason = typed.pop("reason")
            points = {int(name.removeprefix("points-")): given for name, given in typed.items()}
            overrides.override_scores(current_user(), item_id, points, reason)
            flash(ngettext("%(num)d score is set.", "%(num)d scores are set.", len(points)))
            return redirect(current_url())
    page = overrides.list_scores(current_user(), item_id, Window.requested(), requested_section())
    return form.render("results/scores.html", **about(item.assignment.course_id), item=item, page=page)


@pages.route("/items/<int:item_id>/regrade", methods=["GET", "POST"])
def new_regrade(item_id: int) -> ResponseReturnValue:
    item = get_item(current_user(), item_id, Role.INSTRUCTOR)
    problem, newer = policies.marked_problem(item), policies.newer_in_bank(current_user(), item)
    is_from_bank = "from_bank" in request.args
    if newer and is_from_bank:
        problem = replace(problem, policy=newer)
    form = Form(Schema(), boxes_of(problem, current_language()))
    if form.submitted and (response := _preview(item, problem, form)):
        return response
    return form.render(
        "results/new_regrade.html",
        **about(item.assignment.course_id),
        item=item,
        settings=SETTINGS,
        bank_differs=newer is not None,
        is_from_bank=is_from_bank,
    )


@pages.route("/regrades/<int:regrade_id>", methods=["GET", "POST"])
def regrade(regrade_id: int) -> ResponseReturnValue:
    found = regrades.get_regrade(current_user(), regrade_id)
    form = Form(RegradeConsentSchema())
    if form.submitted:
        regrades.get_regrade(current_user(), regrade_id, Role.INSTRUCTOR)
        with form:
            regrades.apply_regrade(current_user(), regrade_id, **form.load())
            return redirect(url_for(".regrade", regrade_id=regrade_id))
    return form.render(
        "results/regrade.html",
        **about(found.item.assignment.course_id),
        report=report_of(found),
        moves=None if found.is_running else list_moves(current_user(), regrade_id, Window.requested()),
        scale_of=scale_of,
        write_number=write_number,
    )


@pages.post("/regrades/<int:regrade_id>/<any(retry, cancel):action>")
def settle_regrade(regrade_id: int, action: str) -> ResponseReturnValue:
    (regrades.retry_regrade if action == "retry" else regrades.cancel_regrade)(current_user(), regrade_id)
    return redirect(url_for(".regrade", regrade_id=regrade_id))


def _preview(item: Item, problem: Problem, form: Form) -> ResponseReturnValue | None:
    """The boxes are the bank editor's own, and are read by it."""
    boxes = boxes_of(problem, current_language())
    for name, typed in request.form.items():
        if name.startswith("grading."):
            boxes[name] = typed
    read = EditorForm(problem, boxes, current_language())
    if read.problem is None:
        form.errors, form.status = read.errors, Refused.status
        return None
    policy = read.problem.policy
    # A weight that went back to 1 must say so, or it would stay as it is.
    grading: dict[str, Any] = dump_policy(policy)
    grading["weights"] = dict.fromkeys(policies.marked_problem(item).policy.weights, 1.0) | grading["weights"]
    with form:
        started = regrades.preview_regrade(
            current_user(), item.id, grading, recompute_keys="recompute_keys" in request.form
        )
        return redirect(url_for(".regrade", regrade_id=started.id))
    return None
