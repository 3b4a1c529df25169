"""Marking stored attempts again, under another policy or with recomputed keys."""
