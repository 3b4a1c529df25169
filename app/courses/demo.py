"""The demo's course and its invented people."""

import secrets
from dataclasses import dataclass

from app.accounts.models import User
from app.accounts.passwords import hash_password
from app.accounts.service import add_user
from app.accounts.tokens import create_token
from app.courses.models import Course, Role
from app.courses.service import create_course, enrol
from app.web.database import transaction


@dataclass(frozen=True)
class DemoCourse:
    """What each feature's `demo.fill` adds to."""

    course: Course
    instructor: User
    students: list[User]
    sign_ins: list[dict[str, str]]


def create_demo_course(student_count: int) -> DemoCourse:
    sign_ins: list[dict[str, str]] = []

    def people(role: str, names: dict[str, str], **rights: bool) -> list[User]:
        # One password for each role, because a thousand hashes would take most of a minute.
        password = secrets.token_hex(6)
        password_hash = hash_password(password)
        users = [
            User(login=login, name=name, password_hash=password_hash, **rights)
            for login, name in names.items()
        ]
        for user in users:
            token = create_token(add_user(user), "demo")
            sign_ins.append({"role": role, "login": user.login, "password": password, "token": token})
        return users

    numbers = range(1, student_count + 1)
    width = len(str(student_count))
    students = people("student", {f"student{n}": f"Simulated student {n:0{width}}" for n in numbers})
    [instructor] = people("instructor", {"instructor": "Demo instructor"}, can_create_courses=True)
    [assistant] = people("assistant", {"assistant": "Demo assistant"})
    people("administrator", {"admin": "Demo administrator"}, is_admin=True, can_create_courses=True)
    course = create_course(instructor, "Mechanisms (demo, simulated work)", "UTC").course
    enrol(assistant, course, Role.ASSISTANT)
    with transaction():
        for number, student in enumerate(students, start=1):
            member = enrol(student, course, Role.STUDENT)
            member.section, member.student_id = "A" if number % 2 else "B", f"{number:05}"
    return DemoCourse(course, instructor, students, sign_ins)
