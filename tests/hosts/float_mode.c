/* The host's traps, rounding and flushing neither stop a call nor change its bits, and the call
 * leaves them and the exception flags as they were. */
#define _GNU_SOURCE
#include <fenv.h>
#include <math.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cloud.h"
#include "vortex.h"

#if defined(__x86_64__)
#include <xmmintrin.h>
static unsigned long control(void) { return _mm_getcsr(); }
static void flush_subnormals(void) { _mm_setcsr(_mm_getcsr() | 0x8040); }
#elif defined(__aarch64__)
static unsigned long control(void) { return __builtin_aarch64_get_fpcr(); }
static void flush_subnormals(void) { __builtin_aarch64_set_fpcr((unsigned)control() | 1u << 24); }
#else
static unsigned long control(void) { return (unsigned long)fegetround(); }
static void flush_subnormals(void) {}
#endif

typedef struct {
    int traps, rounding, flush, raised;
} mode;

static const mode MODES[] = {
    {0, FE_TONEAREST, 0, 0},
    {0, FE_TONEAREST, 0, FE_INEXACT | FE_DIVBYZERO},
    {FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW, FE_TONEAREST, 0, FE_INEXACT},
    {FE_ALL_EXCEPT, FE_TONEAREST, 0, 0},
    {0, FE_TONEAREST, 1, 0},
    {0, FE_UPWARD, 0, 0},
    {0, FE_DOWNWARD, 0, 0},
    {FE_INVALID, FE_TOWARDZERO, 1, 0},
};

/* Without this, the other tests could pass on a machine where nothing traps. */
static void traps_are_real(void) {
    const pid_t child = fork();
    if (child == 0) {
        volatile double zero = 0;
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        if (feenableexcept(FE_INVALID) == -1) _exit(2);
        _exit(isnan(zero / zero) ? 1 : 0);
    }
    int status;
    EXPECT(waitpid(child, &status, 0) == child);
    if (WIFEXITED(status) && WEXITSTATUS(status) == 2) puts("this processor has no traps to test");
    else EXPECT(WIFSIGNALED(status) && WTERMSIG(status) == SIGFPE);
}

enum { WALLED = 20 };

static int entered_traps;

/* Returns the control register. */
static unsigned long enter(mode host) {
    fesetenv(FE_DFL_ENV);
    feraiseexcept(host.raised);
    fesetround(host.rounding);
    feenableexcept(host.traps);
    if (host.flush) flush_subnormals();
    entered_traps = fegetexcept();
    return control();
}

static void leave(mode host, unsigned long entered) {
    EXPECT(control() == entered && fegetexcept() == entered_traps && fegetround() == host.rounding);
    EXPECT(fetestexcept(FE_ALL_EXCEPT) == host.raised);
    fesetenv(FE_DFL_ENV);
}

static void run_in_mode(mode host, const scenario *chosen, const cloud *expected, const char *option,
                        const char *value) {
    cloud good = new_cloud(chosen, expected->n), bad = new_cloud(chosen, expected->n);
    bad.parcels[bad.n - 1].in.diameter = NAN;
    char text[TBF_TEXT_CAPACITY];

    const unsigned long before = enter(host);

    /* Workers are started here, and so inherit the host's mode. */
    const handles made = new_handles(chosen, option, value);
    OK(call(made, &good));
    EXPECT(call(made, &bad) == TBF_ERROR_VALUE);
    EXPECT(tbf_model_set(made.model, "volume_fraction", "nan") == TBF_ERROR_OPTION);
    OK(tbf_model_set(made.model, "volume_fraction", "0.1"));
    OK(tbf_model_get(made.model, "volume_fraction", text, sizeof text));
    free_handles(made);

    leave(host, before);
    EXPECT(strtod(text, NULL) == 0.1);
    EXPECT(same_bits(&good, expected));
    free(good.parcels), free(bad.parcels);
}

/* Only the first particle meets the wall. The others have no normal, and so divide by zero. */
static void transform_in_mode(mode host, double (*states)[3]) {
    const double matrix[9] = {0.6, -0.8, 0, 0.8, 0.6, 0, 0, 0, 1}, overflowing[9] = {1e300, NAN};
    double normals[WALLED][3] = {{1e-310, 3e-310, -7e-310}};
    int32_t mask[WALLED] = {1};
    const tbf_field fields[] = {{TBF_FIELD_STATE, TBF_F64, states, 24, 8},
                                {TBF_FIELD_WALL_NORMAL, TBF_F64, normals, 24, 8},
                                {TBF_FIELD_MASK, TBF_I32, mask, 4, 0}};
    for (int index = 0; index < WALLED; index++)
        memcpy(states[index], (double[]){0.1, -0.7, 1.3}, sizeof *states);
    const unsigned long before = enter(host);
    OK(tbf_mirror(WALLED, fields, 3));
    OK(tbf_rotate(matrix, WALLED, fields, 1));
    EXPECT(tbf_mirror(WALLED, fields, 2) == TBF_ERROR_VALUE);
    EXPECT(tbf_rotate(overflowing, WALLED, fields, 1) == TBF_ERROR_ARGUMENT);
    leave(host, before);
}

/* A whole life, with a quantity that is 0/0 and a flow that overflows. */
static void simulate_in_mode(mode host, const flow *expected) {
    flow values;
    float narrow[NX][NY][NZ];
    double undefined;
    const tbf_array floats = C_ARRAY(TBF_F32, narrow);
    const unsigned long before = enter(host);
    tbf_dns *dns = new_vortex("threads = 3");
    OK(tbf_dns_step(dns, 5));
    get_flow(dns, &values);
    OK(tbf_dns_get_field(dns, "w", &floats, 1));
    OK(set_velocity(dns, &(flow){0}));
    EXPECT(tbf_dns_quantity(dns, "taylor_reynolds", &undefined) != TBF_OK);
    tbf_dns_free(dns);
    dns = new_vortex("time.dt = 50");
    EXPECT(tbf_dns_step(dns, 1000) == TBF_ERROR_DIVERGED);
    tbf_dns_free(dns);
    leave(host, before);
    EXPECT(memcmp(&values, expected, sizeof values) == 0);
}

int main(void) {
    const char *const sets[] = {"scalar", "avx2", "avx512", "neon"};
    tbf_model *probe;
    OK(tbf_model_new(0, &probe));
    traps_are_real();
    for (const scenario *chosen = SCENARIOS; chosen < SCENARIOS + SCENARIO_COUNT; chosen++) {
        const cloud few = reference(chosen, 101), many = reference(chosen, MANY);
        for (size_t index = 0; index < COUNT(MODES); index++) {
            run_in_mode(MODES[index], chosen, &many, "threads", "3");
            for (size_t set = 0; set < COUNT(sets); set++)
                if (tbf_model_set(probe, "instruction_set", sets[set]) == TBF_OK)
                    run_in_mode(MODES[index], chosen, &few, "instruction_set", sets[set]);
        }
        free(few.parcels), free(many.parcels);
    }
    tbf_model_free(probe);
    double expected[WALLED][3], states[WALLED][3];
    transform_in_mode(MODES[0], expected);
    for (size_t index = 1; index < COUNT(MODES); index++) {
        transform_in_mode(MODES[index], states);
        EXPECT(memcmp(states, expected, sizeof states) == 0);
    }
    const flow stepped = vortex_after(5);
    for (size_t index = 0; index < COUNT(MODES); index++) simulate_in_mode(MODES[index], &stepped);
    return 0;
}
