#include "nearestWalls.H"
#include "triSurface.H"
#include "triSurfaceSearch.H"

namespace Foam
{
namespace turbforceFoam
{

template<class Type>
static List<Type> fromEachRank(const Type& own)
{
    List<Type> all(Pstream::nProcs());
    all[Pstream::myProcNo()] = own;
    Pstream::gatherList(all);
    Pstream::scatterList(all);
    return all;
}


//- The box that holds the nearest wall of every point of this rank
static boundBox searchBox(const fvMesh& mesh, const List<pointField>& faces)
{
    const boundBox own(mesh.points(), false);
    scalar reach = GREAT;
    for (const pointField& sample : fromEachRank(faces.empty() ? pointField() : faces.first()))
    {
        for (const point& onWall : sample)
        {
            reach = min(reach, mag(onWall - 0.5*(own.min() + own.max())) + 0.5*own.mag());
        }
    }
    return boundBox(own.min() - reach*vector::one, own.max() + reach*vector::one);
}


void nearestWalls::shareFaces(const List<pointField>& faces)
{
    const List<boundBox> boxes = fromEachRank(searchBox(mesh_, faces));
    labelListList sent(boxes.size()), received(boxes.size());
    forAll(boxes, rank)
    {
        DynamicList<label> wanted;
        forAll(faces, facei)
        {
            if (boxes[rank].overlaps(boundBox(faces[facei], false)))
            {
                wanted.append(facei);
            }
        }
        sent[rank].transfer(wanted);
    }

    labelList counts(1, sent[0].size());
    if (Pstream::parRun())
    {
        Pstream::exchangeSizes(sent, counts);
    }
    label total = 0;
    forAll(counts, rank)
    {
        received[rank] = identity(counts[rank], total);
        total += counts[rank];
    }
    known_.reset(new mapDistribute(total, std::move(sent), std::move(received)));
}


//- Each triangle's region is its face.
static triSurface triangulate(const List<pointField>& faces)
{
    DynamicList<labelledTri> triangles;
    DynamicList<point> points;
    forAll(faces, facei)
    {
        const label first = points.size();
        points.append(faces[facei]);
        for (label corner = first + 2; corner < points.size(); ++corner)
        {
            triangles.append(labelledTri(first, corner - 1, corner, facei));
        }
    }
    return triSurface(triangles, pointField(points));
}


void nearestWalls::findPlanes(const List<pointField>& faces, const labelList& ownFaces)
{
    const triSurface surface(triangulate(faces));
    const pointField& centres = mesh_.cellCentres();
    List<pointIndexHit> nearest;
    triSurfaceSearch(surface).findNearest(centres, scalarField(centres.size(), sqr(GREAT)), nearest);

    labelList knownAs(mesh_.nFaces(), -1);
    forAll(ownFaces, facei)
    {
        knownAs[ownFaces[facei]] = known_->constructMap()[Pstream::myProcNo()][facei];
    }

    first_ = labelList(centres.size() + 1, Zero);
    forAll(centres, celli)
    {
        for (const label facei : mesh_.cells()[celli])
        {
            if (knownAs[facei] >= 0)
            {
                const vector normal = -normalised(mesh_.faceAreas()[facei]);
                planes_.push_back({mesh_.faceCentres()[facei], normal, knownAs[facei]});
            }
        }
        if (label(planes_.size()) == first_[celli])
        {
            const point& origin = nearest[celli].hitPoint();
            const label facei = surface[nearest[celli].index()].region();
            planes_.push_back({origin, normalised(centres[celli] - origin), facei});
        }
        first_[celli + 1] = planes_.size();
    }
}


nearestWalls::nearestWalls
(
    const fvMesh& mesh,
    const carrierTurbulence& turbulence,
    const std::vector<patchOutcome>& outcomes
)
:
    mesh_(mesh),
    outcomes_(outcomes)
{
    DynamicList<label> ownFaces;
    for (const polyPatch& patch : mesh.boundaryMesh())
    {
        if (turbulence.hasWallLayer(patch.index()))
        {
            patches_.append(patch.index());
            ownFaces.append(identity(patch.size(), patch.start()));
            patchOf_.append(labelList(patch.size(), patch.index()));
        }
    }
    if (patches_.empty())
    {
        return;
    }

    List<pointField> faces(ownFaces.size());
    forAll(faces, facei)
    {
        faces[facei] = mesh.faces()[ownFaces[facei]].points(mesh.points());
    }
    shareFaces(faces);
    known_->distribute(faces);
    known_->distribute(patchOf_);
    if (faces.size())
    {
        findPlanes(faces, ownFaces);
    }
}


void nearestWalls::update(const carrierTurbulence& turbulence, const volVectorField& U)
{
    if (patches_.empty())
    {
        return;
    }
    frictionVelocity_.clear();
    velocity_.clear();
    for (const label patchi : patches_)
    {
        frictionVelocity_.append(turbulence.frictionVelocity(patchi)());
        velocity_.append(U.boundaryField()[patchi]);
    }
    known_->distribute(frictionVelocity_);
    known_->distribute(velocity_);
}


localWall nearestWalls::at(const label celli, const point& position) const
{
    const wallPlane* nearest = nullptr;
    scalar least = VGREAT;
    for (label i = first_[celli]; i < first_[celli + 1]; ++i)
    {
        const scalar distance = (position - planes_[i].origin) & planes_[i].normal;
        if (distance < least)
        {
            least = distance;
            nearest = &planes_[i];
        }
    }
    const label facei = nearest->face;
    return
    {
        max(least, scalar(0)), frictionVelocity_[facei], nearest->normal, velocity_[facei],
        outcomes_[patchOf_[facei]] == patchOutcome::collection
    };
}

} // End namespace turbforceFoam
} // End namespace Foam
