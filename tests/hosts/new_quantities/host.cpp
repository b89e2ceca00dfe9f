// Uses the rows that run.sh adds. A quarter turn about z takes x to y, and y to -x.
#include <array>
#include <turbforce.hpp>

#include "../expect.h"

using namespace turbforce;
template <std::size_t Size> using Numbers = std::array<double, Size>;

int main() {
    EXPECT(TBF_FIELD_TEST_STRAIN > 128 && quantity_info("test_strain").number == TBF_FIELD_TEST_STRAIN);
    EXPECT(quantity_info(TBF_FIELD_TEST_INERTIA).units == "kg m^2");

    const double gradient[3][3] = {}, quarter_turn[3][3] = {{0, -1, 0}, {1, 0, 0}, {0, 0, 1}};
    Numbers<3> state = {{1, 2, 3}}, spin = state;
    Numbers<6> inertia = {{1, 2, 3, 4, 5, 6}};
    Numbers<9> strain = {{1, 2, 3, 4, 5, 6, 7, 8, 9}};
    std::vector<Field> fields = {field(TBF_FIELD_STATE, state), field(TBF_FIELD_TEST_SPIN, spin),
                                 field(TBF_FIELD_TEST_INERTIA, inertia), field(TBF_FIELD_TEST_STRAIN, strain),
                                 uniform(TBF_FIELD_TEST_GRADIENT, gradient)};
    for (int spare = TBF_FIELD_SPARE1; spare <= TBF_FIELD_SPARE100; ++spare)
        fields.push_back(uniform(static_cast<TBF_FIELD>(spare), 0.0));

    rotate(quarter_turn, fields);
    EXPECT((state == Numbers<3>{{-2, 1, 3}} && spin == state));
    EXPECT((inertia == Numbers<6>{{2, 1, 3, -4, -6, 5}}));
    EXPECT((strain == Numbers<9>{{5, -4, -6, -2, 1, 3, -8, 7, 9}}));

    // A mirror keeps the spin about its normal, and reverses the others.
    rotate({{1, 0, 0}, {0, 1, 0}, {0, 0, -1}}, fields);
    EXPECT((state == Numbers<3>{{-2, 1, -3}} && spin == Numbers<3>{{2, -1, 3}}));
    fields.push_back(uniform(TBF_FIELD_WALL_NORMAL, Numbers<3>{{0, 0, 1}}));
    mirror(fields);
    EXPECT((state == Numbers<3>{{-2, 1, 3}} && spin == state));

    try {
        Model(1).forces(1, {uniform(TBF_FIELD_TEST_GRADIENT, gradient)});
        EXPECT(false);
    } catch (const Error &error) {
        EXPECT(std::strstr(error.what(), "takes no field test_gradient"));
    }
}
