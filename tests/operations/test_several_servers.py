"""Servers on one database act as one service."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from app.web.database import database_url, opened
from tests.operations.service import Service, browser, post_form, sign_in, stored_angles, submit
from tests.people import boxes

pytestmark = pytest.mark.thorough


@pytest.fixture(scope="module")
def pair(engine, tmp_path_factory):
    """On PostgreSQL they share nothing else, not even a data folder."""
    service = Service.filled(engine.settings(tmp_path_factory.mktemp("first")), students=4, attempt_limit=2)
    elsewhere = tmp_path_factory.mktemp("second") if service.settings.database_url else None
    with service.served() as first, service.served(elsewhere) as second:
        yield service, first, second


def test_a_page_from_one_is_answered_on_the_other(pair):
    service, first, second = pair
    exercise = service.exercises[0]
    with browser() as session:
        sign_in(session, first.address, "student0")
        post_form(session, second.address + exercise.url, {"open.theta3": "7"}, first.address + exercise.url)
    assert stored_angles(first, exercise) == ["7"]


def test_twenty_posts_for_the_last_attempt_spend_one(pair):
    service, *servers = pair
    exercise = service.exercises[1]
    submit(servers[0], exercise, 100)
    with ThreadPoolExecutor(20) as pool:
        responses = list(pool.map(lambda n: submit(servers[n % 2], exercise, n), range(20)))
    assert sorted(response.status_code for response in responses) == [201] + [409] * 19
    assert len(stored_angles(servers[1], exercise)) == 2


def test_a_form_sent_twenty_times_is_one_attempt(pair):
    service, *servers = pair
    exercise = service.exercises[2]
    with browser() as session, ThreadPoolExecutor(20) as pool:
        sign_in(session, servers[0].address, "student2")
        form = boxes(session.get(servers[0].address + exercise.url)) | {"open.theta3": "7"}
        responses = pool.map(lambda n: session.post(servers[n % 2].address + exercise.url, form), range(20))
        assert {response.status_code for response in responses} == {200}
    assert stored_angles(servers[0], exercise) == ["7"]


def test_servers_that_start_together_on_an_empty_database_set_it_up_once(engine, tmp_path):
    service = Service(engine.settings(tmp_path), [])
    with ExitStack() as servers, ThreadPoolExecutor(3) as pool:
        started = list(pool.map(lambda _: servers.enter_context(service.served()), range(3)))
        assert {server.fetch("/readyz") for server in started} == {b'{"status":"ok"}\n'}
    with opened(database_url(service.settings)) as database, database.connect() as connection:
        assert connection.exec_driver_sql("SELECT count(*) FROM secret_keys").scalar() == 1
        assert connection.exec_driver_sql("SELECT max(number) FROM revisions").scalar() == 1
