"""An exam on one day of 2040, and students to sit it."""

from tests.coursework import OpenExercise, new_assignment

DAY = "2040-03-01"


def at(time):
    return f"{DAY}T{time}+00:00"


def new_exam(instructor, course, **settings):
    """From 10:00 to 12:00, with an hour for each student."""
    usual = {"mode": "exam", "counts": "last", "solutions": "after-closing", "time_limit_minutes": 60}
    dates = {"opens_at": at("10:00"), "due_at": at("12:00"), "closes_at": at("12:00")}
    return new_assignment(instructor, course, **usual | dates | settings)


def sit(student, assignment, index=0):
    response = student.api("POST", f"/items/{assignment['items'][index]['id']}/exercise")
    assert response.status_code == 200, response.json
    return OpenExercise(student, response.json["id"], response.json["mechanism"])


def _member_url(instructor, course, person):
    members = instructor.api("GET", f"/courses/{course.id}/members").json["items"]
    [found] = (each for each in members if each["user"]["id"] == person.user.id)
    return f"/courses/{course.id}/members/{found['id']}"


def move(instructor, course, person, **changes):
    assert instructor.api("PATCH", _member_url(instructor, course, person), changes).status_code == 200


def give_time(instructor, course, person, factor):
    url = f"{_member_url(instructor, course, person)}/extra-time"
    assert instructor.api("PUT", url, {"factor": factor}).json["factor"] == factor


def own(student):
    """Their one assignment, if they can see it."""
    return next(iter(student.api("GET", "/me/assignments").json["items"]), None)
