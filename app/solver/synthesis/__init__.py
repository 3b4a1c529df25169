"""Four-bars that meet precision points.

tasks reads the points; burmester and starts propose linkages; descent improves them against the misses
that fits defines; search runs those in rounds; solutions drives each with the solver; answer ranks them.
A body's poses need no search: guidance pairs the dyads that meet them.
"""
