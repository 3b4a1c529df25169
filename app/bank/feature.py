from app.bank import api, editor_views, trial_views, views  # noqa: F401 (they add to views.pages)
from app.bank.service import can_author, store_bundled_problems
from app.language import phrase
from app.web.feature import Feature, Link

FEATURE = Feature(
    blueprints=(views.pages, api.routes),
    top_links=(Link(20, phrase("Problems"), "bank.index", can_author),),
    on_start=store_bundled_problems,
)
