/* The resolved force on a fixed sphere in turbulence, beside the model's. The grid is very coarse.
 * The model's force is random: compare the two columns' means and swings, not their rows. */
#include <stdio.h>
#include <stdlib.h>
#include <turbforce.h>

/* The diameter, the stream's speed and the density are 1. */
static const char CASE[] = "case = 'sphere-turbulent'\n"
                           "grid = { cells_per_diameter = 6, size = [12, 6, 6] }\n"
                           "flow = { reynolds = 40, intensity = 0.2 }\n"
                           "sphere.insertion_time = 10\n"
                           "time.dt = 0.04\n";

static void check(tbf_status status) {
    if (status == TBF_OK) return;
    fprintf(stderr, "%s\n", tbf_last_error());
    exit(EXIT_FAILURE);
}

static double quantity(tbf_dns *dns, const char *name) {
    double value;
    check(tbf_dns_quantity(dns, name, &value));
    return value;
}

int main(void) {
    tbf_dns *dns;
    tbf_model *model;
    check(tbf_dns_new(CASE, &dns));
    check(tbf_model_new(1, &model));
    /* The turbulence spins up, the sphere enters, and its wake forms. */
    check(tbf_dns_step(dns, 400));

    tbf_particle sphere = {.id = 1, .dt = 25 * quantity(dns, "dt"), .diameter = 1,
                           .fluid_density = 1, .slip = {1, 0, 0},
                           .kinematic_viscosity = quantity(dns, "kinematic_viscosity")};
    double state[3] = {0, 0, 0};
    printf("%10s%10s%10s%10s%10s\n", "time", "DNS_x", "model_x", "DNS_y", "model_y");
    for (sphere.step = 0; sphere.step < 24; sphere.step++) {
        check(tbf_dns_step(dns, 25));
        /* The model knows only the turbulence that there would be without the sphere. */
        sphere.k = quantity(dns, "precursor_kinetic_energy");
        sphere.epsilon = quantity(dns, "precursor_dissipation");
        tbf_force force;
        check(tbf_model_force(model, &sphere, state, &force));
        printf("%10.4f%10.4f%10.4f%10.4f%10.4f\n", quantity(dns, "time"),
               quantity(dns, "sphere_force_x"), force.total[0], quantity(dns, "sphere_force_y"),
               force.total[1]);
    }
    tbf_model_free(model);
    tbf_dns_free(dns);
    return 0;
}
