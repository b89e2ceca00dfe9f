/* Each cell offers its nearest face to its neighbours, until none finds a nearer one. */
#include "tbf_wall_search.h"

#include <string.h>

/* A face must be nearer by this share to replace another, so that round-off ends the search. */
static const double LEAST_GAIN = 1e-12;

/* A face with more corners is represented by this many of them. */
enum { MOST_CORNERS = 8 };

/* A face, as one cell sees it. It has only reals, so that a halo can pass it on. */
typedef struct {
    cs_real_t normal[3];
    cs_real_t offset[3]; /* From the face's centre to the cell's [m] */
    cs_real_t corners[MOST_CORNERS][3]; /* From the face's centre [m] */
    cs_real_t corner_count; /* Zero until the cell has a face */
    cs_real_t distance; /* [m] */
    cs_real_t rank, face;
    cs_real_t sweep; /* The one in which the cell took it */
} polygon;

/* It starts with these, which a rotational periodicity turns. */
enum { VECTOR_COUNT = 2 + MOST_CORNERS };

static const cs_real_t *centre_of(cs_lnum_t cell)
{
    return cs_glob_mesh_quantities->cell_cen + 3 * cell;
}

static void subtract(const double first[3], const double second[3], double difference[3])
{
    for (int i = 0; i < 3; i++)
        difference[i] = first[i] - second[i];
}

static polygon outline(cs_lnum_t face)
{
    const cs_mesh_t *mesh = cs_glob_mesh;
    const cs_lnum_t *vertices = mesh->b_face_vtx_lst + mesh->b_face_vtx_idx[face];
    const cs_lnum_t count = mesh->b_face_vtx_idx[face + 1] - mesh->b_face_vtx_idx[face];
    const cs_lnum_t kept = CS_MIN(count, MOST_CORNERS);
    const cs_real_t *middle = cs_glob_mesh_quantities->b_face_cog + 3 * face;

    polygon shape = {.corner_count = kept, .rank = CS_MAX(cs_glob_rank_id, 0), .face = face};
    cs_math_3_normalise(cs_glob_mesh_quantities->b_face_normal + 3 * face, shape.normal);
    subtract(centre_of(mesh->b_face_cells[face]), middle, shape.offset);
    for (cs_lnum_t corner = 0; corner < kept; corner++)
        subtract(mesh->vtx_coord + 3 * vertices[corner * count / kept], middle, shape.corners[corner]);
    return shape;
}

/* From the polygon's nearest point to the cell's centre. That point is on an edge which the centre
   lies beyond, or else straight below it. */
static void find_separation(const polygon *shape, double separation[3])
{
    const int count = (int)shape->corner_count;
    const double height = cs_math_3_dot_product(shape->offset, shape->normal);
    for (int i = 0; i < 3; i++)
        separation[i] = height * shape->normal[i];

    double least = HUGE_VAL;
    for (int corner = 0; corner < count; corner++) {
        double edge[3], outward[3], gap[3];
        subtract(shape->corners[(corner + 1) % count], shape->corners[corner], edge);
        subtract(shape->offset, shape->corners[corner], gap);
        cs_math_3_cross_product(edge, shape->normal, outward);
        if (cs_math_3_dot_product(gap, outward) <= 0)
            continue;
        const double share = fmax(0, fmin(1, cs_math_3_dot_product(gap, edge) / cs_math_3_square_norm(edge)));
        for (int i = 0; i < 3; i++)
            gap[i] -= share * edge[i];
        if (cs_math_3_square_norm(gap) < least) {
            least = cs_math_3_square_norm(gap);
            memcpy(separation, gap, sizeof gap);
        }
    }
}

static bool keep_nearer(polygon *held, polygon *offered)
{
    double separation[3];
    find_separation(offered, separation);
    offered->distance = cs_math_3_norm(separation);
    if (held->corner_count > 0 && offered->distance >= (1 - LEAST_GAIN) * held->distance)
        return false;
    *held = *offered;
    return true;
}

/* A face that a cell took before the last sweep has been offered already. */
static bool offer(polygon shapes[], cs_lnum_t giver, cs_lnum_t taker, int sweep)
{
    if (shapes[giver].corner_count < 1 || shapes[giver].sweep < sweep - 1 || taker >= cs_glob_mesh->n_cells)
        return false;
    polygon offered = shapes[giver];
    offered.sweep = sweep;
    for (int i = 0; i < 3; i++)
        offered.offset[i] += centre_of(taker)[i] - centre_of(giver)[i];
    return keep_nearer(&shapes[taker], &offered);
}

static void fill_halo(polygon shapes[])
{
    const cs_halo_t *halo = cs_glob_mesh->halo;
    if (halo == NULL)
        return;
    cs_halo_sync_var_strided(halo, CS_HALO_STANDARD, (cs_real_t *)shapes,
                             sizeof(polygon) / sizeof(cs_real_t));
    if (!cs_glob_mesh->have_rotation_perio)
        return;

    const cs_lnum_t first = cs_glob_mesh->n_cells, end = cs_glob_mesh->n_cells_with_ghosts;
    cs_real_3_t *vectors;
    BFT_MALLOC(vectors, end, cs_real_3_t);
    for (int vector = 0; vector < VECTOR_COUNT; vector++) {
        for (cs_lnum_t ghost = first; ghost < end; ghost++)
            memcpy(vectors[ghost], (cs_real_t *)&shapes[ghost] + 3 * vector, sizeof *vectors);
        cs_halo_perio_sync_var_vect(halo, CS_HALO_STANDARD, (cs_real_t *)vectors, 3);
        for (cs_lnum_t ghost = first; ghost < end; ghost++)
            memcpy((cs_real_t *)&shapes[ghost] + 3 * vector, vectors[ghost], sizeof *vectors);
    }
    BFT_FREE(vectors);
}

/* Whether any cell of any rank has found a nearer face. */
static bool spread(polygon shapes[], int sweep)
{
    const cs_mesh_t *mesh = cs_glob_mesh;
    int has_changed = 0;
    fill_halo(shapes);
    for (cs_lnum_t i = 0; i < mesh->n_i_faces; i++) {
        const cs_lnum_t *cells = mesh->i_face_cells[sweep % 2 ? i : mesh->n_i_faces - 1 - i];
        has_changed |= offer(shapes, cells[0], cells[1], sweep);
        has_changed |= offer(shapes, cells[1], cells[0], sweep);
    }
    cs_parall_max(1, CS_INT_TYPE, &has_changed);
    return has_changed;
}

void tbf_search_walls(const bool is_wall[], tbf_nearest_face nearest[])
{
    const cs_mesh_t *mesh = cs_glob_mesh;
    polygon *shapes;
    BFT_MALLOC(shapes, mesh->n_cells_with_ghosts, polygon);
    for (cs_lnum_t cell = 0; cell < mesh->n_cells_with_ghosts; cell++)
        shapes[cell] = (polygon){.face = -1};
    for (cs_lnum_t face = 0; face < mesh->n_b_faces; face++)
        if (is_wall[face]) {
            polygon own = outline(face);
            keep_nearer(&shapes[mesh->b_face_cells[face]], &own);
        }

    int sweep = 1;
    while (spread(shapes, sweep))
        sweep++;

    for (cs_lnum_t cell = 0; cell < mesh->n_cells; cell++) {
        const polygon *shape = &shapes[cell];
        nearest[cell] = (tbf_nearest_face){(int)shape->rank, (cs_lnum_t)shape->face, shape->distance, {0}};
        if (nearest[cell].face < 0)
            continue;
        double separation[3];
        find_separation(shape, separation);
        cs_math_3_normalise(separation, nearest[cell].normal);
    }
    BFT_FREE(shapes);
}
