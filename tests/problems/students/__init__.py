"""Simulated students who share no code with the families. They see only what the page shows."""
