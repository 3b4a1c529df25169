from app.accounts.models import User
from app.accounts.schemas import UserSchema
from app.accounts.sessions import current_user
from app.web.api import ApiBlueprint

routes = ApiBlueprint("accounts", __name__)


@routes.operation("GET", "/me", returns=UserSchema)
def me() -> User:
    """The token's owner."""
    return current_user()
