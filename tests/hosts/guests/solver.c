/* Usage: solver GUEST...
 * Loads each guest again and again, and has it work before a fork, in the child, and afterwards. All
 * must give the same numbers each time. It is not linked to the library. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <omp.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "guest.h"
#include <turbforce.h>

static void *guest;

/* POSIX allows the cast from dlsym, though ISO C does not. */
#define LOADED(function) (__extension__(__typeof__(&function)) dlsym(guest, #function))
#define tbf_last_error() (guest ? LOADED(tbf_last_error)() : dlerror())
#include "../expect.h"

enum { ROUNDS = 4 };

static void work(void) {
    static double first[THREADS];
    double sums[THREADS] = {0};
    LOADED(guest_work)(sums);
    if (first[0] == 0) memcpy(first, sums, sizeof sums);
    for (int thread = 0; thread < THREADS; thread++)
        EXPECT(sums[thread] != 0 && sums[thread] == first[thread]);
    /* OpenMP's own threads survive neither a fork nor the end of the code that they ran. */
    EXPECT(omp_pause_resource_all(omp_pause_hard) == 0);
}

static void work_in_a_child(int own_threads) {
    const pid_t child = fork();
    if (child == 0) {
        work();
        LOADED(guest_close)();
        /* The memory of threads that a fork left behind cannot be freed, so skip the search for leaks. */
        if (own_threads > 1) execlp("true", "true", (char *)NULL);
        exit(EXIT_SUCCESS);
    }
    int status;
    EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

int main(int count, char **paths) {
    EXPECT(count > 1);
    omp_set_dynamic(0);
    for (int round = 0; round < ROUNDS; round++) {
        const int own_threads = round < ROUNDS - 1 ? 1 : 2;
        for (char **path = paths + 1; *path; path++) {
            EXPECT(guest = dlopen(*path, RTLD_NOW | RTLD_LOCAL));
            LOADED(guest_open)(own_threads);
            work();
            work_in_a_child(own_threads);
            work();
            LOADED(guest_close)();
            EXPECT(dlclose(guest) == 0);
        }
    }
    return 0;
}
