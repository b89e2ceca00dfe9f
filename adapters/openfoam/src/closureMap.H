// The model's coefficients in every cell, for one kind of particle.

#ifndef turbforce_closureMap_H
#define turbforce_closureMap_H

#include "carrierTurbulence.H"
#include "turbforce.hpp"

namespace Foam
{
namespace turbforceFoam
{

class closureMap
{
    const turbforce::Model& model_;
    const carrierTurbulence& turbulence_;
    const scalar diameter_;
    const scalarField density_, viscosity_;

    //- Zero for a particle that is held
    scalar particleDensity_ = 0;
    scalarField responseTime_;

public:

    scalarField slip, dragIncrement, dragPerSlip;
    scalarField dragRms, lateralRms, dragTimeScale, lateralTimeScale;
    std::vector<std::int32_t> flags;

    closureMap
    (
        const turbforce::Model& model,
        const carrierTurbulence& turbulence,
        scalar diameter,
        const scalarField& fluidDensity,
        const scalarField& kinematicViscosity
    );

    //- At these speeds of slip: the particle's own, and the mean over particles
    void evaluate(const scalarField& speed, const scalarField& meanSpeed);

    //- At the rms slip of a free particle, which settles and is shaken by the fluctuating force
    void evaluateFree(scalar particleDensity, scalar gravity);
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
