#include "boundaryTurn.H"
#include "cyclicACMIPolyPatch.H"
#include "turbforce.hpp"

namespace Foam
{
namespace turbforceFoam
{

static bool isOpen(const polyPatch& patch, const label facei)
{
    const auto* partlyOpen = dynamic_cast<const cyclicACMIPolyPatch*>(&patch);
    return isA<coupledPolyPatch>(patch) && (!partlyOpen || partlyOpen->mask()[facei] > 0.5);
}


boundaryTurn::boundaryTurn(const particle& p, const std::vector<patchOutcome>& outcomes)
{
    if (!p.onBoundaryFace())
    {
        return;
    }

    const polyPatch& patch = p.mesh().boundaryMesh()[p.patch()];
    const label facei = patch.whichFace(p.face());
    if (!isOpen(patch, facei) || outcomes[patch.index()] == patchOutcome::rebound)
    {
        kind_ = mirror;
        normal_ = p.normal();
        return;
    }

    const coupledPolyPatch& coupled = refCast<const coupledPolyPatch>(patch);
    if (!coupled.parallel())
    {
        // The forward rotation is that of a parcel which arrives.
        const tensorField& rotations = coupled.reverseT();
        kind_ = rotation;
        rotation_ = rotations[rotations.size() == 1 ? 0 : facei];
    }
}


void boundaryTurn::apply(vector* vectors, const label count) const
{
    const turbforce::Field carried = turbforce::field(TBF_FIELD_STATE, vectors);
    if (kind_ == mirror)
    {
        turbforce::mirror(count, {carried, turbforce::uniform(TBF_FIELD_WALL_NORMAL, normal_)});
    }
    else if (kind_ == rotation)
    {
        const tensor& T = rotation_;
        const double matrix[3][3] =
            {{T.xx(), T.xy(), T.xz()}, {T.yx(), T.yy(), T.yz()}, {T.zx(), T.zy(), T.zz()}};
        turbforce::rotate(matrix, count, {carried});
    }
}

} // End namespace turbforceFoam
} // End namespace Foam
