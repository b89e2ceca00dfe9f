// Refuses a case in which the force would give a wrong answer, and warns of a doubtful one.

#ifndef turbforce_cloudChecks_H
#define turbforce_cloudChecks_H

#include "turbforce.hpp"
#include "volFields.H"

namespace Foam
{
namespace turbforceFoam
{

//- From the force's dictionary, the cloud's subModels and its carrier's velocity
void checkCloud
(
    const dictionary& dict,
    const dictionary& subModels,
    const volVectorField& U,
    const turbforce::Integrator& options
);

} // End namespace turbforceFoam
} // End namespace Foam

#endif
