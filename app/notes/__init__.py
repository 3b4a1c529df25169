"""Signed notes from students to their course's staff, about one exercise."""
