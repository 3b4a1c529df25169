"""A light HTTP client for loopback, since it shares the cores with the server that it measures."""

import http.client
import json
import re
import time
from dataclasses import dataclass
from http.cookies import SimpleCookie
from urllib.parse import urlencode, urlsplit


@dataclass(frozen=True)
class Reply:
    status: int
    location: str | None
    text: str
    seconds: float

    @property
    def hidden_fields(self) -> dict[str, str]:
        return dict(re.findall(r'type="hidden" name="(.*?)" value="(.*?)"', self.text))


class Client:
    """Opens a connection for each request, as nginx does."""

    def __init__(self, address: str) -> None:
        self.port = urlsplit(address).port
        self.cookies: dict[str, str] = {}

    def get(self, path: str) -> Reply:
        return self._send("GET", path, None, {})

    def post_form(self, path: str, fields: dict[str, str]) -> Reply:
        return self._send(
            "POST", path, urlencode(fields), {"Content-Type": "application/x-www-form-urlencoded"}
        )

    def post_json(self, path: str, body: object, token: str) -> Reply:
        headers = {"Content-Type": "application/json", "Authorization": f"Bearer {token}"}
        return self._send("POST", path, json.dumps(body), headers)

    def _send(self, method: str, path: str, body: str | None, headers: dict[str, str]) -> Reply:
        if self.cookies:
            headers["Cookie"] = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        began = time.perf_counter()
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            connection.request(method, path, body and body.encode(), headers | {"Connection": "close"})
            response = connection.getresponse()
            text = response.read().decode()
        finally:
            connection.close()
        seconds = time.perf_counter() - began
        for header in response.headers.get_all("Set-Cookie", []):
            self.cookies |= {name: cookie.coded_value for name, cookie in SimpleCookie(header).items()}
        return Reply(response.status, response.getheader("Location"), text, seconds)
