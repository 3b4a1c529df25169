from app.rosters import api, import_views, link_views, welcome_views
from app.web.feature import Feature

FEATURE = Feature(blueprints=(import_views.pages, link_views.pages, welcome_views.pages, api.routes))
