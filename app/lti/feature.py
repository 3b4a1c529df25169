from app.web.feature import Feature

FEATURE = Feature(blueprints=())
