"""People, their passwords and API tokens, and signing in."""
