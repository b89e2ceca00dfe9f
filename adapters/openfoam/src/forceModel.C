#include "forceModel.H"
#include "layouts.H"
#include "modelDictionary.H"

namespace Foam
{
namespace turbforceFoam
{

forceModel::forceModel(const dictionary& dict, const dictionary& subModels, const vector& g)
:
    dict_(dict),
    model_(readModel(dict)),
    correctsWalls_(model_.get("preset") == "wall-corrected")
{
    if (subModels.subDict("particleForces").found("gravity"))
    {
        gravity_ = g;
    }
}


void forceModel::beginStep(const volVectorField& U)
{
    turbulence_.reset(new carrierTurbulence(U, dict_));
    k_ = turbulence_->k().cdata();
    epsilon_ = turbulence_->epsilon().cdata();
    needsFields_ = correctsWalls_ || turbulence_->hasStress();

    const word scheme = dict_.lookupOrDefault<word>("interpolation", "cell");
    if (scheme != "cell")
    {
        kAt_ = interpolation<scalar>::New(scheme, turbulence_->k());
        epsilonAt_ = interpolation<scalar>::New(scheme, turbulence_->epsilon());
        if (turbulence_->hasStress())
        {
            stressAt_ = interpolation<symmTensor>::New(scheme, turbulence_->stress());
        }
    }
    if (correctsWalls_)
    {
        stressDivergence_ = turbulence_->stressDivergence();
    }
}


void forceModel::endStep()
{
    kAt_.clear();
    epsilonAt_.clear();
    stressAt_.clear();
    stressDivergence_.clear();
    turbulence_.clear();
    flags_.report();
}


void forceModel::interpolate(const particle& p, turbforce::Particle& request) const
{
    const tetIndices tet = p.currentTetIndices();
    request.k = kAt_->interpolate(p.coordinates(), tet);

    // Next to a wall, epsilon can reach zero before k does. The cell's value then stays.
    const scalar epsilon = epsilonAt_->interpolate(p.coordinates(), tet);
    if (epsilon > 0)
    {
        request.epsilon = epsilon;
    }
}


turbforce::Force forceModel::forceFromFields
(
    const particle& p,
    turbforce::Particle& request,
    const parcelMaterial& material,
    vector& state
) const
{
    using turbforce::field;

    Stress stress{};
    if (turbulence_->hasStress())
    {
        stress = toStress
        (
            stressAt_.valid()
          ? stressAt_->interpolate(p.coordinates(), p.currentTetIndices())
          : turbulence_->stress()[p.cell()]
        );
    }
    const turbforce::Field
        energy =
            turbulence_->hasStress()
          ? field(TBF_FIELD_REYNOLDS_STRESS, stress)
          : field(TBF_FIELD_K, &request.k),
        epsilon = field(TBF_FIELD_EPSILON, &request.epsilon),
        diameter = field(TBF_FIELD_DIAMETER, &request.diameter),
        density = field(TBF_FIELD_FLUID_DENSITY, &request.fluid_density),
        viscosity = field(TBF_FIELD_KINEMATIC_VISCOSITY, &request.kinematic_viscosity),
        slip = field(TBF_FIELD_SLIP, request.slip);

    turbforce::Force result{};
    const turbforce::Field drag = field(TBF_FIELD_DRAG_PER_SLIP, &result.drag_per_slip);

    Triple meanSlip{}, divergence{};
    if (correctsWalls_)
    {
        divergence = toTriple(stressDivergence_()[p.cell()]);
        if (magSqr(gravity_) > 0)
        {
            // The slip at which this drag bears the particle's weight.
            double responseTime = 0;
            model_.closures
            (
                1,
                {
                    energy, epsilon, diameter, density, viscosity, slip,
                    field(TBF_FIELD_PARTICLE_DENSITY, &material.density),
                    field(TBF_FIELD_RESPONSE_TIME, &responseTime)
                }
            );
            meanSlip = toTriple(-gravity_*material.unbuoyed*responseTime);
        }
    }

    model_.forces
    (
        1,
        {
            energy, epsilon, diameter, density, viscosity, slip, drag,
            field(TBF_FIELD_ID, &request.id),
            field(TBF_FIELD_STEP, &request.step),
            field(TBF_FIELD_DT, &request.dt),
            field(TBF_FIELD_MEAN_SLIP, meanSlip),
            field(TBF_FIELD_STRESS_DIVERGENCE, divergence),
            field(TBF_FIELD_STATE, state.v_),
            field(TBF_FIELD_FLUCTUATING_FORCE, result.fluctuating),
            field(TBF_FIELD_FLAGS, &result.flags)
        }
    );
    return result;
}

} // End namespace turbforceFoam
} // End namespace Foam
