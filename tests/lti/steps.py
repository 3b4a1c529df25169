"""Launches through the test platform, with the test client in place of a browser."""

from dataclasses import dataclass

import jwt
from sqlalchemy import select, update

from app.accounts.models import User
from app.accounts.tokens import create_token
from app.lti.background import work_once
from app.lti.models import GradeColumn, Identity, OutboxEntry
from app.web.database import db, transaction
from app.web.models import now
from tests.lti.platform import INSTRUCTOR, LEARNER, Platform, key_pair
from tests.operations.service import browser
from tests.people import PASSWORD, Person, Visitor, boxes, new_person

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
PEOPLE = {
    "t1": ("Marta Ríos", [INSTRUCTOR]),
    "s1": ("Ana Peña", [LEARNER]),
    "s2": ("Luis Gil", [LEARNER]),
}


@dataclass
class Campus:
    """Linkwork, and a platform that is registered in it."""

    app: object
    platform: Platform
    admin: Person

    @classmethod
    def registered(cls, app, platform):
        platform.people |= PEOPLE
        platform.tool_keys = lambda: app.test_client().get("/lti/jwks").json
        admin = new_person(app, "registrar", is_admin=True)
        assert admin.api("POST", "/lti/platforms", platform.details()).status_code == 201
        return cls(app, platform, admin)

    def message(self, visitor, subject, activity="home"):
        """The form that the platform has the browser post."""
        url = self.platform.login_url(subject, activity)
        asked = visitor.client.get(url, headers={"Sec-Fetch-Dest": "document"})
        with browser() as session:
            return boxes(session.get(asked.location))

    def launch(self, subject, activity="home", visitor=None, claims=None, key=None):
        """The last page. `claims` replace the platform's own, and None removes one."""
        visitor = visitor or Visitor(self.app)
        form = self.message(visitor, subject, activity)
        if claims or key:
            changed = jwt.decode(form["id_token"], options={"verify_signature": False}) | (claims or {})
            form["id_token"] = jwt.encode(
                {name: value for name, value in changed.items() if value is not None},
                key_pair(key or self.platform.key).get_op_key("sign"),
                "RS256",
                jwt.get_unverified_header(form["id_token"]),
            )
        return visitor.client.post("/lti/launch", data=form, follow_redirects=True)

    def link(self, instructor, course):
        """As t1, who signs in to the local account."""
        page = self.launch("t1", visitor=(visitor := Visitor(self.app)))
        page = visitor.post(page.request.path, sign_in_as(instructor))
        page = visitor.post(page.request.path, boxes(page) | {"course_id": course.id})
        assert page.request.path == f"/courses/{course.id}/assignments"
        self.work()

    def pick(self, assignment):
        """Returns the new activity's number."""
        page = self.launch("t1", "pick", visitor := Visitor(self.app))
        page = visitor.post(page.request.path, {"assignment_ids": assignment["id"]})
        with browser() as session:
            session.post(f"{self.platform.address}/picked", {"JWT": boxes(page)["JWT"]}).raise_for_status()
        return len(self.platform.picked) - 1

    def person(self, subject):
        with self.app.app_context(), transaction():
            user = db.session.scalars(select(User).join(Identity).filter_by(subject=subject)).one()
            token = create_token(user, "tests")
        return Person(self.app, user, token)

    def work(self):
        while work_once(self.app):
            pass

    def skip_the_backoff(self):
        with self.app.app_context(), transaction():
            db.session.execute(update(GradeColumn).values(paused_until=None))
            db.session.execute(update(OutboxEntry).where(OutboxEntry.failures > 0).values(due_at=now()))


def sign_in_as(person):
    return {"login": person.user.login, "password": PASSWORD}


def roles(instructor, course):
    members = instructor.api("GET", f"/courses/{course.id}/members").json["items"]
    return {member["user"]["name"]: member["role"] for member in members}


def undelivered(instructor, course):
    entries = instructor.api("GET", f"/courses/{course.id}/lti/undelivered").json["items"]
    return [(entry["status"], entry["reason"]) for entry in entries]


def on(path_end, answer):
    """For `Platform.interfere`."""
    return lambda request: answer if request.path.endswith(path_end) else None
