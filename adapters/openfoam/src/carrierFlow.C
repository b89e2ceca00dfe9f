#include "carrierFlow.H"
#include "gaussGradient.H"
#include "pointFields.H"
#include "volPointInterpolation.H"

namespace Foam
{
namespace turbforceFoam
{

//- A parcel must feel the turbulence change before it forgets its velocity. So a leg lasts at
//  most this share of k/epsilon for each cell that it may cross, or one Kolmogorov time.
static constexpr scalar turnoverShare = 0.1;

//- That limit is relaxed where k and epsilon change by less than this share across a cell.
static constexpr scalar gentleChange = 0.05;

//- Nor does it cut a leg to less than this share, so that an unbounded epsilon cannot stall a run.
static constexpr scalar leastShare = 1e-3;

//- Up to this y+, the integrator follows the change of the flow with the wall distance itself.
static constexpr scalar wallLayerEdge = 1500;

namespace
{

//- Linear interpolation between the centre of a particle's cell and a triangle of one face
class tetInterpolation
{
    const label cell_;
    const triFace corners_;
    vector position_;
    scalar weights_[3];
    vector slopes_[3];

public:

    explicit tetInterpolation(const particle& p)
    :
        cell_(p.cell()),
        corners_(p.currentTetIndices().faceTriIs(p.mesh())),
        position_(p.mesh().cellCentres()[cell_])
    {
        const pointField& points = p.mesh().points();
        const vector edges[3] =
        {
            points[corners_[0]] - position_, points[corners_[1]] - position_, points[corners_[2]] - position_
        };
        const scalar volume = edges[0] & (edges[1] ^ edges[2]);
        const bool isFlat = sqr(volume) <= SMALL*magSqr(edges[0])*magSqr(edges[1])*magSqr(edges[2]);
        const scalar scale = isFlat ? 0 : 1/volume;
        for (label i = 0; i < 3; ++i)
        {
            weights_[i] = p.coordinates()[i + 1];
            slopes_[i] = scale*(edges[(i + 1) % 3] ^ edges[(i + 2) % 3]);
            position_ += weights_[i]*edges[i];
        }
    }

    const point& position() const { return position_; }

    void shift(const vector& offset)
    {
        for (label i = 0; i < 3; ++i)
        {
            weights_[i] += slopes_[i] & offset;
        }
    }

    template<class Type>
    Type value(const UList<Type>& cells, const UList<Type>& points) const
    {
        Type sum = cells[cell_];
        for (label i = 0; i < 3; ++i)
        {
            sum += weights_[i]*(points[corners_[i]] - cells[cell_]);
        }
        return sum;
    }

    vector gradient(const scalarField& cells, const scalarField& points) const
    {
        vector sum = Zero;
        for (label i = 0; i < 3; ++i)
        {
            sum += slopes_[i]*(points[corners_[i]] - cells[cell_]);
        }
        return sum;
    }

    vector divergence(const symmTensorField& cells, const symmTensorField& points) const
    {
        vector sum = Zero;
        for (label i = 0; i < 3; ++i)
        {
            sum += slopes_[i] & (points[corners_[i]] - cells[cell_]);
        }
        return sum;
    }
};


template<class Type>
Field<Type> atPoints(const GeometricField<Type, fvPatchField, volMesh>& field)
{
    return volPointInterpolation::New(field.mesh()).interpolate(field)().primitiveField();
}

} // End anonymous namespace


carrierFlow::carrierFlow
(
    const volVectorField& U,
    const dictionary& dict,
    const scalar maxCo,
    const bool isTransient
)
:
    U_(U),
    dict_(dict),
    // The flow is that of the leg's middle, so it may be twice as long as one of OpenFOAM's.
    courant_(2*maxCo),
    isTransient_(isTransient)
{
    if (dict.lookupOrDefault<word>("interpolation", "cellPoint") != "cellPoint")
    {
        FatalIOErrorInFunction(dict)
            << "Under the preset general, turbforce interpolates by cellPoint, since it needs a"
            << " continuous k." << nl << "Remove the entry interpolation." << exit(FatalIOError);
    }
}


void carrierFlow::findMetric()
{
    const fvMesh& mesh = U_.mesh();
    vector isSolved;
    for (direction axis = 0; axis < 3; ++axis)
    {
        isSolved[axis] = mesh.geometricD()[axis] > 0;
    }
    metric_ = symmTensorField(mesh.nCells(), Zero);
    forAll(metric_, celli)
    {
        for (const label facei : mesh.cells()[celli])
        {
            metric_[celli] += 0.5*sqr(cmptMultiply(isSolved, mesh.faceAreas()[facei])/mesh.V()[celli]);
        }
    }
}


void carrierFlow::findAcceleration()
{
    acceleration_ = U_.primitiveField() & gaussGradient(U_)().primitiveField();
    if (isTransient_ && U_.nOldTimes() > 0)
    {
        const fvMesh& mesh = U_.mesh();
        acceleration_ += (U_.primitiveField() - U_.oldTime().primitiveField())/mesh.time().deltaTValue();
        if (mesh.moving())
        {
            // That change was seen from a moving cell.
            const surfaceScalarField& swept = mesh.phi();
            acceleration_ -= fvc::surfaceIntegrate(swept*linearInterpolate(U_))().primitiveField();
            acceleration_ += fvc::surfaceIntegrate(swept)().primitiveField()*U_.primitiveField();
        }
    }
}


void carrierFlow::beginStep(const std::vector<patchOutcome>& outcomes)
{
    turbulence_.reset(new carrierTurbulence(U_, dict_));
    if (!walls_.valid() || U_.mesh().changing())
    {
        findMetric();
        walls_.reset(new nearestWalls(U_.mesh(), *turbulence_, outcomes));
    }
    walls_->update(*turbulence_, U_);

    findAcceleration();
    pointU_ = atPoints(U_);
    pointK_ = atPoints(turbulence_->k());
    pointEpsilon_ = atPoints(turbulence_->epsilon());
    if (hasStress())
    {
        pointStress_ = atPoints(turbulence_->stress());
    }
}


void carrierFlow::endStep()
{
    turbulence_.clear();
}


scalar carrierFlow::crossingTime(const label celli, const vector& velocity) const
{
    return 1/sqrt(max(velocity & metric_[celli] & velocity, ROOTVSMALL));
}


scalar carrierFlow::longestTime(const leg& start, const label celli, const scalar steepness) const
{
    const symmTensor& M = metric_[celli];
    const vector& v = start.velocity;
    const vector& U = start.fluidVelocity;
    const scalar k = max(start.k, scalar(0));
    const scalar crossing = courant_/sqrt(max(v & M & v, U & M & U) + (2.0/3.0)*k*tr(M) + ROOTVSMALL);
    if (k == 0 || start.epsilon <= 0)
    {
        return crossing;
    }

    const scalar time = U_.time().deltaTValue();
    const scalar change = steepness/sqrt(tr(M) + ROOTVSMALL);
    const scalar eddy =
        max(courant_*turnoverShare*k/start.epsilon, sqrt(start.kinematicViscosity/start.epsilon));
    const scalar severity = min(change/gentleChange, scalar(1));
    return severity*crossing > eddy ? max(eddy/severity, leastShare*min(crossing, time)) : crossing;
}


void carrierFlow::sample(const particle& p, const scalar time, leg& next) const
{
    const label celli = p.cell();
    const scalarField& k = turbulence_->k();
    const scalarField& epsilon = turbulence_->epsilon();
    tetInterpolation tet(p);

    next.fluidVelocity = tet.value(U_, pointU_);
    next.k = tet.value(k, pointK_);
    next.epsilon = tet.value(epsilon, pointEpsilon_);
    next.slope = tet.gradient(k, pointK_);
    const scalar steepness =
        mag(next.slope)/max(next.k, ROOTVSMALL)
      + mag(tet.gradient(epsilon, pointEpsilon_))/max(next.epsilon, ROOTVSMALL);
    const scalar longest = longestTime(next, celli, steepness);
    next.dt = time > longest ? time/std::ceil(time/longest) : time;

    vector lead = 0.5*next.dt*next.velocity;
    next.wallVelocity = Zero;
    next.wallCollects = false;
    if (hasWalls())
    {
        const localWall wall = walls_->at(celli, tet.position());
        next.wallDistance = wall.distance;
        next.frictionVelocity = wall.frictionVelocity;
        next.wallNormal = wall.normal;
        next.wallVelocity = wall.velocity;
        next.wallCollects = wall.collects;

        // Where the flow separates, k sets the scale of the layer. A rough figure serves here.
        const scalar scale = max(wall.frictionVelocity, 0.44*sqrt(max(next.k, scalar(0))));
        if (wall.distance*scale < wallLayerEdge*next.kinematicViscosity)
        {
            lead -= (lead & wall.normal)*wall.normal;
        }
    }

    // The middle may lie beyond the tetrahedron, and the turbulence must stay positive there.
    const scalar startK = next.k;
    if (hasStress())
    {
        const symmTensorField& stress = turbulence_->stress();
        next.slope = tet.divergence(stress, pointStress_);
        const scalar growth = startK > 0 ? (tet.gradient(k, pointK_) & lead)/startK : 0;
        next.stress = toStress(max(1 + growth, 0.5)*tet.value(stress, pointStress_));
    }
    tet.shift(lead);
    next.fluidVelocity = tet.value(U_, pointU_);
    next.fluidAcceleration = acceleration_[celli];
    next.k = max(tet.value(k, pointK_), 0.5*startK);
    next.epsilon = max(tet.value(epsilon, pointEpsilon_), 0.5*next.epsilon);

    // On a wall, epsilon can reach zero before k does, and so can the subgrid epsilon anywhere.
    if (next.epsilon <= 0)
    {
        next.epsilon = max(epsilon[celli], ROOTVSMALL);
    }
}

} // End namespace turbforceFoam
} // End namespace Foam
