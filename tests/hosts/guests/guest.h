/* A solver's plug-in that uses the library. There is one in each language. */
#ifndef GUEST_H
#define GUEST_H

#ifdef __cplusplus
extern "C" {
#endif

enum { THREADS = 8, PARTICLES = 40 };

/* Makes a model, an integrator and a simulation, which take this many threads of their own. */
void guest_open(int own_threads);

/* Each of THREADS OpenMP threads uses those, meets an error, and runs a simulation of its own. It
 * leaves the sum of its results in its place of `sums`. A failure ends the process. */
void guest_work(double *sums);

void guest_close(void);

#ifdef __cplusplus
}
#endif

#endif
