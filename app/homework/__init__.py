"""Assignments, the exercises issued from them, and graded submissions."""
