// The turbulence that the carrier's model does not resolve, as it is in one time step.

#ifndef turbforce_carrierTurbulence_H
#define turbforce_carrierTurbulence_H

#include "volFields.H"

namespace Foam
{

class turbulenceModel;

namespace turbforceFoam
{

class carrierTurbulence
{
    const turbulenceModel& model_;
    const bool isLES_;
    tmp<volScalarField> k_, epsilon_;

    //- Empty unless the model solves for the stresses, or the dictionary asks for them
    tmp<volSymmTensorField> stress_;

    //- The type of the boundary condition of nut
    word wallTreatment(label patchi) const;

    bool hasWallFunction(label patchi) const;

public:

    //- Stops, with the reason, unless U has a turbulence model with a k. Reads "stresses" in dict.
    carrierTurbulence(const volVectorField& U, const dictionary& dict);

    const volScalarField& k() const { return k_(); }
    const volScalarField& epsilon() const { return epsilon_(); }

    bool hasStress() const { return stress_.valid(); }
    const volSymmTensorField& stress() const { return stress_(); }

    //- The divergence of the stresses, or of (2/3) k I without them [m/s^2]
    tmp<volVectorField> stressDivergence() const;

    //- The kinematic viscosity of the fluid [m^2/s]
    tmp<volScalarField> viscosity() const;

    bool hasWallFunctions() const;

    //- Whether the library's wall layer applies: on a smooth wall without slip, unless an LES
    //  resolves the layer itself
    bool hasWallLayer(label patchi) const;

    //- From the shear stress that the solver applies [m/s]
    tmp<scalarField> frictionVelocity(label patchi) const;
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
