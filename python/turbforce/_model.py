"""The force model and the integrator."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ._handle import Configuration, Handle, OptionValue
from ._keywords import Keywords, Results
from ._library import Pointer

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Model(Handle):
    """The mean drag and the random force on particles, as in `Model(seed=1, preset="general")`.

    The keywords are options, which `Model.options()` lists. Give every process the same seed. Threads may
    share a model.

    Its calls take numbers, lists and arrays, which broadcast together. A vector's components lie along
    the last axis. An array that is given for an output, or for what a particle carries, is written in
    place. The returned `Results` holds it, beside a new array for each other output that the inputs
    suffice for, or for each that `outputs` names.
    """

    _KIND = "model"

    def __init__(self, seed: int, **options: OptionValue) -> None:
        self._configuration = Configuration(Pointer("model", "new", 0), (), {})
        # As an option, the seed is checked by the library and not wrapped around by ctypes.
        self._configure({"seed": seed, **options}.items())

    def forces(self, *, outputs: Iterable[str] | None = None, **quantities: Unpack[Keywords]) -> Results:
        """The forces on particles, averaged over their steps. It also advances their `state`.

        It needs id, step, dt, diameter, fluid_density, kinematic_viscosity, slip, state, k and epsilon,
        and whatever the options add.
        """
        return self._run("forces", quantities, outputs)

    def closures(self, *, outputs: Iterable[str] | None = None, **quantities: Unpack[Keywords]) -> Results:
        """The drag increment, the rms forces and their time scales. It draws no random numbers.

        It needs diameter, fluid_density, kinematic_viscosity, slip, k and epsilon, and whatever the
        options add.
        """
        return self._run("closures", quantities, outputs)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (False, self._configuration.options)


class Integrator(Handle):
    """Moves particles, as in `Integrator(Model(seed=1), dispersion="continuous-random-walk")`.

    It keeps its own copy of the model. The keywords are its options or the model's, which
    `Integrator.options()` lists. `advance` treats its arrays as the calls of `Model` do.
    """

    _KIND = "integrator"

    def __init__(self, model: Model, **options: OptionValue) -> None:
        if not isinstance(model, Model):
            raise TypeError(f"an Integrator is made from a Model, such as Model(seed=1), not from {model!r}")
        pointer, inherited, _ = model._configuration
        self._configuration = Configuration(Pointer("integrator", "new", pointer), inherited, {})
        self._configure(options.items())

    def advance(self, *, outputs: Iterable[str] | None = None, **quantities: Unpack[Keywords]) -> Results:
        """Moves particles through one step, in a flow that is frozen for that time. Walls are the caller's.

        It needs id, step, dt, diameter, particle_density, fluid_density, kinematic_viscosity,
        fluid_velocity, k, epsilon, position, velocity and state, and whatever the options add.
        """
        return self._run("advance", quantities, outputs)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (True, self._configuration.options)


def _restore(is_integrator: bool, options: tuple[tuple[str, str], ...]) -> Handle:
    handle = Integrator(Model(0)) if is_integrator else Model(0)
    handle._configure(options)
    return handle


Model(0)._document("forces", "closures")
Integrator(Model(0))._document("advance")
