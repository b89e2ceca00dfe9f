/* A host with its own particles and time loop, which asks turbforce only for the force.
 * In wall units the fluid's density and viscosity are one. */
#include <math.h>
#include <time.h>
#include <turbforce.h>

#include "arguments.h"
#include "fail.h"
#include "profile.h"
#include "statistics.h"

typedef struct {
    int64_t id;
    int row;
    double y, velocity[3];
    double state[3]; /* The model's three numbers; zeros for a new particle. */
    local_flow flow;
    double fluid_velocity[3], slip[3], wall_distance, wall_normal[3];
    double fluctuating_force[3], drag_per_slip, added_mass;
} particle;

typedef struct {
    particle *particles;
    int64_t count;
    double diameter, density, mass;
} cloud;

static void check(tbf_status status) {
    if (status != TBF_OK) fail("%s", tbf_last_error());
}

/* The flow where the particle is, and the nearer wall. */
static void locate(particle *one, const profile *flow) {
    sample_profile(flow, one->y, &one->row, &one->flow);
    one->fluid_velocity[0] = one->flow.velocity;
    for (int axis = 0; axis < 3; axis++)
        one->slip[axis] = one->fluid_velocity[axis] - one->velocity[axis];
    one->wall_distance = flow->half_height - fabs(flow->half_height - one->y);
    one->wall_normal[1] = one->y < flow->half_height ? 1 : -1;
}

/* Spreads the particles evenly between the walls, at the mean velocity of the fluid. */
static cloud release(const settings *run, const profile *flow) {
    const double diameter = sqrt(18 * run->stokes / run->density_ratio);
    const double mass = run->density_ratio * acos(-1) / 6 * pow(diameter, 3);
    if (diameter > flow->half_height / 2)
        fail("the particles' diameter is %g, but the centre is at y_plus %g; is %s in wall units?",
             diameter, flow->half_height, run->profile);
    cloud all = {allocated(calloc((size_t)run->particles, sizeof(particle))),
                 (int64_t)run->particles, diameter, run->density_ratio, mass};
    for (int64_t id = 0; id < all.count; id++) {
        particle *one = &all.particles[id];
        one->id = id;
        one->y = diameter / 2 + (2 * flow->half_height - diameter) * ((double)id + 0.5) / run->particles;
        locate(one, flow);
        one->velocity[0] = one->flow.velocity;
        one->slip[0] = 0;
    }
    return all;
}

/* One call, on the particles where they lie. A stride of 0 gives them all the same value. */
static void find_forces(const tbf_model *model, const profile *flow, cloud *all, int64_t step,
                        double dt) {
    particle *first = all->particles;
    const int64_t each = sizeof(particle), real = sizeof(double);
    const int stresses = flow->has_stresses;
    double one = 1, no_mean_slip[3] = {0, 0, 0};
    const tbf_field fields[] = {
        {TBF_FIELD_ID, TBF_I64, &first->id, each, 0},
        {TBF_FIELD_STEP, TBF_I64, &step, 0, 0},
        {TBF_FIELD_DT, TBF_F64, &dt, 0, 0},
        {TBF_FIELD_DIAMETER, TBF_F64, &all->diameter, 0, 0},
        {TBF_FIELD_PARTICLE_DENSITY, TBF_F64, &all->density, 0, 0},
        {TBF_FIELD_FLUID_DENSITY, TBF_F64, &one, 0, 0},
        {TBF_FIELD_KINEMATIC_VISCOSITY, TBF_F64, &one, 0, 0},
        {stresses ? TBF_FIELD_REYNOLDS_STRESS : TBF_FIELD_K, TBF_F64,
         stresses ? first->flow.stress : &first->flow.k, each, real},
        {TBF_FIELD_EPSILON, TBF_F64, &first->flow.epsilon, each, 0},
        {TBF_FIELD_SLIP, TBF_F64, first->slip, each, real},
        {TBF_FIELD_STATE, TBF_F64, first->state, each, real},
        {TBF_FIELD_FLUCTUATING_FORCE, TBF_F64, first->fluctuating_force, each, real},
        {TBF_FIELD_DRAG_PER_SLIP, TBF_F64, &first->drag_per_slip, each, 0},
        {TBF_FIELD_ADDED_MASS, TBF_F64, &first->added_mass, each, 0},
        /* With these three, the library supplies the wall layer. */
        {TBF_FIELD_FLUID_VELOCITY, TBF_F64, first->fluid_velocity, each, real},
        {TBF_FIELD_WALL_DISTANCE, TBF_F64, &first->wall_distance, each, 0},
        {TBF_FIELD_WALL_NORMAL, TBF_F64, first->wall_normal, each, real},
        /* Only preset=wall-corrected needs this. Without gravity there is no mean slip. */
        {TBF_FIELD_MEAN_SLIP, TBF_F64, no_mean_slip, 0, real},
        {stresses ? TBF_FIELD_STRESS_DIVERGENCE : TBF_FIELD_K_GRADIENT, TBF_F64,
         first->flow.gradient, each, real},
    };
    check(tbf_model_forces(model, all->count, fields, sizeof fields / sizeof *fields));
}

/* The state is mirrored with the velocity, or the force would press the particle to the wall. */
static void mirror(particle *one) {
    double normal[3] = {0, 1, 0};
    const tbf_field fields[] = {
        {TBF_FIELD_WALL_NORMAL, TBF_F64, normal, 0, sizeof(double)},
        {TBF_FIELD_VELOCITY, TBF_F64, one->velocity, sizeof *one, sizeof(double)},
        {TBF_FIELD_STATE, TBF_F64, one->state, sizeof *one, sizeof(double)},
    };
    check(tbf_mirror(1, fields, sizeof fields / sizeof *fields));
}

/* Exact for a drag coefficient and a fluctuating force that are constant over the step, and so
 * stable at any step. Particles bounce off the walls elastically. */
static void move(particle *one, const cloud *all, const profile *flow, double dt) {
    const double mobility = 1 / one->drag_per_slip;
    const double response_time = (all->mass + one->added_mass) * mobility;
    const double relaxed = -expm1(-dt / response_time);
    double lag[3];
    for (int axis = 0; axis < 3; axis++)
        lag[axis] = one->slip[axis] + one->fluctuating_force[axis] * mobility;
    one->y += one->velocity[1] * dt + lag[1] * (dt - response_time * relaxed);
    for (int axis = 0; axis < 3; axis++) one->velocity[axis] += lag[axis] * relaxed;

    const double low = all->diameter / 2, high = 2 * flow->half_height - low;
    while (one->y < low || one->y > high) {
        one->y = 2 * (one->y < low ? low : high) - one->y;
        mirror(one);
    }
    locate(one, flow);
}

static void print_option(const tbf_model *model, const char *option) {
    char value[TBF_TEXT_CAPACITY];
    check(tbf_model_get(model, option, value, sizeof value));
    printf("# %s: %s\n", option, value);
}

int main(int count, char **arguments) {
    enum { STEPS_PER_SAMPLE = 10 };
    tbf_model *model;
    check(tbf_model_new(1, &model));
    check(tbf_model_set(model, "preset", "general"));
    const settings run = read_arguments(count, arguments, model);
    const profile flow = read_profile(run.profile);
    cloud all = release(&run, &flow);
    const int64_t steps = (int64_t)fmin(ceil(run.time / run.dt), 1e18);

    printf("# turbforce %s in a channel at Re_tau %.1f, from %s\n", tbf_version(), flow.half_height,
           flow.has_stresses ? "the Reynolds stresses" : "k");
    printf("# %.0f particles of Stokes number %g and diameter %.3f; %.0f steps of %g\n",
           run.particles, run.stokes, all.diameter, (double)steps, run.dt);
    print_option(model, "preset");
    print_option(model, "instruction_set");
    fflush(stdout);

    statistics gathered = {.radius = all.diameter / 2, .half_height = flow.half_height};
    const clock_t start = clock();
    for (int64_t step = 0; step < steps; step++) {
        const int sampled = step >= steps / 2 && (steps - 1 - step) % STEPS_PER_SAMPLE == 0;
        find_forces(model, &flow, &all, step, run.dt);
        for (particle *one = all.particles; one < all.particles + all.count; one++) {
            move(one, &all, &flow, run.dt);
            if (sampled) record(&gathered, one->y, one->velocity);
        }
    }
    print_profiles(&gathered);
    fprintf(stderr, "# %.1f s of processor time\n", (double)(clock() - start) / CLOCKS_PER_SEC);

    free(all.particles);
    free(flow.samples.rows);
    tbf_model_free(model);
    return 0;
}
