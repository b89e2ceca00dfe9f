"""The particles that are under way."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .._arrays import Array


@dataclass
class Cloud:
    id: Array
    """Counts through the release points for the first size, then for the next."""
    size: Array
    diameter: Array
    simplex: Array
    time: Array
    stride: Array
    """The time that its last step could have taken, were it not for a wall or the end."""
    step: Array
    carried: dict[str, Array]
    """The position, the velocity, and whatever else the integrator keeps with a particle."""

    def __len__(self) -> int:
        return len(self.id)

    def take(self, indices: Array) -> Cloud:
        return _combined(lambda own: own.take(indices, axis=0), self)

    def joined(self, other: Cloud) -> Cloud:
        return _combined(lambda *both: np.concatenate(both), self, other)


def _combined(combine: Callable[..., Array], *clouds: Cloud) -> Cloud:
    """Applies a function to each array of these clouds."""
    names = (name for name in vars(clouds[0]) if name != "carried")
    return Cloud(
        **{name: combine(*(getattr(cloud, name) for cloud in clouds)) for name in names},
        carried={name: combine(*(cloud.carried[name] for cloud in clouds)) for name in clouds[0].carried},
    )
