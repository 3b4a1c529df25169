from app.homework import api, assignment_views, exercise_api, exercise_views
from app.language import phrase
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(assignment_views.pages, exercise_views.pages, api.routes, exercise_api.routes),
    course_tabs=(Link(10, phrase("Assignments"), "assignments.index"),),
)
