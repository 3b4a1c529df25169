"""The force analysis of a `linkage` problem that has masses or loads.

`loading` names what is applied and `inertia` adds d'Alembert's terms. `free_bodies` lists what acts on each
body, `sums` writes its equations, `balance` makes a step of some, and `steps` puts those in a course's order.
"""
