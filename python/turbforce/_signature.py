"""Asking a batch call which quantities it takes, so that the package keeps no list of its own."""

from __future__ import annotations

import textwrap
from collections.abc import Collection

import numpy as np

from ._arrays import address
from ._batch import FIELD, BatchCall
from ._errors import Error
from ._library import TYPES
from ._quantities import QUANTITIES, Quantity, named


class Signature:
    """What one call does under the present options of its handle."""

    def __init__(self, call: BatchCall) -> None:
        self.call = call
        # With a stride of 0, the call refuses a quantity that it would write, before it looks at any value.
        refusals = {quantity: _refusal(call, 2, [quantity]) for quantity in QUANTITIES.values()}
        self.taken = [quantity for quantity, refusal in refusals.items() if "takes no field" not in refusal]
        """It accepts these, though it may ignore those that only other options need."""
        written = [quantity for quantity in self.taken if "it is written" in refusals[quantity]]
        self.outputs = [quantity for quantity in written if quantity.role == "output"]
        self.carried = [quantity for quantity in written if quantity.role == "carried"]
        self._possible: dict[frozenset[str], list[Quantity]] = {}

    def outputs_from(self, names: frozenset[str]) -> list[Quantity]:
        """The outputs that these keywords suffice for."""
        if names not in self._possible:
            given = set(map(named, names))
            self._possible[names] = [it for it in self.outputs if not _refusal(self.call, 0, given | {it})]
        return self._possible[names]

    def documented(self) -> str:
        """The end of the call's docstring."""
        lines = ["Keywords, in SI or any other consistent units:"]
        for quantity in self.taken:
            parts = [quantity.role] + [f"{quantity.components} numbers"] * (quantity.components > 1)
            parts += [quantity.units] * (quantity.units not in ("1", "mixed"))
            line = f"{quantity.name} ({', '.join(parts)}): {quantity.help}"
            lines += textwrap.wrap(line, 100, initial_indent=" " * 4, subsequent_indent=" " * 8)
        return "\n".join(lines)


def _refusal(call: BatchCall, count: int, quantities: Collection[Quantity]) -> str:
    """Why the call refuses these quantities, each with a stride of 0."""
    zeros = np.zeros(max(quantity.components for quantity in quantities))
    kinds = TYPES["float64"], TYPES["int64"]
    fields = (FIELD.pack(it.number, kinds[it.is_integer], address(zeros), 0, 8) for it in quantities)
    try:
        call(count, b"".join(fields), len(quantities))
    except Error as error:
        return str(error)
    return ""
