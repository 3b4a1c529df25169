"""The People tab of a course."""

from urllib.parse import urlencode

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.courses import joining, people, service, twins
from app.courses.models import Role
from app.courses.schemas import MemberChangeSchema, MemberFilterSchema, RoleSchema
from app.web.forms import Form, load_action
from app.web.i18n import gettext as _
from app.web.i18n import say
from app.web.paging import Window, requested_filters

pages = Blueprint("people", __name__, url_prefix="/courses/<int:course_id>")


@pages.get("/people")
def index(course_id: int) -> ResponseReturnValue:
    query = requested_filters(MemberFilterSchema)
    return render_template(
        "courses/people.html",
        page=people.list_members(current_user(), course_id, Window.requested(), **query),
        member=service.require_member(current_user(), course_id),
        sections=service.sections_of(course_id),
        query=query,
        twins=twins.list_twins(current_user(), course_id),
    )


@pages.route("/people/<int:member_id>", methods=["GET", "POST"])
def person(course_id: int, member_id: int) -> ResponseReturnValue:
    shown = people.get_member(current_user(), course_id, member_id, Role.INSTRUCTOR)
    form = Form(MemberChangeSchema(), MemberChangeSchema().dump(shown))
    if form.submitted:
        with form:
            changes = {"section": None, "student_id": None} | form.load()
            people.change_member(current_user(), course_id, member_id, **changes)
            flash(_("The changes to %(name)s are saved.", name=shown.user.name))
            for note in twins.twin_notes(shown):
                flash(say(note), "warning")
            return redirect(url_for(".index", course_id=course_id))
    member = service.require_member(current_user(), course_id)
    return form.render(
        "courses/person.html", member=member, person=shown, sections=service.sections_of(course_id)
    )


@pages.post("/people/<int:member_id>/role")
def change_role(course_id: int, member_id: int) -> ResponseReturnValue:
    service.require_member(current_user(), course_id, Role.INSTRUCTOR)
    changed = people.change_member(current_user(), course_id, member_id, **load_action(RoleSchema()))
    if changed.role is Role.DROPPED:
        flash(_("%(name)s is dropped. Their work is kept, and you can restore them.", name=changed.user.name))
    else:
        flash(_("The changes to %(name)s are saved.", name=changed.user.name))
    same_list = "?" + urlencode(request.args) if request.args else ""
    return redirect(url_for(".index", course_id=course_id) + same_list)


@pages.post("/join-code")
def replace_join_code(course_id: int) -> ResponseReturnValue:
    joining.replace_join_code(current_user(), course_id)
    flash(_("The old code no longer works. Those who already joined stay in the course."))
    return redirect(url_for(".index", course_id=course_id))
