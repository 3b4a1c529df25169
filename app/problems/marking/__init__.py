"""From typed answers to verdicts: tolerance, follow-through and named mistakes."""
