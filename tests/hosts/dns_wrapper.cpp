// The C++ wrapper of a simulation describes each kind of array truly, and throws for a bad call.
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <turbforce_dns.hpp>

#include "expect.h"

using namespace turbforce;

template <class Call> static bool throws(tbf_status status, const char *words, Call call) {
    try {
        call();
    } catch (const Error &error) {
        return error.status() == status && std::strstr(error.what(), words);
    }
    return false;
}

static void arrays(Dns &dns) {
    double u[8][6][4], v[8][6][4], w[8][6][4];
    std::vector<float> ghosted(10 * 8 * 6);
    std::vector<double> plain(8 * 6 * 4);
    dns.get_field("velocity", {u, v, w});
    dns.get_field("u", {Array(ghosted, {{10, 8, 6}}, Order::x_fastest).without_ghosts(1)});
    dns.get_field("v", {Array(plain, dns.held_cells().extents, Order::z_fastest)});
    EXPECT(std::abs(u[2][0][3]) > 0.1 && ghosted[3 + 10 * (1 + 8 * 4)] == float(u[2][0][3]));
    EXPECT(std::memcmp(plain.data(), v, sizeof v) == 0);

    const std::vector<double> fixed = plain;
    const Array constant(fixed, dns.cells(), Order::z_fastest);
    dns.set_field("pressure", {constant});
    const std::vector<double> x = dns.faces(0), y = dns.faces(1), z = dns.faces(2);
    const std::vector<std::array<double, 3>> points = {{{x[2], y[1] / 2, z[1] / 2}},
                                                       {{x[1] / 2, 1.5 * y[1], z[1] / 2}}};
    std::vector<std::array<float, 3>> velocities(2);
    std::vector<double> pressures(2);
    dns.sample("velocity", points, velocities);
    dns.sample("pressure", points, pressures);
    EXPECT(std::abs(velocities[0][0] - u[2][0][0]) < 1e-6);
    EXPECT(std::abs(v[0][1][0]) > 0.1 && std::abs(pressures[1] - v[0][1][0]) < 1e-12);

    EXPECT(throws(TBF_ERROR_FIELD, "const", [&] { dns.get_field("u", {constant}); }));
    EXPECT(throws(TBF_ERROR_FIELD, "holds 480", [&] { Array(ghosted, dns.cells(), Order::x_fastest); }));
    EXPECT(throws(TBF_ERROR_FIELD, "ghosts", [&] { constant.without_ghosts(2); }));
    EXPECT(throws(TBF_ERROR_FIELD, "extents", [&] { dns.sample("velocity", points, pressures); }));
    EXPECT(throws(TBF_ERROR_ARGUMENT, "axis", [&] { dns.faces(-1); }));
}

int main() {
    Dns dns("case = 'taylor-green'\n grid.cells = [8, 6, 4]\n time.steps = 3");
    while (!dns.is_finished()) dns.step();
    EXPECT(dns.quantity("steps") == 3);
    const std::vector<std::string> names = Dns::quantities();
    EXPECT(std::count(names.begin(), names.end(), "dissipation") == 1);
    for (const std::string &name : names) EXPECT(!Dns::help(name).empty());
    arrays(dns);

    char path[] = "/tmp/turbforce-XXXXXX";
    EXPECT(close(mkstemp(path)) == 0);
    dns.save(path);
    Dns loaded = Dns::load(path);
    EXPECT(loaded.case_toml() == dns.case_toml() && loaded.quantity("time") == dns.quantity("time"));
    dns.write_vtk(path);
    EXPECT(throws(TBF_ERROR_FILE, path, [&] { Dns::load(path); }));
    EXPECT(unlink(path) == 0);

    Dns crowd("case = 'sphere-suspension'\n grid.cells_per_diameter = 5\n sphere.count = 4");
    const std::vector<double> start = crowd.spheres("position");
    crowd.step(2);
    const std::vector<double> end = crowd.spheres("position"), velocity = crowd.spheres("velocity");
    EXPECT(crowd.sphere_count() == 4 && crowd.spheres("diameter") == std::vector<double>(4, 1.0));
    EXPECT(end.size() == 12 && crowd.spheres("force")[1] == crowd.quantity("sphere_force_y"));
    for (std::size_t x = 0; x < 12; x += 3)
        EXPECT(std::fabs((end[x] - start[x]) / (velocity[x] * crowd.quantity("time")) - 1) < 0.05);
    EXPECT(throws(TBF_ERROR_ARGUMENT, "they have diameter", [&] { crowd.spheres("speed"); }));
    EXPECT(dns.sphere_count() == 0 && dns.spheres("force").empty());

    loaded = std::move(dns);
    EXPECT(throws(TBF_ERROR_ARGUMENT, "null", [&] { dns.step(); }));
    EXPECT(throws(TBF_ERROR_CASE, "case", [] { Dns("grid.cells = 8"); }));
}
