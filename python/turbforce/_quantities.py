"""The library's table of quantities, whose names are the keywords of the batch calls."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType

from ._errors import FieldError
from ._library import count_of, number_from, text_from

_INTEGER_SHAPE = 2
_ROLES = {1: "input", 2: "output", 3: "carried"}


@dataclass(frozen=True)
class Quantity:
    """One row of the table."""

    name: str
    number: int
    """Its TBF_FIELD_ constant."""
    components: int
    """How many numbers it has for one particle. More than one lie along an array's last axis."""
    is_integer: bool
    units: str
    """In SI, though any consistent units work. They are "1" if it has none."""
    role: str
    """It is "input", "output", or "carried" if it travels with the particle."""
    help: str

    @cached_property
    def shape(self) -> tuple[int, ...]:
        """The shape of its value for one particle."""
        return (self.components,) if self.components > 1 else ()


def _row(number: int) -> Quantity:
    return Quantity(
        name=text_from("quantity_name", number),
        number=number,
        components=number_from("quantity_components", number),
        is_integer=number_from("quantity_shape", number) == _INTEGER_SHAPE,
        units=text_from("quantity_units", number),
        role=_ROLES[number_from("quantity_role", number)],
        help=text_from("quantity_help", number),
    )


QUANTITIES: Mapping[str, Quantity] = MappingProxyType(
    {row.name: row for row in map(_row, range(1, count_of("quantity") + 1))}
)


def named(name: str) -> Quantity:
    try:
        return QUANTITIES[name]
    except KeyError:
        raise FieldError(f"unknown quantity {name!r}; there are {', '.join(QUANTITIES)}") from None
