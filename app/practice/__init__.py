"""Ungraded variants without end, and what a student's work says about their skills."""
