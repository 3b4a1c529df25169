"""The library's checks of an id_token. State, nonce and times are checked in `app.lti.launches` instead."""

from typing import Any

from jwcrypto.common import JWException  # type: ignore[import-untyped]
from jwt import PyJWTError
from pylti1p3.exception import LtiException
from pylti1p3.message_launch import MessageLaunch
from pylti1p3.registration import Registration

from app.language import phrase
from app.lti.adapter.platform_keys import keys_of
from app.lti.failures import LaunchRefused, tidy
from app.lti.models import Platform

_NOT_A_TOKEN = phrase("The launch carries no readable id_token.")
_WRONG_SIGNATURE = phrase("The launch's signature does not match any key of {platform}.")
_NOT_LTI = phrase("The launch is not a valid LTI 1.3 message: {reason}.")


class _Token(MessageLaunch[Any, Any, Any, Any]):
    def __init__(self, id_token: str) -> None:
        unused = object()
        super().__init__(unused, unused, session_service=unused, cookie_service=unused)
        self.id_token = id_token
        self.set_auto_validation(False)
        # It allows no difference between clocks.
        self.set_jwt_verify_options(
            {"verify_aud": False, "verify_exp": False, "verify_iat": False, "verify_nbf": False}
        )
        try:
            self.validate_jwt_format()
        except LtiException as error:
            raise LaunchRefused(_NOT_A_TOKEN, "malformed") from error
        if not all(isinstance(part, dict) for part in self._jwt.values()):
            raise LaunchRefused(_NOT_A_TOKEN, "malformed")

    def _get_request_param(self, key: str) -> str:
        return self.id_token

    def is_signed_by(self, keys: list[Any]) -> bool:
        self._registration = Registration().set_key_set({"keys": keys})
        try:
            self.validate_jwt_signature()
        except (LtiException, PyJWTError, JWException):
            return False
        return True


def read_unverified(id_token: str) -> dict[str, Any]:
    return dict(_Token(id_token).get_launch_data())


def check_signature_and_form(id_token: str, platform: Platform) -> None:
    token = _Token(id_token)
    if not (token.is_signed_by(keys_of(platform)) or token.is_signed_by(keys_of(platform, refetch=True))):
        raise LaunchRefused(_WRONG_SIGNATURE.format(platform=platform.name), "wrong-signature")
    try:
        token.validate_message()
    except (LtiException, AttributeError) as error:  # The second, for a claim that is not an object.
        raise LaunchRefused(_NOT_LTI.format(reason=tidy(str(error))), "malformed") from error
