"""Releasing particles, and stepping them until each has left, has deposited or is out of time."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np
from numpy.typing import ArrayLike
from tqdm.auto import tqdm

from .._arrays import Array, numbers
from .._errors import ArgumentError, InvalidValueError, OptionError
from .._model import Integrator, Model
from ._cloud import Cloud
from ._contacts import Contacts
from ._flow import Flow, positive
from ._motion import Motion
from ._results import Tracks
from ._sampler import Sampler
from ._stepping import Stepping

# Enough particles to hide the cost of Python, and few enough to stay in the cache.
_AT_ONCE = 8192


def track(
    flow: Flow,
    *,
    position: ArrayLike,
    diameter: ArrayLike,
    particle_density: float,
    gravity: ArrayLike,
    end_time: float,
    velocity: ArrayLike | None = None,
    integrator: Integrator | None = None,
    reflecting: bool | str | Collection[str] = False,
    lift: bool = False,
    courant: float = 0.5,
    trajectories: int = 20,
    progress: bool = True,
) -> Tracks:
    """Releases a particle of each `diameter` [m] at each `position` [m], and follows it for `end_time` [s].

    `particle_density` is in kg/m^3. `gravity` [m/s^2] is a vector, from which buoyancy is subtracted.
    Particles start at `velocity` [m/s], or at the fluid's. The default `integrator` has the preset
    "general" and the seed 1.

    A particle deposits when its centre comes within one radius of a wall. `reflecting` names the walls
    that reflect it instead, and True means all. `lift` adds the shear lift of "general".
    A step crosses about `courant` of a cell. The paths of `trajectories` particles of each size are kept.
    """
    if not isinstance(flow, Flow):
        raise ArgumentError(f"flow must be a Flow, not {type(flow).__name__}")
    integrator = integrator or Integrator(Model(1, preset="general"))
    if not isinstance(integrator, Integrator):
        raise ArgumentError("integrator must be an Integrator, such as Integrator(Model(seed=1))")
    if integrator.get("scheme") != "exponential":
        raise OptionError("tracking needs the scheme exponential, which is stable at any step")
    diameters = np.array([positive(size, "diameter") for size in np.ravel(numbers(diameter, "diameter"))])
    if not len(diameters):
        raise InvalidValueError("diameter is empty")
    particle_density = positive(particle_density, "particle_density")
    end_time = positive(end_time, "end_time")
    if not positive(courant, "courant") <= 1:
        raise InvalidValueError(f"courant is {courant}, but must be at most 1")
    acceleration = _vectors(gravity, "gravity", 1)[0] * (1 - flow.fluid_density / particle_density)

    has_wall_layer = (
        integrator.get("preset") == "general" and integrator.get("dispersion") == "stochastic-force"
    )
    stepping = Stepping(flow, courant, lift, has_wall_layer)
    contacts = Contacts(flow, _reflecting_walls(flow, reflecting))
    shared = {
        "particle_density": particle_density,
        "fluid_density": flow.fluid_density,
        "kinematic_viscosity": flow.kinematic_viscosity,
        "acceleration": acceleration,
    }
    motion = Motion(flow, integrator, stepping, contacts, shared)
    waiting = _release(flow, position, velocity, diameters, integrator)
    waiting.stride = stepping.first(waiting.simplex, waiting.carried["velocity"], acceleration)
    sampler = Sampler(flow, diameters, waiting, trajectories)
    _run(motion, waiting, sampler, end_time, progress)
    return sampler.results()


def _run(motion: Motion, waiting: Cloud, sampler: Sampler, end_time: float, progress: bool) -> None:
    cloud, released = waiting.take(np.arange(0)), 0
    layout = "Tracking {percentage:3.0f}% |{bar}| {elapsed}, {remaining} left"
    with tqdm(total=len(waiting), bar_format=layout, disable=not progress, mininterval=0.5) as bar:
        while len(cloud) or released < len(waiting):
            if released < len(waiting) and len(cloud) <= 0.75 * _AT_ONCE:
                more = np.arange(released, min(len(waiting), released + _AT_ONCE - len(cloud)))
                cloud, released = cloud.joined(waiting.take(more)), released + len(more)
            cloud, first_simplex, elapsed, facet, flags = motion.step(cloud, end_time)
            is_late = elapsed >= end_time - cloud.time
            cloud.time = np.where(is_late, end_time, cloud.time + elapsed)
            cloud.step += 1
            sampler.add_step(cloud, first_simplex, elapsed, flags)
            if (is_over := is_late | (facet >= 0)).any():
                sampler.add_ends(cloud.take(np.flatnonzero(is_over)), facet[is_over])
                cloud = cloud.take(np.flatnonzero(~is_over))
            bar.update(min(released - len(cloud) + cloud.time.sum() / end_time, len(waiting)) - bar.n)


def _vectors(value: ArrayLike, name: str, count: int) -> Array:
    array = numbers(value, name).astype(np.float64)
    is_zero = array.ndim == 0 and array == 0
    if not is_zero and (array.shape[-1:] != (3,) or array.size not in (3, 3 * count)):
        each = f", or one for each of the {count} positions" * (count > 1)
        raise ArgumentError(f"{name} has the shape {array.shape}, but must be a vector of x, y and z{each}")
    if not np.isfinite(array).all():
        raise InvalidValueError(f"{name} is not finite")
    return np.broadcast_to(array if is_zero else array.reshape(-1, 3), (count, 3))


def _reflecting_walls(flow: Flow, reflecting: bool | str | Collection[str]) -> list[str]:
    walls = [name for name, kind in flow.boundaries.items() if kind == "wall"]
    if isinstance(reflecting, bool):
        return walls if reflecting else []
    names = [reflecting] if isinstance(reflecting, str) else list(reflecting)
    if unknown := [name for name in names if name not in walls]:
        raise ArgumentError(f"reflecting names {unknown[0]}, but the walls are {', '.join(walls) or 'none'}")
    return names


def _release(
    flow: Flow, position: ArrayLike, velocity: ArrayLike | None, diameters: Array, integrator: Integrator
) -> Cloud:
    points, simplex = flow._locate(position)
    if velocity is None:
        velocities = flow._interpolate(simplex, points)[:, :3]
    else:
        velocities = _vectors(velocity, "velocity", len(points))
    ids = np.arange(len(diameters) * len(points))
    size, place = np.divmod(ids, len(points))
    carried = {it.name: np.zeros((len(ids), *it.shape)) for it in integrator._signature("advance").carried}
    return Cloud(
        id=ids,
        size=size,
        diameter=diameters[size],
        simplex=simplex[place],
        time=np.zeros(len(ids)),
        stride=np.zeros(len(ids)),
        step=np.zeros_like(ids),
        carried=carried | {"position": points[place], "velocity": velocities[place]},
    )
