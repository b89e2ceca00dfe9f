// Takes a parcel through the mesh, along the chord of a leg that the integrator has computed.
// OpenFOAM's own patch models act at each boundary on the way.

#ifndef turbforce_legTracking_H
#define turbforce_legTracking_H

#include "leg.H"
#include "meshTools.H"
#include "parcelTraits.H"
#include "processorPolyPatch.H"
#include "turbforce.h"

namespace Foam
{
namespace turbforceFoam
{

template<class CloudType>
class legTracking
{
    using parcelType = typename CloudType::parcelType;
    using trackingData = typename parcelType::trackingData;

    //- Ends a leg that is caught in a corner or a bad cell
    static constexpr label mostFaces = 1000;

    CloudType& cloud_;
    const polyMesh& mesh_;
    const std::vector<patchOutcome>& outcomes_;
    trackingData& td_;

    //- False within one of OpenFOAM's sub-steps, which accounts for its own time
    const bool keepsTime_;

    //- All that turns at a boundary
    enum { chord, meanVelocity, endVelocity, seenVelocity, state, count };
    vector carried_[count];

    void spend(parcelType& p, const scalar time, const point& start)
    {
        if (keepsTime_)
        {
            p.age() += time;
            p.stepFraction() += time/mesh_.time().deltaTValue();
            if (cloud_.functions().size())
            {
                postMove(cloud_.functions(), p, time, start, td_, 0);
            }
        }
    }

    //- Returns whether the parcel goes on. The chord has this time left.
    bool hitBoundary(parcelType& p, const scalar time)
    {
        const boundaryTurn turn(p, outcomes_);
        p.hitFace(carried_[chord], cloud_, td_);
        if (!td_.keepParticle || !p.active())
        {
            return false;
        }

        // What an inelastic or moving wall adds to the mirror image
        turn.apply(carried_, count);
        const vector impulse = p.U() - carried_[meanVelocity];
        if (!turn.blocks(p.U()))
        {
            carried_[meanVelocity] += impulse;
            carried_[endVelocity] += impulse;
            carried_[chord] += time*impulse;
        }
        return true;
    }

    void finish(parcelType& p)
    {
        p.U() = carried_[endVelocity];
        p.UTurb() = carried_[state];
        td_.Uc() = carried_[seenVelocity];
    }

    void begin(const parcelType& p, const leg& done, const vector& offset)
    {
        carried_[chord] = done.displacement + offset;
        carried_[meanVelocity] = done.displacement/done.dt;
        carried_[endVelocity] = done.velocity;
        carried_[seenVelocity] = done.seenVelocity;
        carried_[state] = done.state;

        // The library stops a parcel whose surface touches the wall, and OpenFOAM one whose
        // centre does. A face may be warped, so the chord goes well beyond its plane.
        if (done.flags & TBF_FLAG_DEPOSITED)
        {
            carried_[chord] -= (p.d() + 0.02*cloud_.cellLengthScale()[p.cell()])*done.wallNormal;
            carried_[meanVelocity] = carried_[endVelocity] = p.U();
        }

        if (mesh_.nGeometricD() < 3)
        {
            meshTools::constrainDirection(mesh_, mesh_.geometricD(), carried_[chord]);
            carried_[chord] -= p.deviationFromMeshCentre();
            for (const label velocity : {meanVelocity, endVelocity, seenVelocity})
            {
                meshTools::constrainDirection(mesh_, mesh_.solutionD(), carried_[velocity]);
            }
        }
    }

public:

    legTracking
    (
        CloudType& cloud,
        const std::vector<patchOutcome>& outcomes,
        trackingData& td,
        const bool keepsTime
    )
    :
        cloud_(cloud),
        mesh_(cloud.mesh()),
        outcomes_(outcomes),
        td_(td),
        keepsTime_(keepsTime)
    {}

    //- Returns false if the parcel has stuck, has left, or waits on the face of another rank.
    //  The offset leads from the parcel to where the leg began.
    bool follow(parcelType& p, const leg& done, const vector& offset = Zero)
    {
        begin(p, done, offset);
        const bool isWatched = cloud_.functions().size();
        scalar time = done.dt;
        point start = Zero;
        for (label faces = 0; faces < mostFaces; ++faces)
        {
            if (isWatched)
            {
                start = p.position();
            }
            const scalar left = p.trackToFace(carried_[chord], 0);
            if (!p.onFace())
            {
                break;
            }

            const scalar spent = (1 - left)*time;
            time -= spent;
            carried_[chord] *= left;
            if (p.onBoundaryFace() && isA<processorPolyPatch>(mesh_.boundaryMesh()[p.patch()]))
            {
                finish(p);
                spend(p, spent, start);

                // OpenFOAM hands it over, unless it begins a sub-step with a velocity that leads back.
                if (!keepsTime_ || (p.U() & p.normal()) > 0)
                {
                    boundaryTurn(p, outcomes_).apply(&p.UTurb());
                }
                return false;
            }

            p.U() = carried_[meanVelocity];
            if (isWatched)
            {
                postFace(cloud_.functions(), p, td_, 0);
            }
            spend(p, spent, start);
            if (!td_.keepParticle)
            {
                return false;
            }

            if (p.onInternalFace())
            {
                p.hitFace(carried_[chord], cloud_, td_);
            }
            else if (!hitBoundary(p, time))
            {
                return false;
            }
        }
        finish(p);
        spend(p, time, start);
        return td_.keepParticle;
    }
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
