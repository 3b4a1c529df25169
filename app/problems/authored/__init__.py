"""Exercises that an author writes as data: formulas, choices and a figure."""
