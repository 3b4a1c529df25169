from app.accounts import api, sign_in_views, views

BLUEPRINTS = (sign_in_views.pages, views.pages, api.routes)
