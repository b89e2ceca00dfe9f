#include "turbforceFields.H"
#include "addToRunTimeSelectionTable.H"
#include "modelDictionary.H"
#include "uniformDimensionedFields.H"
#include "zeroGradientFvPatchFields.H"

namespace Foam
{
namespace functionObjects
{

defineTypeNameAndDebug(turbforceFields, 0);
addToRunTimeSelectionTable(functionObject, turbforceFields, dictionary);


turbforceFields::turbforceFields(const word& name, const Time& runTime, const dictionary& dict)
:
    fvMeshFunctionObject(name, runTime, dict)
{
    read(dict);
}


// Entries are checked in execute, where an error stops the run; here it would only warn.
bool turbforceFields::read(const dictionary& dict)
{
    dict_ = dict;
    return fvMeshFunctionObject::read(dict);
}


scalar turbforceFields::positive(const word& key) const
{
    const scalar value = dict_.get<scalar>(key);
    if (value <= 0)
    {
        FatalIOErrorInFunction(dict_)
            << key << " is " << value << ", but must be positive." << exit(FatalIOError);
    }
    return value;
}


tmp<scalarField> turbforceFields::fluidDensity() const
{
    const volScalarField* rho = findObject<volScalarField>(dict_.lookupOrDefault<word>("rho", "rho"));
    if (rho && !dict_.found("rhoInf"))
    {
        return tmp<scalarField>::New(rho->primitiveField());
    }
    if (!dict_.found("rhoInf"))
    {
        FatalIOErrorInFunction(dict_)
            << "This solver has no density field. Give the fluid's density as rhoInf."
            << exit(FatalIOError);
    }
    return tmp<scalarField>::New(mesh_.nCells(), positive("rhoInf"));
}


scalar turbforceFields::gravity() const
{
    const IOobject file
    (
        "g", time_.constant(), mesh_, IOobject::READ_IF_PRESENT, IOobject::NO_WRITE, false
    );
    return mag(uniformDimensionedVectorField(file, dimensionedVector(dimAcceleration, Zero)).value());
}


void turbforceFields::evaluate(turbforceFoam::closureMap& map, const volVectorField& U) const
{
    const bool isSpeed = dict_.found("slip") && dict_.lookup("slip")[0].isNumber();
    const word kind = isSpeed ? word() : dict_.lookupOrDefault<word>("slip", "free");
    if (kind == "free")
    {
        map.evaluateFree(positive("rhoParticle"), gravity());
    }
    else if (kind == "fixed" || isSpeed)
    {
        scalarField speed(mag(U.primitiveField()));
        if (isSpeed)
        {
            speed = mag(dict_.get<scalar>("slip"));
        }
        map.evaluate(speed, speed);
    }
    else
    {
        FatalIOErrorInFunction(dict_)
            << "slip is " << kind << ", but must be free, fixed or a speed." << exit(FatalIOError);
    }
}


void turbforceFields::keep
(
    const word& quantity,
    const dimensionSet& dimensions,
    const scalarField& values
)
{
    const word fieldName = name() + ':' + quantity;
    if (!foundObject<volScalarField>(fieldName))
    {
        regIOobject::store
        (
            new volScalarField
            (
                IOobject(fieldName, time_.timeName(), mesh_),
                mesh_,
                dimensionedScalar(dimensions, Zero),
                zeroGradientFvPatchScalarField::typeName
            )
        );
    }
    volScalarField& result = lookupObjectRef<volScalarField>(fieldName);
    result.primitiveFieldRef() = values;
    result.correctBoundaryConditions();
    results_.insert(fieldName);
}


bool turbforceFields::execute()
{
    using turbforceFoam::carrierTurbulence;

    const volVectorField& U = lookupObject<volVectorField>(dict_.lookupOrDefault<word>("U", "U"));
    const turbforce::Model model = turbforceFoam::readModel(dict_);
    const carrierTurbulence turbulence(U, dictionary::null);
    turbforceFoam::closureMap map
    (
        model, turbulence, positive("diameter"), fluidDensity(), turbulence.viscosity()()
    );
    evaluate(map, U);

    scalarField flags(mesh_.nCells());
    std::copy(map.flags.begin(), map.flags.end(), flags.begin());

    keep("slip", dimVelocity, map.slip);
    keep("dragIncrement", dimless, map.dragIncrement);
    keep("dragRms", dimForce, map.dragRms);
    keep("lateralRms", dimForce, map.lateralRms);
    keep("dragTimeScale", dimTime, map.dragTimeScale);
    keep("lateralTimeScale", dimTime, map.lateralTimeScale);
    keep("flags", dimless, flags);
    return true;
}


void turbforceFields::reportFlags() const
{
    const scalarField& flags = lookupObject<volScalarField>(name() + ":flags");
    const scalarField& volumes = mesh_.V();
    for (std::uint32_t flag = 1; flag <= TBF_FLAG_SATURATED; flag *= 2)
    {
        scalar volume = 0;
        forAll(flags, celli)
        {
            volume += (std::uint32_t(flags[celli]) & flag) ? volumes[celli] : 0;
        }
        const scalar share = returnReduce(volume, sumOp<scalar>())/gSum(volumes);
        if (share > 0)
        {
            Log << "    flag " << flag << ", " << turbforce::flag_names(flag).c_str() << ": "
                << round(1000*share)/10 << "% of the volume" << nl;
        }
    }
}


bool turbforceFields::write()
{
    if (results_.empty())
    {
        execute();
    }
    Log << type() << ' ' << name() << " write:" << nl;
    for (const word& fieldName : results_.sortedToc())
    {
        writeObject(fieldName);
    }
    reportFlags();
    Log << endl;
    return true;
}

} // End namespace functionObjects
} // End namespace Foam
