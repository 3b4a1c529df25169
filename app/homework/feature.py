from app.homework import api, assignment_views, exercise_views

BLUEPRINTS = (assignment_views.pages, exercise_views.pages, api.routes)
