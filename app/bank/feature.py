from app.bank import api
from app.bank.service import store_bundled_problems
from app.web.feature import Feature

FEATURE = Feature(blueprints=(api.routes,), on_start=store_bundled_problems)
