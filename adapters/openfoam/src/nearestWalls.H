// The nearest wall of each point, as a plane, with its friction velocity. It may be another rank's.

#ifndef turbforce_nearestWalls_H
#define turbforce_nearestWalls_H

#include "carrierTurbulence.H"
#include "mapDistribute.H"
#include "patchOutcomes.H"

namespace Foam
{
namespace turbforceFoam
{

struct localWall
{
    scalar distance, frictionVelocity;

    //- Into the fluid
    vector normal;
    vector velocity;
    bool collects;
};

class nearestWalls
{
    struct wallPlane
    {
        point origin;
        vector normal;

        //- Among the faces that this rank knows
        label face;
    };

    const fvMesh& mesh_;

    //- The patches that have a wall layer
    DynamicList<label> patches_;

    //- From this rank's wall faces to all that may be nearest to one of its cells
    autoPtr<mapDistribute> known_;

    // For each known face
    labelList patchOf_;
    scalarList frictionVelocity_;
    List<vector> velocity_;

    //- The planes of cell i begin at first_[i]. Only a cell in a corner has several.
    labelList first_;
    std::vector<wallPlane> planes_;

    const std::vector<patchOutcome> outcomes_;

    void shareFaces(const List<pointField>& faces);
    void findPlanes(const List<pointField>& faces, const labelList& ownFaces);

public:

    nearestWalls
    (
        const fvMesh& mesh,
        const carrierTurbulence& turbulence,
        const std::vector<patchOutcome>& outcomes
    );

    //- Takes this time step's friction velocity, and the velocity of the walls
    void update(const carrierTurbulence& turbulence, const volVectorField& U);

    bool empty() const { return planes_.empty(); }

    localWall at(label celli, const point& position) const;
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
