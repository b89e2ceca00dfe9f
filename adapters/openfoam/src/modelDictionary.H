// The force model, from an OpenFOAM dictionary.

#ifndef turbforce_modelDictionary_H
#define turbforce_modelDictionary_H

#include "dictionary.H"
#include "turbforce.hpp"

namespace Foam
{
namespace turbforceFoam
{

//- The model with the options of the sub-dictionary "model". Nested names are joined by dots.
turbforce::Model readModel(const dictionary& dict);

//- The same for the integrator. Refuses the options that a cloud cannot follow.
turbforce::Integrator readIntegrator(const dictionary& dict);

template<class Handle>
bool isGeneral(const Handle& options)
{
    return options.get("preset") == "general";
}

} // End namespace turbforceFoam
} // End namespace Foam

#endif
