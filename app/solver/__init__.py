"""Planar mechanisms: position, velocity, acceleration and class. No web, no database.

The classes take radians and numpy arrays. `solve`, `sweep` and `synthesize` take and give JSON, in degrees.

Position and rates come from `core`. The others say why they stay: `fourbar_loop`, `core.strokes` and
`synthesis.fits` are fast paths, and `newton` is a method that students are taught.

>>> answer = solve({"type": "four-bar", "L1": 6, "L2": 2, "L3": 7, "L4": 9, "theta2": 30})
>>> [(each["branch"], round(each["links"]["4"]["theta"], 1)) for each in answer["assemblies"]]
[('open', 117.3), ('crossed', 216.3)]
"""

from app.solver.answers import solve, sweep
from app.solver.barker import BARKER_TYPES, BarkerType, classify
from app.solver.core.chain import Slider, mobility
from app.solver.flywheel import EnergyCycle, energy_cycle
from app.solver.fourbar import CouplerPoint, FourBar
from app.solver.linkage import Linkage
from app.solver.loading import Forces, Load, Loading, Mass, block_of
from app.solver.mechanism import Mechanism
from app.solver.motion import Assembly, LinkMotion, Motion, PointMotion, SlideMotion, Sweep
from app.solver.newton import Iteration, NewtonRaphson, newton_raphson
from app.solver.rocker import CrankRocker, crank_rocker
from app.solver.schemas import Driven, read_mechanism
from app.solver.slider_crank import SliderCrank
from app.solver.stephenson import Stephenson1
from app.solver.synthesis.answer import synthesize
from app.solver.synthesis.defects import DEFECTS
from app.solver.synthesis.tasks import MOST_PRECISION_POINTS

__all__ = [
    "BARKER_TYPES",
    "DEFECTS",
    "MOST_PRECISION_POINTS",
    "Assembly",
    "BarkerType",
    "CouplerPoint",
    "CrankRocker",
    "Driven",
    "EnergyCycle",
    "Forces",
    "FourBar",
    "Iteration",
    "LinkMotion",
    "Linkage",
    "Load",
    "Loading",
    "Mass",
    "Mechanism",
    "Motion",
    "NewtonRaphson",
    "PointMotion",
    "SlideMotion",
    "Slider",
    "SliderCrank",
    "Stephenson1",
    "Sweep",
    "block_of",
    "classify",
    "crank_rocker",
    "energy_cycle",
    "mobility",
    "newton_raphson",
    "read_mechanism",
    "solve",
    "sweep",
    "synthesize",
]
