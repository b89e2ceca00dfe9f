#include "carrierTurbulence.H"
#include "gaussGradient.H"
#include "turbulenceModel.H"
#include "wallPolyPatch.H"

namespace Foam
{
namespace turbforceFoam
{

static bool contains(const std::string& text, const char* part)
{
    return text.find(part) != std::string::npos;
}


static const turbulenceModel& modelOf(const volVectorField& U)
{
    const word name = IOobject::groupName(turbulenceModel::propertiesName, U.group());
    const turbulenceModel* model = U.mesh().findObject<turbulenceModel>(name);
    if (!model)
    {
        FatalErrorInFunction
            << "turbforce needs a turbulence model, but this application has no " << name << '.'
            << nl << "To post-process, run the solver with -postProcess." << exit(FatalError);
    }

    const word kind = model->get<word>("simulationType");
    if (kind != "RAS" && kind != "LES")
    {
        FatalErrorInFunction
            << "turbforce needs a RAS or LES model, but the simulationType is " << kind
            << ", which has no k." << exit(FatalError);
    }

    // By name, since newer releases make up a k for it from the strain.
    if (contains(model->type(), "SpalartAllmaras"))
    {
        FatalErrorInFunction
            << "turbforce needs k and epsilon, but the turbulence model " << model->type()
            << " has no k. Use one such as kEpsilon or kOmegaSST." << exit(FatalError);
    }
    return *model;
}


carrierTurbulence::carrierTurbulence(const volVectorField& U, const dictionary& dict)
:
    model_(modelOf(U)),
    isLES_(model_.get<word>("simulationType") == "LES"),
    k_(model_.k()),
    epsilon_(model_.epsilon())
{
    // These solve for the part of the dissipation that vanishes at a wall (Launder & Sharma 1974).
    if (model_.type() == "LaunderSharmaKE" || model_.type() == "qZeta")
    {
        const volScalarField speed(sqrt(max(k(), dimensionedScalar(k().dimensions(), Zero))));
        const tmp<volScalarField> whole(epsilon() + 2*viscosity()*magSqr(gaussGradient(speed)));
        epsilon_.clear();
        epsilon_ = whole;
    }

    // The filter's width is next to zero on the boundary, so the model's epsilon is vast there.
    if (isLES_)
    {
        const tmp<volScalarField> bounded(1*epsilon());
        for (fvPatchScalarField& patch : bounded.constCast().boundaryFieldRef())
        {
            if (!patch.coupled())
            {
                patch == patch.patchInternalField()();
            }
        }
        epsilon_.clear();
        epsilon_ = bounded;
    }

    // A Reynolds-stress model returns its own field; an eddy-viscosity model would compute one.
    const bool solved =
        U.mesh().foundObject<volSymmTensorField>(IOobject::groupName("R", U.group()))
     && !model_.R().isTmp();
    if (dict.lookupOrDefault<bool>("stresses", solved))
    {
        stress_ = model_.R();
    }
}


tmp<volVectorField> carrierTurbulence::stressDivergence() const
{
    if (hasStress())
    {
        return fvc::surfaceIntegrate(k().mesh().Sf() & linearInterpolate(stress()));
    }
    return (2.0/3.0)*gaussGradient(k());
}


tmp<volScalarField> carrierTurbulence::viscosity() const
{
    return model_.nu();
}


word carrierTurbulence::wallTreatment(const label patchi) const
{
    const word name = IOobject::groupName("nut", model_.U().group());
    const volScalarField* nut = k().mesh().findObject<volScalarField>(name);
    return nut ? nut->boundaryField()[patchi].type() : word::null;
}


bool carrierTurbulence::hasWallFunction(const label patchi) const
{
    const word type = wallTreatment(patchi);
    return contains(type, "WallFunction") && type != "nutLowReWallFunction";
}


bool carrierTurbulence::hasWallFunctions() const
{
    forAll(k().boundaryField(), patchi)
    {
        if (hasWallFunction(patchi))
        {
            return true;
        }
    }
    return false;
}


bool carrierTurbulence::hasWallLayer(const label patchi) const
{
    const word type = wallTreatment(patchi);
    const bool isRough = contains(type, "Rough") || contains(type, "Atm") || contains(type, "atm");
    return
        isA<wallPolyPatch>(k().mesh().boundaryMesh()[patchi])
     && model_.U().boundaryField()[patchi].fixesValue()
     && !isRough
     && (!isLES_ || hasWallFunction(patchi));
}


tmp<scalarField> carrierTurbulence::frictionVelocity(const label patchi) const
{
    const fvPatchVectorField& U = model_.U().boundaryField()[patchi];
    const vectorField normal(U.patch().nf()), gradient(U.snGrad());
    return sqrt(mag(model_.nuEff(patchi))*mag(gradient - normal*(normal & gradient)));
}

} // End namespace turbforceFoam
} // End namespace Foam
