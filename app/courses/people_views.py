"""The People tab of a course."""

from flask import Blueprint, flash, redirect, render_template, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from app.accounts.sessions import current_user
from app.courses import service
from app.courses.schemas import RoleSchema
from app.web.forms import load_action
from app.web.paging import Window

pages = Blueprint("people", __name__, url_prefix="/courses/<int:course_id>")


@pages.get("/people")
def index(course_id: int) -> ResponseReturnValue:
    page = service.list_members(current_user(), course_id, Window.requested())
    member = service.require_member(current_user(), course_id)
    return render_template("courses/people.html", member=member, page=page)


@pages.post("/people/<int:member_id>/role")
def change_role(course_id: int, member_id: int) -> ResponseReturnValue:
    changed = service.change_role(current_user(), course_id, member_id, **load_action(RoleSchema()))
    flash(_("The role of %(name)s is saved.", name=changed.user.name))
    return redirect(url_for(".index", course_id=course_id))


@pages.post("/join-code")
def replace_join_code(course_id: int) -> ResponseReturnValue:
    service.replace_join_code(current_user(), course_id)
    flash(_("The old code no longer works. Those who already joined stay in the course."))
    return redirect(url_for(".index", course_id=course_id))
