from app.accounts import api, sign_in_views, views
from app.language import Text
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(sign_in_views.pages, views.pages, api.routes),
    top_links=(
        Link(70, Text("Instructors", "Docentes"), "accounts.instructors", lambda user: user.is_admin),
        Link(90, Text("Account", "Cuenta"), "accounts.profile"),
    ),
)
