// The presets paper and wall-corrected: OpenFOAM moves the parcels, under a mean drag that is
// implicit and a fluctuation that is explicit.

#ifndef turbforce_forceCoupling_H
#define turbforce_forceCoupling_H

#include "cloudCoupling.H"
#include "forceModel.H"
#include "mathematicalConstants.H"
#include "meshTools.H"
#include "subSteps.H"

namespace Foam
{
namespace turbforceFoam
{

template<class CloudType>
class forceCoupling
:
    public cloudCoupling<CloudType>
{
    using base = cloudCoupling<CloudType>;
    using typename base::parcelType;
    using typename base::subStep;
    using typename base::trackingData;
    using base::cloud_;

    static constexpr bool heated = isHeated<parcelType>(0);

    forceModel model_;
    subSteps subSteps_;

    //- The longest sub-step that is only round-off [s]
    scalar roundOff_ = 0;

    //- By how much td.Uc() exceeds the mean velocity [m/s]
    vector fluctuation_ = Zero;

    //- Not so in its step of injection, nor in steady tracking
    bool stepIsDeltaT(const parcelType& p) const
    {
        return cloud_.solution().transient() && p.age() >= cloud_.mesh().time().deltaTValue();
    }

    //- The mean over the time dt, by which the parcel's state advances
    forceSuSp meanForce
    (
        parcelType& p,
        const vector& slip,
        const scalar dt,
        const scalar rhoc,
        const scalar rhoFilm,
        const scalar muFilm
    )
    {
        turbforce::Particle request
        {
            std::int64_t(p.tTurb()), this->noise_.step(p.d()), dt, p.d(), rhoFilm, muFilm/rhoFilm,
            {slip.x(), slip.y(), slip.z()}, 0, 0
        };
        return model_.force(p, request, {p.rho(), 1 - rhoc/p.rho()}, p.UTurb());
    }

    forceSuSp subStepForce(parcelType& p, const trackingData& td, const subStep& step, const bool repeats)
    {
        const bool continues = subSteps_.continues(p);
        if (continues && subSteps_.spansTheRest())
        {
            return subSteps_.record(p, subSteps_.force(), true);
        }

        this->identify(p);
        const vector slip = td.Uc() - fluctuation_ - p.U();
        const scalar rhoFilm = base::filmDensity(p, td, step);
        const auto over = [&](const scalar time)
        {
            return meanForce(p, slip, time, td.rhoc(), rhoFilm, step.muc);
        };

        // No time passes in a second call, nor in a sub-step that round-off left over, which one
        // decomposition has and another has not.
        if (repeats || step.dt < roundOff_)
        {
            return over(0);
        }

        p.tTurb() = parcelNoise::next(p.tTurb());

        // Before the first call, the drag is a guess: three times Stokes's. A heated drop may
        // change its size, so it has to show first that it does not.
        const scalar drag =
            continues ? subSteps_.force().Sp() : 9*constant::mathematical::pi*step.muc*p.d();
        const scalar rest = step.dt + (1 - p.stepFraction())*cloud_.mesh().time().deltaTValue();
        if
        (
            rest > step.dt && (continues || step.muc == td.muc()) && stepIsDeltaT(p)
         && subSteps_.respondsLittle(rest, drag, step.mass) && subSteps_.staysInCell(p, rest)
        )
        {
            const vector state = p.UTurb();
            const forceSuSp force = over(rest);
            if (subSteps_.respondsLittle(rest, force.Sp(), step.mass))
            {
                return subSteps_.record(p, force, true);
            }
            p.UTurb() = state;
        }
        return subSteps_.record(p, over(step.dt), false);
    }

    //- These presets model a force and no velocity. This is the fluctuation whose drag is that force.
    vector equivalentFluctuation(const forceSuSp& force) const
    {
        vector fluctuation = force.Su()/force.Sp();
        meshTools::constrainDirection(cloud_.mesh(), cloud_.mesh().solutionD(), fluctuation);
        return fluctuation;
    }

public:

    forceCoupling(CloudType& cloud, const dictionary& dict)
    :
        base(cloud),
        model_(dict, cloud.subModelProperties(), cloud.g().value())
    {}

    void beginStep() override
    {
        base::beginStep();
        model_.beginStep(cloud_.U());
        subSteps_.beginStep(cloud_.mesh());
        roundOff_ = 1e-14*cloud_.solution().trackTime();
    }

    void endStep() override
    {
        model_.endStep();
    }

    vector seenVelocity(parcelType& p, const scalar, const vector& Uc) override
    {
        if (!heated)
        {
            return Uc;
        }
        this->identify(p);
        const scalar rhoc = cloud_.rho()[p.cell()];
        fluctuation_ = equivalentFluctuation(meanForce(p, Uc - p.U(), 0, rhoc, rhoc, cloud_.mu()[p.cell()]));
        return Uc + fluctuation_;
    }

    forceSuSp coupled(parcelType& p, trackingData& td, const subStep& step) override
    {
        const bool repeats = subSteps_.repeats(p);
        mirrorAtSprings(p, 0);
        forceSuSp force = subStepForce(p, td, step, repeats);
        if (repeats)
        {
            return force;
        }

        this->turnState(p);
        if (heated)
        {
            // The same force as drag alone, so that break-up finds this sub-step's velocity in td.
            td.Uc() -= fluctuation_;
            fluctuation_ = equivalentFluctuation(force);
            td.Uc() += fluctuation_;
            force.Su() = Zero;
        }
        return force;
    }
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
