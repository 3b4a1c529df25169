from typing import Any

from app.accounts import administration, service, tokens
from app.accounts.models import ApiToken, User
from app.accounts.schemas import (
    AccountSchema,
    NewTokenSchema,
    NewUserSchema,
    PasswordChangeSchema,
    RightsSchema,
    TokenSchema,
    UserSchema,
)
from app.accounts.search import SearchSchema
from app.accounts.sessions import current_user
from app.web.api import ApiBlueprint
from app.web.paging import Page, Window, requested_filters

routes = ApiBlueprint("accounts", __name__)


@routes.operation("GET", "/me", returns=UserSchema)
def me() -> User:
    """The token's owner."""
    return current_user()


@routes.operation("PUT", "/me/password", body=PasswordChangeSchema, status=204)
def change_password(body: dict[str, Any]) -> None:
    """Change your password. That ends your sign-ins and revokes your tokens, this one included."""
    service.change_password(current_user(), **body)


@routes.operation("GET", "/me/tokens", lists=TokenSchema)
def list_tokens() -> Page[ApiToken]:
    """Your tokens, without their secrets."""
    return tokens.list_tokens(current_user(), Window.requested())


@routes.operation("POST", "/me/tokens", body=TokenSchema, returns=NewTokenSchema, status=201)
def create_token(body: dict[str, Any]) -> tokens.NewToken:
    """Make a token. It is shown only this once."""
    return tokens.request_token(current_user(), **body)


@routes.operation("DELETE", "/me/tokens/<int:token_id>", status=204)
def revoke_token(token_id: int) -> None:
    """Revoke one of your tokens."""
    tokens.revoke_token(current_user(), token_id)


@routes.operation("GET", "/accounts", query=SearchSchema, lists=AccountSchema)
def list_accounts() -> Page[User]:
    """Every account, by name; `?search=` narrows the list. For administrators."""
    return administration.list_accounts(current_user(), Window.requested(), **requested_filters(SearchSchema))


@routes.operation("GET", "/accounts/<int:account_id>", returns=AccountSchema)
def get_account(account_id: int) -> User:
    """One account. For administrators."""
    return administration.get_account(current_user(), account_id)


@routes.operation("PATCH", "/accounts/<int:account_id>", body=RightsSchema, returns=AccountSchema)
def change_rights(account_id: int, body: dict[str, Any]) -> User:
    """Let an account create courses, or stop it. A password set through an instructor's link is cleared."""
    return administration.change_rights(current_user(), account_id, **body)


@routes.operation("POST", "/instructors", body=NewUserSchema, returns=AccountSchema, status=201)
def create_instructor(body: dict[str, Any]) -> User:
    """Make an account that can create courses. For administrators."""
    return administration.create_instructor(current_user(), **body)
