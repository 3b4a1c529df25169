"""The OpenAPI description is valid and true, and nothing that schemathesis makes of it is a server error."""

import re

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.fuzzing import DEPTH
from tests.site.table import ROWS, Row

pytestmark = pytest.mark.thorough

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
DESCRIPTION = "/api/v1/openapi.json"
API_ROWS = [row for row in ROWS if row.is_api and row.address != DESCRIPTION]


@schemathesis.serializer("application/toml")
def write_toml(_context, value):
    return str(value).encode(errors="surrogatepass")


@pytest.fixture(scope="module")
def description(built):
    return schemathesis.openapi.from_wsgi(DESCRIPTION, built.app)


def operation_of(site, description, row):
    return description[re.sub(r"<(?:[^>]*:)?(\w+)>", r"{\1}", site.route(row)[1])][row.method]


def test_the_description_is_valid_openapi(description):
    description.validate()


def test_each_valid_request_and_its_answer_are_as_described(site, description):
    for row in API_ROWS:
        operation, request = operation_of(site, description, row), site.request(row)
        assert set(request.query) <= {parameter.name for parameter in operation.query}, row
        assert bool(operation.body) == (request.body is not None), row
        assert not isinstance(request.body, dict) or operation.body[0].is_valid(request.body), str(row)
        response = site.send(row.main_role, request)
        assert str(response.status_code) in operation.definition.raw["responses"], row
        operation.Case(path_parameters=site.match(row)[1]).validate_response(response, checks=CHECKS)


def test_an_answer_that_departs_from_the_description_is_noticed(site, description):
    response = site.send("student", site.request(Row("GET", "/api/v1/me")))
    response.set_data('{"id": "one"}')
    with pytest.raises(BaseExceptionGroup):
        description["/api/v1/me"]["GET"].Case().validate_response(response, checks=CHECKS)


def test_a_list_describes_its_paging_beside_its_filters(description):
    for path in ("/api/v1/problems", "/api/v1/courses/{course_id}/results"):
        assert {"search", "page", "per_page"} <= {each.name for each in description[path]["GET"].query}


@pytest.mark.parametrize("row", [row for row in API_ROWS if DEPTH > 1 or row.body], ids=str)
def test_generated_requests_get_described_answers(site, description, row):
    operation, real_ids = operation_of(site, description, row), site.match(row)[1]
    modes = list(GenerationMode) if operation.body or operation.query else [GenerationMode.POSITIVE]
    cases = st.one_of([operation.as_strategy(generation_mode=mode) for mode in modes])

    @seed(DEPTH)
    @settings(
        max_examples=3 * DEPTH,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(case=cases, keeps_made_up_ids=st.sampled_from([False, False, False, True]))
    def check(case, keeps_made_up_ids):
        if not keeps_made_up_ids:
            case.path_parameters = dict(real_ids)
        for role in ("instructor", "student", "administrator"):
            try:
                case.call_and_validate(headers=site.credentials(role, row.address), checks=CHECKS)
            finally:
                site.restore()

    check()
