from app.bank import api

BLUEPRINTS = (api.routes,)
