"""Whether the extra `lti` is installed, found out without importing it."""

from importlib.util import find_spec

from app.language import phrase
from app.web.errors import Denied

HOW_TO_INSTALL = phrase(
    'LTI is not installed on this server. In the project\'s folder, run pip install ".[lti]" and restart.'
)


class NotInstalled(Denied):
    status = 409


def is_installed() -> bool:
    return find_spec("pylti1p3") is not None


def require_installed() -> None:
    if not is_installed():
        raise NotInstalled(HOW_TO_INSTALL, "lti-not-installed")
