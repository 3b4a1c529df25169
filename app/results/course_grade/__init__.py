"""The percentage so far: its categories, its excusals, and what each student sees of it."""
