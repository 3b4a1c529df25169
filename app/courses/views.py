"""A person's courses, and the ways into one."""

from flask import Blueprint, current_app, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user, sign_in, signed_in_user
from app.courses import joining, service
from app.courses.schemas import CourseSchema, JoinSchema, RegistrationSchema, time_zones
from app.web.forms import Form
from app.web.paging import Window
from app.web.security import public

pages = Blueprint("courses", __name__)


@pages.get("/")
def index() -> ResponseReturnValue:
    return render_template(
        "courses/index.html", page=service.list_courses(current_user(), Window.requested())
    )


@pages.get("/courses/<int:course_id>")
def home(course_id: int) -> ResponseReturnValue:
    member = service.require_member(current_user(), course_id)
    first = next(tab for tab in current_app.config["COURSE_TABS"] if tab.shown_to(member))
    return redirect(url_for(first.endpoint, course_id=course_id))


@pages.route("/courses/new", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    service.require_course_creator(current_user())
    form = Form(CourseSchema(), {"time_zone": "UTC"})
    if form.submitted:
        with form:
            member = service.create_course(current_user(), **form.load())
            return redirect(url_for(".home", course_id=member.course_id))
    return form.render("courses/new.html", time_zones=time_zones())


@pages.route("/join", methods=["GET", "POST"])
@public
def join() -> ResponseReturnValue:
    """Someone who is not signed in makes their account in the same step."""
    user = signed_in_user()
    form = Form(JoinSchema() if user else RegistrationSchema(), {"code": request.args.get("code", "")})
    if form.submitted:
        with form:
            member = joining.join(user, **form.load()) if user else joining.register(**form.load())
            sign_in(member.user)  # Joining may have changed the password.
            return redirect(url_for(".home", course_id=member.course_id))
    return form.render("courses/join.html")
