"""The steps between an accepted launch and the work. Most people see none of them."""

from flask import Blueprint, current_app, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.schemas import SignInSchema
from app.accounts.sessions import current_user, sign_in, signed_in_user
from app.courses.models import Member
from app.courses.schemas import time_zones
from app.homework.models import Assignment
from app.homework.service.permissions import visible_terms
from app.language import LANGUAGES
from app.lti import launches, service
from app.lti.arrivals import Arrival
from app.lti.launch_views import launch_cookie
from app.lti.schemas import CourseChoiceSchema, PickSchema
from app.web import i18n
from app.web.errors import NotFound
from app.web.forms import Form
from app.web.i18n import gettext as _
from app.web.security import allow_forms_to, cookie_name, public

pages = Blueprint("lti_arrival", __name__, url_prefix="/lti/launch/<state>")


@pages.get("")
@public
def arrive(state: str) -> ResponseReturnValue:
    """A GET that signs in: only the browser that began this launch can make it, and only once."""
    arrival = _resume(state)
    if arrival.message.language in LANGUAGES and cookie_name(i18n.COOKIE) not in request.cookies:
        i18n.switch_language(arrival.message.language)
    if arrival.launch.user_id is None and arrival.may_have_account:
        return redirect(url_for(".account", state=state))
    user = arrival.identify()
    if arrival.link is None:
        sign_in(user)
        return redirect(url_for(".course", state=state))
    member, assignment = arrival.enter(arrival.link)
    sign_in(member.user)
    if arrival.message.deep_linking:
        return redirect(url_for(".pick", state=state))
    launches.finish(arrival.launch)
    response = current_app.make_response(redirect(_destination(arrival, member, assignment)))
    response.delete_cookie(launch_cookie(), path=url_for(".arrive", state=state))
    return response


@pages.route("/account", methods=["GET", "POST"])
@public
def account(state: str) -> ResponseReturnValue:
    arrival = _resume(state)
    form = Form(SignInSchema())
    if form.submitted:
        with form:
            sign_in(arrival.identify() if "new" in request.form else arrival.link_account(**form.load()))
            return redirect(url_for(".arrive", state=state))
    return form.render("lti/account.html", arrival=arrival)


@pages.route("/course", methods=["GET", "POST"])
def course(state: str) -> ResponseReturnValue:
    arrival = _resume(state)
    if arrival.link or arrival.launch.user_id is None:
        return redirect(url_for(".arrive", state=state))
    initial = {"course_id": "", "title": arrival.message.context_title, "time_zone": "UTC"}
    form = Form(CourseChoiceSchema(), initial)
    if form.submitted:
        with form:
            arrival.link_course(current_user(), **form.load())
            return redirect(url_for(".arrive", state=state))
    return form.render("lti/link_course.html", arrival=arrival, time_zones=time_zones())


@pages.route("/pick", methods=["GET", "POST"])
def pick(state: str) -> ResponseReturnValue:
    arrival = _resume(state)
    link, settings = arrival.link, arrival.message.deep_linking
    if link is None or settings is None or arrival.launch.user_id is None:
        raise NotFound
    assignments = service.pickable(current_user(), link.course_id)
    form = Form(PickSchema())
    if form.submitted:
        with form:
            picked = [] if "cancel" in request.form else form.load()["assignment_ids"]
            launch_url = url_for("lti.launch", _external=True)
            answer = service.pick(current_user(), link.course_id, arrival.message, picked, launch_url)
            allow_forms_to(link.platform.origins)
            return render_template(
                "lti/return.html", url=settings["deep_link_return_url"], answer=answer, link=link
            )
    takes_several = settings["accept_multiple"] in (True, "true")
    return form.render("lti/pick.html", link=link, assignments=assignments, takes_several=takes_several)


def _resume(state: str) -> Arrival:
    user = signed_in_user()
    return Arrival(
        launches.resume(state, request.cookies.get(launch_cookie(), ""), user.id if user else None)
    )


def _destination(arrival: Arrival, member: Member, assignment: Assignment | None) -> str:
    if assignment and visible_terms(member.user_id, Assignment.id == assignment.id):
        return url_for("assignments.show", assignment_id=assignment.id)
    if assignment:
        flash(_("That assignment has not opened yet."), "warning")
    elif arrival.message.assignment_id:
        flash(_("That link’s assignment is not in this course. The instructor can pick it again."), "warning")
    elif arrival.message.line_item_url and member.is_instructor:
        flash(
            _("This activity names no assignment, so its column gets no scores. Edit it and pick one."),
            "warning",
        )
    return url_for("courses.home", course_id=member.course_id)
