"""A real `linkwork demo` or `linkwork serve`, in its own process on a free port."""

import json
import os
import re
import signal
import subprocess
import sys
import urllib.request
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# -P keeps the current folder off the path, as the installed command does.
FROM_CHECKOUT = (
    sys.executable,
    "-P",
    "-c",
    f"import sys; sys.path.insert(0, {str(ROOT)!r}); from app.cli import main; main()",
)


@dataclass
class Server:
    process: subprocess.Popen
    address: str
    data: Path

    def account(self, login):
        accounts = json.loads((self.data / "demo-accounts.json").read_text())
        return next(account for account in accounts if account["login"] == login)

    def fetch(self, path, body=None, headers=()):
        request = urllib.request.Request(self.address + path, body, dict(headers))
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
            request, timeout=30
        ) as response:
            return response.read()

    def api(self, login, path, body=None):
        headers = {"Authorization": f"Bearer {self.account(login)['token']}"}
        return json.loads(self.fetch(f"/api/v1{path}", body and json.dumps(body).encode(), headers))


@contextmanager
def running(command, data, *arguments, program=FROM_CHECKOUT, cwd=None, variables=(), **options):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("LINKWORK_")}
    with subprocess.Popen(
        [*program, command, "--port", "0", "--data", data, *arguments],
        cwd=cwd,
        env=inherited | {"LINKWORK_LANGUAGE": "en"} | dict(variables),
        stdout=subprocess.PIPE,
        text=True,
        **options,
    ) as process:
        try:
            address = re.search(r"http://\S+", process.stdout.readline())
            assert address, f"linkwork {command} did not start"
            server = Server(process, address[0], Path(data))
            server.fetch("/healthz")
            yield server
        finally:
            # Unlike SIGTERM, this does not wait for a browser's idle connections.
            process.send_signal(signal.SIGINT)
