from app.records import api, views
from app.web.feature import Feature

FEATURE = Feature(blueprints=(views.pages, api.routes))
