from app.courses import api, people_views, settings_views, views
from app.language import Text
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(views.pages, people_views.pages, settings_views.pages, api.routes),
    top_links=(Link(10, Text("Courses", "Cursos"), "courses.index"),),
    course_tabs=(
        Link(60, Text("People", "Personas"), "people.index", lambda member: member.is_staff),
        Link(
            95,
            Text("Settings", "Configuración"),
            "course_settings.index",
            lambda member: member.is_instructor,
        ),
    ),
)
