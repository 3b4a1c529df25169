"""What Linkwork asks of a platform's course, and tells it. Each call may raise PlatformFailure."""

import secrets
from collections.abc import Sequence
from datetime import datetime
from fractions import Fraction
from functools import lru_cache
from typing import Any

from cryptography.hazmat.primitives.serialization import load_pem_private_key
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.grade import Grade
from pylti1p3.lineitem import LineItem
from pylti1p3.names_roles import NamesRolesProvisioningService
from pylti1p3.registration import Registration

from app.homework.models import Assignment
from app.language import phrase
from app.lti.adapter.connector import UNREADABLE, Connector, reading_answers
from app.lti.adapter.transport import require_registered, session_for
from app.lti.claims import ASSIGNMENT_PARAMETER, Person, read_members
from app.lti.failures import PlatformFailure
from app.lti.keys import current_key
from app.lti.models import CourseLink

_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/"
_USED_SCOPES = {f"{_SCOPE}score", f"{_SCOPE}lineitem", f"{_SCOPE}lineitem.readonly"}

_NO_SCORES = phrase(
    "The platform does not let Linkwork send scores. Its administrator can allow Assignment and Grade "
    "Services; then open Linkwork from the course again."
)
_NO_COLUMN = phrase(
    "The platform's gradebook has no known column for this assignment. Add the assignment there as a "
    "graded activity, and open it once."
)


class _Registration(Registration):
    def __init__(self, key_id: str) -> None:
        self.key_id = key_id

    def get_kid(self) -> str:
        return self.key_id


class Client:
    """It reads the database only when it is made. Close it after use."""

    def __init__(self, link: CourseLink) -> None:
        platform, key = link.platform, current_key()
        if key is None or key.private_pem is None:
            raise RuntimeError("The key is made when the service starts.")
        self.link, self.origins = link, platform.origins
        self.registration = (
            _Registration(key.public_jwk["kid"])
            .set_issuer(platform.issuer)
            .set_client_id(platform.client_id)
            .set_auth_token_url(platform.token_url)
            .set_tool_private_key(_parsed(key.private_pem))
        )
        self.session = session_for(self.origins)
        self.connector = Connector(self.registration, self.session)
        offered: Any = {"scope": sorted(_USED_SCOPES & set(link.scopes)), "lineitems": link.line_items_url}
        self.grades = AssignmentsGradesService(self.connector, offered)

    def close(self) -> None:
        self.session.close()

    def members(self) -> list[Person]:
        roster = NamesRolesProvisioningService(self.connector, {})
        people: list[Person] = []
        url = self.link.roster_url
        with reading_answers():
            while url:
                page: Any = roster.get_nrps_data(url)
                # Not `get_members`, to which a page without "members" is an empty one.
                people += read_members(page["body"]["members"])
                url = page["next_page_url"]
        return people

    def column_url(self, assignment: Assignment, may_create: bool) -> str:
        wanted, found = _line_item(assignment), None
        with reading_answers():
            if self.link.line_items_url and self.grades.can_read_lineitem():
                found = self.grades.find_lineitem_by_resource_id(str(wanted.get_resource_id()))
                if found is None and may_create and self.grades.can_create_lineitem():
                    found = self.grades.create_lineitem(wanted)
        if found is None:
            raise PlatformFailure(_NO_COLUMN)
        url = found.get_id()
        if not isinstance(url, str) or not url.isprintable():
            raise PlatformFailure(UNREADABLE)
        require_registered(url, self.origins)
        return url

    def send_score(
        self,
        column_url: str,
        subject: str,
        score: tuple[Fraction, Fraction] | None,
        timestamp: datetime,
        submitted_at: datetime | None,
    ) -> None:
        """The score is points and their maximum. None clears it."""
        if not self.grades.can_put_grade():
            raise PlatformFailure(_NO_SCORES)
        grade = Grade().set_user_id(subject).set_timestamp(timestamp.isoformat(timespec="milliseconds"))
        if score is None:
            grade.set_activity_progress("Initialized").set_grading_progress("NotReady")
        else:
            grade.set_score_given(float(score[0])).set_score_maximum(float(score[1]))
            grade.set_activity_progress("Completed").set_grading_progress("FullyGraded")
            if submitted_at:  # Or a regrade would look like late work.
                time = submitted_at.isoformat(timespec="milliseconds")
                grade.set_extra_claims({"submission": {"submittedAt": time}})
        with reading_answers():
            self.grades.put_grade(grade, LineItem().set_id(column_url))

    def deep_link_answer(self, settings: Any, assignments: Sequence[Assignment], launch_url: str) -> str:
        """The signed message that the browser takes back to the platform."""
        require_registered(settings["deep_link_return_url"], self.origins)
        resources = []
        for assignment in assignments:
            resource = DeepLinkResource().set_title(assignment.title).set_url(launch_url)
            resource.set_custom_params({ASSIGNMENT_PARAMETER: str(assignment.id)})
            resources.append(resource.set_lineitem(_line_item(assignment)))
        answer = DeepLink(self.registration, self.link.deployment_id, settings)
        claims = {name: v for name, v in answer.get_message_jwt(resources).items() if v is not None}
        # The library's own nonce holds the machine's hardware address.
        return str(answer.encode_jwt(claims | {"nonce": secrets.token_urlsafe()}))  # type: ignore[no-untyped-call]


@lru_cache(maxsize=1)
def _parsed(private_pem: str) -> Any:
    """Reading a key takes far longer than signing with it."""
    return load_pem_private_key(private_pem.encode(), password=None)


def _line_item(assignment: Assignment) -> LineItem:
    line_item = LineItem().set_label(assignment.title).set_resource_id(f"linkwork-{assignment.id}")
    return line_item.set_score_maximum(float(assignment.points) or 1)  # LTI allows no column of 0 points.
