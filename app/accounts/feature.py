from app.accounts import admin_views, api, sign_in_views, views
from app.language import Text
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(sign_in_views.pages, views.pages, admin_views.pages, api.routes),
    top_links=(
        Link(70, Text("Instructors", "Docentes"), "admin.instructors", lambda user: user.is_admin),
        Link(71, Text("All accounts", "Todas las cuentas"), "admin.accounts", lambda user: user.is_admin),
        Link(90, Text("Account", "Cuenta"), "accounts.profile"),
    ),
)
