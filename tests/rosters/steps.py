"""What roster tests often do."""

from urllib.parse import urlsplit

from tests.people import Visitor

EVA = "name,login,student id,section\nEva Peña,eva,00420,A\n"
EVA_AND_TOM = EVA + "Tom Roy,tom,00777,B\n"
CHOSEN = "a crank and a rocker"


def own_course(person):
    return person.api("GET", "/courses").json["items"][0]["id"]


def send(instructor, sheet, step="", course_id=None, **options):
    path = f"/courses/{course_id or own_course(instructor)}/roster{step}"
    return instructor.api("POST", path, data=sheet.encode(), query_string=options)


def actions(response):
    return [step["action"] for step in response.json.get("applied", response.json)["steps"]]


def path_of(link):
    return urlsplit(link["url"]).path


def imported_link(instructor, sheet=EVA, **options):
    [link] = send(instructor, sheet, **options).json["links"]
    return path_of(link)


def members(instructor, course_id=None):
    items = instructor.api("GET", f"/courses/{course_id or own_course(instructor)}/members").json["items"]
    return {member["user"]["login"]: member for member in items}


def reset(instructor, login):
    member_id = members(instructor)[login]["id"]
    return instructor.api("POST", f"/courses/{own_course(instructor)}/members/{member_id}/password-link")


def set_role(instructor, login, role):
    path = f"/courses/{own_course(instructor)}/members/{members(instructor)[login]['id']}"
    return instructor.api("PATCH", path, {"role": role})


def join_code(instructor):
    return instructor.api("GET", f"/courses/{own_course(instructor)}/join-code").json


def use(app, link, password=CHOSEN):
    """A browser that has set the password, and so is signed in."""
    browser = Visitor(app)
    assert "Your password is set" in browser.post(link, {"password": password}).text
    return browser


def is_dead(app, link):
    return Visitor(app).post(link, {"password": "chosen by someone else"}).status_code == 404
