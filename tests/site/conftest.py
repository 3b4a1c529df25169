import socket
from urllib.parse import urlsplit

import pytest

from tests.site.site import Site


@pytest.fixture(scope="session")
def built(engine, tmp_path_factory):
    with Site.built(engine, tmp_path_factory.mktemp("site")) as site:
        yield site


@pytest.fixture
def site(built, monkeypatch):
    """These tests make up addresses, so Python can look up and reach nothing but their own platform."""
    own = {(host, urlsplit(built.platform.address).port) for host in ("localhost", "127.0.0.1")}

    def guarded(call, address_of):
        def checked(*arguments, **options):
            if tuple(address_of(arguments)[:2]) not in own:
                raise ConnectionRefusedError("These tests reach only their own platform.")
            return call(*arguments, **options)

        return checked

    monkeypatch.setattr(socket, "getaddrinfo", guarded(socket.getaddrinfo, lambda given: given))
    for name in ("connect", "connect_ex"):
        monkeypatch.setattr(
            socket.socket, name, guarded(getattr(socket.socket, name), lambda given: given[1])
        )
    return built
