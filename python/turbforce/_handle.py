"""What a model and an integrator share: options by name, and batch calls."""

from __future__ import annotations

import inspect
import os
from collections.abc import Iterable, Mapping
from functools import partial
from typing import ClassVar, NamedTuple, Union

from ._batch import run_batch
from ._errors import FieldError
from ._keywords import Results
from ._library import Pointer, call, encoded, help_by_name, text_from
from ._quantities import named
from ._signature import Signature

OptionValue = Union[str, float, os.PathLike[str], None]


class Configuration(NamedTuple):
    """It never changes: `set` makes a new one, so a call on another thread keeps the old."""

    pointer: Pointer
    # The options that were set, in order.
    options: tuple[tuple[str, str], ...]
    signatures: dict[str, Signature]


class Handle:
    _KIND: ClassVar[str]
    _configuration: Configuration

    @classmethod
    def options(cls) -> dict[str, str]:
        """The name of each option, with its meaning, its valid values and its default."""
        return help_by_name(f"{cls._KIND}_option")

    def get(self, option: str) -> str:
        """The value of an option, as text that `set` takes."""
        return text_from(f"{self._KIND}_get", self._configuration.pointer, encoded(option))

    def set(self, option: str, value: OptionValue) -> None:
        """Sets an option, such as "preset" or "coefficients.increment.factor". An error changes nothing."""
        self._configure({option: value}.items())

    def _configure(self, options: Iterable[tuple[str, OptionValue]]) -> None:
        texts = tuple((name, "none" if value is None else str(value)) for name, value in options)
        pointer = Pointer(self._KIND, "copy", self._configuration.pointer)
        for name, text in texts:
            call(f"{self._KIND}_set", pointer, encoded(name), encoded(text))
        earlier = tuple(option for option in self._configuration.options if option[0] not in dict(texts))
        self._configuration = Configuration(pointer, earlier + texts, {})

    def _signature(self, function: str) -> Signature:
        pointer, _, signatures = self._configuration
        if function not in signatures:
            signatures[function] = Signature(partial(call, f"{self._KIND}_{function}", pointer))
        return signatures[function]

    def _run(self, function: str, keywords: Mapping[str, object], outputs: Iterable[str] | None) -> Results:
        signature = self._signature(function)
        if outputs is None:
            given = frozenset(name for name, value in keywords.items() if value is not None)
            return run_batch(signature.call, keywords, signature.outputs_from(given))
        wanted = [named(name) for name in ([outputs] if isinstance(outputs, str) else outputs)]
        for quantity in wanted:
            if quantity not in signature.outputs:
                valid = ", ".join(output.name for output in signature.outputs)
                raise FieldError(f"{function} has no output {quantity.name}; it has {valid}")
        return run_batch(signature.call, keywords, wanted)

    def _document(self, *functions: str) -> None:
        """Adds the keywords and their units to the docstrings of these methods."""
        for function in functions:
            method = getattr(type(self), function)
            method.__doc__ = f"{inspect.getdoc(method)}\n\n{self._signature(function).documented()}"

    def __copy__(self) -> Handle:
        copy = object.__new__(type(self))
        copy._configuration = self._configuration
        return copy

    def __deepcopy__(self, _: object) -> Handle:
        return self.__copy__()

    def __repr__(self) -> str:
        options = ", ".join(f"{name}={value!r}" for name, value in self._configuration.options)
        return f"{type(self).__name__}({options})"
