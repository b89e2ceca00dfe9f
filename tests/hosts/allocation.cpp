// Not even the first call allocates, in C or through the C++ header. This program's malloc takes
// the place of the C library's in the whole process, and counts.
#include <array>
#include <turbforce_dns.hpp>

static volatile long allocations;

extern "C" {
#include "cloud.h"

void *__libc_malloc(size_t);
void *__libc_calloc(size_t, size_t);
void *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t);

static void *counted(void *memory) {
    allocations = allocations + 1;
    return memory;
}
void *malloc(size_t size) noexcept { return counted(__libc_malloc(size)); }
void *calloc(size_t count, size_t size) noexcept { return counted(__libc_calloc(count, size)); }
void *realloc(void *old, size_t size) noexcept { return counted(__libc_realloc(old, size)); }
int posix_memalign(void **memory, size_t alignment, size_t size) noexcept {
    *memory = counted(__libc_memalign(alignment, size));
    return 0;
}
}

static void through_c(const scenario &chosen, int64_t n) {
    cloud particles = new_cloud(&chosen, n);
    const long at_first = allocations;
    const handles made = new_handles(&chosen, nullptr, nullptr);
    const long before = allocations;
    EXPECT(before > at_first); // So the library's allocations are seen.
    OK(call(made, &particles));
    OK(call(made, &particles));
    EXPECT(allocations == before);
    free_handles(made);
    free(particles.parcels);
}

static void through_cpp() {
    using namespace turbforce;
    const Model model(1);
    std::vector<parcel> parcels(100);
    std::vector<std::array<double, 3>> states(100);
    std::vector<float> forces(300);
    const std::vector<int> ids(100);
    const auto step = prepare(
        model, values<const int>(TBF_FIELD_ID), values<std::array<double, 3>>(TBF_FIELD_STATE),
        records<const tbf_particle>({{TBF_FIELD_STEP, &Particle::step}, {TBF_FIELD_DT, &Particle::dt},
                                     {TBF_FIELD_DIAMETER, &Particle::diameter}, {TBF_FIELD_K, &Particle::k},
                                     {TBF_FIELD_FLUID_DENSITY, &Particle::fluid_density},
                                     {TBF_FIELD_KINEMATIC_VISCOSITY, &Particle::kinematic_viscosity},
                                     {TBF_FIELD_SLIP, &Particle::slip}, {TBF_FIELD_EPSILON, &Particle::epsilon}}));
    const long before = allocations;
    step(1, states[2], {1, 0, 1e-3, 1e-3, 998, 1e-6, {0, 0, 0.1}, 4e-3, 0.03});
    model.force({1, 0, 1e-3, 1e-3, 998, 1e-6, {0, 0, 0.1}, 4e-3, 0.03}, states[0]);
    model.forces({field(TBF_FIELD_ID, ids), uniform(TBF_FIELD_STEP, 0), uniform(TBF_FIELD_DT, 1e-3),
                  uniform(TBF_FIELD_DIAMETER, 1e-3), uniform(TBF_FIELD_FLUID_DENSITY, 998.0),
                  uniform(TBF_FIELD_KINEMATIC_VISCOSITY, 1e-6), uniform(TBF_FIELD_K, 4e-3),
                  uniform(TBF_FIELD_EPSILON, 0.03), member(TBF_FIELD_SLIP, parcels, &parcel::velocity),
                  field(TBF_FIELD_STATE, states), planar(TBF_FIELD_FORCE, forces)});
    mirror({uniform(TBF_FIELD_WALL_NORMAL, states[1]), field(TBF_FIELD_STATE, states)});
    rotate({{0, -1, 0}, {1, 0, 0}, {0, 0, 1}}, {field(TBF_FIELD_STATE, states)});
    EXPECT(allocations == before && forces.back() != 0);
}

// Only the case's statistics allocate, when they take a sample.
static void dns_steps() {
    turbforce::Dns dns("case = 'taylor-green'\n grid.cells = [12, 6, 10]\n time.sample_steps = 1000");
    const long before = allocations;
    dns.step(20);
    EXPECT(allocations == before && dns.quantity("steps") == 20);
}

int main() {
    for (size_t index = 0; index < SCENARIO_COUNT; ++index)
        for (const int64_t n : {1, 100, int(MANY)}) through_c(SCENARIOS[index], n);
    through_cpp();
    dns_steps();
}
