// The C++ header: every way to describe a field gives the bits of the single call, and every
// misuse throws.
#include <array>
#include <cmath>
#include <numeric>
#include <turbforce.hpp>

#include "expect.h"

using namespace turbforce;
using Triple = std::array<double, 3>;

// A host's own types: one with operator[], and one without.
struct Vector {
    double &operator[](int axis) { return components[axis]; }
    double components[3];
};
struct Point {
    double x, y, z;
};
namespace turbforce {
template <> struct NumberOf<Point> {
    using type = double;
};
} // namespace turbforce

struct Tracked {
    unsigned id;
};
struct Parcel : Tracked {
    float diameter;
    double slip[3];
    Vector state;
    Point force;
};

#define THROWS(statement, expected, words)                                                   \
    try {                                                                                    \
        statement;                                                                           \
        expect(0, "an exception", __FILE__, __LINE__);                                       \
    } catch (const Error &error) {                                                           \
        EXPECT(error.status() == expected && std::strstr(error.what(), words) != nullptr);   \
    }

static const std::size_t N = 7;
static const float DIAMETER = 1.0f / 1024;

static Force expected(std::size_t index) {
    Triple state = {};
    const Particle particle = {long(index), 3, 1e-3, DIAMETER, 998, 1e-6, {0.1, 0.2, 0.3}, 4e-3, 0.03};
    return Model(9).force(particle, state);
}

static std::vector<Field> in_water(std::vector<Field> fields) {
    fields.insert(fields.end(),
                  {uniform(TBF_FIELD_STEP, 3), uniform(TBF_FIELD_DT, 1e-3),
                   uniform(TBF_FIELD_FLUID_DENSITY, 998.0), uniform(TBF_FIELD_KINEMATIC_VISCOSITY, 1e-6),
                   uniform(TBF_FIELD_K, 4e-3), uniform(TBF_FIELD_EPSILON, 0.03)});
    return fields;
}

struct Water {
    int step;
    double dt, density, viscosity, epsilon;
};

static void prepared(const Model &model) {
    const auto parcel = records<Parcel>({{TBF_FIELD_ID, &Parcel::id}, {TBF_FIELD_STATE, &Parcel::state},
                                         {TBF_FIELD_DIAMETER, &Parcel::diameter},
                                         {TBF_FIELD_SLIP, &Parcel::slip}, {TBF_FIELD_FORCE, &Parcel::force}});
    const auto fluid = records<const Water>({{TBF_FIELD_STEP, &Water::step}, {TBF_FIELD_DT, &Water::dt},
                                             {TBF_FIELD_FLUID_DENSITY, &Water::density},
                                             {TBF_FIELD_KINEMATIC_VISCOSITY, &Water::viscosity},
                                             {TBF_FIELD_EPSILON, &Water::epsilon}});
    const auto forces = prepare(model, parcel, fluid.shared(), values<const double>(TBF_FIELD_K));

    const Water water = {3, 1e-3, 998, 1e-6, 0.03};
    const std::vector<double> k(N, 4e-3);
    std::vector<Parcel> parcels(N);
    for (unsigned index = 0; index < N; ++index) {
        Parcel &one = parcels[index];
        one.id = index, one.diameter = DIAMETER, one.slip[0] = 0.1, one.slip[1] = 0.2, one.slip[2] = 0.3;
    }
    forces(parcels[0], water, k[0]);
    forces.run(1, N - 1, parcels.data(), &water, k.data());
    for (std::size_t index = 0; index < N; ++index) EXPECT(parcels[index].force.z == expected(index).total[2]);

    THROWS(forces(parcels[0], water, NAN), TBF_ERROR_VALUE, "k is NaN");
    THROWS(prepare(model, parcel, fluid), TBF_ERROR_FIELD, "k or reynolds_stress is missing");
    THROWS(prepare(Integrator(model), parcel, fluid), TBF_ERROR_FIELD, "takes no field slip");
    THROWS(prepare(model, values<const Triple>(TBF_FIELD_STATE)), TBF_ERROR_FIELD, "it is const");
    THROWS(values<double>(TBF_FIELD_SLIP), TBF_ERROR_FIELD, "must hold 3");
    THROWS(records<Parcel>({{TBF_FIELD_K, &Parcel::slip}}), TBF_ERROR_FIELD, "must hold 1");
}

static void arrays_of_structs(const Model &model) {
    std::vector<Parcel> parcels(N);
    for (unsigned index = 0; index < N; ++index) {
        Parcel &one = parcels[index];
        one.id = index, one.diameter = DIAMETER, one.slip[0] = 0.1, one.slip[1] = 0.2, one.slip[2] = 0.3;
    }
    const std::vector<Parcel> &inputs = parcels;
    const auto fields = [&] {
        return in_water({member(TBF_FIELD_ID, inputs, &Parcel::id),
                         member(TBF_FIELD_DIAMETER, inputs.data(), &Parcel::diameter),
                         member(TBF_FIELD_SLIP, inputs, &Parcel::slip),
                         member(TBF_FIELD_STATE, parcels, &Parcel::state),
                         member(TBF_FIELD_FORCE, parcels.data(), &Parcel::force)});
    };
    model.forces(fields());
    for (std::size_t index = 0; index < N; ++index) EXPECT(parcels[index].force.y == expected(index).total[1]);

    THROWS(member(TBF_FIELD_STATE, inputs, &Parcel::state), TBF_ERROR_FIELD, "state: the call writes it");
    THROWS(member(TBF_FIELD_SLIP, parcels, &Parcel::diameter), TBF_ERROR_FIELD, "holds 1 numbers, but must hold 3");
    parcels[5].diameter = -1;
    THROWS(model.forces(fields()), TBF_ERROR_VALUE, "particle 5 ");
    std::vector<Parcel>().swap(parcels);
    model.forces(fields());
}

static void separate_arrays(const Model &model) {
    const long ids[N] = {0, 1, 2, 3, 4, 5, 6};
    const double slip[3] = {0.1, 0.2, 0.3};
    std::vector<Triple> states(N);
    std::vector<double> flat(3 * N), drags(N);
    std::array<float, 3 * N> planes;
    std::uint32_t flags[N];
    std::vector<Field> fields = in_water(
        {field(TBF_FIELD_ID, ids), uniform(TBF_FIELD_DIAMETER, DIAMETER), uniform(TBF_FIELD_SLIP, slip),
         field(TBF_FIELD_STATE, states.data()), field(TBF_FIELD_FORCE, flat), field(TBF_FIELD_FLAGS, flags),
         planar(TBF_FIELD_FLUCTUATING_FORCE, planes), strided(TBF_FIELD_DRAG_PER_SLIP, &drags.back(), -8, 0)});
    model.forces(N, fields);
    for (std::size_t index = 0; index < N; ++index) {
        const Force force = expected(index);
        EXPECT(flat[3 * index + 2] == force.total[2] && flags[index] == force.flags);
        EXPECT(planes[2 * N + index] == float(force.fluctuating[2]) && drags[index] == force.drag_per_slip);
    }

    THROWS(model.forces(N + 1, fields), TBF_ERROR_FIELD, "id: it holds 7 particles, but the call is for 8");
    THROWS(model.forces(-1, fields), TBF_ERROR_ARGUMENT, "n is -1");
    THROWS(field(TBF_FIELD_FORCE, drags), TBF_ERROR_FIELD, "force: it holds 7 numbers, but a particle takes 3");
    THROWS(field(TBF_FIELD_K, states), TBF_ERROR_FIELD, "holds 3 numbers, but must hold 1");
    THROWS(uniform(TBF_FIELD_SLIP, 0.1), TBF_ERROR_FIELD, "holds 1 numbers, but must hold 3");
    THROWS(model.forces({uniform(TBF_FIELD_K, 1.0)}), TBF_ERROR_ARGUMENT, "needs the count");
    THROWS(model.forces(1, std::vector<Field>(all_quantities().size() + 1, fields[0])), TBF_ERROR_FIELD, "more fields");
    states.pop_back();
    fields[3] = field(TBF_FIELD_STATE, states);
    THROWS(model.forces(fields), TBF_ERROR_FIELD, "state: it holds 6 particles, but the call is for 7");
}

static void closures(const Model &model) {
    double drag = 0;
    model.closures(1, {uniform(TBF_FIELD_DIAMETER, DIAMETER), uniform(TBF_FIELD_FLUID_DENSITY, 998.0),
                       uniform(TBF_FIELD_KINEMATIC_VISCOSITY, 1e-6), uniform(TBF_FIELD_K, 4e-3),
                       uniform(TBF_FIELD_EPSILON, 0.03), uniform(TBF_FIELD_SLIP, Point{0.1, 0.2, 0.3}),
                       field(TBF_FIELD_DRAG_PER_SLIP, &drag)});
    EXPECT(drag == expected(0).drag_per_slip);
}

// A grain so fine that its drag is Stokes's settles at g d^2 (density ratio) / (18 nu).
static void integrator() {
    Integrator original(Model(9).set("mean_drag", "cd1"));
    const Integrator copy = original.set("substep_tolerance", 0.01);
    THROWS(original.set("scheme", "euler"), TBF_ERROR_OPTION, "exponential");
    original.set("mean_drag", "cd3");
    EXPECT(copy.get("mean_drag") == "cd1" && copy.get("substep_tolerance") == "0.01");
    EXPECT(Integrator::options().size() > Model::options().size());

    std::vector<Triple> positions(N), velocities(N), states(N);
    std::vector<int> ids(N);
    std::iota(ids.begin(), ids.end(), 0);
    copy.advance({field(TBF_FIELD_POSITION, positions), field(TBF_FIELD_VELOCITY, velocities),
                  field(TBF_FIELD_STATE, states), field(TBF_FIELD_ID, ids), uniform(TBF_FIELD_STEP, 0),
                  uniform(TBF_FIELD_DT, 1.0), uniform(TBF_FIELD_DIAMETER, 1e-6),
                  uniform(TBF_FIELD_PARTICLE_DENSITY, 1800.0), uniform(TBF_FIELD_FLUID_DENSITY, 1.0),
                  uniform(TBF_FIELD_KINEMATIC_VISCOSITY, 1e-5), uniform(TBF_FIELD_K, 0.0),
                  uniform(TBF_FIELD_EPSILON, 0.0), uniform(TBF_FIELD_FLUID_VELOCITY, Triple{}),
                  uniform(TBF_FIELD_ACCELERATION, Point{0, 0, 10})});
    EXPECT(std::abs(velocities.back()[2] - 1e-4) < 1e-7 && std::abs(positions.back()[2] - 1e-4) < 1e-7);
}

static void mirror_and_rotation() {
    std::vector<Triple> positions(N, {{1, 2, 3}}), states(N, {{4, 5, 6}});
    std::vector<int> hits(N);
    hits[2] = 1;
    const Field position = field(TBF_FIELD_POSITION, positions), state = field(TBF_FIELD_STATE, states);
    const Field point = uniform(TBF_FIELD_FIXED_POINT, Point{1, 1, 1}), mask = field(TBF_FIELD_MASK, hits);
    mirror({uniform(TBF_FIELD_WALL_NORMAL, Point{0, 0, -7}), point, position, state, mask});
    EXPECT((positions[2] == Triple{{1, 2, -1}} && states[2] == Triple{{4, 5, -6}}));

    const double quarter_turn[3][3] = {{0, -1, 0}, {1, 0, 0}, {0, 0, 1}};
    rotate(quarter_turn, {point, position, state});
    EXPECT((positions[0] == Triple{{0, 1, 3}} && states[0] == Triple{{-5, 4, 6}}));

    THROWS(mirror({uniform(TBF_FIELD_WALL_NORMAL, Triple{}), state}), TBF_ERROR_VALUE, "not zero");
    THROWS(rotate({{1, 0, 0}, {0, 1, 0}, {0, 0, 2}}, {state}), TBF_ERROR_ARGUMENT, "not orthogonal");
    THROWS(rotate(quarter_turn, N + 1, {state}), TBF_ERROR_FIELD, "the call is for 8");
}

static void table_of_quantities() {
    const QuantityInfo stress = quantity_info("Reynolds_Stress");
    EXPECT(stress.number == TBF_FIELD_REYNOLDS_STRESS && stress.name == "reynolds_stress");
    EXPECT(stress.components == 6 && stress.units == "m^2/s^2" && stress.help.find("xx, yy") != std::string::npos);
    EXPECT(stress.shape == TBF_SHAPE_SYMMETRIC_TENSOR && stress.role == TBF_ROLE_INPUT);
    EXPECT(stress.transformation == TBF_TRANSFORMATION_TENSOR);
    THROWS(quantity_info("colour"), TBF_ERROR_ARGUMENT, "fluid_density");
    THROWS(quantity_info(0), TBF_ERROR_ARGUMENT, "must be from 1 to");

    // The wrapper's own table is the library's.
    EXPECT(all_quantities().size() == detail::quantity_count);
    for (const QuantityInfo &info : all_quantities()) {
        const detail::Quantity &known = detail::about(static_cast<TBF_FIELD>(info.number));
        EXPECT(known.name == info.name && known.components == info.components);
        EXPECT(known.written == (info.role != TBF_ROLE_INPUT));
    }
}

struct DecimalComma : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
};

static void options_and_ownership() {
    std::locale::global(std::locale(std::locale::classic(), new DecimalComma));
    Model model(1);
    model.set("preset", "wall-corrected").set("volume_fraction", 0.1 + 0.2).set("seed", UINT64_MAX);
    std::locale::global(std::locale::classic());
    EXPECT(model.get("volume_fraction") == "0.30000000000000004");
    EXPECT(model.get("seed") == "18446744073709551615");
    THROWS(model.set("threads", 0), TBF_ERROR_OPTION, "from 1 to");

    EXPECT(Model::options().size() == std::size_t(tbf_model_option_count()));
    EXPECT(Model::options()[0].name == "preset" && Model::options()[0].help == Model::help("preset"));
    for (const Option &option : Model::options()) model.set(option.name, model.get(option.name));

    Model copy = model, assigned(2);
    assigned = model;
    model.set("preset", "paper");
    EXPECT(copy.get("preset") == "wall-corrected" && assigned.get("preset") == "wall-corrected");
    const tbf_model *raw = model.handle();
    Model moved = std::move(model);
    THROWS(model.get("preset"), TBF_ERROR_ARGUMENT, "null");
    copy = std::move(moved);
    EXPECT(copy.handle() == raw);
}

int main() {
    const Model model(9);
    arrays_of_structs(model);
    separate_arrays(model);
    prepared(model);
    closures(model);
    integrator();
    mirror_and_rotation();
    table_of_quantities();
    options_and_ownership();
    EXPECT(version() == tbf_version() && flag_names(TBF_FLAG_NEGATIVE_K).find("negative") == 0);
}
