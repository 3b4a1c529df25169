from app.bank import service
from app.bank.models import BankEntry
from app.bank.schemas import BankEntrySchema
from app.web.api import ApiBlueprint
from app.web.paging import Page, Window

routes = ApiBlueprint("bank", __name__)


@routes.operation("GET", "/problems", lists=BankEntrySchema)
def list_problems() -> Page[BankEntry]:
    """The problems that an assignment can hold."""
    return service.list_entries(Window.requested())
