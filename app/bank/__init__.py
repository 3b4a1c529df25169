"""The problems that assignments are made from, each with all its revisions."""
