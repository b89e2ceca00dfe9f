"""Broadcasting the keywords of a batch call, and describing their arrays to the library."""

from __future__ import annotations

import math
import struct
from collections.abc import Callable, Iterable, Mapping

import numpy as np

from ._arrays import TYPE_OF, Array, address, numbers
from ._errors import FieldError
from ._keywords import Results
from ._quantities import Quantity, named

# A C function that still lacks the count of particles, the fields, and the count of fields.
BatchCall = Callable[[int, bytes, int], None]
# tbf_field: quantity, type, data, stride and component_stride.
FIELD = struct.Struct("iiPqq")


def run_batch(call: BatchCall, keywords: Mapping[str, object], outputs: Iterable[Quantity] = ()) -> Results:
    """Makes the call. Those of `outputs` that are not among the keywords get new arrays."""
    arrays = []
    for name, value in keywords.items():
        if value is not None:
            quantity = named(name)
            arrays.append((quantity, _array(quantity, value)))
    shape = _batch_shape(arrays)

    written = _new_arrays([it for it in outputs if keywords.get(it.name) is None], shape)
    rows = [(named(name), _rows(named(name), array, shape)) for name, array in written.items()]
    in_place = []
    for quantity, array in arrays:
        if quantity.role != "input":
            given = keywords[quantity.name]
            if isinstance(given, np.ndarray):
                _check_writable(quantity, given, shape)
            else:
                given = array = np.array(
                    np.broadcast_to(array, shape + quantity.shape), _type(quantity), order="C"
                )
            written[quantity.name] = given
            rows.append((quantity, _rows(quantity, array, shape)))
            in_place.append((given, rows[-1][1]))
    for quantity, array in arrays:
        if quantity.role == "input":
            rows.append((quantity, _apart(_rows(quantity, array, shape), in_place)))
    call(math.prod(shape), b"".join([_field(quantity, array) for quantity, array in rows]), len(rows))

    for given, target in in_place:
        if target is not given and not np.may_share_memory(target, given):
            given[...] = target.reshape(given.shape)
    return Results(**{name: array if array.ndim else array[()] for name, array in written.items()})


def _new_arrays(quantities: list[Quantity], shape: tuple[int, ...]) -> dict[str, Array]:
    """Parts of one block, which malloc keeps for the next call. It would give several back to the system,
    and their page faults would cost as much as the call."""
    count, start, arrays = math.prod(shape), 0, {}
    block = np.empty(count * sum(quantity.components for quantity in quantities))
    for quantity in quantities:
        size = count * quantity.components
        arrays[quantity.name] = block[start:].view(_type(quantity))[:size].reshape(shape + quantity.shape)
        start += size
    return arrays


def _type(quantity: Quantity) -> type[np.generic]:
    return np.int32 if quantity.is_integer else np.float64


def _array(quantity: Quantity, value: object) -> Array:
    array = numbers(value, quantity.name, quantity.is_integer)
    if quantity.components == 1 or array.shape[-1:] == quantity.shape:
        return array
    # NumPy would spread any number over the components, but a speed is not a velocity.
    if array.ndim == 0 and array == 0:
        return np.zeros(quantity.shape)
    raise FieldError(
        f"{quantity.name} has the shape {array.shape}, but its last axis must hold "
        f"{quantity.components} components"
    )


def _batch_shape(arrays: list[tuple[Quantity, Array]]) -> tuple[int, ...]:
    shapes = {quantity.name: array.shape[: array.ndim - len(quantity.shape)] for quantity, array in arrays}
    distinct = set(shapes.values()) - {()}
    if len(distinct) < 2:
        return next(iter(distinct), ())
    try:
        return np.broadcast_shapes(*distinct)
    except ValueError:
        listing = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
        raise FieldError(f"the particles of these quantities do not broadcast together: {listing}") from None


def _check_writable(quantity: Quantity, array: Array, shape: tuple[int, ...]) -> None:
    if array.shape != shape + quantity.shape:
        fault = f"its shape is {array.shape} and must be {shape + quantity.shape}"
    elif not array.flags.writeable:
        fault = "it is read-only"
    elif array.dtype.kind not in ("iu" if quantity.is_integer else "f") or array.itemsize < 4:
        fault = f"it holds {array.dtype} and must hold {np.dtype(_type(quantity))}"
    else:
        return
    raise FieldError(f"{quantity.name} is written in place, but {fault}")


def _rows(quantity: Quantity, array: Array, shape: tuple[int, ...]) -> Array:
    """One row for each particle, or one that all share. It is a view wherever one stride serves."""
    if quantity.role == "input" and array.size == quantity.components:
        return array.reshape(1, *quantity.shape)
    if array.shape != shape + quantity.shape:
        array = np.broadcast_to(array, shape + quantity.shape)
    rows = array if len(shape) == 1 else array.reshape(-1, *quantity.shape)
    # The library takes an input whose components all lie in one place for a mistake.
    return rows.copy() if quantity.role == "input" and quantity.shape and rows.strides[1] == 0 else rows


def _apart(rows: Array, in_place: list[tuple[Array, Array]]) -> Array:
    """A copy of an input if the call would overwrite it before other particles have read it."""
    if len(rows) == 1:
        return rows.copy()
    for _, target in in_place:
        # Two arrays that own their memory lie apart, or are the same.
        if rows.base is not None or target.base is not None:
            if np.may_share_memory(rows, target) and np.shares_memory(rows, target):
                return rows.copy()
    return rows


def _field(quantity: Quantity, rows: Array) -> bytes:
    stride = rows.strides[0]
    if len(rows) <= 1:
        # NumPy may give an axis of length one any stride, and the library writes through none that is 0.
        stride = 0 if quantity.role == "input" else rows.itemsize * quantity.components
    return FIELD.pack(quantity.number, TYPE_OF[rows.dtype], address(rows), stride, rows.strides[-1])
