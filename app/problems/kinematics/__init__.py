"""Any linkage as a tutored exercise. Its loops, steps, words and figure all follow from its description.

`reading` gives a `Description`, which is the solver's own table with givens in place of numbers. The solver
checks it and finds its `assemblies`. `dimensions` names its lengths and angles, `vectors` makes them vectors,
and `topology` joins those into loops. `steps` hands each loop to the steps of `loops`, except that a position
with a slide goes to `slides`, and one with no closed form to `pose`. `building` puts the family together.
"""
