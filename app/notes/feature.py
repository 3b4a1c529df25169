from app.language import Text
from app.notes import api, views
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(views.pages, api.routes),
    course_tabs=(Link(50, Text("Notes", "Avisos"), "notes.index", lambda member: member.is_staff),),
)
