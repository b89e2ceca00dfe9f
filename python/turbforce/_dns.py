"""A direct numerical simulation."""

from __future__ import annotations

import operator
import os
import struct
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import c_double, c_int64

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import TYPE_OF, Array, address, numbers
from ._errors import ArgumentError, FieldError
from ._library import Pointer, call, encoded, help_by_name, number_from, text_from

# tbf_array: type, data, extents and strides.
ARRAY = struct.Struct("iP3q3q")


class Dns:
    """A DNS at time zero, from the TOML text of a case or the name of a built-in one.

    All values are in the case's units. It runs on one thread unless the key `threads` asks for more. Its
    memory is freed by `close`, at the end of a `with` block, or when nothing refers to it.
    """

    def __init__(self, case: str) -> None:
        if not isinstance(case, str):
            raise TypeError(f"case must be TOML text or a built-in name, not {case!r}; read a file first")
        self._own(Pointer("dns", "new", encoded(case)))

    @classmethod
    def load(cls, path: str | os.PathLike[str], threads: int = 0) -> Dns:
        """The simulation that a checkpoint holds. Zero `threads` asks for those of its case."""
        dns = cls.__new__(cls)
        dns._own(Pointer("dns", "load", encoded(path), _int32(threads, "threads")))
        return dns

    def _own(self, pointer: Pointer) -> None:
        self._pointer: Pointer | None = pointer
        self._lock = threading.RLock()

    @contextmanager
    def _turn(self) -> Iterator[Pointer]:
        """The library takes one call on a simulation at a time."""
        with self._lock:
            if self._pointer is None:
                raise ArgumentError("the simulation is closed")
            yield self._pointer

    def close(self) -> None:
        with self._lock:
            self._pointer = None

    def __enter__(self) -> Dns:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def step(self, steps: int = 1) -> None:
        """Takes steps, even past the case's end. Ctrl-C stops it between two, and it can go on."""
        if steps < 0:
            raise ArgumentError(f"steps is {steps}, but must be zero or more")
        for _ in range(steps):
            with self._turn() as pointer:
                call("dns_step", pointer, 1)

    def run(self) -> None:
        """Steps until the case's `time.end` or `time.steps`."""
        while not self.is_finished:
            self.step()

    @property
    def is_finished(self) -> bool:
        with self._turn() as pointer:
            return bool(number_from("dns_is_finished", pointer))

    @staticmethod
    def quantities() -> dict[str, str]:
        """The names that `quantity` takes, with their meanings. Some belong to one kind of case."""
        return help_by_name("dns_quantity")

    def quantity(self, name: str) -> float:
        """One number of the present flow, such as "time", "kinetic_energy" or "dissipation"."""
        with self._turn() as pointer:
            return float(number_from("dns_quantity", pointer, encoded(name), kind=c_double))

    @property
    def case(self) -> str:
        """The case as TOML, with its defaults filled in."""
        with self._turn() as pointer:
            capacity = number_from("dns_case_capacity", pointer, kind=c_int64)
            return text_from("dns_case", pointer, capacity=capacity)

    @property
    def cells(self) -> tuple[int, int, int]:
        """The number of cells along x, y and z."""
        cells = (c_int64 * 3)()
        with self._turn() as pointer:
            call("dns_cells", pointer, cells)
        return cells[0], cells[1], cells[2]

    def faces(self, axis: int) -> NDArray[np.float64]:
        """Where the cells' faces across axis 0, 1 or 2 lie. There is one more than there are cells."""
        faces = np.empty(max(self.cells) + 1)
        with self._turn() as pointer:
            call("dns_faces", pointer, _int32(axis, "axis"), address(faces), len(faces))
        return faces[: self.cells[axis] + 1]

    def spheres(self, name: str) -> NDArray[np.float64]:
        """Each resolved sphere's "diameter", or one row of x, y and z for each.

        The vectors are "position", "velocity", "angular_velocity", and the fluid's "force" and "torque"
        over the last step.
        """
        count = (c_int64 * 1)()
        with self._turn() as pointer:
            call("dns_sphere_count", pointer, count)
            values = np.empty(count[0] if name.strip().lower() == "diameter" else (count[0], 3))
            call("dns_spheres", pointer, encoded(name), address(values), values.size)
        return values

    def get_field(self, name: str) -> NDArray[np.float64]:
        """A copy of a field, with the shape `cells`, and a last axis of three for a velocity.

        "velocity" has each component on the cell's lower face across its own axis, and "u", "v" and "w"
        are one of them. "centred_velocity" and "pressure" are at the cell's centre.
        """
        field = np.empty(self.cells + _components(name), order="F")
        with self._turn() as pointer:
            call("dns_get_field", pointer, encoded(name), *_each_component(field))
        return field

    def set_field(self, name: str, values: ArrayLike) -> None:
        """Replaces "velocity" or "pressure". A new velocity is made free of divergence."""
        given, shape = numbers(values, name), self.cells + _components(name)
        try:
            field = np.broadcast_to(given, shape)
        except ValueError:
            raise FieldError(f"{name} has the shape {given.shape}, but must broadcast to {shape}") from None
        with self._turn() as pointer:
            call("dns_set_field", pointer, encoded(name), *_each_component(field))

    def sample(self, name: str, points: ArrayLike) -> NDArray[np.float64]:
        """Interpolates a field to points, whose x, y and z lie along the last axis."""
        given = numbers(points, "points")
        if given.shape[-1:] != (3,):
            raise FieldError(f"points has the shape {given.shape}, but its last axis must hold x, y and z")
        rows = given.reshape(-1, 3, 1)
        values = np.empty((len(rows), *(_components(name) or (1,)), 1))
        with self._turn() as pointer:
            call("dns_sample", pointer, encoded(name), _described(rows), _described(values))
        return values.reshape(given.shape[:-1] + _components(name))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a checkpoint. A file at `path` stays whole until the new one is."""
        with self._turn() as pointer:
            call("dns_save", pointer, encoded(path))

    def write_vtk(self, path: str | os.PathLike[str]) -> None:
        """Writes the velocity and the pressure for ParaView. The name should end with ".vtr"."""
        with self._turn() as pointer:
            call("dns_write_vtk", pointer, encoded(path))


def _int32(value: int, name: str) -> int:
    """ctypes would silently drop the upper bits."""
    if not 0 <= operator.index(value) < 2**31:
        raise ArgumentError(f"{name} is {value}, which is negative or too large")
    return operator.index(value)


def _components(field: str) -> tuple[int, ...]:
    return (3,) if field.strip().lower().endswith("velocity") else ()


def _described(array: Array) -> bytes:
    return ARRAY.pack(TYPE_OF[array.dtype], address(array), *array.shape, *array.strides)


def _each_component(field: Array) -> tuple[bytes, int]:
    components = [field] if field.ndim == 3 else list(np.moveaxis(field, 3, 0))
    return b"".join(map(_described, components)), len(components)
