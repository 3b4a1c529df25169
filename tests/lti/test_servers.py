"""Real servers, whose workers send."""

import pytest

from tests.lti.classroom import Classroom, wait_until
from tests.lti.steps import on
from tests.operations.service import call

pytestmark = pytest.mark.thorough

STUDENTS = 40


@pytest.fixture
def classroom(engine, tmp_path, platform):
    return Classroom.linked(engine.settings(tmp_path), platform, STUDENTS)


def test_an_outage_and_a_restart_lose_no_score_and_no_process_sends_twice_or_out_of_order(
    classroom, platform
):
    service, subjects = classroom.service, [f"s{n}" for n in range(1, STUDENTS + 1)]
    [exercise] = service.exercises
    platform.interfere = on("/scores", ("", 503))
    with service.served(variables={"LINKWORK_WORKERS": "1"}) as server:
        assert call(server, exercise, "POST", {"answers": exercise.right}).status_code == 201
        wait_until(lambda: "/line-items/0/scores" in platform.calls)
    assert platform.received == []

    with service.served(variables={"LINKWORK_WORKERS": "3"}):
        platform.interfere = None
        wait_until(lambda: platform.scores("s1") == [10])
        platform.received.clear()
        for points in range(1, 6):
            arrived = len(platform.received)
            classroom.give_everyone(points)
            wait_until(lambda arrived=arrived: len(platform.received) >= arrived + 10)
        wait_until(lambda: all(platform.scores(subject)[-1:] == [5] for subject in subjects))
    for subject in subjects:
        assert platform.scores(subject) == sorted(set(platform.scores(subject)))
        times = [score["timestamp"] for _, score in platform.received if score["userId"] == subject]
        assert times == sorted(set(times))
