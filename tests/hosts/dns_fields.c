/* A simulation's fields go in and out in any layout, and a resumed run equals an unbroken one. */
#define _GNU_SOURCE
#include <math.h>
#include <unistd.h>

#include "vortex.h"

#define EACH_CELL \
    for (int i = 0; i < NX; i++) for (int j = 0; j < NY; j++) for (int k = 0; k < NZ; k++)
#define NEAR(value, expected) EXPECT(fabs((value) - (expected)) < 1e-12)

static const char MOVING[] = "grid.moving_frame = 0.7\ngrid.stretching = 1.8\ntime.steps = 9";

static void the_grid_is_the_cases(const tbf_dns *dns) {
    int64_t cells[3], first[3], extents[3];
    OK(tbf_dns_cells(dns, cells));
    OK(tbf_dns_held_cells(dns, first, extents));
    EXPECT(cells[0] == NX && cells[1] == NY && cells[2] == NZ);
    for (int axis = 0; axis < 3; axis++) {
        double faces[NX + 1];
        EXPECT(first[axis] == 0 && extents[axis] == cells[axis]);
        OK(tbf_dns_faces(dns, axis, faces, cells[axis] + 1));
        for (int face = 0; face <= cells[axis]; face++)
            NEAR(faces[face], 2 * M_PI * face / (double)cells[axis]);
    }
}

/* A shear flow has no divergence, and the pressure is never changed, so both must come back. */
static void every_layout_names_the_same_cells(tbf_dns *dns) {
    static float ghosted[NZ + 2][NY + 2][NX + 2];
    const tbf_array fortran = {TBF_F32, &ghosted[1][1][1], {NX, NY, NZ},
                               {sizeof(float), sizeof ghosted[0][0], sizeof ghosted[0]}};
    /* Interleaved, unaligned, and reversed along x. */
    static char packed[NX][NY][NZ][25];
    tbf_array interleaved[3];
    for (int axis = 0; axis < 3; axis++)
        interleaved[axis] = (tbf_array){TBF_F64, &packed[NX - 1][0][0][1 + 8 * axis], {NX, NY, NZ},
                                        {-25 * NY * NZ, 25 * NZ, 25}};
    double along_x[NX], zero = 0, stored[3];
    for (int i = 0; i < NX; i++) along_x[i] = i * i;
    EACH_CELL ghosted[k + 1][j + 1][i + 1] = (float)(j + 10 * k);
    const tbf_array shear[] = {fortran, {TBF_F64, along_x, {NX, NY, NZ}, {sizeof(double), 0, 0}},
                               {TBF_F64, &zero, {NX, NY, NZ}, {0, 0, 0}}};
    OK(tbf_dns_set_field(dns, "velocity", shear, 3));
    OK(tbf_dns_get_field(dns, "velocity", interleaved, 3));
    EACH_CELL {
        memcpy(stored, &packed[NX - 1 - i][j][k][1], sizeof stored);
        NEAR(stored[0], j + 10 * k), NEAR(stored[1], i * i), NEAR(stored[2], 0);
        EXPECT(packed[i][j][k][0] == 0);
    }

    flow given;
    EACH_CELL given.p[i][j][k] = 1 + i + 10 * j + 100 * k;
    OK(tbf_dns_set_field(dns, "pressure", &(tbf_array)C_ARRAY(TBF_F64, given.p), 1));
    OK(tbf_dns_get_field(dns, " Pressure", &fortran, 1));
    EACH_CELL EXPECT(ghosted[k + 1][j + 1][i + 1] == given.p[i][j][k]);
    int written = 0;
    for (int k = 0; k < NZ + 2; k++)
        for (int j = 0; j < NY + 2; j++)
            for (int i = 0; i < NX + 2; i++) written += ghosted[k][j][i] != 0;
    EXPECT(written == NX * NY * NZ);
}

/* At the centres, samples and the centred field are both the mean of two faces. */
static void samples_agree_with_copies(const tbf_dns *dns) {
    static double points[NX][NY][NZ][3], pressures[NX][NY][NZ];
    double x[NX + 1], y[NY + 1], z[NZ + 1];
    flow faced, centred;
    const tbf_array arrays[] = {C_ARRAY(TBF_F64, centred.u), C_ARRAY(TBF_F64, centred.v),
                                C_ARRAY(TBF_F64, centred.w)};
    get_flow(dns, &faced);
    OK(tbf_dns_get_field(dns, "centred_velocity", arrays, 3));
    OK(tbf_dns_faces(dns, 0, x, NX + 1));
    OK(tbf_dns_faces(dns, 1, y, NY + 1));
    OK(tbf_dns_faces(dns, 2, z, NZ + 1));
    EACH_CELL {
        const double centre[] = {(x[i] + x[i + 1]) / 2, (y[j] + y[j + 1]) / 2, (z[k] + z[k + 1]) / 2};
        memcpy(points[i][j][k], centre, sizeof centre);
    }
    const tbf_array vectors = {TBF_F64, points, {NX * NY * NZ, 3, 1}, {24, 8, 0}};
    const tbf_array scalars = {TBF_F64, pressures, {NX * NY * NZ, 1, 1}, {8, 0, 0}};
    OK(tbf_dns_sample(dns, "pressure", &vectors, &scalars));
    OK(tbf_dns_sample(dns, "velocity", &vectors, &vectors)); /* In the points' own place. */
    EACH_CELL {
        const double *sampled = points[i][j][k];
        NEAR(centred.u[i][j][k], (faced.u[i][j][k] + faced.u[(i + 1) % NX][j][k]) / 2);
        NEAR(sampled[0], centred.u[i][j][k]), NEAR(sampled[1], centred.v[i][j][k]);
        NEAR(sampled[2], centred.w[i][j][k]), NEAR(pressures[i][j][k], faced.p[i][j][k]);
    }
    const tbf_array none = {TBF_F64, NULL, {0, 3, 1}, {0, 0, 0}};
    OK(tbf_dns_sample(dns, "velocity", &none, &none));
}

/* Through its own resolved case, a copy out and in, and a file whose name is not UTF-8. */
static void resumed_equals_unbroken(const char *kind, const char *keys) {
    char path[] = "/tmp/turbforce-\xe9-XXXXXX";
    tbf_dns *unbroken = new_case(kind, keys), *broken;
    int64_t capacity;
    int32_t finished;
    flow values;
    OK(tbf_dns_case_capacity(unbroken, &capacity));
    char *text = malloc((size_t)capacity);
    OK(tbf_dns_case(unbroken, text, capacity));
    EXPECT(strlen(text) + 1 == (size_t)capacity);
    OK(tbf_dns_new(text, &broken));
    free(text);

    OK(tbf_dns_step(broken, 4));
    get_flow(broken, &values);
    OK(set_velocity(broken, &values));
    EXPECT(close(mkstemp(path)) == 0);
    OK(tbf_dns_save(broken, path));
    tbf_dns_free(broken);
    OK(tbf_dns_load(path, 2, &broken));
    EXPECT(unlink(path) == 0);
    for (int steps = 4; steps <= 9; steps++) {
        OK(tbf_dns_is_finished(broken, &finished));
        EXPECT(finished == (steps == 9));
        OK(tbf_dns_step(broken, 1));
    }
    OK(tbf_dns_step(unbroken, 10));
    EXPECT(!has_flow(unbroken, &values));
    get_flow(unbroken, &values);
    EXPECT(has_flow(broken, &values));
    samples_agree_with_copies(broken);
    tbf_dns_free(broken), tbf_dns_free(unbroken);
}

/* The grid moves with the flow, but the fluid still rests on the walls. */
static void a_channel_is_seen_from_its_walls(void) {
    tbf_dns *dns = new_case("channel-dns", MOVING);
    double speed, time, x[NX + 1], y[NY + 1], wall[3] = {1, 0, 1}, shifted;
    const tbf_array vector = {TBF_F64, wall, {1, 3, 1}, {24, 8, 0}};
    flow values;
    OK(tbf_dns_step(dns, 3));
    OK(tbf_dns_quantity(dns, "frame_velocity", &speed));
    OK(tbf_dns_quantity(dns, "time", &time));
    OK(tbf_dns_faces(dns, 0, x, NX + 1));
    OK(tbf_dns_faces(dns, 1, y, NY + 1));
    EXPECT(speed > 1 && y[1] - y[0] < (y[3] - y[2]) / 2);
    NEAR(x[0], speed * time);
    OK(tbf_dns_sample(dns, "velocity", &vector, &vector));
    NEAR(wall[0], 0), NEAR(wall[1], 0), NEAR(wall[2], 0);

    get_flow(dns, &values);
    EACH_CELL values.u[i][j][k] += 1;
    OK(set_velocity(dns, &values));
    shifted = values.u[1][2][3];
    get_flow(dns, &values);
    NEAR(values.u[1][2][3], shifted);
    tbf_dns_free(dns);
}

int main(void) {
    tbf_dns *dns = new_vortex("");
    the_grid_is_the_cases(dns);
    every_layout_names_the_same_cells(dns);
    tbf_dns_free(dns);
    resumed_equals_unbroken("taylor-green", "time.steps = 9");
    resumed_equals_unbroken("channel-dns", MOVING);
    a_channel_is_seen_from_its_walls();
    return 0;
}
