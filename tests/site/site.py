"""Sends the table's requests to the world, and puts the world back after each."""

import io
import json
import re
from contextlib import contextmanager
from dataclasses import dataclass
from string import Template
from urllib.parse import parse_qsl

from sqlalchemy import event
from werkzeug.datastructures import FileStorage, MultiDict

from app import create_app
from app.lti.adapter import connector, platform_keys
from app.web.database import db
from tests.lti.platform import Platform
from tests.site.world import World

_WRITE = re.compile(r"(?:INSERT INTO|UPDATE|DELETE FROM) (\w+)")


@dataclass(frozen=True)
class Request:
    method: str
    path: str
    query: dict
    # A form is a MultiDict and a file is bytes. Anything else is JSON.
    body: object = None


class Site:
    def __init__(self, world, platform, reset):
        self.world, self.app, self.platform, self._reset = world, world.app, platform, reset
        self.cookies = {role: each.client.get_cookie("linkwork").value for role, each in world.people.items()}
        self._client = self.app.test_client(use_cookies=False)
        self._pending, self._saved = set(), set()
        with self.app.app_context():
            event.listen(db.engine, "before_cursor_execute", self._note_write)
            event.listen(db.engine, "commit", lambda _: self._saved.update(self._pending))
            event.listen(db.engine, "rollback", lambda _: self._pending.clear())

    @classmethod
    @contextmanager
    def built(cls, engine, folder):
        # An earlier platform may have had this one's port.
        connector._tokens.clear()
        platform_keys._remembered.clear()
        app = create_app(engine.settings(folder))
        app.testing = True
        with Platform.running() as platform:
            world = World(app, platform)
            with engine.snapshot(app) as reset:
                yield cls(world, platform, reset)

    def request(self, row):
        path, _, query = Template(row.address).substitute(self.world.names).partition("?")
        return Request(row.method, path, dict(parse_qsl(query, keep_blank_values=True)), self._body(row))

    def match(self, row):
        """The rule that serves the row, and the values in its address."""
        return self.app.url_map.bind("localhost").match(self.request(row).path, row.method, return_rule=True)

    def route(self, row):
        return row.method, self.match(row)[0].rule

    def send(self, role, request, headers=()):
        """The response, whose `saved` names the tables in which a write was committed."""
        person, body = self.world.people[role], request.body
        headers = dict(headers) | self.credentials(role, request.path)
        if isinstance(body, bytes) and not request.path.startswith("/api/"):
            body = MultiDict({"file": FileStorage(io.BytesIO(body), "upload.csv")})
        if body is None or isinstance(body, bytes | MultiDict):
            content = {"data": body}
        else:
            content = {"data": json.dumps(body), "content_type": "application/json"}
        headers["X-CSRFToken"] = person.csrf_token
        try:
            response = self._client.open(
                request.path,
                method=request.method,
                query_string=request.query,
                headers=headers,
                buffered=True,
                **content,
            )
            response.saved = self._saved - {"rate_counts"}
        finally:
            self.restore()
        return response

    def restore(self):
        if self._saved:
            self._reset()
        self._pending.clear()
        self._saved.clear()

    def credentials(self, role, path):
        if path.startswith("/api/"):
            return {} if role == "visitor" else {"Authorization": f"Bearer {self.world.people[role].token}"}
        launch = self.world.launch_cookies.get("/".join(path.split("/")[:4]), "")
        return {"Cookie": f"linkwork={self.cookies[role]}; linkwork_launch={launch}"}

    def _body(self, row):
        if row.body.startswith("@"):
            body = self.world.bodies[row.body[1:]]
            return json.loads(body) if isinstance(body, str) else body
        if not row.body:
            return None
        values = json.loads(Template(row.body).substitute(self.world.names))
        return values if row.is_api else MultiDict(values)

    def _note_write(self, _connection, _cursor, statement, *_details):
        if write := _WRITE.match(statement):
            self._pending.add(write[1])
