"""The part of the lab's API that needs an account, even where the lab is public."""

from app.accounts.sessions import current_user
from app.lab import saving, schemas
from app.lab.models import SavedLinkage
from app.lab.playback import Json
from app.lab.proposals import Proposal, propose
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.paging import Page, Window

routes = ApiBlueprint("linkages", __name__)

_ONE = "/me/linkages/<int:linkage_id>"


@routes.operation("GET", "/me/linkages", lists=schemas.SavedSchema)
def list_linkages() -> Page[SavedLinkage]:
    """Your saved linkages, the last saved first."""
    return saving.list_saved(current_user(), Window.requested())


@routes.operation(
    "POST",
    "/me/linkages",
    body=schemas.SavingSchema,
    returns=schemas.SavedSchema,
    status=201,
    also={409: ErrorSchema},
)
def save_linkage(body: Json) -> SavedLinkage:
    """Save a linkage to your account."""
    return saving.save(current_user(), None, **body)


@routes.operation("GET", _ONE, returns=schemas.SavedSchema)
def get_linkage(linkage_id: int) -> SavedLinkage:
    """One of your saved linkages."""
    return saving.get_saved(current_user(), linkage_id)


@routes.operation("PUT", _ONE, body=schemas.SavingSchema, returns=schemas.SavedSchema)
def replace_linkage(linkage_id: int, body: Json) -> SavedLinkage:
    """Save over one of your linkages."""
    return saving.save(current_user(), linkage_id, **body)


@routes.operation("DELETE", _ONE, status=204)
def delete_linkage(linkage_id: int) -> None:
    """Delete one of your saved linkages."""
    saving.delete_saved(current_user(), linkage_id)


@routes.operation(
    "POST",
    "/lab/proposals",
    body=schemas.ProposingSchema,
    returns=schemas.ProposalSchema,
    also={503: ErrorSchema},
)
def propose_problem(body: Json) -> Proposal:
    """Givens and ranges that make a problem of a mechanism, for an author. Nothing is saved."""
    return propose(current_user(), **body)
