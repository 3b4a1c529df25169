"""Each valid request of routes.txt, with one value spoilt, gets an answer that is not a server error."""

import random
import socket
from dataclasses import replace
from urllib.parse import quote

import pytest
from werkzeug.datastructures import MultiDict

from tests.bank.authoring import form_of
from tests.fuzzing import DEPTH
from tests.site.table import ACTIONS

pytestmark = pytest.mark.thorough

# What a database refuses comes up most often.
WORST = ["a\x00b", 2**31, 10**30]
TEXTS = [
    *WORST * 4,
    *("", " ", "x" * 5000, "%_\\'\"<{0}>", "a\r\nb", "²", "٣", "\ufeff\u202e", "9" * 5000),
    *(0, -1, 0.5, 1e308, 1e-320, "nan", "-inf", "1/0", "1e999999999"),
    *("0001-01-01T00:00+23:00", "9999-12-31T23:59", "0001-01-01", "9999-12-31", "http://[", "../x"),
]
JSON_VALUES = [
    *TEXTS,
    *["\ud800"] * 4,
    *(None, True, [], {}, [[]], [None], float("nan"), float("inf"), 10**400, {"\x00": "\x00"}, {"\ud800": 1}),
]
FILES = [b"", b"\x00", b"\xff\xfe\x00\xd8", b"PK\x03\x04", b'"', b"[[problem]]", b"a = " + b"[" * 5000]


def spoilt_json(value):
    """The value with each of its parts replaced in turn, as functions of what goes in its place."""
    yield lambda bad: bad
    if isinstance(value, dict):
        for key, inner in value.items():
            for spoil in spoilt_json(inner):
                yield lambda bad, key=key, spoil=spoil: value | {key: spoil(bad)}
    elif isinstance(value, list) and value:
        for spoil in spoilt_json(value[0]):
            yield lambda bad, spoil=spoil: [spoil(bad), *value[1:]]


def spoilt_bodies(site, row, request):
    body = request.body
    if isinstance(body, bytes):
        yield from (*FILES, body + b"\x00", body.replace(b"i", b"\x00"), body.replace(b"1", b"9" * 40))
    elif isinstance(body, MultiDict):
        page = site.send(row.main_role, replace(request, method="GET", body=None))
        for name in sorted({*body, *form_of(page)} - {None, "csrf_token"}):
            yield from (MultiDict(body.to_dict(flat=False) | {name: [str(bad)]}) for bad in TEXTS)
    elif body is not None:
        yield from (spoil(bad) for spoil in spoilt_json(body) for bad in JSON_VALUES)


def spoilt_requests(site, row):
    request = site.request(row)
    yield from (replace(request, body=body) for body in spoilt_bodies(site, row, request))
    for name in request.query:
        yield from (replace(request, query=request.query | {name: str(bad)}) for bad in TEXTS)
    if row.method == "GET":
        yield from (replace(request, query=request.query | {"page": page}) for page in (10**6, 10**30))
    for value in site.match(row)[1].values():
        if isinstance(value, str):
            yield replace(request, path=request.path.replace(value, quote("a\x00é")))


@pytest.mark.parametrize("action", ACTIONS)
def test_a_spoilt_request_is_no_server_error(site, action):
    faults = []
    for row in ACTIONS[action]:
        requests = list(spoilt_requests(site, row))
        for request in random.Random(f"{row} {DEPTH}").sample(requests, min(len(requests), DEPTH**2)):
            try:
                assert site.send(row.main_role, request).status_code < 500
            except Exception as error:
                faults.append(f"{error!r:.200} from {request!a:.600}")
    assert not faults, "\n".join(faults)


def test_these_tests_cannot_reach_another_server(site):
    with socket.create_server(("127.0.0.1", 0)) as own, socket.socket() as client:
        with pytest.raises(ConnectionRefusedError, match="only their own"):
            client.connect(own.getsockname())
        with pytest.raises(ConnectionRefusedError, match="only their own"):
            socket.create_connection(own.getsockname())
