#include "modelDictionary.H"

#include "argList.H"

namespace Foam
{
namespace turbforceFoam
{

// As OpenFOAM's own paths: <constant> and variables expand, and a relative one starts from the case.
static std::string inCase(const string& given)
{
    fileName path(given);
    path.expand();
    return path == "none" || path.isAbsolute() ? path : argList::envGlobalPath() / path;
}


template<class Handle>
static void setOption(Handle& model, const std::string& option, const ITstream& value)
{
    if (value.size() == 1 && value[0].isStringType() && option == "coefficient_file")
    {
        model.set(option, inCase(value[0].stringToken()));
    }
    else if (value.size() == 1 && value[0].isNumber())
    {
        model.set(option, value[0].number());
    }
    else if (value.size() == 1 && value[0].isWord())
    {
        model.set(option, value[0].wordToken());
    }
    else if (value.size() == 1 && value[0].isString())
    {
        model.set(option, value[0].stringToken());
    }
    else
    {
        const std::string cause = " takes one word or number; is a semicolon missing?";
        throw turbforce::Error(TBF_ERROR_OPTION, "option " + option + cause);
    }
}


template<class Handle>
static void setOptions(Handle& model, const dictionary& dict, const std::string& prefix)
{
    for (const entry& item : dict)
    {
        const std::string option = prefix + item.keyword().c_str();
        if (item.isDict())
        {
            setOptions(model, item.dict(), option + '.');
            continue;
        }
        try
        {
            setOption(model, option, item.stream());
        }
        catch (const turbforce::Error& refusal)
        {
            FatalIOErrorInFunction(dict) << "turbforce: " << refusal.what() << exit(FatalIOError);
        }
    }
}


template<class Handle>
static Handle withOptions(Handle model, const dictionary& dict)
{
    // OpenFOAM bounds only the normal stresses, so a transient can leave them unrealizable.
    model.set("unrealizable_stress", "clip");
    if (dict.found("model"))
    {
        setOptions(model, dict.subDict("model"), "");
    }
    return model;
}


turbforce::Model readModel(const dictionary& dict)
{
    return withOptions(turbforce::Model(0), dict);
}


turbforce::Integrator readIntegrator(const dictionary& dict)
{
    const turbforce::Integrator defaults{turbforce::Model(0)};
    const turbforce::Integrator integrator = withOptions(defaults, dict);

    const std::pair<const char*, const char*> fixed[] =
    {
        {"dispersion", "the cloud has only the stochastic force"},
        {"eddy_lifetime", "the cloud has only the stochastic force"},
        {"crossing_trajectories", "the cloud has only the stochastic force"},
        {"scheme", "a parcel has no room for the history of Adams-Bashforth"},
        {"wall_contact", "the cloud's patchInteractionModel decides that"},
        {"restitution", "the cloud's patchInteractionModel decides that"}
    };
    for (const auto& option : fixed)
    {
        if (integrator.get(option.first) != defaults.get(option.first))
        {
            FatalIOErrorInFunction(dict)
                << "turbforce: the option " << option.first << " cannot be changed in OpenFOAM, since "
                << option.second << '.' << exit(FatalIOError);
        }
    }
    return integrator;
}

} // End namespace turbforceFoam
} // End namespace Foam
