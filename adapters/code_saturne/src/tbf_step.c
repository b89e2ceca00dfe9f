#include "cs_headers.h"

#include "tbf_step.h"

#include <string.h>

#include "tbf_carried.h"
#include "tbf_errors.h"
#include "tbf_flow.h"
#include "tbf_walls.h"

/* The particles of one call share its fields and options. */
typedef enum { WITHOUT_WALL, BY_REFLECTING_WALL, BY_COLLECTING_WALL, GROUP_COUNT } group;

/* A copy of one particle and its surroundings, in SI units. */
typedef struct {
    cs_lnum_t particle;
    int32_t flags;
    int64_t id;
    double diameter, density;
    double position[3], velocity[3], state[3], seen_velocity[3], acceleration[3];
    tbf_local_flow flow;
    tbf_local_wall wall;
} parcel;

/* 8,192 particles are the fewest that the library shares among threads. */
enum { BATCH_SIZE = 8192 };

typedef struct {
    tbf_integrator *integrator;
    parcel *parcels;
    int count;
} batch;

static double density_of(cs_lnum_t particle)
{
    const cs_lagr_particle_set_t *set = cs_glob_lagr_particle_set;
    const double diameter = cs_lagr_particles_get_real_n(set, particle, 1, CS_LAGR_DIAMETER);
    return cs_lagr_particles_get_real_n(set, particle, 1, CS_LAGR_MASS)
           / (cs_math_pi / 6 * cs_math_pow3(diameter));
}

static void discard_proposal(cs_lnum_t particle)
{
    const cs_lagr_attribute_t vectors[] = {CS_LAGR_COORDS, CS_LAGR_VELOCITY, CS_LAGR_VELOCITY_SEEN};
    cs_lagr_particle_set_t *set = cs_glob_lagr_particle_set;
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++)
        memcpy(cs_lagr_particles_attr(set, particle, vectors[i]),
               cs_lagr_particles_attr_n(set, particle, 1, vectors[i]), sizeof(cs_real_3_t));
}

/* The case's own forces over each particle's mass [m/s^2]. code_saturne does not keep them, so they
   are asked for again, with zeros for the terms of its Langevin model. */
static cs_real_3_t *user_accelerations(const double taup[])
{
    const cs_lnum_t count = cs_glob_lagr_particle_set->n_particles;
    const cs_lagr_extra_module_t *solver = cs_glob_lagr_extra_module;
    cs_real_3_t *accelerations;
    cs_real_t *densities;
    void *zeros = bft_mem_malloc(count, sizeof(cs_real_33_t), "zeros", __FILE__, __LINE__);
    BFT_MALLOC(accelerations, count, cs_real_3_t);
    BFT_MALLOC(densities, count, cs_real_t);
    for (cs_lnum_t particle = 0; particle < count; particle++) {
        memset(accelerations[particle], 0, sizeof *accelerations);
        memset((cs_real_33_t *)zeros + particle, 0, sizeof(cs_real_33_t));
        densities[particle] = density_of(particle);
    }
    cs_user_lagr_ef(cs_glob_lagr_time_step->dtp, taup, zeros, zeros, zeros, zeros, zeros,
                    (const cs_real_3_t *)solver->grad_pr, (const cs_real_33_t *)solver->grad_vel, densities,
                    accelerations);
    BFT_FREE(zeros);
    BFT_FREE(densities);
    return accelerations;
}

static group gather(cs_lnum_t particle, const tbf_flow *flow, const cs_real_t user_acceleration[3],
                    parcel *copy)
{
    cs_lagr_particle_set_t *set = cs_glob_lagr_particle_set;
    const cs_lnum_t cell = cs_lagr_particles_get_lnum(set, particle, CS_LAGR_CELL_ID);
    const tbf_carried *carried = tbf_carried_by(particle);
    *copy = (parcel){
        .particle = particle,
        .id = (int64_t)carried->id,
        .diameter = cs_lagr_particles_get_real_n(set, particle, 1, CS_LAGR_DIAMETER),
        .density = density_of(particle),
    };
    memcpy(copy->position, cs_lagr_particles_attr(set, particle, CS_LAGR_COORDS), sizeof copy->position);
    memcpy(copy->velocity, cs_lagr_particles_attr(set, particle, CS_LAGR_VELOCITY), sizeof copy->velocity);
    memcpy(copy->state, carried->state, sizeof copy->state);
    copy->flow = tbf_flow_at(flow, cell, copy->position);
    const double net_weight = 1 - copy->flow.density / copy->density;
    for (int i = 0; i < 3; i++)
        copy->acceleration[i] = user_acceleration[i] + net_weight * cs_glob_physical_constants->gravity[i];
    if (!tbf_wall_at(cell, copy->position, &copy->wall))
        return WITHOUT_WALL;
    return copy->wall.collects ? BY_COLLECTING_WALL : BY_REFLECTING_WALL;
}

static void scatter(parcel *copy)
{
    cs_lagr_particle_set_t *set = cs_glob_lagr_particle_set;
    /* The library deposits a particle whose surface touches the wall, and code_saturne one whose
       centre crosses it. */
    if (copy->flags & TBF_FLAG_DEPOSITED)
        for (int i = 0; i < 3; i++)
            copy->position[i] -= copy->diameter * copy->wall.normal[i];

    tbf_carried *carried = tbf_carried_by(copy->particle);
    const size_t size = sizeof(cs_real_3_t);
    memcpy(cs_lagr_particles_attr(set, copy->particle, CS_LAGR_COORDS), copy->position, size);
    memcpy(cs_lagr_particles_attr(set, copy->particle, CS_LAGR_VELOCITY), copy->velocity, size);
    memcpy(cs_lagr_particles_attr(set, copy->particle, CS_LAGR_VELOCITY_SEEN), copy->seen_velocity, size);
    memcpy(carried->state, copy->state, size);
    memcpy(carried->velocity, copy->velocity, size);
    memcpy(carried->seen_velocity, copy->seen_velocity, size);
}

static tbf_field member(TBF_FIELD quantity, int32_t type, void *first)
{
    return (tbf_field){(int32_t)quantity, type, first, sizeof(parcel), sizeof(double)};
}

/* Moves the batch's particles, empties it, and returns the flags that any of them raised. */
static int advance(batch *waiting, group kind, const tbf_flow *flow)
{
    if (waiting->count == 0)
        return 0;
    enum { WALL_FIELD_COUNT = 3 };
    parcel *first = waiting->parcels;
    int64_t step = cs_glob_time_step->nt_cur;
    const tbf_field fields[] = {
        {TBF_FIELD_STEP, TBF_I64, &step, 0, 0},
        {TBF_FIELD_DT, TBF_F64, &cs_glob_lagr_time_step->dtp, 0, 0},
        member(TBF_FIELD_ID, TBF_I64, &first->id),
        member(TBF_FIELD_FLAGS, TBF_I32, &first->flags),
        member(TBF_FIELD_DIAMETER, TBF_F64, &first->diameter),
        member(TBF_FIELD_PARTICLE_DENSITY, TBF_F64, &first->density),
        member(TBF_FIELD_POSITION, TBF_F64, first->position),
        member(TBF_FIELD_VELOCITY, TBF_F64, first->velocity),
        member(TBF_FIELD_STATE, TBF_F64, first->state),
        member(TBF_FIELD_SEEN_VELOCITY, TBF_F64, first->seen_velocity),
        member(TBF_FIELD_ACCELERATION, TBF_F64, first->acceleration),
        member(TBF_FIELD_FLUID_DENSITY, TBF_F64, &first->flow.density),
        member(TBF_FIELD_KINEMATIC_VISCOSITY, TBF_F64, &first->flow.kinematic_viscosity),
        member(TBF_FIELD_FLUID_VELOCITY, TBF_F64, first->flow.velocity),
        member(TBF_FIELD_FLUID_ACCELERATION, TBF_F64, first->flow.acceleration),
        member(flow->energy_quantity, TBF_F64, first->flow.energy),
        member(flow->slope_quantity, TBF_F64, first->flow.energy_slope),
        member(flow->dissipation_quantity, TBF_F64, &first->flow.dissipation),
        member(TBF_FIELD_WALL_DISTANCE, TBF_F64, &first->wall.distance),
        member(TBF_FIELD_WALL_NORMAL, TBF_F64, first->wall.normal),
        member(TBF_FIELD_FRICTION_VELOCITY, TBF_F64, &first->wall.friction_velocity),
    };
    const int32_t field_count =
        (int32_t)(sizeof fields / sizeof *fields) - (kind == WITHOUT_WALL ? WALL_FIELD_COUNT : 0);
    tbf_require_success(tbf_integrator_advance(waiting->integrator, waiting->count, fields, field_count));

    int flags = 0;
    for (int i = 0; i < waiting->count; i++) {
        scatter(&waiting->parcels[i]);
        flags |= waiting->parcels[i].flags;
    }
    waiting->count = 0;
    return flags;
}

static batch new_batch(const tbf_integrator *integrator, group kind)
{
    batch empty = {0};
    tbf_require_success(tbf_integrator_copy(integrator, &empty.integrator));
    if (kind != BY_REFLECTING_WALL)
        tbf_require_success(
            tbf_integrator_set(empty.integrator, "wall_contact", kind == WITHOUT_WALL ? "host" : "deposit"));
    BFT_MALLOC(empty.parcels, BATCH_SIZE, parcel);
    return empty;
}

/* The log names each flag once. */
static void report(int flags)
{
    static int reported = TBF_FLAG_DEPOSITED;
#if defined(HAVE_MPI)
    if (cs_glob_n_ranks > 1)
        MPI_Allreduce(MPI_IN_PLACE, &flags, 1, MPI_INT, MPI_BOR, cs_glob_mpi_comm);
#endif
    if ((flags & ~reported) == 0)
        return;
    char names[TBF_TEXT_CAPACITY];
    tbf_require_success(tbf_flag_names((uint32_t)(flags & ~reported), names, sizeof names));
    bft_printf("\nturbforce: in time step %d, some particles were flagged: %s\n", cs_glob_time_step->nt_cur,
               names);
    reported |= flags;
}

void tbf_step(const tbf_integrator *integrator, const double taup[])
{
    /* They last for the run, since an integrator may own threads. */
    static batch batches[GROUP_COUNT];
    for (group kind = 0; kind < GROUP_COUNT; kind++)
        if (batches[kind].integrator == NULL)
            batches[kind] = new_batch(integrator, kind);

    const cs_lagr_particle_set_t *set = cs_glob_lagr_particle_set;
    for (cs_lnum_t particle = 0; particle < set->n_particles; particle++)
        discard_proposal(particle);
    cs_real_3_t *accelerations = user_accelerations(taup);
    tbf_flow flow = tbf_flow_new();
    tbf_walls_update(&flow);

    int flags = 0;
    for (cs_lnum_t particle = 0; particle < set->n_particles; particle++) {
        if (cs_lagr_particles_get_flag(set, particle, CS_LAGR_PART_DEPOSITION_FLAGS))
            continue;
        parcel copy;
        const group kind = gather(particle, &flow, accelerations[particle], &copy);
        batches[kind].parcels[batches[kind].count++] = copy;
        if (batches[kind].count == BATCH_SIZE)
            flags |= advance(&batches[kind], kind, &flow);
    }
    for (group kind = 0; kind < GROUP_COUNT; kind++)
        flags |= advance(&batches[kind], kind, &flow);
    report(flags);

    tbf_flow_free(&flow);
    BFT_FREE(accelerations);
}
