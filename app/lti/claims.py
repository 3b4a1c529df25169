"""What Linkwork reads of a launch and of a roster. Names are tidied; identifiers must be sound."""

from dataclasses import dataclass
from typing import Any

from marshmallow import EXCLUDE, Schema, fields, post_load, validate

from app.courses.models import Role
from app.language import phrase
from app.lti.failures import tidy
from app.lti.roles import role_from
from app.validation import load, refusal

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
ROSTER = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/"
RESULT_SCOPE = f"{_SCOPE}result.readonly"
GRADE_SCOPES = (f"{_SCOPE}score", f"{_SCOPE}lineitem", f"{_SCOPE}lineitem.readonly", RESULT_SCOPE)
ASSIGNMENT_PARAMETER = "linkwork_assignment"
LONGEST_URL = 2000

_UNPRINTABLE = phrase("must hold only printable characters")


@dataclass(frozen=True)
class Person:
    subject: str
    role: Role | None
    name: str
    email: str
    student_id: str


@dataclass(frozen=True)
class Message:
    person: Person
    deployment_id: str
    context_id: str
    context_title: str
    language: str
    assignment_id: int | None
    roster_url: str | None
    line_items_url: str | None
    line_item_url: str | None
    scopes: list[str]
    # The platform's settings, if it asks for an assignment to be picked.
    deep_linking: dict[str, Any] | None
    # What the platform's software calls itself, such as "moodle".
    product: str = ""


class Opaque(fields.String):
    """An identifier or address, kept exactly. Some platforms send their numeric ids as numbers."""

    def __init__(self, longest: int = 255, **options: Any) -> None:
        super().__init__(**options)
        self.validators.insert(0, validate.Length(1, longest))

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        text = super()._deserialize(str(value) if type(value) is int else value, attr, data, **kwargs)
        if not text.isprintable():
            raise refusal(_UNPRINTABLE)
        return text


def _part(key: str, required: bool = False, **members: Any) -> fields.Nested:
    schema = Schema.from_dict(members)(unknown=EXCLUDE)
    return fields.Nested(schema, data_key=key, required=required, allow_none=not required)


def _anything() -> fields.Raw:
    return fields.Raw(load_default=None)


class _PersonSchema(Schema):
    class Meta:
        unknown = EXCLUDE

    name = _anything()
    given_name = _anything()
    family_name = _anything()
    email = _anything()


class _MemberSchema(_PersonSchema):
    subject = Opaque(required=True, data_key="user_id")
    roles = fields.List(fields.String(), required=True)
    status = _anything()
    lis_person_sourcedid = _anything()

    @post_load
    def build(self, data: dict[str, Any], **_options: Any) -> Person:
        is_active = tidy(data["status"]).lower() in ("", "active")
        return _person(data | {"roles": data["roles"] if is_active else []}, data["lis_person_sourcedid"])


class _MessageSchema(_PersonSchema):
    subject = Opaque(required=True, data_key="sub")
    roles = fields.List(fields.String(), required=True, data_key=f"{LTI}roles")
    kind = fields.String(
        required=True,
        data_key=f"{LTI}message_type",
        validate=validate.OneOf(["LtiResourceLinkRequest", "LtiDeepLinkingRequest"]),
    )
    deployment_id = Opaque(required=True, data_key=f"{LTI}deployment_id")
    context = _part(f"{LTI}context", True, id=Opaque(required=True), title=_anything(), label=_anything())
    # Raw, because a platform written in PHP sends an empty object as [].
    custom = fields.Raw(load_default=None, data_key=f"{LTI}custom")
    lis = fields.Raw(load_default=None, data_key=f"{LTI}lis")
    presentation = fields.Raw(load_default=None, data_key=f"{LTI}launch_presentation")
    software = fields.Raw(load_default=None, data_key=f"{LTI}tool_platform")
    roster = _part(ROSTER, context_memberships_url=Opaque(LONGEST_URL, allow_none=True))
    grades = _part(
        GRADES,
        scope=fields.List(Opaque()),
        lineitems=Opaque(LONGEST_URL, allow_none=True),
        lineitem=Opaque(LONGEST_URL, allow_none=True),
    )
    deep_linking = _part(
        DEEP_LINKING,
        deep_link_return_url=Opaque(4 * LONGEST_URL, required=True),
        accept_multiple=_anything(),
        data=_anything(),
    )

    @post_load
    def build(self, data: dict[str, Any], **_options: Any) -> Message:
        context, grades = data["context"], data.get("grades") or {}
        assignment = tidy(str(_inside(data["custom"], ASSIGNMENT_PARAMETER)))
        return Message(
            person=_person(data, _inside(data["lis"], "person_sourcedid")),
            deployment_id=data["deployment_id"],
            context_id=context["id"],
            context_title=tidy(context["title"]) or tidy(context["label"]) or tidy(context["id"]),
            product=tidy(_inside(data["software"], "product_family_code")).lower(),
            language=tidy(_inside(data["presentation"], "locale"))[:2].lower(),
            assignment_id=int(assignment) if assignment.isdecimal() and len(assignment) < 10 else None,
            roster_url=_inside(data.get("roster"), "context_memberships_url"),
            line_items_url=grades.get("lineitems"),
            line_item_url=grades.get("lineitem"),
            scopes=grades.get("scope", []),
            deep_linking=data.get("deep_linking") if data["kind"] == "LtiDeepLinkingRequest" else None,
        )


def read_message(claims: dict[str, Any]) -> Message:
    message: Message = load(_MessageSchema(), claims)
    return message


def read_members(members: object) -> list[Person]:
    people: list[Person] = load(_MemberSchema(many=True), members)
    return people


def _inside(claim: object, key: str) -> Any:
    return claim.get(key) if isinstance(claim, dict) else None


def _person(data: dict[str, Any], student_id: object) -> Person:
    name = tidy(data["name"]) or tidy(f"{tidy(data['given_name'])} {tidy(data['family_name'])}")
    # Canvas leaves a variable as it is when it has no value for it.
    known_id = "" if tidy(student_id).startswith("$") else tidy(student_id)
    return Person(data["subject"], role_from(data["roles"]), name, tidy(data["email"]).lower(), known_id)
