"""The only code that knows pylti1p3next. Import it where it is used: it is optional, and it is large."""

from app.lti.adapter.messages import check_signature_and_form, read_unverified
from app.lti.adapter.services import Client

__all__ = ["Client", "check_signature_and_form", "read_unverified"]
