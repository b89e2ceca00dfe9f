"""The shared library's functions. ctypes releases the GIL during each call."""

from __future__ import annotations

import ctypes
import os
import weakref
from ctypes import byref, c_char_p, c_int32, c_int64, c_uint32, c_uint64, c_void_p
from functools import cache
from typing import Any

from ._errors import BY_STATUS, ArgumentError, Error
from ._installation import LIBRARY

TEXT_CAPACITY = 2048
# TBF_F64 and its like, by NumPy's name for each type in the machine's byte order.
TYPES = {"float64": 1, "float32": 2, "int64": 3, "int32": 4}

try:
    _library = ctypes.CDLL(str(LIBRARY))
except OSError as error:
    raise ImportError(f"turbforce cannot load its library: {error}") from error

_library.tbf_last_error.restype = _library.tbf_version.restype = c_char_p
VERSION: str = _library.tbf_version().decode()

# The arguments of each function that returns a status, as turbforce.h declares them.
_TYPE_OF_LETTER = {"p": c_void_p, "i": c_int32, "u": c_uint32, "l": c_int64, "U": c_uint64}
_OPTIONS = {"copy": "pp", "set": "ppp", "get": "pppl", "option_name": "ipl", "option_help": "ppl"}
ARGUMENTS = {
    **{f"{handle}_{name}": kinds for handle in ("model", "integrator") for name, kinds in _OPTIONS.items()},
    **{f"quantity_{text}": "ipl" for text in ("name", "help", "units")},
    **{f"quantity_{number}": "ip" for number in ("components", "shape", "role")},
    "quantity_number": "pp",
    "flag_names": "upl",
    "model_new": "Up",
    "model_forces": "plpi",
    "model_closures": "plpi",
    "integrator_new": "pp",
    "integrator_advance": "plpi",
    "mirror": "lpi",
    "rotate": "plpi",
    "dns_new": "pp",
    "dns_load": "pip",
    "dns_step": "pl",
    "dns_is_finished": "pp",
    "dns_quantity": "ppp",
    "dns_quantity_name": "ipl",
    "dns_quantity_help": "ppl",
    "dns_case_capacity": "pp",
    "dns_case": "ppl",
    "dns_save": "pp",
    "dns_write_vtk": "pp",
    "dns_cells": "pp",
    "dns_faces": "pipl",
    "dns_sphere_count": "pp",
    "dns_spheres": "pppl",
    "dns_get_field": "pppi",
    "dns_set_field": "pppi",
    "dns_sample": "pppp",
}


@cache
def _function(name: str) -> Any:
    function = getattr(_library, f"tbf_{name}")
    function.argtypes = [_TYPE_OF_LETTER[letter] for letter in ARGUMENTS[name]]
    return function


def call(name: str, *arguments: object) -> None:
    """Calls tbf_NAME, and raises its failure with the library's message."""
    status = _function(name)(*arguments)
    if status != 0:
        raise BY_STATUS.get(status, Error)(_library.tbf_last_error().decode(errors="replace"))


def text_from(name: str, *arguments: object, capacity: int = TEXT_CAPACITY) -> str:
    """The text that a function writes into its last two arguments."""
    text = ctypes.create_string_buffer(capacity)
    call(name, *arguments, text, capacity)
    return text.value.decode()


def number_from(name: str, *arguments: object, kind: Any = c_int32) -> Any:
    """The number or pointer that a function writes into its last argument."""
    number = kind()
    call(name, *arguments, byref(number))
    return number.value


def count_of(name: str) -> int:
    return int(getattr(_library, f"tbf_{name}_count")())


def help_by_name(name: str) -> dict[str, str]:
    """A list that the library keeps, such as that of `model_option`."""
    names = (text_from(f"{name}_name", index) for index in range(count_of(name)))
    return {item: text_from(f"{name}_help", item.encode()) for item in names}


def encoded(text: str | os.PathLike[str]) -> bytes:
    data = text.encode(errors="surrogateescape") if isinstance(text, str) else os.fsencode(text)
    if b"\0" in data:
        raise ArgumentError(f"{str(text)[:40]!r} holds a null character, where C would end it")
    return data


class Pointer:
    """Owns a handle. A call that is given it keeps it alive, whatever other threads do."""

    def __init__(self, kind: str, maker: str, *arguments: object) -> None:
        self._as_parameter_ = c_void_p(number_from(f"{kind}_{maker}", *arguments, kind=c_void_p))
        free = getattr(_library, f"tbf_{kind}_free")
        free.restype = None
        # A daemon thread may still be inside a call when Python exits.
        weakref.finalize(self, free, self._as_parameter_).atexit = False
