from app.language import phrase
from app.notes import api, views
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(views.pages, api.routes),
    course_tabs=(Link(50, phrase("Notes"), "notes.index", lambda member: member.is_staff),),
)
