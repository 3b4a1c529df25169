"""The two calls of Dynamic Registration, which the library does not make."""

from collections.abc import Sequence
from typing import Any

from app.lti.adapter.connector import failure_of, reading_answers
from app.lti.adapter.transport import session_for


def exchange(url: str, origins: Sequence[str], token: str, body: object = None) -> Any:
    """The JSON that answers a GET, or a POST of the body."""
    headers = {"Accept": "application/json"} | ({"Authorization": f"Bearer {token}"} if token else {})
    with session_for(origins) as session, reading_answers():
        response = session.request("GET" if body is None else "POST", url, headers=headers, json=body)
        if not response.ok:
            raise failure_of(response)
        return response.json()
