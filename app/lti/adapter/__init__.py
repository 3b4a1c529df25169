"""The only code that knows pylti1p3next. Import it where it is used: it is optional, and it is large."""

from app.lti.adapter.messages import check_signature_and_form, read_unverified
from app.lti.adapter.registering import exchange
from app.lti.adapter.services import Client
from app.lti.adapter.transport import require_registered

__all__ = ["Client", "check_signature_and_form", "exchange", "read_unverified", "require_registered"]
