// The cloud's other forces. They are taken out of its list, so that the integrator applies them once.

#ifndef turbforce_otherForces_H
#define turbforce_otherForces_H

#include "cloudCoupling.H"
#include "ParticleForce.H"

#include <memory>

namespace Foam
{
namespace turbforceFoam
{

template<class CloudType>
class otherForces
{
    using force = ParticleForce<CloudType>;
    using parcelType = typename CloudType::parcelType;
    using trackingData = typename parcelType::trackingData;
    using subStep = typename cloudCoupling<CloudType>::subStep;

    //- Zero unless the cloud has the force gravity, which a batch can evaluate
    vector gravity_ = Zero;
    std::vector<std::unique_ptr<force>> rest_;

public:

    //- Leaves turbforce alone in the list. Steady tracking restores the list in each iteration.
    void adopt(CloudType& cloud)
    {
        PtrList<force>& list = cloud.forces();
        if (list.size() == 1)
        {
            return;
        }

        const wordList names = cloud.forces().dict().toc();
        PtrList<force> all;
        all.transfer(list);
        list.resize(1);
        rest_.clear();
        forAll(all, i)
        {
            std::unique_ptr<force> one(all.set(i, static_cast<force*>(nullptr)).ptr());
            if (names[i] == "turbforce")
            {
                list.set(0, one.release());
                continue;
            }

            // Those that came before turbforce have cached their fields.
            one->cacheFields(false);
            if (names[i] == "gravity")
            {
                gravity_ = cloud.g().value();
            }
            else if (names[i] != "virtualMass" && names[i] != "pressureGradient")
            {
                rest_.push_back(std::move(one));
            }
        }
    }

    void cacheFields(const bool store)
    {
        for (const auto& one : rest_)
        {
            one->cacheFields(store);
        }
    }

    bool onlyGravity() const { return rest_.empty(); }

    //- Less buoyancy [m/s^2]
    vector gravity(const parcelType& p, const scalar fluidDensity) const
    {
        return (1 - fluidDensity/p.rho())*gravity_;
    }

    //- The sum of all but gravity, as the fluid does or does not take their reaction [N]
    vector sum(const bool coupled, const parcelType& p, const trackingData& td, const subStep& step) const
    {
        forceSuSp total(Zero);
        for (const auto& one : rest_)
        {
            total +=
                coupled
              ? one->calcCoupled(p, td, step.dt, step.mass, step.Re, step.muc)
              : one->calcNonCoupled(p, td, step.dt, step.mass, step.Re, step.muc);
        }
        return total.Su() + total.Sp()*(td.Uc() - p.U());
    }
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
