from tests.lti.platform import INSTRUCTOR, LEARNER, ROLE
from tests.lti.steps import on, roles

START = {"Instructor": "instructor", "Ana Peña": "student", "Luis Gil": "student"}


def sync(instructor, course):
    return instructor.api("POST", f"/courses/{course.id}/lti/roster").json


def test_the_roster_follows_every_page_and_drops_only_who_left_the_platform(
    linked, instructor, course, student
):
    people = linked.platform.people
    left = people.pop("s1")
    people |= {f"n{n}": (f"New {n}", [LEARNER]) for n in range(3)}
    people |= {
        "a": ("Aide", [INSTRUCTOR, f"{ROLE}/Instructor#TeachingAssistant"]),
        "p": ("Parent", ["Mentor"]),
    }
    assert sync(instructor, course) == {"listed": 6, "added": 4, "dropped": 1}
    added = {"Aide": "assistant", "Student": "student"} | {f"New {n}": "student" for n in range(3)}
    assert roles(instructor, course) == START | added | {"Ana Peña": "dropped"}
    people["s1"] = left
    assert sync(instructor, course) == {"listed": 7, "added": 1, "dropped": 0}
    assert sync(instructor, course) == {"listed": 7, "added": 0, "dropped": 0}


def test_inactive_members_are_dropped_and_odd_names_are_tidied(linked, instructor, course):
    members = [
        {"user_id": "t1", "roles": ["Instructor"]},
        {"user_id": "s1", "roles": ["Learner"], "status": "Inactive"},
        {"user_id": "s2", "roles": ["Learner"], "name": None},
        {"user_id": 7, "roles": ["Learner"], "given_name": "Eva\0\n", "family_name": "\ud800Sol"},
    ]
    linked.platform.interfere = on("/members", {"members": members})
    sync(instructor, course)
    assert roles(instructor, course) == START | {"Ana Peña": "dropped", "Eva Sol": "student"}


def test_a_roster_that_cannot_be_read_whole_changes_nothing(linked, instructor, course):
    for answer, reason in [
        (("", 503), "answered 503"),
        ({"error": "busy"}, "could not be read"),
        ("<html>Sign in</html>", "could not be read"),
        (({"members": []}, {"Link": '<?page=2>; title="x"; rel="next"'}), "never ends"),
    ]:
        linked.platform.interfere = lambda request, answer=answer: answer if "page" in request.args else None
        assert reason in sync(instructor, course)["error"]["message"]
        assert reason in instructor.get(f"/courses/{course.id}/lti").text
    linked.platform.interfere = on("/members", {"members": []})
    assert "listed nobody" in sync(instructor, course)["error"]["message"]
    assert roles(instructor, course) == START
