"""Every route against every role. The expectations are in routes.txt."""

import pytest

from tests.fuzzing import DEPTH
from tests.site.table import ACTIONS, ROLES, ROWS, Row

# On PostgreSQL, putting the database back hundreds of times would take minutes.
pytestmark = pytest.mark.sqlite_only

# The outsider's own address, with something of the first course in it.
FOREIGN_IDS = """
GET    /courses/$other_course/people/$member
POST   /courses/$other_course/people/$member  {"role": "assistant"}
POST   /courses/$other_course/people/$member/role  {"role": "dropped"}
POST   /courses/$other_course/people/$member/password-link
PATCH  /api/v1/courses/$other_course/members/$member  {"role": "assistant"}
POST   /api/v1/courses/$other_course/members/$member/password-link
POST   /courses/$other_course/invitations/$invitation/withdraw
DELETE /api/v1/courses/$other_course/invitations/$invitation
GET    /courses/$other_course/surveys/new/copy/$survey
POST   /courses/$other_course/surveys/new/copy/$survey  @survey_form
POST   /surveys/$other_survey/imports/$survey_import/remove
DELETE /api/v1/surveys/$other_survey/imports/$survey_import
GET    /assignments/$other_assignment/students/$student
GET    /api/v1/assignments/$other_assignment/students/$student
POST   /assignments/$other_assignment/students/$student  {"text": "A"}
PUT    /api/v1/assignments/$other_assignment/students/$student/comment  {"text": "A"}
GET    /assignments/$other_assignment/students/$student/excusal
POST   /assignments/$other_assignment/students/$student/excusal  {"reason": "A"}
POST   /api/v1/assignments/$other_assignment/students/$student/excusals  {"reason": "A"}
GET    /courses/$other_course/results/students/$student
GET    /api/v1/courses/$other_course/results/students/$student
PUT    /api/v1/courses/$other_course/weights  {"categories": [], "assignments": [{"id": $assignment}]}
POST   /api/v1/courses/$other_course/merges  {"keep_id": $member, "duplicate_id": $student_member}
POST   /courses/$other_course/merge  {"keep": "stranger", "duplicate": "student"}
GET    /items/$other_item/students/$student/override
POST   /items/$other_item/students/$student/override  {"points": 7, "reason": "None"}
POST   /api/v1/items/$other_item/students/$student/overrides  {"points": 7, "reason": "None"}
POST   /api/v1/courses/$other_course/surveys  {"title": "A", "copy_of": $survey}
POST   /api/v1/courses/$other_course/surveys  {"title": "A", "assignment_id": $assignment}
PATCH  /api/v1/surveys/$other_survey  {"assignment_id": $assignment}
POST   /api/v1/courses/$other_course/assignments  {"title": "A", "items": [{"problem": "$problem"}]}
POST   /api/v1/courses/$other_course/assignments  {"title": "A", "items": [{"id": $item}]}
PATCH  /api/v1/assignments/$other_assignment  {"items": [{"id": $item, "points": 1}]}
POST   /api/v1/assignments/$other_assignment/extensions  {"login":"student","reason":"A","extra_attempts":1}
PUT    /api/v1/courses/$other_course/members/$member/extra-time  {"factor": 2}
POST   /api/v1/courses/$other_course/date-shifts  {"days": 7, "assignment_ids": [$assignment]}
POST   /api/v1/me/practice  {"problem": "$problem"}
"""
FOREIGN_ROWS = [Row.read(line, permitted=("outsider",)) for line in FOREIGN_IDS.strip().splitlines()] + [
    Row.read(line, permitted=(role,))
    for role, line in [
        ("student", 'POST /api/v1/exercises/$practice/notes {"text": "A", "course_id": $other_course}'),
        ("instructor", 'POST /lti/launch/$picking_launch/pick {"assignment_ids": $other_assignment}'),
        ("instructor", 'POST /lti/launch/$unlinked_launch/course {"course_id": $other_course, "title": "A"}'),
    ]
]


def outcome(row, response):
    status = response.status_code
    is_sent_to_sign_in = status == 302 and response.location.startswith("/sign-in") and not response.saved
    is_anothers_launch = status == 400 and "This launch was already used" in response.text
    if status in (401, 403, 404) or is_sent_to_sign_in or is_anothers_launch:
        return f"refused, but wrote to {response.saved}" if response.saved else "refused"
    if status >= 400:
        return f"failed with {status}: {response.json or ''}"
    is_idle = row.method != "GET" and "[saves nothing]" not in row.action and not response.saved
    return "accepted, but saved nothing" if is_idle else "done"


@pytest.mark.parametrize("action", ACTIONS)
def test_only_the_permitted_roles_can_do_it_and_through_the_api_too(site, action):
    faults, saved_by_pages, saved_by_api = [], set(), set()
    for row in ACTIONS[action]:
        spared = row.permitted[1:] if "[slow]" in action and DEPTH == 1 else ()
        for role in (role for role in ROLES if role not in spared):
            response = site.send(role, site.request(row))
            if (found := outcome(row, response)) != ("done" if role in row.permitted else "refused"):
                faults.append(f"{row} as {role}: {found}")
            (saved_by_api if row.is_api else saved_by_pages).update(response.saved)
    assert not faults, "\n".join(faults)
    if "[no API]" not in action:
        assert any(row.is_api for row in ACTIONS[action])
        # A page also signs its browser in again.
        assert saved_by_pages - {"sign_ins"} <= saved_by_api


def test_the_table_has_every_route(site):
    routes = {
        (method, rule.rule)
        for rule in site.app.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
    }
    assert routes - {site.route(row) for row in ROWS} == set(), "Add them to routes.txt."


@pytest.mark.parametrize("row", FOREIGN_ROWS, ids=str)
def test_ones_own_course_gives_no_way_into_another(site, row):
    response = site.send(row.main_role, site.request(row))
    assert response.status_code in (403, 404, 422)
    assert not response.saved


def test_every_address_with_two_ids_is_tried_with_a_foreign_one(site):
    """A share's second id is any colleague's, and belongs to no course."""
    nested = {site.route(row) for row in ROWS if str(row).count("$") > 1 and "/shares/" not in row.address}
    assert nested - {site.route(row) for row in FOREIGN_ROWS} == set()
