#include "legIntegrator.H"

namespace Foam
{
namespace turbforceFoam
{

static turbforce::Prepared<leg> prepare
(
    turbforce::Integrator integrator,
    const char* contact,
    const bool hasStress,
    const bool hasWalls
)
{
    using member = turbforce::Member<leg>;
    turbforce::Source<leg> source = turbforce::records<leg>
    ({
        {TBF_FIELD_ID, &leg::id},
        {TBF_FIELD_STEP, &leg::step},
        {TBF_FIELD_DT, &leg::dt},
        {TBF_FIELD_DIAMETER, &leg::diameter},
        {TBF_FIELD_PARTICLE_DENSITY, &leg::particleDensity},
        {TBF_FIELD_FLUID_DENSITY, &leg::fluidDensity},
        {TBF_FIELD_KINEMATIC_VISCOSITY, &leg::kinematicViscosity},
        {TBF_FIELD_ACCELERATION, &leg::acceleration},
        {TBF_FIELD_FLUID_VELOCITY, &leg::fluidVelocity},
        {TBF_FIELD_FLUID_ACCELERATION, &leg::fluidAcceleration},
        hasStress ? member(TBF_FIELD_REYNOLDS_STRESS, &leg::stress) : member(TBF_FIELD_K, &leg::k),
        {hasStress ? TBF_FIELD_STRESS_DIVERGENCE : TBF_FIELD_K_GRADIENT, &leg::slope},
        {TBF_FIELD_EPSILON, &leg::epsilon},
        {TBF_FIELD_POSITION, &leg::displacement},
        {TBF_FIELD_VELOCITY, &leg::velocity},
        {TBF_FIELD_STATE, &leg::state},
        {TBF_FIELD_SEEN_VELOCITY, &leg::seenVelocity},
        {TBF_FIELD_FORCE, &leg::force},
        {TBF_FIELD_DRAG_PER_SLIP, &leg::dragPerSlip},
        {TBF_FIELD_FLAGS, &leg::flags}
    });
    if (hasWalls)
    {
        integrator.set("wall_contact", contact);
        source.members.push_back(member(TBF_FIELD_WALL_DISTANCE, &leg::wallDistance).description);
        source.members.push_back(member(TBF_FIELD_WALL_NORMAL, &leg::wallNormal).description);
        source.members.push_back(member(TBF_FIELD_FRICTION_VELOCITY, &leg::frictionVelocity).description);
    }
    return turbforce::prepare(integrator, source);
}


legIntegrator::legIntegrator
(
    const turbforce::Integrator& integrator,
    const bool hasStress,
    const bool hasWalls
)
:
    passing_(prepare(integrator, "host", hasStress, hasWalls)),
    depositing_(prepare(integrator, "deposit", hasStress, hasWalls))
{}


void legIntegrator::advance(leg* const legs, const label count)
{
    if (count == 0)
    {
        return;
    }

    // The library's wall is at rest.
    for (leg* one = legs; one != legs + count; ++one)
    {
        one->displacement = Zero;
        one->velocity -= one->wallVelocity;
        one->fluidVelocity -= one->wallVelocity;
    }

    (legs->wallCollects ? depositing_ : passing_).run(0, count, legs);

    for (leg* one = legs; one != legs + count; ++one)
    {
        one->displacement += one->dt*one->wallVelocity;
        one->velocity += one->wallVelocity;
        one->seenVelocity += one->wallVelocity;
        flags_.count(one->flags & ~(TBF_FLAG_DEPOSITED | TBF_FLAG_LOST_DISPLACEMENT));
    }
}

} // End namespace turbforceFoam
} // End namespace Foam
