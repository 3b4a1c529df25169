from app.courses import api, people_views, settings_views, views
from app.language import phrase
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(views.pages, people_views.pages, settings_views.pages, api.routes),
    top_links=(Link(10, phrase("Courses"), "courses.index"),),
    course_tabs=(
        Link(60, phrase("People"), "people.index", lambda member: member.is_staff),
        Link(
            95,
            phrase("Settings"),
            "course_settings.index",
            lambda member: member.is_instructor,
        ),
    ),
)
