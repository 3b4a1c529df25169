"""One-way forms of secrets."""

import hashlib
import hmac

from flask import current_app


def digest_of(secret: str) -> str:
    """A fast hash is enough for 128 or more random bits."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def signature_of(*parts: str) -> str:
    """Signs the parts with the secret key, so that only this installation can work the result out."""
    return hmac.new(current_app.config["SECRET_KEY"].encode(), ascii(parts).encode(), "sha256").hexdigest()
