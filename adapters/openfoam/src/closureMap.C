#include "closureMap.H"
#include "modelDictionary.H"

namespace Foam
{
namespace turbforceFoam
{

closureMap::closureMap
(
    const turbforce::Model& model,
    const carrierTurbulence& turbulence,
    const scalar diameter,
    const scalarField& fluidDensity,
    const scalarField& kinematicViscosity
)
:
    model_(model),
    turbulence_(turbulence),
    diameter_(diameter),
    density_(fluidDensity),
    viscosity_(kinematicViscosity),
    responseTime_(density_.size(), Zero),
    slip(density_.size(), Zero),
    dragIncrement(slip),
    dragPerSlip(slip),
    dragRms(slip),
    lateralRms(slip),
    dragTimeScale(slip),
    lateralTimeScale(slip),
    flags(slip.size())
{}


void closureMap::evaluate(const scalarField& speed, const scalarField& meanSpeed)
{
    using turbforce::field;

    // With k in place of the stresses, the direction of the slip does not matter.
    slip = speed;
    const vectorField slips(speed*vector(1, 0, 0)), meanSlips(meanSpeed*vector(1, 0, 0));
    std::vector<turbforce::Field> fields
    {
        turbforce::uniform(TBF_FIELD_DIAMETER, diameter_),
        field(TBF_FIELD_FLUID_DENSITY, density_.cdata()),
        field(TBF_FIELD_KINEMATIC_VISCOSITY, viscosity_.cdata()),
        field(TBF_FIELD_K, turbulence_.k().cdata()),
        field(TBF_FIELD_EPSILON, turbulence_.epsilon().cdata()),
        field(TBF_FIELD_SLIP, slips.cdata()),
        field(TBF_FIELD_MEAN_SLIP, meanSlips.cdata()),
        field(TBF_FIELD_DRAG_INCREMENT, dragIncrement.data()),
        field(TBF_FIELD_DRAG_PER_SLIP, dragPerSlip.data()),
        field(TBF_FIELD_DRAG_RMS, dragRms.data()),
        field(TBF_FIELD_LATERAL_RMS, lateralRms.data()),
        field(TBF_FIELD_DRAG_TIME_SCALE, dragTimeScale.data()),
        field(TBF_FIELD_LATERAL_TIME_SCALE, lateralTimeScale.data()),
        field(TBF_FIELD_FLAGS, flags.data())
    };
    if (particleDensity_ > 0)
    {
        fields.push_back(turbforce::uniform(TBF_FIELD_PARTICLE_DENSITY, particleDensity_));
        fields.push_back(field(TBF_FIELD_RESPONSE_TIME, responseTime_.data()));
    }
    else if (isGeneral(model_))
    {
        // A particle that is held follows nothing, as if it were infinitely dense.
        fields.push_back(turbforce::uniform(TBF_FIELD_PARTICLE_DENSITY, GREAT));
    }
    try
    {
        model_.closures(slip.size(), fields);
    }
    catch (const turbforce::Error& refusal)
    {
        FatalErrorInFunction
            << "turbforce refused a cell, which it calls a particle: " << refusal.what()
            << exit(FatalError);
    }
}


void closureMap::evaluateFree(const scalar particleDensity, const scalar gravity)
{
    particleDensity_ = particleDensity;
    const bool fluctuates = model_.get("fluctuation") != "none";

    scalarField speed(sqrt(max(turbulence_.k().primitiveField(), scalar(0))));
    scalarField settling(speed.size(), Zero);
    for (label iteration = 0; iteration < 100; ++iteration)
    {
        evaluate(speed, settling);

        scalar change = 0;
        forAll(speed, celli)
        {
            // Under a linear drag, a force with memory T gives each component the variance
            // (rms/drag)^2 T/(T + responseTime).
            const scalar drag = dragPerSlip[celli], memory = dragTimeScale[celli];
            const scalar variance =
                fluctuates ? sqr(dragRms[celli]/drag)*memory/(memory + responseTime_[celli]) : 0;
            settling[celli] = gravity*mag(1 - density_[celli]/particleDensity)*responseTime_[celli];

            // The drag grows with the slip, so a full update would overshoot.
            const scalar target = sqrt(sqr(settling[celli]) + 3*variance), old = speed[celli];
            speed[celli] = old > 0 ? sqrt(old)*sqrt(target) : target;
            change = max(change, mag(target - old)/(target + old + ROOTVSMALL));
        }
        if (returnReduce(change, maxOp<scalar>()) < 1e-7)
        {
            break;
        }
    }
}

} // End namespace turbforceFoam
} // End namespace Foam
