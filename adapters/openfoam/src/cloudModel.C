#include "cloudModel.H"
#include "layouts.H"
#include "modelDictionary.H"
#include "stringOps.H"

namespace Foam
{
namespace turbforceFoam
{

static void refuseConflicts(const dictionary& subModels)
{
    const dictionary& forces = subModels.subDict("particleForces");
    for (const word& force : forces.toc())
    {
        if (stringOps::lower(force).find("drag") != std::string::npos)
        {
            FatalIOErrorInFunction(forces)
                << "turbforce includes the drag, so " << force << " would count it twice." << nl
                << "Remove " << force << " from particleForces." << exit(FatalIOError);
        }
    }

    const word dispersion = subModels.get<word>("dispersionModel");
    if (dispersion != "none")
    {
        FatalIOErrorInFunction(subModels)
            << "turbforce disperses the parcels itself, so " << dispersion << " would do it twice,"
            << " and would overwrite their state in UTurb and tTurb." << nl
            << "Set dispersionModel to none." << exit(FatalIOError);
    }
}


static void refuseUnknownEntries(const dictionary& dict)
{
    for (const word& key : dict.toc())
    {
        if (key != "model" && key != "interpolation" && key != "stresses")
        {
            FatalIOErrorInFunction(dict)
                << "turbforce has no entry " << key << ". It takes interpolation, stresses, and the"
                << " model's options inside model { }." << exit(FatalIOError);
        }
    }
}


cloudModel::cloudModel(const dictionary& dict, const dictionary& subModels, const vector& g)
:
    dict_(dict),
    model_(readModel(dict)),
    correctsWalls_(model_.get("preset") == "wall-corrected")
{
    refuseUnknownEntries(dict);
    refuseConflicts(subModels);
    if (subModels.subDict("particleForces").found("gravity"))
    {
        gravity_ = g;
    }
}


void cloudModel::beginStep(const volVectorField& U)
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


void cloudModel::endStep()
{
    kAt_.clear();
    epsilonAt_.clear();
    stressAt_.clear();
    stressDivergence_.clear();
    turbulence_.clear();

    const vector2D sums = returnReduce(vector2D(calls_, flaggedCalls_), sumOp<vector2D>());
    if (sums.y() > 0)
    {
        const label flags = returnReduce(label(flags_), bitOrOp<label>());
        Info<< "turbforce: " << round(1000*sums.y()/sums.x())/10
            << "% of the calls were outside the fitted range ("
            << turbforce::flag_names(flags).c_str() << ')' << nl << endl;
    }
    calls_ = flaggedCalls_ = flags_ = 0;
}


void cloudModel::interpolate(const particle& p, turbforce::Particle& request) const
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


turbforce::Force cloudModel::forceFromFields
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


void cloudModel::stop(const particle& p, const turbforce::Error& refusal)
{
    FatalErrorInFunction
        << "turbforce refused the parcel at " << p.position() << " in cell " << p.cell() << ": "
        << refusal.what() << exit(FatalError);
}

} // End namespace turbforceFoam
} // End namespace Foam
