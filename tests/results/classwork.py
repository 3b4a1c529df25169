"""Steps that the tests of results share."""

from contextlib import contextmanager

from sqlalchemy import event, update

from app.courses.models import Member
from app.web.database import db, transaction


def points_by_login(instructor, course, query=""):
    """On the first assignment."""
    rows = instructor.api("GET", f"/courses/{course.id}/results{query}").json["items"]
    return {row["student"]["login"]: row["assignments"][0]["points"] for row in rows}


def set_member(app, person, **columns):
    with app.app_context(), transaction():
        db.session.execute(update(Member).filter_by(user_id=person.user.id).values(**columns))


def item_url(assignment, index=0):
    return f"/items/{assignment['items'][index]['id']}"


def override(instructor, assignment, student, points, reason="Done on paper"):
    url = f"{item_url(assignment)}/students/{student.user.id}/overrides"
    return instructor.api("POST", url, {"points": points, "reason": reason})


def off_by(exercise, degrees):
    """Only one angle, which scores 1/13 if it is accepted."""
    return {"open.theta3": f"{float(exercise.right['open.theta3']) + degrees:.2f}"}


@contextmanager
def counted_queries(app):
    seen = []

    def note(_connection, _cursor, statement, *_details):
        seen.append(statement)

    with app.app_context():
        engine = db.engine
    event.listen(engine, "before_cursor_execute", note)
    try:
        yield seen
    finally:
        event.remove(engine, "before_cursor_execute", note)


def preview(instructor, assignment, **body):
    response = instructor.api("POST", f"{item_url(assignment)}/regrades", body)
    assert response.status_code == 201, response.json
    return response.json


def apply(instructor, regrade, **body):
    response = instructor.api("POST", f"/regrades/{regrade['id']}/apply", {"reason": "Announced"} | body)
    assert response.status_code == 200, response.json
    return response.json


def moves(instructor, regrade):
    listed = instructor.api("GET", f"/regrades/{regrade['id']}/moves").json["items"]
    return {each["student"]["login"]: (each["outcome"], each["before"], each["after"]) for each in listed}
