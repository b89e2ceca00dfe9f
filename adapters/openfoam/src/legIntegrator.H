// The library's integrator, prepared for arrays of legs.

#ifndef turbforce_legIntegrator_H
#define turbforce_legIntegrator_H

#include "flagLog.H"
#include "leg.H"

namespace Foam
{
namespace turbforceFoam
{

class legIntegrator
{
    //- A parcel deposits when its surface touches a wall. OpenFOAM handles any other contact.
    const turbforce::Prepared<leg> passing_, depositing_;
    flagLog flags_;

public:

    legIntegrator(const turbforce::Integrator& integrator, bool hasStress, bool hasWalls);

    //- Either all the legs have a wall that collects, or none has.
    void advance(leg* legs, label count);

    //- How often the model was extrapolated since the last report
    void report() { flags_.report(); }
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
