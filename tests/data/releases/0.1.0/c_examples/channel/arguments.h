/* The command line. */
#ifndef ARGUMENTS_H
#define ARGUMENTS_H

#include <turbforce.h>

typedef struct {
    const char *profile;
    double particles, stokes, density_ratio, time, dt;
} settings;

/* Returns the host's own settings, and gives each OPTION=VALUE to the model. */
settings read_arguments(int count, char **arguments, tbf_model *model);

#endif
