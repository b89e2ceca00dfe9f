// The preset general: the library's integrator moves the parcels, and OpenFOAM is given no force.
//
// When OpenFOAM asks for a parcel's force, it has moved it in a straight line. That move is undone,
// and the integrator covers the same time. If nothing else acts in a sub-step, the first such call
// also takes all other parcels through the whole time step, in batches, and OpenFOAM skips them.

#ifndef turbforce_integratorCoupling_H
#define turbforce_integratorCoupling_H

#include "carrierFlow.H"
#include "legIntegrator.H"
#include "legTracking.H"
#include "otherForces.H"
#include "refusal.H"

namespace Foam
{
namespace turbforceFoam
{

template<class CloudType>
class integratorCoupling
:
    public cloudCoupling<CloudType>
{
    using base = cloudCoupling<CloudType>;
    using typename base::parcelType;
    using typename base::subStep;
    using typename base::trackingData;
    using base::cloud_;

    static constexpr bool heated = isHeated<parcelType>(0);

    //- Few enough parcels that they and their legs stay in the cache
    static constexpr std::size_t batchSize = 256;

    //- The counter of a parcel that has left in a batch. Only OpenFOAM may delete it.
    static constexpr scalar gone = -1;

    //- A sub-step that ends on a face within this share of a cell is left as OpenFOAM made it.
    static constexpr scalar negligibleShare = 1e-6;

    struct batch
    {
        std::vector<parcelType*> parcels;
        std::vector<leg> legs;
    };

    const turbforce::Integrator options_;
    carrierFlow flow_;
    otherForces<CloudType> others_;
    autoPtr<legIntegrator> integrator_;

    //- For the parcels whose nearest wall does not collect them, and does
    batch batches_[2];
    std::vector<parcelType*> unfinished_;
    bool canBatch_ = false;

    //- The time at which the batches last ran, which differs in each of the collisions' sub-cycles
    scalar batchTime_ = 0;

    // Of the present sub-step
    bool awaitsMotion_ = false;
    vector seen_ = Zero;
    scalar dragPerSlip_ = 0;

    //- The next leg of this time, from the given place
    void plan(parcelType& p, const particle& place, const scalar time, leg& next)
    {
        this->identify(p);
        p.tTurb() = parcelNoise::next(p.tTurb());
        next.id = std::int64_t(p.tTurb());
        next.step = this->noise_.step(p.d());
        next.diameter = p.d();
        next.particleDensity = p.rho();
        next.fluidDensity = cloud_.rho()[place.cell()];
        next.kinematicViscosity = cloud_.mu()[place.cell()]/next.fluidDensity;
        next.acceleration = others_.gravity(p, next.fluidDensity);
        next.velocity = p.U();
        next.state = p.UTurb();
        flow_.sample(place, time, next);
    }

    void advance(const particle& p, leg& next)
    {
        try
        {
            integrator_->advance(&next, 1);
        }
        catch (const turbforce::Error& refusal)
        {
            stopAt(p, refusal);
        }
    }

    void advance(batch& waiting)
    {
        try
        {
            integrator_->advance(waiting.legs.data(), waiting.legs.size());
        }
        catch (const turbforce::Error&)
        {
            // Finds the parcel, and stops.
            for (std::size_t i = 0; i < waiting.legs.size(); ++i)
            {
                advance(*waiting.parcels[i], waiting.legs[i]);
            }
            throw;
        }
    }

    void react(const parcelType& p, const leg& done, const vector& otherForce)
    {
        if (cloud_.solution().coupled())
        {
            vector impulse = done.dt*(done.force + otherForce);
            meshTools::constrainDirection(cloud_.mesh(), cloud_.mesh().solutionD(), impulse);
            cloud_.UTrans()[p.cell()] -= p.nParticle()*impulse;
            cloud_.UCoeff()[p.cell()] += p.nParticle()*done.dt*done.dragPerSlip;
        }
    }

    scalar timeLeft(const parcelType& p) const
    {
        return (1 - p.stepFraction())*cloud_.mesh().time().deltaTValue();
    }

    //- Takes each unfinished parcel one leg further.
    void moveBatch(trackingData& td)
    {
        leg next;
        for (parcelType* p : unfinished_)
        {
            plan(*p, *p, timeLeft(*p), next);
            batches_[next.wallCollects].parcels.push_back(p);
            batches_[next.wallCollects].legs.push_back(next);
        }
        unfinished_.clear();

        legTracking<CloudType> tracking(cloud_, this->outcomes_, td, true);
        for (batch& waiting : batches_)
        {
            advance(waiting);
            for (std::size_t i = 0; i < waiting.legs.size(); ++i)
            {
                parcelType& p = *waiting.parcels[i];
                const leg& done = waiting.legs[i];
                const bool isLast = done.dt == timeLeft(p);
                react(p, done, Zero);
                td.keepParticle = true;
                const bool goesOn = tracking.follow(p, done);
                if (!td.keepParticle)
                {
                    p.active(false);
                    p.tTurb() = gone;
                    p.stepFraction() = 0;
                }
                else if (goesOn && isLast)
                {
                    p.stepFraction() = 1;
                }
                else if (goesOn)
                {
                    unfinished_.push_back(&p);
                }
            }
            waiting.parcels.clear();
            waiting.legs.clear();
        }
    }

    //- Takes the parcels that OpenFOAM has yet to move to the end of the time step.
    void moveOthers(const parcelType& current, trackingData& td)
    {
        const vector seen = td.Uc();
        for (parcelType& p : cloud_)
        {
            if (&p == &current || p.stepFraction() != 0)
            {
                continue;
            }
            if (p.active())
            {
                mirrorAtSprings(p, 0);
                unfinished_.push_back(&p);
            }
            else if (cloud_.functions().empty())
            {
                p.age() += timeLeft(p);
                p.stepFraction() = 1;
            }
            while (unfinished_.size() == batchSize)
            {
                moveBatch(td);
            }
        }
        while (!unfinished_.empty())
        {
            moveBatch(td);
        }
        td.keepParticle = true;
        td.Uc() = seen;
    }

    //- Covers one of OpenFOAM's sub-steps.
    void moveAlone(parcelType& p, trackingData& td, const subStep& step)
    {
        const vector coupledForce = others_.sum(true, p, td, step);
        const vector acceleration = (coupledForce + others_.sum(false, p, td, step))/step.mass;
        const scalar rhoFilm = base::filmDensity(p, td, step);

        // OpenFOAM adds this under cellValueSourceCorrection.
        const vector correction = td.Uc() - seen_;

        mirrorAtSprings(p, 0);
        vector offset = rewind(p, p.U(), step.dt);
        legTracking<CloudType> tracking(cloud_, this->outcomes_, td, false);
        leg next;
        for (scalar time = step.dt; time > 0; time -= next.dt)
        {
            plan(p, p, time, next);
            next.acceleration += acceleration;
            next.fluidVelocity += correction;
            if (heated)
            {
                next.fluidDensity = rhoFilm;
                next.kinematicViscosity = step.muc/rhoFilm;
            }
            advance(p, next);
            dragPerSlip_ = next.dragPerSlip;
            react(p, next, coupledForce);
            if (!tracking.follow(p, next, offset))
            {
                break;
            }
            offset = Zero;
        }
    }

    //- Undoes OpenFOAM's move. Returns the part that a moving face has cut off.
    vector rewind(particle& p, const vector& U, const scalar dt) const
    {
        vector back = -dt*U;
        meshTools::constrainDirection(cloud_.mesh(), cloud_.mesh().geometricD(), back);
        return p.trackToFace(back, 0)*back;
    }

    //- Whether a sub-step does anything but move the parcel
    bool needsSubSteps() const
    {
        const dictionary& models = cloud_.subModelProperties();
        return
            heated || !others_.onlyGravity() || cloud_.solution().cellValueSourceCorrection()
         || models.lookupOrDefault<word>("packingModel", "none") != "none"
         || models.lookupOrDefault<word>("dampingModel", "none") != "none";
    }

public:

    integratorCoupling(CloudType& cloud, const dictionary& dict, const turbforce::Integrator& options)
    :
        base(cloud),
        options_(options),
        flow_(cloud.U(), dict, cloud.solution().maxCo(), cloud.solution().transient())
    {}

    void beginStep() override
    {
        base::beginStep();
        others_.adopt(cloud_);
        others_.cacheFields(true);
        flow_.beginStep(this->outcomes_);
        if (!integrator_.valid() || cloud_.mesh().changing())
        {
            integrator_.reset(new legIntegrator(options_, flow_.hasStress(), flow_.hasWalls()));
        }
        canBatch_ = cloud_.solution().transient() && !cloud_.mesh().moving() && !needsSubSteps();
        batchTime_ = -VGREAT;
    }

    void endStep() override
    {
        others_.cacheFields(false);
        flow_.endStep();
        integrator_->report();
    }

    vector seenVelocity(parcelType& p, const scalar dt, const vector& Uc) override
    {
        awaitsMotion_ = true;
        seen_ = Uc;
        if (p.active() && (heated || !others_.onlyGravity()))
        {
            particle start(p);
            rewind(start, p.U(), dt);
            leg now;
            plan(p, start, 0, now);
            now.wallCollects = false;
            advance(p, now);
            p.UTurb() = now.state;
            dragPerSlip_ = now.dragPerSlip;
            seen_ = now.seenVelocity;
            meshTools::constrainDirection(cloud_.mesh(), cloud_.mesh().solutionD(), seen_);
        }
        return seen_;
    }

    forceSuSp coupled(parcelType& p, trackingData& td, const subStep& step) override
    {
        // Break-up asks again, only to learn the response time.
        if (!awaitsMotion_)
        {
            return forceSuSp(Zero, max(dragPerSlip_, ROOTVSMALL));
        }
        awaitsMotion_ = false;

        // A parcel that is being injected is not yet in the cloud's list.
        const scalar now = cloud_.mesh().time().value();
        if (canBatch_ && batchTime_ != now && p.registered())
        {
            batchTime_ = now;
            moveOthers(p, td);
        }

        if (!p.active())
        {
            td.keepParticle = td.keepParticle && p.tTurb() != gone;
        }
        else if (p.onFace() && step.dt < negligibleShare*flow_.crossingTime(p.cell(), p.U()))
        {
            this->turnState(p);
        }
        else
        {
            moveAlone(p, td, step);
        }
        return forceSuSp(Zero);
    }

    //- Zero, but in a spray's liquid core, where OpenFOAM leaves out the coupled forces
    forceSuSp nonCoupled(const parcelType& p, const trackingData& td, const subStep& step) override
    {
        if (!awaitsMotion_)
        {
            return forceSuSp(Zero);
        }
        return forceSuSp(step.mass*others_.gravity(p, td.rhoc()) + others_.sum(false, p, td, step), 0);
    }
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
