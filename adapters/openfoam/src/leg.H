// One call of the integrator for one parcel: a part of a time step, in which the flow is frozen.

#ifndef turbforce_leg_H
#define turbforce_leg_H

#include "layouts.H"

#include <cstdint>

namespace Foam
{
namespace turbforceFoam
{

//- In SI units. The members are the library's quantities of the same name.
struct leg
{
    std::int64_t id, step;
    scalar dt, diameter, particleDensity, fluidDensity, kinematicViscosity;
    vector acceleration;

    vector fluidVelocity, fluidAcceleration;
    scalar k, epsilon;
    Stress stress;

    //- The gradient of k, or the divergence of the stresses
    vector slope;

    scalar wallDistance, frictionVelocity;
    vector wallNormal, wallVelocity;
    bool wallCollects;

    vector velocity, state;

    vector displacement, seenVelocity, force;
    scalar dragPerSlip;
    std::int32_t flags;
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
