"""Whatever was acknowledged is there after a crash, and whatever was not got a clear error."""

import errno
import subprocess
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pytest
import requests

from tests.operations.service import Service, browser, kill, sign_in, stored_angles, submit
from tests.people import boxes

pytestmark = pytest.mark.thorough

MOST_SUBMISSIONS = 300


def submit_until_refused(server, exercises, disaster, after=20):
    """Each student submits as fast as they can. Returns their acknowledged angles and their refusal."""
    under_way = threading.Semaphore(0)

    def work(exercise):
        acknowledged = []
        for angle in range(MOST_SUBMISSIONS):
            try:
                response = submit(server, exercise, angle, key=f"key-{angle}")
            except requests.RequestException as error:
                return acknowledged, error
            if response.status_code != 201:
                return acknowledged, response
            acknowledged.append(str(angle))
            under_way.release()
        raise AssertionError("The disaster stopped nobody.")

    with ThreadPoolExecutor(len(exercises)) as pool:
        outcomes = pool.map(work, exercises)
        assert all(under_way.acquire(timeout=30) for _ in range(after))
        disaster()
        return list(outcomes)


def assert_nothing_lost(server, exercises, outcomes):
    """The answer in doubt is sent again under its key, and is then stored exactly once."""
    for exercise, (acknowledged, _refusal) in zip(exercises, outcomes, strict=True):
        assert stored_angles(server, exercise)[: len(acknowledged)] == acknowledged
        in_doubt = len(acknowledged)
        assert submit(server, exercise, in_doubt, key=f"key-{in_doubt}").status_code in (200, 201)
        assert stored_angles(server, exercise) == [*acknowledged, str(in_doubt)]


def assert_told_clearly(outcomes):
    for _acknowledged, refusal in outcomes:
        assert (refusal.status_code, refusal.json()["error"]["code"]) == (503, "unavailable")
        assert refusal.headers["Retry-After"]


def test_a_server_killed_under_load(engine, tmp_path):
    service = Service.filled(engine.settings(tmp_path), students=6)
    with service.served() as server:
        outcomes = submit_until_refused(server, service.exercises, lambda: kill(server))
    with service.served() as server:
        assert_nothing_lost(server, service.exercises, outcomes)


@pytest.mark.postgres_only
def test_a_database_that_crashes_under_load(engine_kind, tmp_path):
    with engine_kind() as database:
        service = Service.filled(database.settings(tmp_path), students=6)
        with service.served() as server, browser() as session:
            page = server.address + service.exercises[0].url
            sign_in(session, server.address, "student0")
            form = boxes(session.get(page)) | {"open.theta3": "12,5 «grados»"}
            outcomes = submit_until_refused(server, service.exercises, database.crash)
            assert_told_clearly(outcomes)
            refused = session.post(page, form)
            assert (refused.status_code, boxes(refused)["open.theta3"]) == (503, "12,5 «grados»")
            session.cookies.clear()
            assert session.get(f"{server.address}/healthz").status_code == 200
            assert session.get(f"{server.address}/readyz").status_code == 503

            database.start()
            assert session.get(f"{server.address}/readyz").status_code == 200
            assert_nothing_lost(server, service.exercises, outcomes)


@contextmanager
def small_disk():
    """Not under pytest's folder, which PostgreSQL's user may not enter."""
    with tempfile.TemporaryDirectory() as folder:
        if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=120m", "tmpfs", folder]).returncode:
            pytest.skip("A really full disk needs the right to mount one.")
        try:
            yield Path(folder)
        finally:
            subprocess.run(["umount", "--lazy", folder], check=True)


def fill_up(ballast):
    with ballast.open("wb", buffering=0) as file, pytest.raises(OSError, match=f"Errno {errno.ENOSPC}"):  # noqa: PT012
        while True:
            file.write(bytes(2**20))


def test_a_disk_that_fills_under_load(engine_kind):
    with small_disk() as disk, engine_kind(inside=disk) as database:
        service = Service.filled(database.settings(disk / "data"), students=3)
        with service.served() as server:
            outcomes = submit_until_refused(server, service.exercises, lambda: fill_up(disk / "ballast"), 5)
            assert_told_clearly(outcomes)
            (disk / "ballast").unlink()
            assert_nothing_lost(server, service.exercises, outcomes)
