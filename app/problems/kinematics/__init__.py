"""Any linkage as a tutored exercise. Its loops, steps, words and figure all follow from its description."""
