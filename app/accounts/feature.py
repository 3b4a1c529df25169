from app.accounts import admin_views, api, sign_in_views, views
from app.language import phrase
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(sign_in_views.pages, views.pages, admin_views.pages, api.routes),
    top_links=(
        Link(70, phrase("Instructors"), "admin.instructors", lambda user: user.is_admin),
        Link(71, phrase("All accounts"), "admin.accounts", lambda user: user.is_admin),
        Link(90, phrase("Account"), "accounts.profile"),
    ),
)
