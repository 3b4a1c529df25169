"""One student's numbers for a problem: their key, their tolerances, and the working that leads there."""
