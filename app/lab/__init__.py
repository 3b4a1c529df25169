"""The virtual lab, and the solver's API."""
