#include "cloudChecks.H"
#include "carrierTurbulence.H"
#include "modelDictionary.H"
#include "stringOps.H"
#include "wedgePolyPatch.H"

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


static void refuseWedges(const polyMesh& mesh)
{
    for (const polyPatch& patch : mesh.boundaryMesh())
    {
        if (isA<wedgePolyPatch>(patch))
        {
            FatalErrorInFunction
                << "turbforce cannot disperse parcels in an axisymmetric case, and " << patch.name()
                << " is a wedge." << nl << "OpenFOAM holds the parcels in the wedge's middle plane,"
                << " so they would gather at the axis." << nl
                << "Use a sector between rotational cyclic patches, or between symmetry planes."
                << exit(FatalError);
        }
    }
}


static void checkForcesBesideGeneral(const dictionary& forces)
{
    if (forces.found("BrownianMotion"))
    {
        FatalIOErrorInFunction(forces)
            << "The preset general would take the force BrownianMotion for a steady one." << nl
            << "Remove it, and set brownian_temperature and mean_free_path in model { }."
            << exit(FatalIOError);
    }
    for (const char* force : {"virtualMass", "pressureGradient"})
    {
        if (forces.found(force))
        {
            Info<< "turbforce: the preset general includes " << force
                << ", so that entry is not applied again." << endl;
        }
    }
    if (forces.isDict("virtualMass") && forces.subDict("virtualMass").get<scalar>("Cvm") != 0.5)
    {
        WarningInFunction
            << "The preset general has the added mass of a sphere, so it takes Cvm as 0.5." << endl;
    }
}


void checkCloud
(
    const dictionary& dict,
    const dictionary& subModels,
    const volVectorField& U,
    const turbforce::Integrator& options
)
{
    refuseUnknownEntries(dict);
    refuseConflicts(subModels);
    if (options.get("fluctuation") != "none" || options.get("brownian_temperature") != "none")
    {
        refuseWedges(U.mesh());
    }

    if (isGeneral(options))
    {
        checkForcesBesideGeneral(subModels.subDict("particleForces"));
    }
    else if (carrierTurbulence(U, dict).hasWallFunctions())
    {
        WarningInFunction
            << "This case has wall functions, and the preset " << options.get("preset").c_str()
            << " has no wall layer." << nl << "    It deposits small particles far too fast."
            << " Set turbforce { model { preset general; } }." << endl;
    }
}

} // End namespace turbforceFoam
} // End namespace Foam
