/* The tests compile this case once, and set it up through variables named CASE_*. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include <stdio.h>
#include <stdlib.h>

/* Null if it is not set. */
static inline const char *text(const char *name)
{
    char variable[64];
    snprintf(variable, sizeof variable, "CASE_%s", name);
    return getenv(variable);
}

/* The number at `index` of a list, or zero. */
static inline double component(const char *name, int index)
{
    const char *rest = text(name);
    double value = 0;
    for (int i = 0; rest != NULL && i <= index; i++) {
        char *end;
        value = strtod(rest, &end);
        rest = end;
    }
    return value;
}

static inline double number(const char *name)
{
    return component(name, 0);
}

static inline int whole(const char *name)
{
    return (int)number(name);
}

#endif
