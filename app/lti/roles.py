"""From LTI's roles to ours. Only roles in the course count: a lecturer may be a student elsewhere."""

from collections.abc import Iterable

from app.courses.models import Role

_IN_COURSE = "http://purl.imsglobal.org/vocab/lis/v2/membership"
TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
_ASSISTING = ("TeachingAssistant", "Instructor#TeachingAssistant", "Instructor#Grader")


def role_from(uris: Iterable[str]) -> Role | None:
    """None for observers, designers, guests and test students, who should have neither work nor grades."""
    names = {uri.removeprefix(f"{_IN_COURSE}#").removeprefix(f"{_IN_COURSE}/") for uri in uris}
    if TEST_USER in names:
        return None
    principal = {name.partition("#")[0] for name in names}
    # An assistant is sent as an Instructor too, so the narrower role is looked for first.
    if any(name.startswith(_ASSISTING) for name in names):
        return Role.ASSISTANT
    if principal & {"Instructor", "Administrator"}:
        return Role.INSTRUCTOR
    return Role.STUDENT if "Learner" in principal else None
