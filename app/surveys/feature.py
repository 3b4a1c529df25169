from app.language import phrase
from app.surveys import (  # noqa: F401 (they add to views.pages)
    api,
    editor_views,
    new_terms,
    result_views,
    views,
)
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(views.pages, api.routes),
    course_tabs=(Link(40, phrase("Surveys"), "surveys.index"),),
)
