#include "patchOutcomes.H"
#include "patchInteractionDataList.H"
#include "processorPolyPatch.H"
#include "wallPolyPatch.H"

namespace Foam
{
namespace turbforceFoam
{

static patchOutcome outcomeOf(const word& type)
{
    if (type == "stick" || type == "escape")
    {
        return patchOutcome::collection;
    }
    return type == "rebound" ? patchOutcome::rebound : patchOutcome::unspecified;
}


//- Fills in the patches that no earlier model has claimed.
static void readOutcomes(const polyMesh& mesh, const dictionary& dict, std::vector<patchOutcome>& outcomes)
{
    const word model = dict.get<word>("patchInteractionModel");
    const dictionary& coeffs = dict.optionalSubDict(model + "Coeffs");
    if (model == "multiInteraction")
    {
        for (const entry& part : coeffs)
        {
            if (part.isDict())
            {
                readOutcomes(mesh, part.dict(), outcomes);
            }
        }
        return;
    }

    const patchInteractionDataList local =
        model == "localInteraction" ? patchInteractionDataList(mesh, coeffs) : patchInteractionDataList();
    for (const polyPatch& patch : mesh.boundaryMesh())
    {
        patchOutcome& outcome = outcomes[patch.index()];
        if (outcome != patchOutcome::unspecified || isA<processorPolyPatch>(patch))
        {
            continue;
        }
        const label item = local.applyToPatch(patch.index());
        if (item >= 0)
        {
            outcome = outcomeOf(local[item].interactionTypeName());
        }
        else if (model == "standardWallInteraction" && isA<wallPolyPatch>(patch))
        {
            outcome = outcomeOf(coeffs.get<word>("type"));
        }
        else if (model == "rebound")
        {
            outcome = patchOutcome::rebound;
        }
    }
}


std::vector<patchOutcome> patchOutcomes(const polyMesh& mesh, const dictionary& subModels)
{
    std::vector<patchOutcome> outcomes(mesh.boundaryMesh().size(), patchOutcome::unspecified);
    readOutcomes(mesh, subModels, outcomes);
    return outcomes;
}

} // End namespace turbforceFoam
} // End namespace Foam
