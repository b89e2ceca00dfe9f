#define _POSIX_C_SOURCE 200809L
#include "timing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return 1e9 * (double)time.tv_sec + (double)time.tv_nsec;
}

void race(rival *rivals, int count, int rounds) {
    for (int round = 0; round < rounds; round++) {
        for (rival *one = rivals; one < rivals + count; one++) {
            /* Untimed, so that no rival pays for what the one before left in the cache. */
            one->run(one->context);
            const double start = now();
            one->run(one->context);
            const double each = (now() - start) / (double)one->particles;
            one->nanoseconds = round == 0 ? each : fmin(each, one->nanoseconds);
        }
    }
    for (const rival *one = rivals; one < rivals + count; one++) {
        printf("  %-52s %8.1f ns\n", one->name, one->nanoseconds);
    }
}

void report(const char *what, double ratio, double target) {
    printf("  %-52s %8.2f x", what, ratio);
    if (target != 0) {
        const int met = target > 0 ? ratio >= target : ratio <= -target;
        printf("   target: at %s %g, %s", target > 0 ? "least" : "most", fabs(target),
               met ? "met" : "MISSED");
    }
    putchar('\n');
}

double batch_share(void) {
    tbf_model *model;
    check(tbf_model_new(1, &model));
    const int has_avx512 = tbf_model_set(model, "instruction_set", "avx512") == TBF_OK;
    tbf_model_free(model);
    return has_avx512 ? 1 : 0.6;
}

double resident_bytes(void) {
    double kilobytes = NAN;
    char line[256];
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status)) sscanf(line, "VmRSS: %lf", &kilobytes);
    if (status) fclose(status);
    return 1024 * kilobytes;
}

void check(tbf_status status) {
    if (status != TBF_OK) {
        fprintf(stderr, "turbforce: %s\n", tbf_last_error());
        exit(EXIT_FAILURE);
    }
}
