from functools import partial

from app.lab import account_api, api, data_views, saved_views, views
from app.lab.access import admit_visitors_if_public
from app.language import phrase
from app.web.feature import Feature, Link

_BLUEPRINTS = (views.pages, data_views.routes, api.routes)

FEATURE = Feature(
    blueprints=(*_BLUEPRINTS, saved_views.pages, account_api.routes),
    top_links=(Link(30, phrase("Lab"), "lab.explore"),),
    on_start=partial(admit_visitors_if_public, _BLUEPRINTS),
)
