"""The files in deploy/, with Debian's nginx on loopback."""

import re
import shutil
import subprocess
from contextlib import contextmanager

import pytest
from requests.adapters import HTTPAdapter, Retry

from tests.engines import free_port
from tests.operations.service import Service, browser, post_form, sign_in, stored_angles
from tests.people import PASSWORD
from tests.running import ROOT

pytestmark = [pytest.mark.sqlite_only, pytest.mark.thorough]


def unit_variables():
    unit = (ROOT / "deploy" / "linkwork.service").read_text()
    return dict(pair.split("=") for pair in re.search(r"^Environment=(.*)", unit, re.MULTILINE)[1].split())


@contextmanager
def proxy(server, folder):
    """Gives its address and its certificate."""
    nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if not nginx or not shutil.which("openssl"):
        pytest.skip("Trying the deployment needs nginx and openssl.")
    folder.mkdir()
    certify = (
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout privkey.pem -out fullchain.pem"
    )
    names = "-subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1"
    subprocess.run(["openssl", *certify.split(), *names.split()], cwd=folder, check=True, capture_output=True)
    port = free_port()
    site = (
        (ROOT / "deploy" / "nginx.conf")
        .read_text()
        .replace("127.0.0.1:8000", server.address.removeprefix("http://"))
        .replace("listen 80", f"listen 127.0.0.1:{free_port()}")
        .replace("listen 443", f"listen 127.0.0.1:{port}")
        .replace("/etc/ssl/linkwork", str(folder))
    )
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    scratch = "".join(f"{kind}_temp_path {folder};" for kind in kinds)
    alone = f"daemon off; master_process off; pid {folder}/pid; events {{}}"
    (folder / "nginx.conf").write_text(f"{alone} http {{ access_log off; {scratch}\n{site} }}")
    with subprocess.Popen([nginx, "-e", "stderr", "-c", folder / "nginx.conf"]) as process:
        try:
            yield f"https://127.0.0.1:{port}", str(folder / "fullchain.pem")
        finally:
            process.terminate()


def test_a_student_answers_through_the_proxy_and_the_log_keeps_no_secret(engine, tmp_path):
    service = Service.filled(engine.settings(tmp_path / "data"))
    [exercise] = service.exercises
    with (
        (tmp_path / "log").open("w") as log,
        service.served(variables=unit_variables(), stderr=log) as server,
        proxy(server, tmp_path / "nginx") as (address, certificate),
        browser() as session,
    ):
        session.verify = certificate
        session.mount("https://", HTTPAdapter(max_retries=Retry(connect=8, backoff_factor=0.05)))
        session.headers.update({"Referer": f"{address}/", "X-Forwarded-For": "203.0.113.9"})
        home = sign_in(session, address, "student0")
        assert home.url.startswith(address)
        assert "max-age" in home.headers["Strict-Transport-Security"]
        assert all(cookie.secure for cookie in session.cookies)
        post_form(session, address + exercise.url, {"open.theta3": "123.4567"})
        assert stored_angles(server, exercise) == ["123.4567"]
        session.get(f"{address}/setup/one-time-code?next=/private")
    logged = (tmp_path / "log").read_text()
    assert re.search(rf"POST {exercise.url} 30\d \d+ ms from 127.0.0.1", logged)
    for secret in (PASSWORD, exercise.student.token, "123.4567", "one-time-code", "private", "203.0.113.9"):
        assert secret not in logged
