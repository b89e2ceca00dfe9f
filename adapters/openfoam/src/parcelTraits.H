// What differs between the types of parcel, and between releases of OpenFOAM. Call each with a
// last argument of 0, which prefers the first form where it compiles.

#ifndef turbforce_parcelTraits_H
#define turbforce_parcelTraits_H

#include "boundaryTurn.H"

namespace Foam
{
namespace turbforceFoam
{

template<class Parcel>
constexpr auto isHeated(int) -> decltype(std::declval<Parcel>().T(), true)
{
    return true;
}

template<class Parcel>
constexpr bool isHeated(long)
{
    return false;
}


//- A colliding parcel bounces on a spring, and never hits the patch.
template<class Parcel>
auto mirrorAtSprings(Parcel& p, int) -> decltype(void(p.collisionRecords()))
{
    for (const auto& contact : p.collisionRecords().wallRecords())
    {
        const boundaryTurn wall(contact.pRel());
        if (wall.blocks(p.UTurb()))
        {
            wall.apply(&p.UTurb());
        }
    }
}

template<class Parcel>
void mirrorAtSprings(Parcel&, long)
{}


template<class Functions, class Parcel, class Data>
auto postFace(Functions& functions, Parcel& p, Data& td, int) -> decltype(void(functions.postFace(p, td)))
{
    td.keepParticle = functions.postFace(p, td);
}

template<class Functions, class Parcel, class Data>
void postFace(Functions& functions, Parcel& p, Data& td, long)
{
    functions.postFace(p, td.keepParticle);
}


template<class Functions, class Parcel, class Data>
auto postMove(Functions& functions, Parcel& p, const scalar dt, const point& start, Data& td, int)
-> decltype(void(functions.postMove(p, dt, start, td)))
{
    td.keepParticle = functions.postMove(p, dt, start, td);
}

template<class Functions, class Parcel, class Data>
void postMove(Functions& functions, Parcel& p, const scalar dt, const point& start, Data& td, long)
{
    functions.postMove(p, dt, start, td.keepParticle);
}

} // End namespace turbforceFoam
} // End namespace Foam

#endif
