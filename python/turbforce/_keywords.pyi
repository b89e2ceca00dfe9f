# Generated from src/batch/table.rs; `make header` renews it.

from typing import Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

class Keywords(TypedDict, total=False):
    id: ArrayLike | None
    """Names the particle for its whole life, on every rank; no two share one."""
    step: ArrayLike | None
    """Differs for every step that the particle takes."""
    dt: ArrayLike | None
    """[s] Length of the step, zero or more. Zero asks for the force at this instant."""
    diameter: ArrayLike | None
    """[m] Particle diameter, positive."""
    fluid_density: ArrayLike | None
    """[kg/m^3] Fluid density, positive."""
    kinematic_viscosity: ArrayLike | None
    """[m^2/s] Kinematic viscosity of the fluid, positive."""
    k: ArrayLike | None
    """[m^2/s^2] Turbulent kinetic energy. Zero or less means laminar flow."""
    reynolds_stress: ArrayLike | None
    """[m^2/s^2] Velocity covariances xx, yy, zz, xy, xz, yz, in place of k."""
    epsilon: ArrayLike | None
    """[m^2/s^3] Dissipation rate, positive where k is. Not read in laminar flow."""
    omega: ArrayLike | None
    """[1/s] Specific dissipation rate, in place of epsilon = 0.09 k omega."""
    state: ArrayLike | None
    """The state of the random process; zeros for a new particle. In the discrete random walk it is the
    eddy's velocity, in m/s."""
    slip: ArrayLike | None
    """[m/s] Mean fluid velocity minus particle velocity."""
    force: ArrayLike | None
    """[N] The whole fluid force, averaged over the step. The force call leaves out the part that
    added_mass stands for."""
    fluctuating_force: ArrayLike | None
    """[N] The fluid force less the mean drag, averaged over the step: its fluctuation, and under
    general also lift and the force of the fluid's acceleration."""
    drag_per_slip: ArrayLike | None
    """[kg/s] Mean drag over slip, for a host that treats drag implicitly."""
    flags: ArrayLike | None
    """The sum of the flags that apply."""
    fluid_velocity: ArrayLike | None
    """[m/s] Mean fluid velocity at the particle."""
    particle_density: ArrayLike | None
    """[kg/m^3] Particle density, positive."""
    acceleration: ArrayLike | None
    """[m/s^2] Acceleration by all other forces, such as gravity less buoyancy."""
    position: ArrayLike | None
    """[m] Particle position."""
    velocity: ArrayLike | None
    """[m/s] Particle velocity."""
    drag_increment: ArrayLike | None
    """Relative increase of the mean drag by turbulence."""
    drag_rms: ArrayLike | None
    """[N] Rms of the fluctuating force under the drag law."""
    lateral_rms: ArrayLike | None
    """[N] Rms of the fluctuating force under the lateral law."""
    drag_time_scale: ArrayLike | None
    """[s] Integral time scale of the force under the drag law."""
    lateral_time_scale: ArrayLike | None
    """[s] Integral time scale of the force under the lateral law."""
    anisotropy_ratio: ArrayLike | None
    """For cd4 and cd9: rms velocity along the slip over the geometric mean of those across it."""
    saltation_velocity_ratio: ArrayLike | None
    """For cd5: vertical particle velocity over its value at lift-off."""
    volume_fraction: ArrayLike | None
    """For cd6 to cd9: share of the volume that particles fill, from zero to below one."""
    mean_slip: ArrayLike | None
    """[m/s] For wall-corrected and general: the slip averaged over the particles at this place."""
    k_gradient: ArrayLike | None
    """[m/s^2] Gradient of k, for general, wall-corrected and the continuous random walk."""
    stress_divergence: ArrayLike | None
    """[m/s^2] Divergence of the Reynolds stress, in place of the gradient of k."""
    history: ArrayLike | None
    """For Adams-Bashforth: its last step; zeros for a new particle."""
    eddy_time: ArrayLike | None
    """[s] For the discrete random walk: time left in the eddy; zero at first."""
    wall_distance: ArrayLike | None
    """[m] Distance from the particle's centre to the nearest wall, zero or more. For general, the
    continuous random walk and wall_contact."""
    friction_velocity: ArrayLike | None
    """[m/s] Friction velocity of the nearest wall. The continuous random walk needs it positive;
    general takes zero too, and estimates it if it is not given."""
    random_walk_drift: ArrayLike | None
    """[1/s] For the continuous random walk: d(R_ij / sigma_i)/dx_j, its exact drift."""
    wall_normal: ArrayLike | None
    """Normal of the nearest wall, into the fluid, of any length but zero. Mirroring takes either sign,
    and a symmetry plane's too."""
    fixed_point: ArrayLike | None
    """[m] For mirroring or rotating a position: any point of the plane, or of the axis."""
    mask: ArrayLike | None
    """For mirroring or rotating: zero leaves this particle as it is."""
    seen_velocity: ArrayLike | None
    """[m/s] The fluid's velocity at the particle, with its fluctuation. The force call averages it
    over the step, and takes fluid_velocity as zero unless it is given."""
    added_mass: ArrayLike | None
    """[kg] What the host adds to the particle's mass in its equation of motion; zero unless the preset
    is general."""
    fluid_acceleration: ArrayLike | None
    """[m/s^2] For general: acceleration of the mean flow along its own path, DU/Dt."""
    velocity_gradient: ArrayLike | None
    """[1/s] For general's shear lift: dU_i/dx_j of the mean flow, in the order dU/dx, dU/dy, dU/dz,
    dV/dx and so on."""
    sphericity: ArrayLike | None
    """For the non-spherical drag law: surface of the sphere of equal volume over the particle's, from
    0.026 to 1."""
    response_time: ArrayLike | None
    """[s] The particle's mass and added mass over drag_per_slip."""
    settling_velocity: ArrayLike | None
    """[m/s] Terminal velocity in still fluid under the given acceleration."""
    followed_share: ArrayLike | None
    """Share of its eddy's velocity that the particle follows: zero if fixed, one for a tracer."""
    step_limit: ArrayLike | None
    """[s] From the force call under general: the longest step that the host should take with this
    particle. It is the largest number of its type where there is no limit."""

class Results:
    def __init__(self, **arrays: Any) -> None: ...
    state: NDArray[np.floating[Any]]
    """The state of the random process; zeros for a new particle. In the discrete random walk it is the
    eddy's velocity, in m/s."""
    force: NDArray[np.floating[Any]]
    """[N] The whole fluid force, averaged over the step. The force call leaves out the part that
    added_mass stands for."""
    fluctuating_force: NDArray[np.floating[Any]]
    """[N] The fluid force less the mean drag, averaged over the step: its fluctuation, and under
    general also lift and the force of the fluid's acceleration."""
    drag_per_slip: NDArray[np.floating[Any]]
    """[kg/s] Mean drag over slip, for a host that treats drag implicitly."""
    flags: NDArray[np.integer[Any]]
    """The sum of the flags that apply."""
    position: NDArray[np.floating[Any]]
    """[m] Particle position."""
    velocity: NDArray[np.floating[Any]]
    """[m/s] Particle velocity."""
    drag_increment: NDArray[np.floating[Any]]
    """Relative increase of the mean drag by turbulence."""
    drag_rms: NDArray[np.floating[Any]]
    """[N] Rms of the fluctuating force under the drag law."""
    lateral_rms: NDArray[np.floating[Any]]
    """[N] Rms of the fluctuating force under the lateral law."""
    drag_time_scale: NDArray[np.floating[Any]]
    """[s] Integral time scale of the force under the drag law."""
    lateral_time_scale: NDArray[np.floating[Any]]
    """[s] Integral time scale of the force under the lateral law."""
    history: NDArray[np.floating[Any]]
    """For Adams-Bashforth: its last step; zeros for a new particle."""
    eddy_time: NDArray[np.floating[Any]]
    """[s] For the discrete random walk: time left in the eddy; zero at first."""
    seen_velocity: NDArray[np.floating[Any]]
    """[m/s] The fluid's velocity at the particle, with its fluctuation. The force call averages it
    over the step, and takes fluid_velocity as zero unless it is given."""
    added_mass: NDArray[np.floating[Any]]
    """[kg] What the host adds to the particle's mass in its equation of motion; zero unless the preset
    is general."""
    response_time: NDArray[np.floating[Any]]
    """[s] The particle's mass and added mass over drag_per_slip."""
    settling_velocity: NDArray[np.floating[Any]]
    """[m/s] Terminal velocity in still fluid under the given acceleration."""
    followed_share: NDArray[np.floating[Any]]
    """Share of its eddy's velocity that the particle follows: zero if fixed, one for a tracer."""
    step_limit: NDArray[np.floating[Any]]
    """[s] From the force call under general: the longest step that the host should take with this
    particle. It is the largest number of its type where there is no limit."""
