"""Chains of links that are known only by their drawings, for the exercises on mobility."""
