/* Timing rivals in turn, so that a noisy machine slows all of them alike. */
#ifndef TIMING_H
#define TIMING_H

#include <stdint.h>
#include <turbforce.h>

typedef struct {
    const char *name;
    void (*run)(void *context);
    void *context;
    int64_t particles;
    double nanoseconds; /* for one particle, in the best round */
} rival;

void race(rival *rivals, int count, int rounds);

/* Prints a ratio beside its target. A target that is negative is an upper limit. */
void report(const char *what, double ratio, double target);

/* The share of a batch's target that this processor is held to: less without AVX-512. */
double batch_share(void);

/* The memory that this process holds now. */
double resident_bytes(void);

/* Ends the program with the library's message, unless the status is TBF_OK. */
void check(tbf_status status);

#endif
