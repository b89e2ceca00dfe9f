// How the library acts on a cloud. In each of a parcel's sub-steps, OpenFOAM moves it in a straight
// line, asks for the fluid's velocity there, heats it, and then asks for the forces.

#ifndef turbforce_cloudCoupling_H
#define turbforce_cloudCoupling_H

#include "forceSuSp.H"
#include "parcelNoise.H"
#include "parcelTraits.H"

namespace Foam
{
namespace turbforceFoam
{

template<class CloudType>
class cloudCoupling
{
public:

    using parcelType = typename CloudType::parcelType;
    using trackingData = typename parcelType::trackingData;

    //- The arguments with which OpenFOAM asks for a force
    struct subStep
    {
        scalar dt, mass, Re, muc;
    };

protected:

    CloudType& cloud_;
    parcelNoise noise_;
    std::vector<patchOutcome> outcomes_;

    //- Gives a new parcel its counter.
    void identify(parcelType& p)
    {
        if (!parcelNoise::isCounter(p.tTurb()))
        {
            if (!parcelNoise::wasCounter(p.tTurb()))
            {
                p.UTurb() = Zero;
            }
            p.tTurb() = noise_.newCounter(p.position(), p.U(), p.d());
        }
    }

    //- For a parcel that OpenFOAM will let hit its face
    void turnState(parcelType& p) const
    {
        if (p.onFace() && p.active())
        {
            boundaryTurn(p, outcomes_).apply(&p.UTurb());
        }
    }

    //- Thermal clouds pass the viscosity and Reynolds number of the film around the particle.
    static scalar filmDensity(const parcelType& p, const trackingData& td, const subStep& step)
    {
        if (step.muc == td.muc())
        {
            return td.rhoc();
        }
        const scalar speed = mag(td.Uc() - p.U());
        return speed > ROOTVSMALL && step.Re > 0 ? step.Re*step.muc/(speed*p.d()) : td.rhoc();
    }

public:

    explicit cloudCoupling(CloudType& cloud)
    :
        cloud_(cloud),
        noise_(cloud.name())
    {}

    virtual ~cloudCoupling() = default;

    virtual void beginStep()
    {
        noise_.beginStep(cloud_.mesh().time().timeIndex());
        if (label(outcomes_.size()) != cloud_.mesh().boundaryMesh().size())
        {
            outcomes_ = patchOutcomes(cloud_.mesh(), cloud_.subModelProperties());
        }
    }

    virtual void endStep() = 0;

    //- What heat transfer and evaporation take for the fluid's velocity, whose mean is Uc
    virtual vector seenVelocity(parcelType& p, scalar dt, const vector& Uc) = 0;

    //- The force to which the fluid takes the reaction
    virtual forceSuSp coupled(parcelType& p, trackingData& td, const subStep& step) = 0;

    virtual forceSuSp nonCoupled(const parcelType&, const trackingData&, const subStep&)
    {
        return forceSuSp(Zero);
    }
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
