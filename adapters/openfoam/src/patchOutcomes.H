// What the cloud's patchInteractionModel does to a parcel at each patch.

#ifndef turbforce_patchOutcomes_H
#define turbforce_patchOutcomes_H

#include "polyMesh.H"

#include <vector>

namespace Foam
{
namespace turbforceFoam
{

enum class patchOutcome
{
    //- The patch's own type decides, or a model that we do not know
    unspecified,
    rebound,

    //- The parcel sticks or escapes
    collection
};

//- For each patch, from the cloud's subModels
std::vector<patchOutcome> patchOutcomes(const polyMesh& mesh, const dictionary& subModels);

} // End namespace turbforceFoam
} // End namespace Foam

#endif
