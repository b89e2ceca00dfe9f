/* Writes concentration.csv: the grains in each slab, summed over each of several spans of time. */
#include "cs_headers.h"

#include "flume.h"

enum { SLAB_COUNT = 40, SPAN_COUNT = 8 };

static double counts[SPAN_COUNT][SLAB_COUNT];

static void write_counts(void)
{
    cs_parall_sum(SPAN_COUNT * SLAB_COUNT, CS_DOUBLE, counts);
    if (cs_glob_rank_id > 0)
        return;
    FILE *file = fopen("concentration.csv", "w");
    if (file == NULL)
        bft_error(__FILE__, __LINE__, 0, "concentration.csv cannot be written");
    fprintf(file, "span,y_over_h,count\n");
    for (int span = 0; span < SPAN_COUNT; span++)
        for (int slab = 0; slab < SLAB_COUNT; slab++)
            fprintf(file, "%d,%g,%.0f\n", span, (slab + 0.5) / SLAB_COUNT, counts[span][slab]);
    fclose(file);
}

void cs_user_lagr_extra_operations(const cs_real_t dt[])
{
    CS_UNUSED(dt);
    const int step = cs_glob_time_step->nt_cur;
    if (step <= SAMPLING_STEP)
        return;
    const int span = (step - SAMPLING_STEP - 1) * SPAN_COUNT / (LAST_STEP - SAMPLING_STEP);
    cs_lagr_particle_set_t *grains = cs_glob_lagr_particle_set;
    for (cs_lnum_t grain = 0; grain < grains->n_particles; grain++) {
        const cs_real_t *position = cs_lagr_particles_attr(grains, grain, CS_LAGR_COORDS);
        counts[span][CS_MIN((int)(position[1] / DEPTH * SLAB_COUNT), SLAB_COUNT - 1)]++;
    }
    if (step == LAST_STEP)
        write_counts();
}
