from app.courses.models import Role
from app.language import phrase
from app.results import api, correction_views, views  # noqa: F401 (they add to views.pages)
from app.results.course_grade import api as grade_api  # noqa: F401
from app.results.course_grade.views import own_pages
from app.results.exports import views as export_views  # noqa: F401
from app.results.regrading import runner
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(views.pages, own_pages, api.routes),
    in_background=runner.work,
    course_tabs=(
        Link(20, phrase("Results"), "results.gradebook", lambda member: member.is_staff),
        Link(20, phrase("My grade"), "own_grade.index", lambda member: member.role is Role.STUDENT),
    ),
)
