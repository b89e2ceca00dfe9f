// The particle force "turbforce": turbulent mean drag, implicit, and a fluctuation, explicit.

#ifndef turbforce_TurbforceForce_H
#define turbforce_TurbforceForce_H

#include "ParticleForce.H"
#include "cloudModel.H"
#include "mathematicalConstants.H"
#include "parcelNoise.H"
#include "subSteps.H"

#include <memory>

namespace Foam
{

template<class CloudType>
class TurbforceForce
:
    public ParticleForce<CloudType>
{
    using parcelType = typename CloudType::parcelType;
    using parcelNoise = turbforceFoam::parcelNoise;

    //- Made in the first step. A function object that refused its dictionary while it was
    //  being constructed would only warn, and the solver would run on without the cloud.
    std::shared_ptr<turbforceFoam::cloudModel> model_;

    mutable parcelNoise noise_;
    mutable turbforceFoam::subSteps subSteps_;

    //- The longest sub-step that is only round-off [s]
    scalar roundOff_ = 0;

    //- Thermal clouds pass the viscosity and Reynolds number of the film around the particle.
    static scalar filmDensity
    (
        const parcelType& p,
        const typename parcelType::trackingData& td,
        const scalar Re,
        const scalar muc
    )
    {
        const scalar speed = mag(td.Uc() - p.U());
        return speed > ROOTVSMALL && Re > 0 ? Re*muc/(speed*p.d()) : td.rhoc();
    }

    //- Not so in its step of injection, nor in steady tracking
    bool stepIsDeltaT(const parcelType& p) const
    {
        return this->owner().solution().transient() && p.age() >= this->mesh().time().deltaTValue();
    }

    //- The mean over the time dt, by which the parcel's state advances
    forceSuSp meanForce
    (
        parcelType& p,
        const typename parcelType::trackingData& td,
        const scalar dt,
        const scalar Re,
        const scalar muc
    ) const
    {
        const scalar rhoc = muc == td.muc() ? td.rhoc() : filmDensity(p, td, Re, muc);
        const vector slip = td.Uc() - p.U();
        turbforce::Particle request
        {
            std::int64_t(p.tTurb()), noise_.step(p.d()), dt, p.d(), rhoc, muc/rhoc,
            {slip.x(), slip.y(), slip.z()}, 0, 0
        };
        return model_->force(p, request, {p.rho(), 1 - td.rhoc()/p.rho()}, p.UTurb());
    }

public:

    TurbforceForce(CloudType& owner, const fvMesh& mesh, const dictionary& dict)
    :
        // For a bare "turbforce;", dict is the list of all forces.
        ParticleForce<CloudType>(owner, mesh, dict, "turbforce", dict.dictName() == "turbforce"),
        noise_(owner.name())
    {}

    autoPtr<ParticleForce<CloudType>> clone() const override
    {
        return autoPtr<ParticleForce<CloudType>>(new TurbforceForce(*this));
    }

    void cacheFields(const bool store) override
    {
        const CloudType& cloud = this->owner();
        if (!model_)
        {
            model_ = std::make_shared<turbforceFoam::cloudModel>
            (
                this->coeffs(), cloud.subModelProperties(), cloud.g().value()
            );
        }

        if (store)
        {
            model_->beginStep(cloud.U());
            noise_.beginStep(this->mesh().time().timeIndex());
            subSteps_.beginStep(this->mesh());
            roundOff_ = 1e-14*cloud.solution().trackTime();
        }
        else
        {
            model_->endStep();
        }
    }

    //- Both parts are coupled: the fluid takes the reaction to each.
    forceSuSp calcCoupled
    (
        const parcelType& p,
        const typename parcelType::trackingData& td,
        const scalar dt,
        const scalar mass,
        const scalar Re,
        const scalar muc
    ) const override
    {
        const bool continues = subSteps_.continues(p);
        if (continues && subSteps_.spansTheRest())
        {
            return subSteps_.record(p, subSteps_.force(), true);
        }

        // The cloud's parcels are not constant; only this interface is.
        parcelType& parcel = const_cast<parcelType&>(p);
        if (!parcelNoise::isCounter(p.tTurb()))
        {
            if (!parcelNoise::wasCounter(p.tTurb()))
            {
                parcel.UTurb() = Zero;
            }
            parcel.tTurb() = noise_.newCounter(p.position(), p.U(), p.d());
        }

        // No time passes in a second call, nor in a sub-step that round-off left over, which one
        // decomposition has and another has not.
        if (subSteps_.repeats(p) || dt < roundOff_)
        {
            return meanForce(parcel, td, 0, Re, muc);
        }

        parcel.tTurb() = parcelNoise::next(p.tTurb());

        // Before the first call, the drag is a guess: three times Stokes's. A heated drop may
        // change its size, so it has to show first that it does not.
        const scalar drag =
            continues ? subSteps_.force().Sp() : 9*constant::mathematical::pi*muc*p.d();
        const scalar rest = dt + (1 - p.stepFraction())*this->mesh().time().deltaTValue();
        if
        (
            rest > dt && (continues || muc == td.muc()) && stepIsDeltaT(p)
         && subSteps_.respondsLittle(rest, drag, mass) && subSteps_.staysInCell(p, rest)
        )
        {
            const vector state = p.UTurb();
            const forceSuSp force = meanForce(parcel, td, rest, Re, muc);
            if (subSteps_.respondsLittle(rest, force.Sp(), mass))
            {
                return subSteps_.record(p, force, true);
            }
            parcel.UTurb() = state;
        }
        return subSteps_.record(p, meanForce(parcel, td, dt, Re, muc), false);
    }
};

} // End namespace Foam

#endif
