from app.homework import (  # noqa: F401 (they add to assignment_views.pages)
    api,
    assignment_views,
    exercise_api,
    exercise_views,
    extension_views,
    term_api,
    term_views,
)
from app.homework.service import unsent
from app.language import phrase
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(
        assignment_views.pages,
        exercise_views.pages,
        api.routes,
        term_api.routes,
        exercise_api.routes,
    ),
    course_tabs=(Link(10, phrase("Assignments"), "assignments.index"),),
    in_background=unsent.work,
)
