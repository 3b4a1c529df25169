"""The features, and where they appear in the navigation."""

from collections.abc import Callable
from dataclasses import dataclass

from app.accounts.models import User
from app.courses.models import STAFF, Role
from app.language import Text

# Each is a package whose feature.py lists its BLUEPRINTS. A feature imports only those before it.
FEATURES = (
    "accounts",
    "courses",
    "bank",
    "homework",
    "results",
)


@dataclass(frozen=True)
class TopLink:
    label: Text
    endpoint: str
    shown_to: Callable[[User], bool] = lambda user: True


@dataclass(frozen=True)
class CourseTab:
    """Its endpoint takes `course_id`. A course opens on the first tab that the member can see."""

    label: Text
    endpoint: str
    roles: tuple[Role, ...] = tuple(Role)


TOP_LINKS = (
    TopLink(Text("Courses", "Cursos"), "courses.index"),
    TopLink(Text("Instructors", "Docentes"), "accounts.instructors", lambda user: user.is_admin),
    TopLink(Text("Account", "Cuenta"), "accounts.profile"),
)

COURSE_TABS = (
    CourseTab(Text("Assignments", "Tareas"), "assignments.index"),
    CourseTab(Text("Results", "Resultados"), "results.gradebook", STAFF),
    CourseTab(Text("People", "Personas"), "people.index", STAFF),
)
