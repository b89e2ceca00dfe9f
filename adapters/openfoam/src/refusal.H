// Stops the run when the library refuses a parcel.

#ifndef turbforce_refusal_H
#define turbforce_refusal_H

#include "particle.H"
#include "turbforce.hpp"

namespace Foam
{
namespace turbforceFoam
{

inline void stopAt(const particle& p, const turbforce::Error& refusal)
{
    FatalErrorInFunction
        << "turbforce refused the parcel at " << p.position() << " in cell " << p.cell() << ": "
        << refusal.what() << exit(FatalError);
}

} // End namespace turbforceFoam
} // End namespace Foam

#endif
