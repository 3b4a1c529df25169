import json
import os
import subprocess
from dataclasses import replace

import pytest

from app.lab import synthesis
from app.lab.limits import SYNTHESIS

FUNCTION = {
    "type": "function",
    "points": [{"d_theta2": 30, "d_theta4": 20}, {"d_theta2": 60, "d_theta4": 35}],
}
PATH = {"type": "path", "points": [[n, n * n % 7] for n in range(12)]}
STREAMED = {"Accept": "application/x-ndjson"}


@pytest.fixture
def children(monkeypatch):
    """The real child processes, as they are started."""
    started, popen = [], subprocess.Popen

    def start(*arguments, **options):
        started.append(popen(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", start)
    return started


def test_the_answer_meets_the_points_when_the_api_solves_it(student):
    best = student.api("POST", "/synthesize", FUNCTION).json["solutions"][0]

    def output(turn):
        mechanism = best["mechanism"] | {"theta2": best["mechanism"]["theta2"] + turn}
        assemblies = student.api("POST", "/solve", mechanism).json["assemblies"]
        return next(each["links"]["4"]["theta"] for each in assemblies if each["branch"] == best["branch"])

    assert [(output(turn) - output(0)) % 360 for turn in (30, 60)] == pytest.approx([20, 35])


def test_progress_rises_until_the_answer(student):
    response = student.api("POST", "/synthesize", FUNCTION, STREAMED)
    *progress, answer = map(json.loads, response.text.splitlines())
    shares = [line["progress"] for line in progress]
    assert (shares[0], shares[-1], shares) == (0, 1, sorted(shares))
    assert answer["solutions"]


def test_a_run_is_humble_keeps_others_waiting_and_ends_when_its_reader_leaves(student, classmate, children):
    response = student.api("POST", "/synthesize", PATH, STREAMED, buffered=False)
    lines = response.iter_encoded()
    next(lines), next(lines)
    [child] = children
    if hasattr(os, "getpriority"):
        assert os.getpriority(os.PRIO_PROCESS, child.pid) == min(os.nice(0) + 10, 19)
    refused = classmate.api("POST", "/synthesize", FUNCTION)
    assert (refused.status_code, refused.json["error"]["code"]) == (503, "busy")
    response.close()
    assert child.returncode not in (None, 0)
    with SYNTHESIS.taken():
        pass


def test_a_run_past_its_time_is_killed(student, children, monkeypatch):
    monkeypatch.setattr(synthesis, "MOST_SECONDS", 0.05)
    response = student.api("POST", "/synthesize", PATH)
    assert (response.status_code, response.json["error"]["code"]) == (503, "time-limit")
    last = student.api("POST", "/synthesize", PATH, STREAMED).text.splitlines()[-1]
    assert json.loads(last)["error"]["code"] == "time-limit"
    assert [child.returncode not in (None, 0) for child in children] == [True, True]


def test_bad_points_and_too_many_runs_start_no_process(student, children, monkeypatch):
    clash = {"type": "function", "points": [{"d_theta2": 30, "d_theta4": angle} for angle in (10, 20)]}
    assert "contradict" in student.api("POST", "/synthesize", clash, STREAMED).json["error"]["message"]
    assert student.api("POST", "/synthesize", PATH | {"points": [[0, 0]] * 401}).status_code == 422
    monkeypatch.setattr(synthesis, "RUNS", replace(synthesis.RUNS, uses=0))
    assert student.api("POST", "/synthesize", FUNCTION).status_code == 429
    assert children == []
