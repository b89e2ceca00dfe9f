// The gradient by "Gauss linear", spelled out so that the case needs no entry in fvSchemes.

#ifndef turbforce_gaussGradient_H
#define turbforce_gaussGradient_H

#include "fvcSurfaceIntegrate.H"
#include "linear.H"
#include "surfaceFields.H"
#include "volFields.H"

namespace Foam
{
namespace turbforceFoam
{

template<class Type>
tmp<GeometricField<typename outerProduct<vector, Type>::type, fvPatchField, volMesh>>
gaussGradient(const GeometricField<Type, fvPatchField, volMesh>& field)
{
    return fvc::surfaceIntegrate(field.mesh().Sf()*linearInterpolate(field));
}

} // End namespace turbforceFoam
} // End namespace Foam

#endif
