from app.language import phrase
from app.practice import api, views
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(views.pages, api.routes),
    top_links=(Link(20, phrase("Practice"), "practice.index"),),
)
