/* Each rank writes its particles to particles.RANK, in the layout that saturne.py reads. */
#include "cs_headers.h"

#include <string.h>

#include "settings.h"
#include "tbf_carried.h"
#include "tbf_walls.h"

typedef struct {
    double step, rank, id, is_fixed, random_value, age, temperature, cell_k, own_variables[2];
    double position[3], velocity[3], seen_velocity[3], state[3], cell_centre[3], cell_velocity[3];
    double wall_distance, wall_normal[3], friction_velocity;
} record;

static void add_adapter(cs_lnum_t particle, cs_lnum_t cell, record *row)
{
    row->id = tbf_carried_by(particle)->id;
    memcpy(row->state, tbf_carried_by(particle)->state, sizeof row->state);
    tbf_local_wall wall;
    if (tbf_wall_at(cell, row->position, &wall)) {
        row->wall_distance = wall.distance;
        memcpy(row->wall_normal, wall.normal, sizeof wall.normal);
        row->friction_velocity = wall.friction_velocity;
    }
}

void cs_user_lagr_extra_operations(const cs_real_t dt[])
{
    CS_UNUSED(dt);
    if (cs_glob_time_step->nt_cur % whole("record_interval") != 0)
        return;
    const int rank = CS_MAX(cs_glob_rank_id, 0), own_count = whole("user_variables");
    const bool has_adapter = !text("is_stock");
    char name[32];
    snprintf(name, sizeof name, "particles.%d", rank);
    FILE *file = fopen(name, "ab");

    cs_lagr_particle_set_t *set = cs_glob_lagr_particle_set;
    const size_t size = sizeof(cs_real_3_t);
    for (cs_lnum_t particle = 0; particle < set->n_particles; particle++) {
        const cs_lnum_t cell = cs_lagr_particles_get_lnum(set, particle, CS_LAGR_CELL_ID);
        record row = {
            .step = cs_glob_time_step->nt_cur,
            .rank = rank,
            .is_fixed = cs_lagr_particles_get_flag(set, particle, CS_LAGR_PART_FIXED) != 0,
            .random_value = cs_lagr_particles_get_real(set, particle, CS_LAGR_RANDOM_VALUE),
            .age = cs_lagr_particles_get_real(set, particle, CS_LAGR_RESIDENCE_TIME),
        };
        if (CS_F_(k) != NULL)
            row.cell_k = CS_F_(k)->val[cell];
        if (set->p_am->count[0][CS_LAGR_TEMPERATURE] > 0)
            row.temperature = cs_lagr_particles_get_real(set, particle, CS_LAGR_TEMPERATURE);
        if (own_count >= 2)
            memcpy(row.own_variables, cs_lagr_particles_attr(set, particle, CS_LAGR_USER),
                   sizeof row.own_variables);
        memcpy(row.position, cs_lagr_particles_attr(set, particle, CS_LAGR_COORDS), size);
        memcpy(row.velocity, cs_lagr_particles_attr(set, particle, CS_LAGR_VELOCITY), size);
        memcpy(row.seen_velocity, cs_lagr_particles_attr(set, particle, CS_LAGR_VELOCITY_SEEN), size);
        memcpy(row.cell_centre, cs_glob_mesh_quantities->cell_cen + 3 * cell, size);
        memcpy(row.cell_velocity, CS_F_(vel)->val + 3 * cell, size);
        if (has_adapter)
            add_adapter(particle, cell, &row);
        fwrite(&row, sizeof row, 1, file);
    }
    fclose(file);
}
