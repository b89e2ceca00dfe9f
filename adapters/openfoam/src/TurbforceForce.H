// The particle force "turbforce", which hands OpenFOAM's calls to the coupling of its preset.

#ifndef turbforce_TurbforceForce_H
#define turbforce_TurbforceForce_H

#include "SeenVelocity.H"
#include "cloudChecks.H"
#include "forceCoupling.H"
#include "integratorCoupling.H"
#include "modelDictionary.H"

namespace Foam
{

template<class CloudType>
class TurbforceForce
:
    public ParticleForce<CloudType>
{
    using parcelType = typename CloudType::parcelType;
    using trackingData = typename parcelType::trackingData;
    using coupling = turbforceFoam::cloudCoupling<CloudType>;

    //- Made in the first step. A function object that refused its dictionary while it was
    //  being constructed would only warn, and the solver would run on without the cloud.
    //  Steady tracking copies the force before that step, so the copies share this place.
    const std::shared_ptr<std::shared_ptr<coupling>> coupling_;

    std::shared_ptr<coupling> makeCoupling()
    {
        using namespace turbforceFoam;

        CloudType& cloud = this->owner();
        const dictionary& dict = this->coeffs();
        const turbforce::Integrator options = readIntegrator(dict);
        checkCloud(dict, cloud.subModelProperties(), cloud.U(), options);
        if (isGeneral(options))
        {
            return std::make_shared<integratorCoupling<CloudType>>(cloud, dict, options);
        }
        return std::make_shared<forceCoupling<CloudType>>(cloud, dict);
    }

public:

    TurbforceForce(CloudType& owner, const fvMesh& mesh, const dictionary& dict)
    :
        // For a bare "turbforce;", dict is the list of all forces.
        ParticleForce<CloudType>(owner, mesh, dict, "turbforce", dict.dictName() == "turbforce"),
        coupling_(std::make_shared<std::shared_ptr<coupling>>())
    {}

    autoPtr<ParticleForce<CloudType>> clone() const override
    {
        return autoPtr<ParticleForce<CloudType>>(new TurbforceForce(*this));
    }

    void cacheFields(const bool store) override
    {
        std::shared_ptr<coupling>& shared = *coupling_;
        if (!shared)
        {
            shared = makeCoupling();
        }

        if (store)
        {
            turbforceFoam::SeenVelocity<CloudType>::install(this->owner(), shared);
            shared->beginStep();
        }
        else
        {
            shared->endStep();
        }
    }

    forceSuSp calcCoupled
    (
        const parcelType& p,
        const trackingData& td,
        const scalar dt,
        const scalar mass,
        const scalar Re,
        const scalar muc
    ) const override
    {
        // The cloud's parcels and their data are not constant; only this interface is.
        return (*coupling_)->coupled
        (
            const_cast<parcelType&>(p), const_cast<trackingData&>(td), {dt, mass, Re, muc}
        );
    }

    forceSuSp calcNonCoupled
    (
        const parcelType& p,
        const trackingData& td,
        const scalar dt,
        const scalar mass,
        const scalar Re,
        const scalar muc
    ) const override
    {
        return (*coupling_)->nonCoupled(p, td, {dt, mass, Re, muc});
    }
};

} // End namespace Foam

#endif
