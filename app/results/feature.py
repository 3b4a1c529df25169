from app.language import Text
from app.results import api, views
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(views.pages, api.routes),
    course_tabs=(
        Link(20, Text("Results", "Resultados"), "results.gradebook", lambda member: member.is_staff),
    ),
)
