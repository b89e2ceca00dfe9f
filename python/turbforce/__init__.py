"""The fluid force on finite-size particles in turbulence, from the mean velocity, k and epsilon.

`Model` gives forces, `Integrator` moves particles, `Dns` simulates the turbulence itself, and `run` runs
a case. `turbforce.tracking` follows particles through a finished RANS result.
"""

from ._cases import CaseResults, run
from ._dns import Dns
from ._errors import (
    ArgumentError,
    CaseError,
    DivergedError,
    Error,
    FieldError,
    FileError,
    InternalError,
    InvalidValueError,
    OptionError,
    ResourceError,
    UnsupportedError,
)
from ._flags import FLAGS, flag_names
from ._installation import command_path, include_dir, library_dir
from ._keywords import Results
from ._library import VERSION as __version__
from ._model import Integrator, Model
from ._quantities import QUANTITIES, Quantity
from ._transform import mirror, rotate

__all__ = [
    "FLAGS",
    "QUANTITIES",
    "ArgumentError",
    "CaseError",
    "CaseResults",
    "DivergedError",
    "Dns",
    "Error",
    "FieldError",
    "FileError",
    "Integrator",
    "InternalError",
    "InvalidValueError",
    "Model",
    "OptionError",
    "Quantity",
    "ResourceError",
    "Results",
    "UnsupportedError",
    "__version__",
    "command_path",
    "flag_names",
    "include_dir",
    "library_dir",
    "mirror",
    "rotate",
    "run",
]
