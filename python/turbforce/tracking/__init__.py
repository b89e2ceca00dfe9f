"""Particles in a finished RANS result: trajectories, concentration, residence times and deposition.

`Flow` reads the result and names its boundaries, and `track` follows particles through it.
"""

from importlib.util import find_spec as _find_spec

if not all(map(_find_spec, ("pyvista", "scipy", "tqdm"))):
    raise ImportError("turbforce.tracking needs PyVista, SciPy and tqdm: install turbforce[tracking]")

from ._flow import Flow
from ._results import Tracks, Trajectory
from ._tracker import track

__all__ = ["Flow", "Tracks", "Trajectory", "track"]
