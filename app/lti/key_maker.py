"""Prints a new RSA key. It is a program of its own, so that a server does not load cryptography to start."""

import json

from jwcrypto.jwk import JWK  # type: ignore[import-untyped]

if __name__ == "__main__":
    key = JWK.generate(kty="RSA", size=2048)
    public = key.export_public(as_dict=True) | {"kid": key.thumbprint(), "alg": "RS256", "use": "sig"}
    private = key.export_to_pem(private_key=True, password=None).decode()
    print(json.dumps({"private_pem": private, "public_jwk": public}))
