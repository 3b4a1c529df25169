from app.homework import api, assignment_views, exercise_api, exercise_views, term_api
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
