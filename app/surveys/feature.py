from app.language import phrase
from app.surveys import api, editor_views, result_views, views  # noqa: F401 (they add to views.pages)
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(views.pages, api.routes),
    course_tabs=(Link(40, phrase("Surveys"), "surveys.index"),),
)
