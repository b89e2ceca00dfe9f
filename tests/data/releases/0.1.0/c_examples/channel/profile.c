#include "profile.h"

#include <math.h>
#include <string.h>

#include "fail.h"

enum { Y, U, EPSILON, K, UU, VV, WW, UV, COLUMNS };
static const char *const NAMES[COLUMNS] = {"y_plus", "U", "epsilon", "k", "uu", "vv", "ww", "uv"};

static void require_columns(const char *path, const table *samples, int first, int last) {
    for (int column = first; column <= last; column++)
        if (!samples->has[column])
            fail("%s has no column %s; a profile has y_plus, U and epsilon, and either k or uu, vv, "
                 "ww and uv", path, NAMES[column]);
}

static void check_rows(const char *path, const table *samples) {
    double fastest = 0;
    for (int index = 0; index < samples->count; index++) {
        const table_row *row = &samples->rows[index];
        if (index > 0 && row->value[Y] <= row[-1].value[Y])
            fail("%s, line %d: y_plus is %g next to %g, but the rows must be in order, with no "
                 "repeat", path, row->line, row->value[Y], row[-1].value[Y]);
        /* A variance at the wall is round-off, of either sign. */
        for (int column = Y; column <= WW; column++)
            if (column != U && row->value[column] < (column < K ? 0 : -1e-12))
                fail("%s, line %d: %s is %g, but cannot be negative", path, row->line,
                     NAMES[column], row->value[column]);
        fastest = fmax(fastest, fabs(row->value[U]));
    }
    const table_row *last = &samples->rows[samples->count - 1];
    if (fabs(last->value[U]) < 0.9 * fastest)
        fail("%s, line %d: U falls from %g to %g, but a profile must end at the centre", path,
             last->line, fastest, last->value[U]);
}

static void reverse(table *samples) {
    for (table_row *low = samples->rows, *high = low + samples->count - 1; low < high; low++, high--) {
        const table_row held = *low;
        *low = *high, *high = held;
    }
}

/* Cell centres start above the wall, where the fluid is at rest. */
static void add_wall(table *samples) {
    const size_t bytes = (size_t)samples->count++ * sizeof(table_row);
    samples->rows = allocated(realloc(samples->rows, bytes + sizeof(table_row)));
    memmove(samples->rows + 1, samples->rows, bytes);
    samples->rows[0] = (table_row){.value[EPSILON] = samples->rows[1].value[EPSILON]};
}

profile read_profile(const char *path) {
    table samples = read_table(path, NAMES, COLUMNS);
    const int *has = samples.has, stresses = has[UU] + has[VV] + has[WW] + has[UV];
    const int has_stresses = stresses == 4 || (stresses > 0 && !has[K]);
    require_columns(path, &samples, Y, has_stresses ? EPSILON : K);
    if (has_stresses) require_columns(path, &samples, UU, UV);
    if (samples.count < 2) fail("%s has %d rows, but needs two or more", path, samples.count);

    if (samples.rows[0].value[Y] > samples.rows[samples.count - 1].value[Y]) reverse(&samples);
    check_rows(path, &samples);
    if (samples.rows[0].value[Y] > 0) add_wall(&samples);
    return (profile){samples, has_stresses, samples.rows[samples.count - 1].value[Y]};
}

void sample_profile(const profile *flow, double y, int *row, local_flow *here) {
    /* The upper half mirrors the lower, which turns the sign of all that is odd in y. */
    const double side = y > flow->half_height ? -1 : 1;
    const double distance = side > 0 ? y : 2 * flow->half_height - y;
    const table_row *rows = flow->samples.rows;
    while (*row > 0 && distance < rows[*row].value[Y]) --*row;
    while (*row + 2 < flow->samples.count && distance > rows[*row + 1].value[Y]) ++*row;

    const double *below = rows[*row].value, *above = rows[*row + 1].value;
    const double per_length = 1 / (above[Y] - below[Y]);
    double slope[COLUMNS], value[COLUMNS];
    for (int column = 0; column < COLUMNS; column++) {
        slope[column] = (above[column] - below[column]) * per_length;
        value[column] = below[column] + slope[column] * (distance - below[Y]);
    }
    *here = (local_flow){
        value[U], value[K], value[EPSILON], {value[UU], value[VV], value[WW], side * value[UV], 0, 0},
        {flow->has_stresses ? slope[UV] : 0, side * slope[flow->has_stresses ? VV : K], 0}};
}
