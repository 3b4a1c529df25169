"""Grades as files: our own sheet, or the instructor's gradebook from another platform, filled in."""
