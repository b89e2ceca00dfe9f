// turbforce's DNS engine for C++11: a simulation that frees itself, and arrays whose types and
// extents are deduced. turbforce.h gives the fields and the rules.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef TURBFORCE_DNS_HPP
#define TURBFORCE_DNS_HPP

#include <array>
#include <memory>

#include "turbforce.hpp"

namespace turbforce {

/// One number for each of x, y and z.
using Triple = std::array<std::int64_t, 3>;

/// Which index moves through a container's consecutive numbers.
enum class Order { x_fastest, z_fastest };

/// Numbers with three indices, in the host's memory. Make it again after a container has grown.
class Array {
public:
    /// Any layout: element (i, j, k) lies i * strides[0] + j * strides[1] + k * strides[2] bytes
    /// after `first`.
    template <class Number>
    Array(Number *first, const Triple &extents, const Triple &strides)
        : description_{detail::Layout<Number>::type(),
                       const_cast<void *>(static_cast<const void *>(first)),
                       {extents[0], extents[1], extents[2]},
                       {strides[0], strides[1], strides[2]}},
          is_const_(std::is_const<Number>::value) {
        static_assert(std::is_floating_point<Number>::value, "an array holds floats or doubles");
    }

    /// A built-in array, u[x][y][z].
    template <class Number, std::size_t X, std::size_t Y, std::size_t Z>
    Array(Number (&numbers)[X][Y][Z])
        : Array(&numbers[0][0][0], {{X, Y, Z}},
                {{sizeof numbers[0], sizeof numbers[0][0], sizeof(Number)}}) {}

    /// A container with data() and size(), which must be that of the extents.
    template <class Container>
    Array(Container &numbers, const Triple &extents, Order order)
        : Array(numbers.data(), extents, packed(extents, sizeof *numbers.data(), order)) {
        const std::int64_t needed = extents[0] * extents[1] * extents[2];
        if (static_cast<std::int64_t>(numbers.size()) == needed) return;
        throw Error(TBF_ERROR_FIELD, "the container holds " + std::to_string(numbers.size()) +
                                         " numbers, but its extents take " + std::to_string(needed));
    }

    /// The same without its ghosts: this many layers on each of the six sides.
    Array without_ghosts(std::size_t layers) const {
        Array inner = *this;
        tbf_array &array = inner.description_;
        const std::int64_t skipped = static_cast<std::int64_t>(layers);
        for (int axis = 0; axis < 3; ++axis) {
            if ((array.extents[axis] -= 2 * skipped) <= 0)
                throw Error(TBF_ERROR_FIELD, "the array holds nothing but ghosts");
            array.data = static_cast<char *>(array.data) + skipped * array.strides[axis];
        }
        return inner;
    }

private:
    friend class Dns;

    static Triple packed(const Triple &extents, std::int64_t bytes, Order order) {
        if (order == Order::x_fastest)
            return {{bytes, bytes * extents[0], bytes * extents[0] * extents[1]}};
        return {{bytes * extents[1] * extents[2], bytes * extents[2], bytes}};
    }

    /// A container of numbers, or of vectors: one for each point.
    template <class Container> static Array of_points(Container &values) {
        using Value = typename std::remove_pointer<decltype(values.data())>::type;
        using Layout = detail::Layout<Value>;
        using Number = typename std::conditional<std::is_const<Value>::value,
                                                 const typename Layout::Number,
                                                 typename Layout::Number>::type;
        return Array(reinterpret_cast<Number *>(values.data()),
                     {{static_cast<std::int64_t>(values.size()), Layout::numbers(), 1}},
                     {{sizeof(Value), Layout::bytes(), 0}});
    }

    const tbf_array &output() const {
        if (is_const_) throw Error(TBF_ERROR_FIELD, "the call writes an array, but it is const");
        return description_;
    }

    tbf_array description_;
    bool is_const_;
};

/// The ranks that share a simulation, as in Communicator(MPI_Comm_c2f(comm)). tbf_dns_new_mpi gives
/// the rules.
struct Communicator {
    explicit Communicator(std::int64_t fortran_handle) : handle(fortran_handle) {}
    std::int64_t handle;
};

/// A direct numerical simulation. It can be moved but not copied; after a move, its calls throw.
class Dns {
public:
    /// A simulation at time zero, from the text of a case.
    explicit Dns(const std::string &case_toml) {
        tbf_dns *made = nullptr;
        check(tbf_dns_new(case_toml.c_str(), &made));
        raw_.reset(made);
    }

    /// The same, shared among ranks.
    Dns(const std::string &case_toml, Communicator ranks) {
        tbf_dns *made = nullptr;
        check(tbf_dns_new_mpi(case_toml.c_str(), ranks.handle, &made));
        raw_.reset(made);
    }

    /// The simulation that a checkpoint holds, on its case's threads unless others are given.
    static Dns load(const std::string &path, std::int32_t threads = 0) {
        tbf_dns *made = nullptr;
        check(tbf_dns_load(path.c_str(), threads, &made));
        return Dns(made);
    }

    /// The same, shared among ranks.
    static Dns load(const std::string &path, Communicator ranks, std::int32_t threads = 0) {
        tbf_dns *made = nullptr;
        check(tbf_dns_load_mpi(path.c_str(), threads, ranks.handle, &made));
        return Dns(made);
    }

    /// Takes steps, even past the case's end.
    void step(std::int64_t steps = 1) { check(tbf_dns_step(handle(), steps)); }

    /// Whether it has reached its case's time.end or time.steps.
    bool is_finished() const { return ask(tbf_dns_is_finished) != 0; }

    /// One number of the present flow, such as "time" or "kinetic_energy".
    double quantity(const std::string &name) {
        double value;
        check(tbf_dns_quantity(handle(), name.c_str(), &value));
        return value;
    }

    /// The name of every quantity.
    static std::vector<std::string> quantities() {
        std::vector<std::string> names;
        for (std::int32_t index = 0, count = tbf_dns_quantity_count(); index < count; ++index)
            names.push_back(detail::text(tbf_dns_quantity_name, index));
        return names;
    }

    /// One quantity's meaning.
    static std::string help(const std::string &name) {
        return detail::text(tbf_dns_quantity_help, name.c_str());
    }

    /// The case, with its defaults filled in.
    std::string case_toml() const {
        const std::int64_t capacity = ask(tbf_dns_case_capacity);
        std::vector<char> text(static_cast<std::size_t>(capacity));
        check(tbf_dns_case(handle(), text.data(), capacity));
        return text.data();
    }

    /// The number of cells along each axis.
    Triple cells() const {
        Triple counts;
        check(tbf_dns_cells(handle(), counts.data()));
        return counts;
    }

    /// A block of cells: its first, from 0, and how many it has along each axis.
    struct Block {
        Triple first, extents;
    };

    /// The cells that this process holds.
    Block held_cells() const {
        Block block;
        check(tbf_dns_held_cells(handle(), block.first.data(), block.extents.data()));
        return block;
    }

    /// Where the faces across axis 0, 1 or 2 lie.
    std::vector<double> faces(std::int32_t axis) const {
        const std::size_t index = static_cast<std::size_t>(axis);
        const std::int64_t count = index < 3 ? cells()[index] + 1 : 0;
        std::vector<double> places(static_cast<std::size_t>(count));
        check(tbf_dns_faces(handle(), axis, places.data(), count));
        return places;
    }

    std::int64_t sphere_count() const {
        std::int64_t count = 0;
        check(tbf_dns_sphere_count(handle(), &count));
        return count;
    }

    /// A quantity of every sphere, one sphere after another; see tbf_dns_spheres.
    std::vector<double> spheres(const std::string &name) const {
        const std::int64_t count = sphere_count();
        std::vector<double> values(static_cast<std::size_t>(3 * count));
        // Only a quantity that is one number for each sphere fits in a third of the room.
        if (tbf_dns_spheres(handle(), name.c_str(), values.data(), count) == TBF_OK)
            values.resize(static_cast<std::size_t>(count));
        else check(tbf_dns_spheres(handle(), name.c_str(), values.data(), 3 * count));
        return values;
    }

    /// Copies a field into one array for each component, as in get_field("velocity", {u, v, w}).
    void get_field(const std::string &name, std::initializer_list<Array> components) const {
        std::vector<tbf_array> arrays;
        for (const Array &array : components) arrays.push_back(array.output());
        const std::int32_t count = static_cast<std::int32_t>(arrays.size());
        check(tbf_dns_get_field(handle(), name.c_str(), arrays.data(), count));
    }

    /// Replaces "velocity" or "pressure"; see tbf_dns_set_field.
    void set_field(const std::string &name, std::initializer_list<Array> components) {
        std::vector<tbf_array> arrays;
        for (const Array &array : components) arrays.push_back(array.description_);
        const std::int32_t count = static_cast<std::int32_t>(arrays.size());
        check(tbf_dns_set_field(handle(), name.c_str(), arrays.data(), count));
    }

    /// Interpolates a field to points, with arrays of the extents that tbf_dns_sample takes.
    void sample(const std::string &name, const Array &points, const Array &values) const {
        check(tbf_dns_sample(handle(), name.c_str(), &points.description_, &values.output()));
    }

    /// The same with a container of vectors, and one of as many vectors or numbers.
    template <class Points, class Values, class = decltype(std::declval<Values &>().data())>
    void sample(const std::string &name, const Points &points, Values &values) const {
        sample(name, Array::of_points(points), Array::of_points(values));
    }

    /// Writes a checkpoint.
    void save(const std::string &path) { check(tbf_dns_save(handle(), path.c_str())); }

    /// Writes a .vtr file for ParaView.
    void write_vtk(const std::string &path) { check(tbf_dns_write_vtk(handle(), path.c_str())); }

    /// The handle for the C interface, which this object still owns.
    tbf_dns *handle() noexcept { return raw_.get(); }
    const tbf_dns *handle() const noexcept { return raw_.get(); }

private:
    struct Free {
        void operator()(tbf_dns *dns) const noexcept { tbf_dns_free(dns); }
    };

    explicit Dns(tbf_dns *made) : raw_(made) {}

    template <class Answer> Answer ask(tbf_status (*call)(const tbf_dns *, Answer *)) const {
        Answer answer;
        check(call(handle(), &answer));
        return answer;
    }

    std::unique_ptr<tbf_dns, Free> raw_;
};

} // namespace turbforce

#endif // TURBFORCE_DNS_HPP
