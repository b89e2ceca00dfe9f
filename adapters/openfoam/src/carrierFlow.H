// The flow that the integrator gets for a leg, and how long that leg may be.
//
// The fields are linear in each of OpenFOAM's tetrahedra, as under cellPoint, and the gradient is
// that of this interpolation. Tracers stay mixed only if the two agree.

#ifndef turbforce_carrierFlow_H
#define turbforce_carrierFlow_H

#include "leg.H"
#include "nearestWalls.H"
#include "particle.H"

namespace Foam
{
namespace turbforceFoam
{

class carrierFlow
{
    const volVectorField& U_;
    const dictionary dict_;

    //- The share of a cell that a leg may cross
    const scalar courant_;
    const bool isTransient_;

    //- For each cell, the tensor M for which sqrt(v.M.v) is the rate at which v crosses it
    symmTensorField metric_;
    autoPtr<nearestWalls> walls_;

    // These last for one time step.
    autoPtr<carrierTurbulence> turbulence_;
    vectorField pointU_, acceleration_;
    scalarField pointK_, pointEpsilon_;
    symmTensorField pointStress_;

    void findMetric();
    void findAcceleration();

    //- Of a leg that has the flow at its start. Steepness is |grad k|/k + |grad epsilon|/epsilon.
    scalar longestTime(const leg& start, label celli, scalar steepness) const;

public:

    carrierFlow(const volVectorField& U, const dictionary& dict, scalar maxCo, bool isTransient);

    void beginStep(const std::vector<patchOutcome>& outcomes);
    void endStep();

    bool hasStress() const { return turbulence_->hasStress(); }
    bool hasWalls() const { return !walls_->empty(); }

    //- The time in which this velocity crosses the cell [s]
    scalar crossingTime(label celli, const vector& velocity) const;

    //- Divides the time into equal legs, and gives the first its length and its flow. It must
    //  have its velocity and viscosity.
    void sample(const particle& p, scalar time, leg& next) const;
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
