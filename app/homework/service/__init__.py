"""Each function here checks its own permission and makes its own transaction."""
