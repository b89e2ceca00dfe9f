// A C++ host with an array of structs: sand grains settle through stirred water, in SI units.
#include <array>
#include <iostream>
#include <turbforce.hpp>
#include <vector>

struct Parcel {
    long id;
    std::array<double, 3> velocity, slip, state, force;
    double added_mass;
};

int main() try {
    using turbforce::member;
    using turbforce::uniform;
    const double diameter = 1e-3, dt = 1e-3, volume = 3.14159265358979 / 6 * 1e-9;
    const double mass = 2650 * volume, gravity_less_buoyancy = 9.81 * (1 - 998.0 / 2650);
    const std::array<double, 3> acceleration{{0, 0, -gravity_less_buoyancy}}, k_gradient{};

    turbforce::Model model(2024);
    model.set("preset", "general");
    std::vector<Parcel> parcels(400);
    long next_id = 0;
    for (Parcel &parcel : parcels) parcel.id = next_id++;

    for (int step = 0; step < 200; ++step) {
        model.forces({
            member(TBF_FIELD_ID, parcels, &Parcel::id),
            member(TBF_FIELD_SLIP, parcels, &Parcel::slip),
            member(TBF_FIELD_STATE, parcels, &Parcel::state),
            member(TBF_FIELD_FORCE, parcels, &Parcel::force),
            member(TBF_FIELD_ADDED_MASS, parcels, &Parcel::added_mass),
            uniform(TBF_FIELD_STEP, step),
            uniform(TBF_FIELD_DT, dt),
            uniform(TBF_FIELD_DIAMETER, diameter),
            uniform(TBF_FIELD_PARTICLE_DENSITY, 2650.0),
            uniform(TBF_FIELD_ACCELERATION, acceleration),
            uniform(TBF_FIELD_FLUID_DENSITY, 998.0),
            uniform(TBF_FIELD_KINEMATIC_VISCOSITY, 1e-6),
            uniform(TBF_FIELD_K, 4e-3),
            uniform(TBF_FIELD_K_GRADIENT, k_gradient),
            uniform(TBF_FIELD_EPSILON, 0.03),
        });
        for (Parcel &parcel : parcels) {
            for (std::size_t axis = 0; axis < 3; ++axis) {
                const double total = parcel.force[axis] + mass * acceleration[axis];
                parcel.velocity[axis] += dt * total / (mass + parcel.added_mass);
                parcel.slip[axis] = -parcel.velocity[axis];
            }
        }
    }

    double sum = 0;
    for (const Parcel &parcel : parcels) sum -= parcel.velocity[2];
    std::cout << "mean settling velocity " << sum / double(parcels.size()) << " m/s\n";
} catch (const turbforce::Error &error) {
    std::cerr << error.what() << '\n';
    return error.status();
}
