from typing import Any

from marshmallow import EXCLUDE, Schema, ValidationError, fields, post_load, validate

from app.accounts.schemas import UserSchema
from app.courses.schemas import CourseSchema
from app.language import phrase
from app.lti.claims import LONGEST_URL, Opaque
from app.lti.models import Delivery
from app.lti.origins import is_loopback, origin_of
from app.validation import faults, refusal
from app.web.fields import Line, Said
from app.web.models import LARGEST_ID

TOOL_CONFIGURATION = "https://purl.imsglobal.org/spec/lti-tool-configuration"
# Where a hosted product does its signing in for every school.
SHARED_SITES = {
    "canvas": ("https://canvas.instructure.com", "https://sso.canvaslms.com"),
    "brightspace": ("https://auth.brightspace.com",),
    "other": (),
}

_NOT_HTTPS = phrase("must be a full address that begins with https://")
_is_id = validate.Range(1, LARGEST_ID)


def _check_url(url: str) -> None:
    origin = origin_of(url)
    if origin is None or not (origin.startswith("https://") or is_loopback(origin)):
        raise refusal(_NOT_HTTPS)


class Words(fields.List[str]):
    """A list, which a form gives as one box with spaces between the items."""

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> list[str | None]:
        if isinstance(value, list) and all(isinstance(each, str) for each in value):
            value = " ".join(value).split()
        try:
            return super()._deserialize(value, attr, data, **kwargs)
        except ValidationError as error:  # About the box, since a form has no place for an item's fault.
            _item, reason = next(faults(error.messages))
            raise refusal(reason) from error


class PlatformSchema(Schema):
    id = fields.Integer(dump_only=True)
    name = Line(required=True)
    issuer = Line(255, required=True)
    client_id = Line(255, required=True)
    deployment_ids = Words(Line(255), required=True, validate=validate.Length(1, 1000))
    authorization_url = Line(LONGEST_URL, required=True, validate=_check_url)
    token_url = Line(LONGEST_URL, required=True, validate=_check_url)
    token_audience = Line(LONGEST_URL, load_default=None)
    key_set_url = Line(LONGEST_URL, required=True, validate=_check_url)
    sites = Words(Line(255, validate=_check_url), load_default=list, validate=validate.Length(max=10))


class RegistrationLinkSchema(Schema):
    name = Line(required=True, load_only=True)
    product = fields.String(load_default="other", load_only=True, validate=validate.OneOf(list(SHARED_SITES)))
    sites = Words(Line(255, validate=_check_url), required=True, validate=validate.Length(1, 8))
    url = fields.String(dump_only=True)
    expires_at = fields.AwareDateTime(dump_only=True)


class RegistrationRequestSchema(Schema):
    openid_configuration = Opaque(4 * LONGEST_URL)
    registration_token = fields.String(validate=validate.Regexp(r"[!-~]{0,8000}\Z"))


class OpenIdSchema(Schema):
    """A platform's OpenID configuration, under our names."""

    issuer = Opaque(required=True)
    authorization_url = Opaque(LONGEST_URL, required=True, data_key="authorization_endpoint")
    token_url = Opaque(LONGEST_URL, required=True, data_key="token_endpoint")
    token_audience = Opaque(LONGEST_URL, load_default=None, data_key="authorization_server")
    key_set_url = Opaque(LONGEST_URL, required=True, data_key="jwks_uri")
    registration_url = Opaque(4 * LONGEST_URL, required=True, data_key="registration_endpoint")
    software = fields.Dict(
        load_default=dict, data_key="https://purl.imsglobal.org/spec/lti-platform-configuration"
    )

    @post_load
    def drop_bare_host(self, data: dict[str, Any], **_options: Any) -> dict[str, Any]:
        """Canvas gives its host name there, and takes its token URL as the audience."""
        return data if origin_of(data["token_audience"] or "") else data | {"token_audience": None}


class RegisteredSchema(Schema):
    client_id = Opaque(required=True)
    tool = fields.Nested(
        Schema.from_dict({"deployment_id": Opaque(allow_none=True)})(unknown=EXCLUDE),
        data_key=TOOL_CONFIGURATION,
        load_default=dict,
    )


class ToolSchema(Schema):
    installed = fields.Boolean()
    login_url = fields.String()
    launch_url = fields.String()
    key_set_url = fields.String()
    canvas_configuration_url = fields.String()
    key_id = fields.String(allow_none=True)
    key_created_at = fields.AwareDateTime(allow_none=True)


class LoginSchema(Schema):
    iss = fields.String(required=True, validate=validate.Length(1, 255))
    login_hint = fields.String(required=True, validate=validate.Length(1, LONGEST_URL))
    lti_message_hint = fields.String(validate=validate.Length(max=4 * LONGEST_URL))
    client_id = fields.String(validate=validate.Length(max=255))
    lti_deployment_id = fields.String(validate=validate.Length(max=255))


class CourseChoiceSchema(CourseSchema):
    course_id = fields.Integer(load_default=None, validate=_is_id)


class PickSchema(Schema):
    assignment_ids = fields.List(fields.Integer(validate=_is_id), required=True)


class SendingSchema(Schema):
    assignment_id = fields.Integer(attribute="assignment.id")
    title = fields.String(attribute="assignment.title")
    is_sent = fields.Function(lambda sending: sending.column is not None, metadata={"type": "boolean"})
    problem = Said(attribute="column.problem", dump_default=None, allow_none=True)
    counts = fields.Dict(keys=fields.String(), values=fields.Integer())


class OverviewSchema(Schema):
    platform = fields.String(attribute="link.platform.name")
    title = fields.String(attribute="link.title")
    synced_at = fields.AwareDateTime(attribute="link.synced_at", allow_none=True)
    sync_problem = Said(attribute="link.sync_problem", allow_none=True)
    assignments = fields.List(fields.Nested(SendingSchema))


class UndeliveredSchema(Schema):
    assignment_id = fields.Integer(attribute="column.assignment_id")
    user = fields.Nested(UserSchema)
    status = fields.Enum(Delivery, by_value=True)
    reason = Said(allow_none=True)
    next_try_at = fields.AwareDateTime(allow_none=True)


class SyncedSchema(Schema):
    listed = fields.Integer()
    added = fields.Integer()
    dropped = fields.Integer()
