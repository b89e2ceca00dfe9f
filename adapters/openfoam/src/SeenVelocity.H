// Stands in for the dispersion model "none". OpenFOAM takes the slip for heat transfer, evaporation
// and break-up against what a dispersion model returns.

#ifndef turbforce_SeenVelocity_H
#define turbforce_SeenVelocity_H

#include "DispersionModel.H"
#include "cloudCoupling.H"

#include <memory>

namespace Foam
{
namespace turbforceFoam
{

template<class CloudType>
class SeenVelocity
:
    public DispersionModel<CloudType>
{
    using parcelType = typename CloudType::parcelType;

    //- The cloud has no call that replaces its model.
    struct cloudAccess : CloudType
    {
        static autoPtr<DispersionModel<CloudType>>& model(CloudType& cloud)
        {
            return cloud.*(&cloudAccess::dispersionModel_);
        }
    };

    std::shared_ptr<cloudCoupling<CloudType>> coupling_;

    //- A dispersion model is given members of the parcel, but not its size or its place.
    static parcelType& parcelOf(vector& UTurb)
    {
        // Only an address is taken, in memory that has room for a parcel.
        alignas(parcelType) static char room[sizeof(parcelType)];
        parcelType* specimen = static_cast<parcelType*>(static_cast<void*>(room));
        const std::ptrdiff_t offset = reinterpret_cast<char*>(&specimen->UTurb()) - room;
        return *reinterpret_cast<parcelType*>(reinterpret_cast<char*>(&UTurb) - offset);
    }

public:

    SeenVelocity(CloudType& cloud, const std::shared_ptr<cloudCoupling<CloudType>>& coupling)
    :
        DispersionModel<CloudType>(cloud),
        coupling_(coupling)
    {}

    static void install(CloudType& cloud, const std::shared_ptr<cloudCoupling<CloudType>>& coupling)
    {
        if (!dynamic_cast<const SeenVelocity*>(&cloud.dispersion()))
        {
            cloudAccess::model(cloud).reset(new SeenVelocity(cloud, coupling));
        }
    }

    autoPtr<DispersionModel<CloudType>> clone() const override
    {
        return autoPtr<DispersionModel<CloudType>>(new SeenVelocity(*this));
    }

    vector update(scalar dt, label, const vector&, const vector& Uc, vector& UTurb, scalar&) override
    {
        return coupling_->seenVelocity(parcelOf(UTurb), dt, Uc);
    }
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
