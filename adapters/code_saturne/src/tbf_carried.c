#include "tbf_carried.h"

#include <stdio.h>
#include <string.h>

#include "tbf_errors.h"

enum { CARRIED_COUNT = sizeof(tbf_carried) / sizeof(cs_real_t) };

/* Relative. Far above the round-off of a reflection, and far below any real change. */
static const double SAME = 1e-9;

static int first_variable;

void tbf_carried_reserve(void)
{
    first_variable = cs_glob_lagr_model->n_user_variables;
    cs_lagr_set_n_user_variables(first_variable + CARRIED_COUNT);
}

bool tbf_carried_is_reserved(void)
{
    return cs_glob_lagr_model->n_user_variables == first_variable + CARRIED_COUNT;
}

static cs_real_t *user_variables(cs_lnum_t particle)
{
    return cs_lagr_particles_attr(cs_glob_lagr_particle_set, particle, CS_LAGR_USER);
}

tbf_carried *tbf_carried_by(cs_lnum_t particle)
{
    return (tbf_carried *)(user_variables(particle) + first_variable);
}

/* Whether the checkpoint has this section. It becomes the user variable `index`, if there is one. */
static bool read_variable(cs_restart_t *file, int location, const char *suffix, int index, cs_lnum_t count)
{
    char section[128];
    snprintf(section, sizeof section, "particle_%s::vals::%s", cs_lagr_attribute_name[CS_LAGR_USER], suffix);
    cs_real_t *values;
    BFT_MALLOC(values, count, cs_real_t);
    const bool is_found =
        cs_restart_read_section(file, section, location, 1, CS_TYPE_cs_real_t, values) == CS_RESTART_SUCCESS;
    if (is_found && index < first_variable + CARRIED_COUNT)
        for (cs_lnum_t particle = 0; particle < count; particle++)
            user_variables(particle)[index] = values[particle];
    BFT_FREE(values);
    return is_found;
}

/* Release 6.0 writes several user variables to a checkpoint correctly, but scrambles them as it
   reads them. A checkpoint from a run without the adapter has none of ours. */
static void read_checkpoint(cs_lnum_t count)
{
    cs_gnum_t total = (cs_gnum_t)count;
    cs_parall_counter(&total, 1);
    if (total == 0)
        return;

    cs_restart_t *file = cs_restart_create("lagrangian", NULL, CS_RESTART_MODE_READ);
    cs_lnum_t stored;
    const int location = cs_restart_read_particles_info(file, "particle_coords::vals::0", &stored);
    tbf_refuse_if(stored != count, "the particles are not those of the checkpoint");
    /* The section of a lone variable has no index. */
    int found = read_variable(file, location, "0", 0, count);
    for (;; found++) {
        char suffix[32];
        snprintf(suffix, sizeof suffix, "%d::0", found);
        if (!read_variable(file, location, suffix, found, count))
            break;
    }
    cs_restart_destroy(&file);

    tbf_refuse_if(found > first_variable && found != first_variable + CARRIED_COUNT,
                  "the checkpoint has another number of user variables than this run");
    if (found <= first_variable)
        for (cs_lnum_t particle = 0; particle < count; particle++)
            memset(tbf_carried_by(particle), 0, sizeof(tbf_carried));
}

/* An id that a departed particle had may return, but with other step numbers, and so other noise. */
static void give_ids(cs_lnum_t count)
{
    double last = 0, unnamed = 0;
    for (cs_lnum_t particle = 0; particle < count; particle++) {
        last = fmax(last, tbf_carried_by(particle)->id);
        unnamed += tbf_carried_by(particle)->id < 1;
    }
    cs_parall_max(1, CS_DOUBLE, &last);
#if defined(HAVE_MPI)
    if (cs_glob_n_ranks > 1) {
        double up_to_here;
        MPI_Scan(&unnamed, &up_to_here, 1, MPI_DOUBLE, MPI_SUM, cs_glob_mpi_comm);
        last += up_to_here - unnamed;
    }
#endif
    for (cs_lnum_t particle = 0; particle < count; particle++)
        if (tbf_carried_by(particle)->id < 1)
            tbf_carried_by(particle)->id = ++last;
}

static bool is_same(double first, double second, double scale)
{
    return fabs(first - second) <= SAME * scale;
}

/* Applies the reflection that takes `before` to `after`, if they differ and there is one. */
static void mirror(tbf_carried *carried, const cs_real_t before[3], const cs_real_t after[3])
{
    const double length = cs_math_3_norm(before);
    double normal[3] = {after[0] - before[0], after[1] - before[1], after[2] - before[2]};
    if (is_same(cs_math_3_norm(normal), 0, length) || !is_same(cs_math_3_norm(after), length, length))
        return;
    const tbf_field fields[] = {
        {TBF_FIELD_WALL_NORMAL, TBF_F64, normal, 0, sizeof(double)},
        {TBF_FIELD_STATE, TBF_F64, carried->state, sizeof *carried, sizeof(double)},
        {TBF_FIELD_VELOCITY, TBF_F64, carried->velocity, sizeof *carried, sizeof(double)},
    };
    tbf_require_success(tbf_mirror(1, fields, sizeof fields / sizeof *fields));
}

/* code_saturne turns both velocities at walls, symmetry planes and rotational periodic faces, and
   tells no user routine. They show what it did: one reflection restores the velocity seen, and a
   second, if it was a rotation or a corner, restores the particle's velocity too. */
static void turn_state(cs_lnum_t particle)
{
    cs_lagr_particle_set_t *set = cs_glob_lagr_particle_set;
    const cs_real_t *velocity = cs_lagr_particles_attr_n(set, particle, 1, CS_LAGR_VELOCITY);
    const cs_real_t *seen = cs_lagr_particles_attr_n(set, particle, 1, CS_LAGR_VELOCITY_SEEN);
    tbf_carried *carried = tbf_carried_by(particle);
    const bool keeps_angle = is_same(cs_math_3_dot_product(carried->velocity, carried->seen_velocity),
                                     cs_math_3_dot_product(velocity, seen),
                                     cs_math_3_norm(velocity) * cs_math_3_norm(seen));
    mirror(carried, carried->seen_velocity, seen);
    if (keeps_angle)
        mirror(carried, carried->velocity, velocity);
}

void tbf_carried_update(void)
{
    const cs_lagr_particle_set_t *set = cs_glob_lagr_particle_set;
    const cs_lnum_t older = set->n_particles - set->n_part_new;
    if (cs_glob_lagr_time_scheme->isuila && cs_glob_time_step->nt_cur == cs_glob_time_step->nt_prev + 1)
        read_checkpoint(older);
    for (cs_lnum_t particle = 0; particle < older; particle++)
        turn_state(particle);
    /* Release 6.0 zeroes only the first user variable of a new particle. */
    for (cs_lnum_t particle = older; particle < set->n_particles; particle++)
        memset(tbf_carried_by(particle), 0, sizeof(tbf_carried));
    give_ids(set->n_particles);
}
