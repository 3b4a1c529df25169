"""Peak memory of a server's worker after real use, on Linux: python -m benchmarks.worker_memory."""

import re
import sys
import tempfile
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

from benchmarks.load.course import peak_worker_megabytes
from benchmarks.options import parser_for
from tests.running import Server, running

STUDENTS = 40
LIMIT_MB = 250


def study(demo: Server, login: str) -> int:
    """Signs in, answers the first exercise three times and opens the others. Returns how many there are."""
    browser = urllib.request.build_opener(
        urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor()
    )

    def post(path: str, fields: dict[str, str]) -> None:
        page = browser.open(demo.address + path).read().decode()
        token = re.findall(r'name="csrf_token" value="(.*?)"', page)[0]
        browser.open(demo.address + path, urlencode(fields | {"csrf_token": token}).encode()).read()

    post("/sign-in", {"login": login, "password": demo.account(login)["password"]})
    unlimited, *others = demo.api(login, "/me/exercises")["items"]
    for angle in ("10", "20", "30"):
        post(f"/exercises/{unlimited['id']}", {"open.theta3": angle, "open.theta4": "90", "class": "2"})
    for exercise in others:
        browser.open(f"{demo.address}/exercises/{exercise['id']}").read()
    return 1 + len(others)


def main() -> None:
    students = 4 if parser_for(__doc__, "four students").parse_args().quick else STUDENTS
    began = time.perf_counter()
    with (
        tempfile.TemporaryDirectory() as data,
        running("demo", data, "--students", str(students), variables={"LINKWORK_WORKERS": "1"}) as demo,
        ThreadPoolExecutor(8) as pool,
    ):
        print(f"The demo filled its database and answered in {time.perf_counter() - began:.1f} s.")
        opened = sum(pool.map(lambda n: study(demo, f"student{n + 1}"), range(students)))
        peak = peak_worker_megabytes(demo)
    print(f"{students} sign-ins, {opened} exercises opened and {3 * students} submissions, eight at a time.")
    print(f"Peak resident memory of the one worker: {peak:.0f} MB (limit {LIMIT_MB} MB).")
    sys.exit(peak > LIMIT_MB)


if __name__ == "__main__":
    main()
