"""An installation with one of everything, and a person in each role. It fills in the $names of routes.txt."""

import json
from urllib.parse import quote, urlsplit

from werkzeug.datastructures import MultiDict

from app.accounts.service import setup_code
from app.courses.models import Role
from app.results.models import Regrade, Stage
from app.web.database import db, transaction
from tests.bank import authoring
from tests.bank.authoring import ROCKER, file_of, form_of
from tests.coursework import change, extend, hours, new_assignment, open_exercise
from tests.lti.platform import INSTRUCTOR
from tests.lti.steps import LTI, Campus
from tests.people import PASSWORD, Visitor, boxes, new_course, new_person
from tests.results.classwork import override, preview
from tests.rosters import steps as rosters
from tests.surveys.polls import SECTIONS, new_survey

MECHANISM = {"type": "four-bar", "L1": 6, "L2": 2, "L3": 7, "L4": 9, "theta2": 30, "omega2": 10}
TASK = {"type": "function", "points": [{"d_theta2": 30 * n, "d_theta4": 15 * n + n**2} for n in range(3)]}
ROSTER = "name,login\nIris Vega,iris\n"
RESPONSES = b"1,2,3,4\n5,1,Phone,Good\n4,2,Laptop,\n"
GRADEBOOK = (
    b"Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (11)\nPoints Possible,,,,,10\nS,1,,student,A,\n"
)


class World:
    def __init__(self, app, platform):
        self.app = app
        self.names = {"password": PASSWORD, "new_password": rosters.CHOSEN}
        # A file is bytes, a form a MultiDict, and JSON a string.
        self.bodies = {"roster": ROSTER.encode(), "responses": RESPONSES, "gradebook": GRADEBOOK}
        self.launch_cookies = {}
        with app.app_context():
            self.names["setup_code"] = setup_code()
        self._add_people()
        self._add_rosters()
        self._add_problems()
        self._add_homework()
        self._add_surveys()
        self._add_lab()
        self._add_platform(platform)
        self._add_outsiders_own()
        self.bodies["roster_import_form"] = self._form(None, self._roster_form(ROSTER))

    def _add_people(self):
        app, self.course, self.other_course = self.app, new_course(self.app), new_course(self.app, "Statics")
        author = {"can_create_courses": True}
        self.instructor = new_person(app, "instructor", self.course, Role.INSTRUCTOR, **author)
        self.outsider = new_person(app, "outsider", self.other_course, Role.INSTRUCTOR, **author)
        self.student = new_person(app, "student", self.course)
        self.people = {
            "visitor": Visitor(app),
            "student": self.student,
            "classmate": new_person(app, "classmate", self.course),
            "dropped": new_person(app, "dropped", self.course),
            "assistant": new_person(app, "assistant", self.course, Role.ASSISTANT),
            "instructor": self.instructor,
            "outsider": self.outsider,
            "administrator": new_person(app, "administrator", is_admin=True, **author),
        }
        self.names |= {
            "course": self.course.id,
            "student": self.student.user.id,
            "outsider": self.outsider.user.id,
            "token": self.student.api("GET", "/me/tokens").json["items"][0]["id"],
        }

    def _add_rosters(self):
        third = new_person(self.app, "third", new_course(self.app, "Dynamics"), Role.INSTRUCTOR)
        password_link = rosters.imported_link(self.instructor)
        # Through the page, so that this sign-in has links to hand out.
        sheet = "name,login\nTom Roy,tom\nThird,third\n"
        self.instructor.post(f"/courses/{self.course.id}/roster", self._roster_form(sheet))
        [invitation] = self.instructor.api("GET", f"/courses/{self.course.id}/invitations").json["items"]
        self.names |= {
            "member": rosters.members(self.instructor)["eva"]["id"],
            "student_member": rosters.members(self.instructor)["student"]["id"],
            "password_secret": password_link.rpartition("/")[2],
            "invitation": invitation["id"],
            "invitation_secret": rosters.imported_link(third).rpartition("/")[2],
            "join_code": rosters.join_code(third)["code"],
        }

    def _roster_form(self, sheet):
        page = self.instructor.post(f"/courses/{self.course.id}/roster", {"pasted": sheet})
        return {name: boxes(page)[name] for name in ("upload", "fingerprint")} | {"apply": "yes"}

    def _add_problems(self):
        private = authoring.create(self.instructor)
        shared = authoring.create(self.instructor, slug="shared-rocker")
        self.instructor.api("POST", f"/problems/{shared['slug']}/shares", {"login": "outsider"})
        new = ROCKER | {"slug": "new-rocker"}
        self.names |= {
            "problem": private["slug"],
            "shared_problem": shared["slug"],
            "version": shared["version"],
            "new_definition": json.dumps(new),
            "edited_definition": json.dumps(shared["definition"] | {"tags": ["edited"]}),
        }
        save = {"action": "save", "title.en": "Another rocker", "title.es": "Otro balancín"}
        editor = self.instructor.get(f"/bank/problems/{shared['slug']}/edit")
        self.bodies |= {
            "problems": file_of(new),
            "trial_form": self._form(None, {"_draft": file_of(new).decode(), "_another": "2"}),
            "new_problem_form": self._form(self.instructor.get("/bank/new?family=four-bar"), save),
            "edited_problem_form": self._form(editor, save),
        }

    def _add_homework(self):
        instructor, student = self.instructor, self.student
        past = new_assignment(instructor, self.course, title="Week 0")
        finished = open_exercise(student)
        finished.submit(finished.right)
        change(instructor, past, state="released", due_at=hours(-1), late_penalty=10)
        [moved] = instructor.api("GET", f"/courses/{self.course.id}/score-changes").json["items"]
        self.assignment = new_assignment(instructor, self.course, attempt_limit=5, due_at=hours(48))
        draft = new_assignment(instructor, self.course, title="Week 2", state="draft")
        # The dropped student has work too, so that nothing but the role keeps them out.
        for role in ("dropped", "classmate", "student"):
            exercise = open_exercise(self.people[role])
            swapped = {"crossed.theta3": exercise.right["open.theta3"]}
            assert exercise.submit(exercise.right_in(3) | swapped).status_code == 201
        exercise.hint("open.position", 1)
        rosters.set_role(instructor, "dropped", "dropped")
        override(instructor, self.assignment, self.people["classmate"], 9)
        timed = new_assignment(instructor, self.course, title="Quiz", time_limit_minutes=600)
        self.names |= {
            "score_change": moved["id"],
            "timed_exercise": student.api("POST", f"/items/{timed['items'][0]['id']}/exercise").json["id"],
            "assignment": self.assignment["id"],
            "item": (item := self.assignment["items"][0]["id"]),
            "past_assignment": past["id"],
            "draft_assignment": draft["id"],
            "draft_item": draft["items"][0]["id"],
            "exercise": exercise.id,
            "attempts": 1,
            "finished_exercise": finished.id,
            "extension": extend(instructor, self.assignment, "classmate", extra_attempts=1)["id"],
            "practice": student.api("POST", "/me/practice", {"problem": "four-bar-class"}).json["id"],
            "note": student.api("POST", f"{exercise.url}/notes", {"text": "Is L2 right?"}).json["id"],
            "regrade": preview(instructor, self.assignment, grading={"weights": {"open.theta3": 3}})["id"],
        }
        self.names["failed_regrade"] = failed = preview(instructor, past)["id"]
        with self.app.app_context(), transaction():
            db.session.get_one(Regrade, failed).stage = Stage.FAILED
        regrade_page = instructor.get(f"/items/{item}/regrade")
        self.bodies["regrade_form"] = self._form(regrade_page, {"recompute_keys": "on"})

    def _add_surveys(self):
        final = new_survey(self.instructor, self.course)
        final.fill([new_person(self.app, f"respondent{number}", self.course) for number in range(5)])
        final.close()
        draft = new_survey(self.instructor, self.course, opened=False)
        self.names |= {
            "survey": new_survey(self.instructor, self.course).id,
            "draft_survey": draft.id,
            "final_survey": final.id,
            "survey_import": final.api("POST", "/imports", data=RESPONSES).json["id"],
            "sections": json.dumps(SECTIONS),
        }
        self.bodies["survey_form"] = self._form(self.instructor.get(f"{draft.url}/edit"), {"title": "Week 9"})

    def _add_lab(self):
        self.names |= {"mechanism": json.dumps(MECHANISM), "quoted_mechanism": quote(json.dumps(MECHANISM))}
        saved = self.student.api("POST", "/me/linkages", {"name": "Crank", "mechanism": MECHANISM})
        self.names["linkage"] = saved.json["id"]
        sketch = self.student.client.post("/lab/sketch", json={"mechanism": MECHANISM}).json["sketch"]
        self.bodies |= {
            "mechanism_file": json.dumps(MECHANISM),
            "sketch_request": json.dumps({"name": "Wiper", "sketch": sketch}),
            "cycle_request": json.dumps({"mechanism": MECHANISM}),
            "newton_request": json.dumps({"mechanism": MECHANISM, "A": [2, 1], "B": [2, 8]}),
            "pasted_request": json.dumps({"type": "path", "text": "1 2\n3 4\n5 7"}),
            "synthesis_request": json.dumps(TASK),
        }

    def _add_platform(self, platform):
        campus = Campus.registered(self.app, platform)
        campus.link(self.instructor, self.course)
        self.instructor.api("PUT", f"/assignments/{self.assignment['id']}/lti-column")
        platform.people["t2"] = ("Iris Vega", [INSTRUCTOR])
        unused = campus.admin.api("POST", "/lti/platforms", platform.details() | {"client_id": "unused"})
        listed = campus.admin.api("GET", "/lti/platforms").json["items"]
        link = campus.admin.api(
            "POST", "/lti/registration-links", {"name": "New", "sites": [platform.address]}
        )
        self.names |= {
            "registration_secret": link.json["url"].rpartition("/")[2],
            "issuer": platform.address,
            "platform": min(each["id"] for each in listed),
            "unused_platform": unused.json["id"],
            "new_platform": json.dumps(platform.details() | {"client_id": "another"}),
            "newcomer_launch": self._launch(campus, "t2"),
            "picking_launch": self._launch(campus, "t1", "pick"),
            "unlinked_launch": self._launch(campus, "t1", claims={f"{LTI}context": {"id": "course-2"}}),
        }
        self.bodies["launch_form"] = self._form(None, campus.message(Visitor(self.app), "s1"))

    def _launch(self, campus, *details, **options):
        """The state of a launch that waits at its first question."""
        browser = Visitor(self.app)
        state = urlsplit(campus.launch(*details, visitor=browser, **options).request.url).path.split("/")[3]
        path = f"/lti/launch/{state}"
        self.launch_cookies[path] = browser.client.get_cookie("linkwork_launch", path=path).value
        return state

    def _add_outsiders_own(self):
        new_person(self.app, "stranger", self.other_course)
        assignment = new_assignment(self.outsider, self.other_course)
        self.names |= {
            "other_course": self.other_course.id,
            "other_assignment": assignment["id"],
            "other_item": assignment["items"][0]["id"],
            "other_survey": new_survey(self.outsider, self.other_course).id,
            "other_problem": authoring.create(self.outsider, slug="other-rocker")["slug"],
        }

    @staticmethod
    def _form(page, changes):
        form = form_of(page) if page else MultiDict()
        form.poplist("csrf_token")
        form.poplist(None)
        for name, value in changes.items():
            form[name] = value
        return form
