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


static void setOption(turbforce::Model& model, const std::string& option, const ITstream& value)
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


static void setOptions(turbforce::Model& model, const dictionary& dict, const std::string& prefix)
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


turbforce::Model readModel(const dictionary& dict)
{
    turbforce::Model model(0);
    // OpenFOAM bounds only the normal stresses, so a transient can leave them unrealizable.
    model.set("unrealizable_stress", "clip");
    if (dict.found("model"))
    {
        setOptions(model, dict.subDict("model"), "");
    }
    return model;
}

} // End namespace turbforceFoam
} // End namespace Foam
