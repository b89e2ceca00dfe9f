#include "tbf_walls.h"

#include "tbf_wall_search.h"

/* What may change in each step. It has only reals, so that ranks can exchange it. */
typedef struct {
    cs_real_t friction_velocity, collects;
} condition;

/* It lasts for the run. */
static struct {
    bool is_known;
    bool *is_wall; /* For each boundary face */
    condition *of_face;
    tbf_nearest_face *nearest; /* For each cell */
    condition *of_cell;
} walls;

static void allocate(void)
{
    BFT_MALLOC(walls.is_wall, cs_glob_mesh->n_b_faces, bool);
    BFT_MALLOC(walls.of_face, cs_glob_mesh->n_b_faces, condition);
    BFT_MALLOC(walls.nearest, cs_glob_mesh->n_cells, tbf_nearest_face);
    BFT_MALLOC(walls.of_cell, cs_glob_mesh->n_cells, condition);
}

/* A user routine may change a face's type in any step. */
static void find_walls(void)
{
    int has_changed = !walls.is_known;
    for (cs_lnum_t face = 0; face < cs_glob_mesh->n_b_faces; face++) {
        const bool is_wall = cs_glob_bc_type[face] == CS_SMOOTHWALL;
        has_changed = has_changed || is_wall != walls.is_wall[face];
        walls.is_wall[face] = is_wall;
    }
    cs_parall_max(1, CS_INT_TYPE, &has_changed);
    if (has_changed)
        tbf_search_walls(walls.is_wall, walls.nearest);
    walls.is_known = true;
}

static condition condition_of(cs_lnum_t face)
{
    return face < 0 ? (condition){0, 0} : walls.of_face[face];
}

#if defined(HAVE_MPI)
/* Each cell asks the rank that has its nearest face. */
static void fetch_conditions(void)
{
    const cs_lnum_t cells = cs_glob_mesh->n_cells;
    int *ranks;
    cs_lnum_t *faces;
    BFT_MALLOC(ranks, cells, int);
    BFT_MALLOC(faces, cells, cs_lnum_t);
    for (cs_lnum_t cell = 0; cell < cells; cell++) {
        faces[cell] = walls.nearest[cell].face;
        ranks[cell] = faces[cell] < 0 ? cs_glob_rank_id : walls.nearest[cell].rank;
    }
    cs_all_to_all_t *exchange = cs_all_to_all_create(cells, 0, NULL, ranks, cs_glob_mpi_comm);
    cs_lnum_t *asked = cs_all_to_all_copy_array(exchange, CS_LNUM_TYPE, 1, false, faces, NULL);
    const cs_lnum_t count = cs_all_to_all_n_elts_dest(exchange);

    condition *answers;
    BFT_MALLOC(answers, count, condition);
    for (cs_lnum_t i = 0; i < count; i++)
        answers[i] = condition_of(asked[i]);
    cs_all_to_all_copy_array(exchange, CS_REAL_TYPE, sizeof(condition) / sizeof(cs_real_t), true, answers,
                             walls.of_cell);
    cs_all_to_all_destroy(&exchange);
    BFT_FREE(answers);
    BFT_FREE(asked);
    BFT_FREE(faces);
    BFT_FREE(ranks);
}
#endif

void tbf_walls_update(const tbf_flow *flow)
{
    if (!walls.is_known)
        allocate();
    find_walls();
    for (cs_lnum_t face = 0; face < cs_glob_mesh->n_b_faces; face++)
        if (walls.is_wall[face]) {
            const int type = cs_glob_lagr_boundary_conditions->elt_type[face];
            walls.of_face[face] = (condition){tbf_flow_friction_velocity(flow, face),
                                              type == CS_LAGR_DEPO1 || type == CS_LAGR_DEPO2};
        }
#if defined(HAVE_MPI)
    if (cs_glob_n_ranks > 1) {
        fetch_conditions();
        return;
    }
#endif
    for (cs_lnum_t cell = 0; cell < cs_glob_mesh->n_cells; cell++)
        walls.of_cell[cell] = condition_of(walls.nearest[cell].face);
}

static tbf_local_wall wall_of(double distance, const double normal[3], condition now)
{
    return (tbf_local_wall){fmax(distance, 0), {normal[0], normal[1], normal[2]}, now.friction_velocity,
                            now.collects > 0};
}

/* A cell in a corner has several wall faces, and the particle may be nearest to any of them. */
static bool find_in_own_cell(cs_lnum_t cell, const cs_real_t position[3], tbf_local_wall *wall)
{
    const cs_mesh_adjacencies_t *adjacent = cs_glob_mesh_adjacencies;
    const cs_mesh_quantities_t *geometry = cs_glob_mesh_quantities;
    bool is_found = false;
    for (cs_lnum_t i = adjacent->cell_b_faces_idx[cell]; i < adjacent->cell_b_faces_idx[cell + 1]; i++) {
        const cs_lnum_t face = adjacent->cell_b_faces[i];
        if (!walls.is_wall[face])
            continue;
        double normal[3];
        for (int j = 0; j < 3; j++)
            normal[j] = -geometry->b_face_normal[3 * face + j] / geometry->b_face_surf[face];
        const cs_real_t *centre = geometry->b_face_cog + 3 * face;
        const double distance = cs_math_3_distance_dot_product(centre, position, normal);
        if (!is_found || distance < wall->distance)
            *wall = wall_of(distance, normal, walls.of_face[face]);
        is_found = true;
    }
    return is_found;
}

bool tbf_wall_at(cs_lnum_t cell, const cs_real_t position[3], tbf_local_wall *wall)
{
    const tbf_nearest_face *nearest = &walls.nearest[cell];
    if (nearest->face < 0)
        return false;
    if (!find_in_own_cell(cell, position, wall)) {
        const cs_real_t *centre = cs_glob_mesh_quantities->cell_cen + 3 * cell;
        const double rise = cs_math_3_distance_dot_product(centre, position, nearest->normal);
        *wall = wall_of(nearest->distance + rise, nearest->normal, walls.of_cell[cell]);
    }
    return true;
}
