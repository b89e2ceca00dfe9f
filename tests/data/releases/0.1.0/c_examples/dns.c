/* A DNS of a two-dimensional Taylor-Green vortex, which decays as exp(-2 nu t) and keeps its shape.
 * It writes vortex.checkpoint and vortex.vtr. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <turbforce.h>

enum { NX = 32, NY = 32, NZ = 4 };

static const char CASE[] = "case = 'taylor-green'\n"
                           "grid.cells = [32, 32, 4]\n"
                           "flow.reynolds = 10\n"
                           "time.dt = 0.02\n";

static void check(tbf_status status) {
    if (status == TBF_OK) return;
    fprintf(stderr, "%s\n", tbf_last_error());
    exit(EXIT_FAILURE);
}

static tbf_array described(double u[NX][NY][NZ]) {
    return (tbf_array){TBF_F64, u, {NX, NY, NZ}, {sizeof u[0], sizeof u[0][0], sizeof u[0][0][0]}};
}

int main(void) {
    static double u[NX][NY][NZ], v[NX][NY][NZ], w[NX][NY][NZ];
    const tbf_array velocity[3] = {described(u), described(v), described(w)};
    double x[NX + 1], y[NY + 1], time, k;
    tbf_dns *dns;
    check(tbf_dns_new(CASE, &dns));

    /* Each component lies on its cell's lower face. */
    check(tbf_dns_faces(dns, 0, x, NX + 1));
    check(tbf_dns_faces(dns, 1, y, NY + 1));
    for (int i = 0; i < NX; i++)
        for (int j = 0; j < NY; j++)
            for (int l = 0; l < NZ; l++) {
                u[i][j][l] = sin(x[i]) * cos((y[j] + y[j + 1]) / 2);
                v[i][j][l] = -cos((x[i] + x[i + 1]) / 2) * sin(y[j]);
            }
    check(tbf_dns_set_field(dns, "velocity", velocity, 3));
    check(tbf_dns_step(dns, 25));

    /* A later job goes on, here with two threads. */
    check(tbf_dns_save(dns, "vortex.checkpoint"));
    tbf_dns_free(dns);
    check(tbf_dns_load("vortex.checkpoint", 2, &dns));
    check(tbf_dns_step(dns, 25));

    double point[3] = {1, 2, 3}, sampled[3];
    const tbf_array points = {TBF_F64, point, {1, 3, 1}, {sizeof point, sizeof point[0], 0}};
    const tbf_array values = {TBF_F64, sampled, {1, 3, 1}, {sizeof sampled, sizeof sampled[0], 0}};
    check(tbf_dns_sample(dns, "velocity", &points, &values));
    check(tbf_dns_get_field(dns, "velocity", velocity, 3));
    check(tbf_dns_quantity(dns, "time", &time));
    check(tbf_dns_quantity(dns, "kinetic_energy", &k));
    check(tbf_dns_write_vtk(dns, "vortex.vtr"));
    tbf_dns_free(dns);

    const double decay = exp(-2 * time / 10);
    printf("%-16s%10s%10s\n", "", "DNS", "exact");
    printf("%-16s%10.6f%10.6f\n", "kinetic_energy", k, decay * decay / 4);
    printf("%-16s%10.6f%10.6f\n", "u_on_a_face", u[NX / 4][0][0], decay * cos(y[1] / 2));
    printf("%-16s%10.6f%10.6f\n", "v_at_a_point", sampled[1], -decay * cos(1) * sin(2));
    return 0;
}
