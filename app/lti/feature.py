from app.homework.signals import scores_changed
from app.language import phrase
from app.lti import admin_views, api, arrival_views, background, course_views, launch_views
from app.lti.keys import make_first_key
from app.lti.outbox import note_change
from app.lti.platforms import framers
from app.web.feature import Feature, Link

scores_changed.connect(note_change)

FEATURE = Feature(
    blueprints=(launch_views.pages, arrival_views.pages, admin_views.pages, course_views.pages, api.routes),
    top_links=(Link(72, phrase("Platforms"), "lti_admin.index", lambda user: user.is_admin),),
    on_start=make_first_key,
    in_background=background.work,
    framers=framers,
)
