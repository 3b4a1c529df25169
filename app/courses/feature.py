from app.courses import api, people_views, views

BLUEPRINTS = (views.pages, people_views.pages, api.routes)
