/* The library starts no thread unless asked, touches no signal, and survives a fork. */
#define _GNU_SOURCE
#include <dirent.h>
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "cloud.h"
#include "vortex.h"

/* A deadlock ends in SIGALRM after this many seconds. */
enum { PATIENCE = 120 };

static int threads_now(void) {
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    for (const struct dirent *entry; (entry = readdir(tasks));) count += entry->d_name[0] != '.';
    closedir(tasks);
    return count;
}

/* The kernel lists a thread for a moment after it has been joined. */
static void expect_threads(int count) {
    for (int tries = 0; threads_now() != count && tries < 5000; tries++) usleep(1000);
    EXPECT(threads_now() == count);
}

static void expect_reference(handles made, const scenario *chosen, const cloud *expected) {
    cloud particles = new_cloud(chosen, expected->n);
    OK(call(made, &particles));
    EXPECT(same_bits(&particles, expected));
    free(particles.parcels);
}

static void threads_only_when_asked(const scenario *chosen, const cloud *expected) {
    handles made = new_handles(chosen, NULL, NULL);
    expect_reference(made, chosen, expected);
    EXPECT(threads_now() == 1);
    free_handles(made);

    made = new_handles(chosen, "threads", "3");
    expect_reference(made, chosen, expected);
    expect_threads(1 + 3);
    free_handles(made);
    expect_threads(1);
}

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Shows that MANY particles reach the workers, on which the tests of workers rely. */
static void workers_do_the_work(const scenario *chosen) {
    const handles made = new_handles(chosen, "threads", "2");
    cloud particles = new_cloud(chosen, MANY);
    const double process = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    const double caller = seconds_on(CLOCK_THREAD_CPUTIME_ID);
    for (int repeat = 0; repeat < 20; repeat++) OK(call(made, &particles));
    const double on_caller = seconds_on(CLOCK_THREAD_CPUTIME_ID) - caller;
    free_handles(made);
    EXPECT(on_caller < 0.75 * (seconds_on(CLOCK_PROCESS_CPUTIME_ID) - process));
    free(particles.parcels);
    expect_threads(1);
}

typedef struct {
    handles made;
    cloud particles;
    int stop;
} busy_host;

static void *keep_calling(void *argument) {
    busy_host *host = argument;
    while (!__atomic_load_n(&host->stop, __ATOMIC_RELAXED)) OK(call(host->made, &host->particles));
    return NULL;
}

static void fork_and_use(handles made, const scenario *chosen, const cloud *expected) {
    const pid_t child = fork();
    if (child == 0) {
        alarm(PATIENCE);
        expect_reference(made, chosen, expected);
        EXPECT(threads_now() == 1);
        OK(tbf_model_set(made.model, "threads", "2"));
        expect_reference(made, chosen, expected);
        free_handles(made);
        expect_threads(1);
        _exit(EXIT_SUCCESS);
    }
    int status;
    EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

/* First with the workers idle, then in the middle of another thread's call. */
static void a_forked_child_works(const scenario *chosen, const cloud *expected) {
    busy_host host = {new_handles(chosen, "threads", "2"), new_cloud(chosen, MANY), 0};
    expect_reference(host.made, chosen, expected);
    fork_and_use(host.made, chosen, expected);

    pthread_t other;
    EXPECT(pthread_create(&other, NULL, keep_calling, &host) == 0);
    for (int repeat = 0; repeat < 3; repeat++) fork_and_use(host.made, chosen, expected);
    __atomic_store_n(&host.stop, 1, __ATOMIC_RELAXED);
    pthread_join(other, NULL);

    expect_reference(host.made, chosen, expected);
    free_handles(host.made);
    free(host.particles.parcels);
    expect_threads(1);
}

/* A signal that the host blocks waits for the host. On a worker, it would end the process. */
static void workers_take_no_signal(void) {
    const handles made = new_handles(SCENARIOS, "threads", "2");
    sigset_t user, before;
    sigemptyset(&user), sigaddset(&user, SIGUSR1);
    pthread_sigmask(SIG_BLOCK, &user, &before);
    EXPECT(!sigismember(&before, SIGUSR1));
    kill(getpid(), SIGUSR1);
    free_handles(made);
    EXPECT(sigwaitinfo(&user, NULL) == SIGUSR1);
}

static void finish_and_free(tbf_dns *dns, const flow *expected) {
    OK(tbf_dns_step(dns, 3));
    EXPECT(has_flow(dns, expected));
    tbf_dns_free(dns);
    expect_threads(1);
}

static void a_simulation_survives_a_fork(void) {
    const flow expected = vortex_after(5);
    expect_threads(1);
    tbf_dns *dns = new_vortex("");
    OK(tbf_dns_step(dns, 2));
    EXPECT(threads_now() == 1);
    finish_and_free(dns, &expected);

    dns = new_vortex("threads = 3");
    OK(tbf_dns_step(dns, 2));
    expect_threads(1 + 3);
    const pid_t child = fork();
    alarm(PATIENCE);
    finish_and_free(dns, &expected);
    if (child == 0) _exit(EXIT_SUCCESS);
    int status;
    EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

int main(void) {
    struct sigaction before[32], after;
    signal(SIGUSR1, SIG_DFL);
    for (int number = 1; number < 32; number++) sigaction(number, NULL, &before[number]);

    for (const scenario *chosen = SCENARIOS; chosen < SCENARIOS + SCENARIO_COUNT; chosen++) {
        const cloud expected = reference(chosen, MANY);
        alarm(PATIENCE);
        threads_only_when_asked(chosen, &expected);
        if (chosen->kind != SINGLE) workers_do_the_work(chosen);
        a_forked_child_works(chosen, &expected);
        free(expected.parcels);
    }
    workers_take_no_signal();
    a_simulation_survives_a_fork();

    for (int number = 1; number < 32; number++)
        EXPECT(sigaction(number, NULL, &after) == 0 && after.sa_handler == before[number].sa_handler);
    return 0;
}
