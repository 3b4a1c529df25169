"""A light HTTP client for loopback, since it shares the cores with the server that it measures."""

import json
import re
import socket
import time
from dataclasses import dataclass
from urllib.parse import urlencode, urlsplit

WAIT_SECONDS = 60
# What a browser says when it opens one of the site's pages.
_BROWSER = {
    "Accept": "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8",
    "Accept-Language": "en-US,en;q=0.9",
    "Sec-Fetch-Dest": "document",
    "Sec-Fetch-Mode": "navigate",
    "Sec-Fetch-Site": "same-origin",
}


@dataclass(frozen=True)
class Reply:
    status: int
    headers: dict[str, str]
    body: bytes
    seconds: float

    @property
    def location(self) -> str | None:
        return self.headers.get("Location")

    @property
    def hidden_fields(self) -> dict[str, str]:
        found = re.findall(rb'type="hidden" name="(.*?)" value="(.*?)"', self.body)
        return {name.decode(): value.decode() for name, value in found}


class Client:
    """Speaks HTTP/1.0 and opens a connection for each request, as nginx does."""

    def __init__(self, address: str) -> None:
        self.port = urlsplit(address).port
        self.cookies: dict[str, str] = {}

    def get(self, path: str) -> Reply:
        return self._send("GET", path, "", _BROWSER)

    def post_form(self, path: str, fields: dict[str, str]) -> Reply:
        headers = _BROWSER | {"Content-Type": "application/x-www-form-urlencoded"}
        return self._send("POST", path, urlencode(fields), headers)

    def post_json(self, path: str, body: object, token: str) -> Reply:
        headers = {"Content-Type": "application/json", "Authorization": f"Bearer {token}"}
        return self._send("POST", path, json.dumps(body), headers)

    def _send(self, method: str, path: str, body: str, headers: dict[str, str]) -> Reply:
        headers = headers | {"Host": f"127.0.0.1:{self.port}", "Content-Length": str(len(body))}
        if self.cookies:
            headers["Cookie"] = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        lines = [f"{method} {path} HTTP/1.0", *(f"{name}: {value}" for name, value in headers.items())]
        began = time.perf_counter()
        with socket.socket() as connection:
            connection.settimeout(WAIT_SECONDS)
            connection.connect(("127.0.0.1", self.port))
            connection.sendall("\r\n".join([*lines, "", body]).encode("ascii"))
            received = b"".join(iter(lambda: connection.recv(2**17), b""))
        return self._read(received, time.perf_counter() - began)

    def _read(self, received: bytes, seconds: float) -> Reply:
        head, _, body = received.partition(b"\r\n\r\n")
        status_line, *lines = head.decode().split("\r\n")
        headers = [line.split(": ", 1) for line in lines]
        if dict(headers).get("Content-Length") != str(len(body)):
            raise ConnectionError("The reply was cut short.")
        cookies = (value.partition(";")[0] for name, value in headers if name == "Set-Cookie")
        self.cookies.update(cookie.split("=", 1) for cookie in cookies)
        return Reply(int(status_line.split()[1]), dict(headers), body, seconds)
