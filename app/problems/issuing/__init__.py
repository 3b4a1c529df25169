"""Drawing a variant from a seed, and judging whether it is fair to issue."""
