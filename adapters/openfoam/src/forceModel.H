// The force call at work in one cloud: all that does not depend on the type of the parcels.

#ifndef turbforce_forceModel_H
#define turbforce_forceModel_H

#include "carrierTurbulence.H"
#include "flagLog.H"
#include "forceSuSp.H"
#include "interpolation.H"
#include "refusal.H"

namespace Foam
{
namespace turbforceFoam
{

struct parcelMaterial
{
    double density;

    //- The share of its weight that buoyancy leaves
    scalar unbuoyed;
};

class forceModel
{
    const dictionary dict_;
    const turbforce::Model model_;
    const bool correctsWalls_;

    //- Zero unless the cloud has the gravity force
    vector gravity_ = Zero;

    // These last for one time step. The interpolations are empty under the scheme "cell".
    autoPtr<carrierTurbulence> turbulence_;
    autoPtr<interpolation<scalar>> kAt_, epsilonAt_;
    autoPtr<interpolation<symmTensor>> stressAt_;
    tmp<volVectorField> stressDivergence_;
    const scalar* k_ = nullptr;
    const scalar* epsilon_ = nullptr;
    bool needsFields_ = false;

    flagLog flags_;

    void interpolate(const particle& p, turbforce::Particle& request) const;

    //- The call with fields, which takes what the short one cannot
    turbforce::Force forceFromFields
    (
        const particle& p,
        turbforce::Particle& request,
        const parcelMaterial& material,
        vector& state
    ) const;

public:

    //- From the force's dictionary and the cloud's subModels
    forceModel(const dictionary& dict, const dictionary& subModels, const vector& g);

    void beginStep(const volVectorField& U);

    //- Frees the fields, and reports how often the model was extrapolated
    void endStep();

    //- Adds the turbulence to the request.
    forceSuSp force
    (
        const particle& p,
        turbforce::Particle& request,
        const parcelMaterial& material,
        vector& state
    )
    {
        request.k = k_[p.cell()];
        request.epsilon = epsilon_[p.cell()];
        if (kAt_.valid())
        {
            interpolate(p, request);
        }

        try
        {
            const turbforce::Force result =
                needsFields_
              ? forceFromFields(p, request, material, state)
              : model_.force(request, state.v_);

            flags_.count(result.flags);
            const double* Su = result.fluctuating;
            return forceSuSp(vector(Su[0], Su[1], Su[2]), result.drag_per_slip);
        }
        catch (const turbforce::Error& refusal)
        {
            stopAt(p, refusal);
            return forceSuSp(Zero);
        }
    }
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
