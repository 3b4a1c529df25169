"""The Settings tab of a course."""

from flask import Blueprint, flash, redirect, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.courses import service
from app.courses.models import Role
from app.courses.schemas import CourseSchema, CourseSwitchSchema, time_zones
from app.web.forms import Form, load_action
from app.web.i18n import gettext as _

pages = Blueprint("course_settings", __name__)


@pages.route("/courses/<int:course_id>/settings", methods=["GET", "POST"])
def index(course_id: int) -> ResponseReturnValue:
    member = service.require_member(current_user(), course_id, Role.INSTRUCTOR)
    form = Form(CourseSchema(), CourseSchema().dump(member.course))
    if form.submitted:
        with form:
            service.change_course(current_user(), course_id, **form.load())
            flash(_("The course’s settings are saved."))
            return redirect(url_for(".index", course_id=course_id))
    return form.render("courses/settings.html", member=member, time_zones=time_zones())


@pages.post("/courses/<int:course_id>/switches")
def switch(course_id: int) -> ResponseReturnValue:
    service.require_member(current_user(), course_id, Role.INSTRUCTOR)
    switches = load_action(CourseSwitchSchema())
    service.change_course(current_user(), course_id, **switches)
    return redirect(url_for("people.index" if "takes_code" in switches else ".index", course_id=course_id))
