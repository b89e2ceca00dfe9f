// Turns what a parcel carries as OpenFOAM turns its velocity: a mirror image at a wall or a
// symmetry plane, and a rotation at a rotational cyclic patch.

#ifndef turbforce_boundaryTurn_H
#define turbforce_boundaryTurn_H

#include "particle.H"
#include "patchOutcomes.H"

namespace Foam
{
namespace turbforceFoam
{

class boundaryTurn
{
    enum { none, mirror, rotation } kind_ = none;
    vector normal_ = Zero;
    tensor rotation_ = Zero;

public:

    //- For a parcel that is about to hit the face that it is on
    boundaryTurn(const particle& p, const std::vector<patchOutcome>& outcomes);

    //- For a parcel that bounces off a plane with this normal
    explicit boundaryTurn(const vector& normal) : kind_(mirror), normal_(normal) {}

    //- Whether a parcel that moves so would still leave through the mirror
    bool blocks(const vector& direction) const { return kind_ == mirror && (direction & normal_) > 0; }

    void apply(vector* vectors, label count = 1) const;
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
