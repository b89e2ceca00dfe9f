#include "guest.h"

#include <omp.h>

#include <array>
#include <memory>
#include <numeric>
#include <turbforce_dns.hpp>

#include "../expect.h"

using namespace turbforce;
using Vectors = std::vector<std::array<double, 3>>;

static const char VORTEX[] = "case = 'taylor-green'\ngrid.cells = 6\n";

static std::unique_ptr<Model> model;
static std::unique_ptr<Integrator> integrator;
static std::unique_ptr<Dns> shared;

void guest_open(int own_threads) {
    const std::string threads = std::to_string(own_threads);
    model.reset(new Model(7));
    model->set("threads", threads);
    integrator.reset(new Integrator(*model));
    shared.reset(new Dns(VORTEX + ("threads = " + threads)));
    shared->step(2);
}

static double move_particles(int thread) {
    const std::array<double, 3> stream = {{0.1, 0.1, 0.1}};
    std::vector<int> id(PARTICLES);
    std::iota(id.begin(), id.end(), PARTICLES * thread);
    Vectors state(PARTICLES), force(PARTICLES), position(PARTICLES), velocity(PARTICLES);
    const auto with = [&](std::vector<Field> fields) {
        fields.insert(fields.end(),
                      {field(TBF_FIELD_ID, id), field(TBF_FIELD_STATE, state), field(TBF_FIELD_FORCE, force),
                       uniform(TBF_FIELD_DT, 1e-3), uniform(TBF_FIELD_DIAMETER, 1e-3),
                       uniform(TBF_FIELD_FLUID_DENSITY, 998.0), uniform(TBF_FIELD_KINEMATIC_VISCOSITY, 1e-6),
                       uniform(TBF_FIELD_K, 4e-3), uniform(TBF_FIELD_EPSILON, 0.03)});
        return fields;
    };
    try {
        model->forces(with({}));
        EXPECT(false);
    } catch (const Error &error) {
        EXPECT(error.status() == TBF_ERROR_FIELD);
    }
    model->forces(with({uniform(TBF_FIELD_STEP, 1), uniform(TBF_FIELD_SLIP, stream)}));
    integrator->advance(with({uniform(TBF_FIELD_STEP, 2), uniform(TBF_FIELD_FLUID_VELOCITY, stream),
                              uniform(TBF_FIELD_PARTICLE_DENSITY, 2650.0), field(TBF_FIELD_POSITION, position),
                              field(TBF_FIELD_VELOCITY, velocity)}));
    double sum = 0;
    for (const auto &one : velocity) sum += one[0];
    return sum;
}

static double simulate(int thread) {
    const Vectors points = {{{double(thread), 1, 2}}};
    std::vector<double> u(1);
    shared->sample("u", points, u);
    Dns own(VORTEX);
    own.step(1);
    return u[0] + own.quantity("kinetic_energy");
}

void guest_work(double *sums) {
#pragma omp parallel num_threads(THREADS)
    sums[omp_get_thread_num()] = move_particles(omp_get_thread_num()) + simulate(omp_get_thread_num());
}

void guest_close() {
    model.reset();
    integrator.reset();
    shared.reset();
}
