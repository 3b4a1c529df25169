"""What Linkwork asks of a platform's course, and tells it. Each call may raise PlatformFailure."""

import secrets
import time
from collections.abc import Sequence
from datetime import datetime
from fractions import Fraction
from functools import lru_cache
from typing import Any
from urllib.parse import urlencode, urlsplit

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
from app.lti.adapter.connector import CLOCK_MARGIN_SECONDS, UNREADABLE, Connector, reading_answers
from app.lti.adapter.transport import require_registered, session_for
from app.lti.claims import ASSIGNMENT_PARAMETER, GRADE_SCOPES, RESULT_SCOPE, Person, read_members
from app.lti.failures import PlatformFailure
from app.lti.keys import current_key
from app.lti.models import CourseLink

# Canvas would take each score for a new submission: it would use up an allowed attempt, and its late policy
# would deduct from a total that already holds ours. Other platforms ignore the key.
_ONLY_A_GRADE = {"https://canvas.instructure.com/lti/submission": {"new_submission": False}}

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
            .set_auth_audience(platform.token_audience or platform.token_url)
            .set_tool_private_key(_parsed(key.private_pem))
        )
        self.session = session_for(self.origins)
        self.connector = Connector(self.registration, self.session)
        self.scopes = sorted(set(GRADE_SCOPES) & set(link.scopes))
        offered: Any = {"scope": self.scopes, "lineitems": link.line_items_url}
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
        extras: dict[str, Any] = dict(_ONLY_A_GRADE)
        if score is None:
            grade.set_activity_progress("Initialized").set_grading_progress("NotReady")
        else:
            grade.set_score_given(float(score[0])).set_score_maximum(float(score[1]))
            grade.set_activity_progress("Completed").set_grading_progress("FullyGraded")
            if submitted_at:  # Or a regrade would look like late work.
                extras["submission"] = {"submittedAt": submitted_at.isoformat(timespec="milliseconds")}
        with reading_answers():
            self.grades.put_grade(grade.set_extra_claims(extras), LineItem().set_id(column_url))

    def kept_score(self, column_url: str, subject: str) -> tuple[float, float] | None:
        """The points and maximum that the platform holds, if it says."""
        if RESULT_SCOPE not in self.scopes:
            return None
        parts = urlsplit(column_url)
        query = "&".join(filter(None, [parts.query, urlencode({"user_id": subject})]))
        url = parts._replace(path=f"{parts.path.rstrip('/')}/results", query=query).geturl()
        with reading_answers():
            page: Any = self.connector.make_service_request(
                self.scopes, url, accept="application/vnd.ims.lis.v2.resultcontainer+json"
            )
            for result in page["body"]:
                if str(result["userId"]) == subject and result.get("resultScore") is not None:
                    return float(result["resultScore"]), float(result.get("resultMaximum", 1))
        return None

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
        claims |= {
            "nonce": secrets.token_urlsafe(),  # The library's own holds the machine's hardware address.
            "sub": claims["iss"],  # Blackboard requires it.
            "iat": int(time.time()) - CLOCK_MARGIN_SECONDS,
        }
        return str(answer.encode_jwt(claims))  # type: ignore[no-untyped-call]


@lru_cache(maxsize=1)
def _parsed(private_pem: str) -> Any:
    """Reading a key takes far longer than signing with it."""
    return load_pem_private_key(private_pem.encode(), password=None)


def _line_item(assignment: Assignment) -> LineItem:
    line_item = LineItem().set_label(assignment.title).set_resource_id(f"linkwork-{assignment.id}")
    return line_item.set_score_maximum(float(assignment.points) or 1)  # LTI allows no column of 0 points.
