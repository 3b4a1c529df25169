"""The one solver behind every type of mechanism.

A `chain` of bodies is split by `structure` into stages, each placed from those before it: `dyads` in
closed form and `four_link` groups by `elimination`. A `model` runs the stages; `rates`, `centres` and
`circuit` differentiate its `equations`, and `reactions` balances its joints. A driven slide is first
made a pin by `locking`. Lengths here are scaled to about 1, and the ground is body 0.
"""
