"""Answers that are drawn on a figure: instant centres, polygons and free bodies of any linkage."""
