/* The force on a 1 mm sand grain that settles through stirred water, in SI units. */
#include <stdio.h>
#include <turbforce.h>

int main(void) {
    tbf_particle grain = {.id = 1, .dt = 1e-3, .diameter = 1e-3, .slip = {0, 0, 0.1},
                          .fluid_density = 998, .kinematic_viscosity = 1e-6,
                          .k = 4e-3, .epsilon = 0.03};
    double state[3] = {0, 0, 0}; /* Travels with the particle. */
    tbf_model *model = NULL;
    tbf_force force;
    tbf_status status = tbf_model_new(2024, &model);
    for (grain.step = 0; status == TBF_OK && grain.step < 5; grain.step++) {
        status = tbf_model_force(model, &grain, state, &force);
        if (status == TBF_OK) printf("%+e %+e %+e N\n", force.total[0], force.total[1], force.total[2]);
    }
    if (status != TBF_OK) fprintf(stderr, "%s\n", tbf_last_error());
    tbf_model_free(model);
    return status;
}
