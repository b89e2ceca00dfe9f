"""Where the library, its headers and the command are.

TURBFORCE_LIBRARY names another build of the shared library, with the command beside it or in ../bin.
"""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path

from ._errors import FileError

_PACKAGE = Path(__file__).absolute().parent
_OTHER_LIBRARY = os.environ.get("TURBFORCE_LIBRARY")
LIBRARY = Path(_OTHER_LIBRARY).absolute() if _OTHER_LIBRARY else _PACKAGE / "lib" / "libturbforce.so.1"


def include_dir() -> Path:
    """The folder with turbforce.h, the C++ wrapper and the source of the Fortran module."""
    return _PACKAGE / "include"


def library_dir() -> Path:
    """The folder with the shared library, for the linker's -L and the run path."""
    return LIBRARY.parent


def command_path() -> Path:
    """The `turbforce` command that belongs to this library, whether or not it is on the PATH."""
    places = list(_places_of_command())
    for place in places:
        if place.is_file():
            return place.resolve()
    raise FileError(f"the command turbforce is not at {' or '.join(map(str, places))}; install it again")


def _places_of_command() -> Iterator[Path]:
    if _OTHER_LIBRARY:
        yield from (LIBRARY.parent / "turbforce", LIBRARY.parent.parent / "bin" / "turbforce")
        return
    # Imported here, since it takes longer than the rest of the package.
    from importlib.metadata import distributions

    # Where `pip install --target` puts it, without correcting its record of the files.
    yield _PACKAGE.parent / "bin" / "turbforce"
    for distribution in distributions(name="turbforce", path=[str(_PACKAGE.parent)]):
        yield from (Path(file.locate()) for file in distribution.files or () if file.name == "turbforce")
