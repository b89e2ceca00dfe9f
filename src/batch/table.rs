//! The table of quantities, from which the C, C++ and Fortran interfaces are generated.
//!
//! To add a quantity, add a row at the end with the next number, and run `make header`. A row's
//! number, name and shape are public, and never change. `build.rs` compiles this file too.

use super::description::{Description, Role, Shape, Transformation, quantities};

// Number, name in Rust, name elsewhere, shape, SI units, role, transformation, and meaning.
quantities! {
    1 Id "id" Integer "1" Input Invariant
        "Names the particle for its whole life, on every rank; no two share one.";
    2 Step "step" Integer "1" Input Invariant
        "Differs for every step that the particle takes.";
    3 Dt "dt" Scalar "s" Input Invariant
        "Length of the step, zero or more. Zero asks for the force at this instant.";
    4 Diameter "diameter" Scalar "m" Input Invariant
        "Particle diameter, positive.";
    5 FluidDensity "fluid_density" Scalar "kg/m^3" Input Invariant
        "Fluid density, positive.";
    6 KinematicViscosity "kinematic_viscosity" Scalar "m^2/s" Input Invariant
        "Kinematic viscosity of the fluid, positive.";
    7 K "k" Scalar "m^2/s^2" Input Invariant
        "Turbulent kinetic energy. Zero or less means laminar flow.";
    8 ReynoldsStress "reynolds_stress" SymmetricTensor "m^2/s^2" Input Tensor
        "Velocity covariances xx, yy, zz, xy, xz, yz, in place of k.";
    9 Epsilon "epsilon" Scalar "m^2/s^3" Input Invariant
        "Dissipation rate, positive where k is. Not read in laminar flow.";
    10 Omega "omega" Scalar "1/s" Input Invariant
        "Specific dissipation rate, in place of epsilon = 0.09 k omega.";
    11 State "state" Vector "1" Carried Vector
        "The state of the random process; zeros for a new particle. In the discrete random walk \
         it is the eddy's velocity, in m/s.";
    12 Slip "slip" Vector "m/s" Input Vector
        "Mean fluid velocity minus particle velocity.";
    13 Force "force" Vector "N" Output Vector
        "The whole fluid force, averaged over the step. The force call leaves out the part that \
         added_mass stands for.";
    14 FluctuatingForce "fluctuating_force" Vector "N" Output Vector
        "The fluid force less the mean drag, averaged over the step: its fluctuation, and under \
         general also lift and the force of the fluid's acceleration.";
    15 DragPerSlip "drag_per_slip" Scalar "kg/s" Output Invariant
        "Mean drag over slip, for a host that treats drag implicitly.";
    16 Flags "flags" Integer "1" Output Invariant
        "The sum of the flags that apply.";
    17 FluidVelocity "fluid_velocity" Vector "m/s" Input Vector
        "Mean fluid velocity at the particle.";
    18 ParticleDensity "particle_density" Scalar "kg/m^3" Input Invariant
        "Particle density, positive.";
    19 Acceleration "acceleration" Vector "m/s^2" Input Vector
        "Acceleration by all other forces, such as gravity less buoyancy.";
    20 Position "position" Vector "m" Carried Point
        "Particle position.";
    21 Velocity "velocity" Vector "m/s" Carried Vector
        "Particle velocity.";
    22 DragIncrement "drag_increment" Scalar "1" Output Invariant
        "Relative increase of the mean drag by turbulence.";
    23 DragRms "drag_rms" Scalar "N" Output Invariant
        "Rms of the fluctuating force under the drag law.";
    24 LateralRms "lateral_rms" Scalar "N" Output Invariant
        "Rms of the fluctuating force under the lateral law.";
    25 DragTimeScale "drag_time_scale" Scalar "s" Output Invariant
        "Integral time scale of the force under the drag law.";
    26 LateralTimeScale "lateral_time_scale" Scalar "s" Output Invariant
        "Integral time scale of the force under the lateral law.";
    27 AnisotropyRatio "anisotropy_ratio" Scalar "1" Input Invariant
        "For cd4 and cd9: rms velocity along the slip over the geometric mean of those across it.";
    28 SaltationVelocityRatio "saltation_velocity_ratio" Scalar "1" Input Invariant
        "For cd5: vertical particle velocity over its value at lift-off.";
    29 VolumeFraction "volume_fraction" Scalar "1" Input Invariant
        "For cd6 to cd9: share of the volume that particles fill, from zero to below one.";
    30 MeanSlip "mean_slip" Vector "m/s" Input Vector
        "For wall-corrected and general: the slip averaged over the particles at this place.";
    31 KGradient "k_gradient" Vector "m/s^2" Input Vector
        "Gradient of k, for general, wall-corrected and the continuous random walk.";
    32 StressDivergence "stress_divergence" Vector "m/s^2" Input Vector
        "Divergence of the Reynolds stress, in place of the gradient of k.";
    33 History "history" History "mixed" Carried History
        "For Adams-Bashforth: its last step; zeros for a new particle.";
    34 EddyTime "eddy_time" Scalar "s" Carried Invariant
        "For the discrete random walk: time left in the eddy; zero at first.";
    35 WallDistance "wall_distance" Scalar "m" Input Invariant
        "Distance from the particle's centre to the nearest wall, zero or more. For general, the \
         continuous random walk and wall_contact.";
    36 FrictionVelocity "friction_velocity" Scalar "m/s" Input Invariant
        "Friction velocity of the nearest wall. The continuous random walk needs it positive; \
         general takes zero too, and estimates it if it is not given.";
    37 RandomWalkDrift "random_walk_drift" Vector "1/s" Input Vector
        "For the continuous random walk: d(R_ij / sigma_i)/dx_j, its exact drift.";
    38 WallNormal "wall_normal" Vector "1" Input Vector
        "Normal of the nearest wall, into the fluid, of any length but zero. Mirroring takes either \
         sign, and a symmetry plane's too.";
    39 FixedPoint "fixed_point" Vector "m" Input Point
        "For mirroring or rotating a position: any point of the plane, or of the axis.";
    40 Mask "mask" Integer "1" Input Invariant
        "For mirroring or rotating: zero leaves this particle as it is.";
    41 SeenVelocity "seen_velocity" Vector "m/s" Output Vector
        "The fluid's velocity at the particle, with its fluctuation. The force call averages it \
         over the step, and takes fluid_velocity as zero unless it is given.";
    42 AddedMass "added_mass" Scalar "kg" Output Invariant
        "What the host adds to the particle's mass in its equation of motion; zero unless the \
         preset is general.";
    43 FluidAcceleration "fluid_acceleration" Vector "m/s^2" Input Vector
        "For general: acceleration of the mean flow along its own path, DU/Dt.";
    44 VelocityGradient "velocity_gradient" Tensor "1/s" Input Tensor
        "For general's shear lift: dU_i/dx_j of the mean flow, in the order dU/dx, dU/dy, dU/dz, \
         dV/dx and so on.";
    45 Sphericity "sphericity" Scalar "1" Input Invariant
        "For the non-spherical drag law: surface of the sphere of equal volume over the \
         particle's, from 0.026 to 1.";
    46 ResponseTime "response_time" Scalar "s" Output Invariant
        "The particle's mass and added mass over drag_per_slip.";
    47 SettlingVelocity "settling_velocity" Vector "m/s" Output Vector
        "Terminal velocity in still fluid under the given acceleration.";
    48 FollowedShare "followed_share" Scalar "1" Output Invariant
        "Share of its eddy's velocity that the particle follows: zero if fixed, one for a tracer.";
    49 StepLimit "step_limit" Scalar "s" Output Invariant
        "From the force call under general: the longest step that the host should take with this \
         particle. It is the largest number of its type where there is no limit.";
}
