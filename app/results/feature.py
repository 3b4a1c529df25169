from app.results import api, views

BLUEPRINTS = (views.pages, api.routes)
