// turbforce for C++11: handles that free themselves, exceptions, and fields whose types and sizes
// are deduced. turbforce.h gives the units, shapes and rules. A call that succeeds on particles
// allocates nothing.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef TURBFORCE_HPP
#define TURBFORCE_HPP

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <limits>
#include <locale>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "turbforce.h"

namespace turbforce {

using Particle = tbf_particle;
using Force = tbf_force;

/// A refused call, which has written nothing.
class Error : public std::runtime_error {
public:
    Error(tbf_status status, const std::string &message) : runtime_error(message), status_(status) {}
    /// One of TBF_ERROR_...
    tbf_status status() const noexcept { return status_; }

private:
    tbf_status status_;
};

/// Throws unless a function of the C interface succeeded.
inline void check(tbf_status status) {
    if (status != TBF_OK) throw Error(status, tbf_last_error());
}

/// The type of the numbers in one particle's value. It is deduced for a number, an array of any
/// rank, and a vector class with operator[]. For struct Vec { double x, y, z; }, specialise it:
///     namespace turbforce { template <> struct NumberOf<Vec> { using type = double; }; }
template <class Value, class = void> struct NumberOf {
    using type = Value;
};
template <class Value>
struct NumberOf<Value, typename std::enable_if<!std::is_pointer<Value>::value,
                                               decltype(void(std::declval<Value &>()[0]))>::type> {
    using Element = typename std::remove_reference<decltype(std::declval<Value &>()[0])>::type;
    using type = typename NumberOf<typename std::remove_cv<Element>::type>::type;
};

namespace detail {

template <class Value> struct Layout {
    using Number = typename NumberOf<typename std::remove_cv<Value>::type>::type;
    static_assert(std::is_arithmetic<Number>::value && (sizeof(Number) == 4 || sizeof(Number) == 8),
                  "a field holds 4- or 8-byte numbers; see turbforce::NumberOf for your own type");
    static_assert(std::is_trivially_destructible<Value>::value,
                  "a particle's components must lie in its value, not on the heap");
    static constexpr std::int64_t bytes() { return sizeof(Number); }
    static constexpr std::int64_t numbers() { return std::int64_t(sizeof(Value)) / bytes(); }
    static constexpr std::int32_t type() {
        return std::is_integral<Number>::value ? (bytes() == 8 ? TBF_I64 : TBF_I32)
                                               : (bytes() == 8 ? TBF_F64 : TBF_F32);
    }
};

struct Quantity {
    const char *name;
    std::int64_t components;
    bool written;
};

// Generated from src/batch/table.rs; `make header` renews it.
constexpr std::size_t quantity_count = 49, most_components = 9;

inline const Quantity *table() {
    static const Quantity rows[] = {
        {"id", 1, false},
        {"step", 1, false},
        {"dt", 1, false},
        {"diameter", 1, false},
        {"fluid_density", 1, false},
        {"kinematic_viscosity", 1, false},
        {"k", 1, false},
        {"reynolds_stress", 6, false},
        {"epsilon", 1, false},
        {"omega", 1, false},
        {"state", 3, true},
        {"slip", 3, false},
        {"force", 3, true},
        {"fluctuating_force", 3, true},
        {"drag_per_slip", 1, true},
        {"flags", 1, true},
        {"fluid_velocity", 3, false},
        {"particle_density", 1, false},
        {"acceleration", 3, false},
        {"position", 3, true},
        {"velocity", 3, true},
        {"drag_increment", 1, true},
        {"drag_rms", 1, true},
        {"lateral_rms", 1, true},
        {"drag_time_scale", 1, true},
        {"lateral_time_scale", 1, true},
        {"anisotropy_ratio", 1, false},
        {"saltation_velocity_ratio", 1, false},
        {"volume_fraction", 1, false},
        {"mean_slip", 3, false},
        {"k_gradient", 3, false},
        {"stress_divergence", 3, false},
        {"history", 7, true},
        {"eddy_time", 1, true},
        {"wall_distance", 1, false},
        {"friction_velocity", 1, false},
        {"random_walk_drift", 3, false},
        {"wall_normal", 3, false},
        {"fixed_point", 3, false},
        {"mask", 1, false},
        {"seen_velocity", 3, true},
        {"added_mass", 1, true},
        {"fluid_acceleration", 3, false},
        {"velocity_gradient", 9, false},
        {"sphericity", 1, false},
        {"response_time", 1, true},
        {"settling_velocity", 3, true},
        {"followed_share", 1, true},
        {"step_limit", 1, true},
    };
    return rows;
}
// End of the generated part.

inline const Quantity &about(TBF_FIELD quantity) {
    static const Quantity unknown = {"unknown", 1, false};
    const std::size_t index = static_cast<std::size_t>(quantity) - 1;
    return index < quantity_count ? table()[index] : unknown;
}

[[noreturn]] inline void refuse(TBF_FIELD quantity, const std::string &cause) {
    throw Error(TBF_ERROR_FIELD, std::string("field ") + about(quantity).name + ": " + cause);
}

template <class Value> void require_one_particle(TBF_FIELD quantity) {
    const std::int64_t given = Layout<Value>::numbers(), needed = about(quantity).components;
    if (given == needed) return;
    refuse(quantity, "a particle's value holds " + std::to_string(given) +
                         " numbers, but must hold " + std::to_string(needed));
}

/// How many particles `size` values hold: one each, or a flat run of their components.
template <class Value> std::int64_t particles_in(TBF_FIELD quantity, std::int64_t size) {
    const std::int64_t numbers = size * Layout<Value>::numbers(), each = about(quantity).components;
    if (Layout<Value>::numbers() > 1) require_one_particle<Value>(quantity);
    if (numbers % each == 0) return numbers / each;
    refuse(quantity, "it holds " + std::to_string(numbers) + " numbers, but a particle takes " +
                         std::to_string(each));
}

/// Calls a function that writes into a buffer, and returns its text.
template <class Function, class... Arguments>
std::string text(Function write, Arguments... arguments) {
    char buffer[TBF_TEXT_CAPACITY];
    check(write(arguments..., buffer, TBF_TEXT_CAPACITY));
    return buffer;
}

class Batch;

} // namespace detail

/// One quantity of many particles, made by field, member, planar, strided or uniform. All but the
/// last point into the host's memory, so make them again after a container has grown.
class Field {
private:
    template <class Value> friend Field strided(TBF_FIELD, Value *, std::int64_t, std::int64_t);
    template <class Value> friend Field uniform(TBF_FIELD, const Value &);
    friend class detail::Batch;
    explicit Field(const tbf_field &description) : description_(description) {}

    tbf_field description_;
    std::int64_t particles_ = -1; // Negative if unknown.
    bool is_uniform_ = false;
    double uniform_[detail::most_components] = {};

public:
    /// The same field, which a call refuses unless it is for this many particles.
    Field sized(std::int64_t particles) const {
        Field copy = *this;
        copy.particles_ = particles;
        return copy;
    }
};

/// Any layout: component c of particle i lies i * stride + c * component_stride bytes after `first`.
template <class Value>
Field strided(TBF_FIELD quantity, Value *first, std::int64_t stride, std::int64_t component_stride) {
    if (std::is_const<Value>::value && detail::about(quantity).written)
        detail::refuse(quantity, "the call writes it, but it is const");
    void *data = const_cast<void *>(static_cast<const void *>(first));
    return Field({quantity, detail::Layout<Value>::type(), data, stride, component_stride});
}

/// One value that every particle shares. The field holds a copy of it.
template <class Value> Field uniform(TBF_FIELD quantity, const Value &value) {
    static_assert(sizeof value <= sizeof Field::uniform_, "a uniform value is one particle's");
    detail::require_one_particle<Value>(quantity);
    Field made({quantity, detail::Layout<Value>::type(), nullptr, 0, detail::Layout<Value>::bytes()});
    made.is_uniform_ = true;
    std::memcpy(made.uniform_, &value, sizeof value);
    return made;
}

/// Particles one after another, as values or as a flat run of x, y, z, x, y, z, ...
template <class Pointer, class Value = typename std::remove_pointer<Pointer>::type,
          class = typename std::enable_if<std::is_pointer<Pointer>::value>::type>
Field field(TBF_FIELD quantity, const Pointer &values) {
    using Layout = detail::Layout<Value>;
    if (Layout::numbers() > 1) detail::require_one_particle<Value>(quantity);
    const std::int64_t stride = Layout::bytes() * detail::about(quantity).components;
    return strided(quantity, values, stride, Layout::bytes());
}

/// The same from a container with data() and size(), whose size the call checks.
template <class Container,
          class Value = typename std::remove_pointer<decltype(std::declval<Container &>().data())>::type>
Field field(TBF_FIELD quantity, Container &values) {
    const std::int64_t size = static_cast<std::int64_t>(values.size());
    return field(quantity, values.data()).sized(detail::particles_in<Value>(quantity, size));
}

/// The same from a built-in array.
template <class Value, std::size_t Size> Field field(TBF_FIELD quantity, Value (&values)[Size]) {
    return field(quantity, &values[0]).sized(detail::particles_in<Value>(quantity, Size));
}

/// A container that holds every particle's x, then every y, then every z.
template <class Container> Field planar(TBF_FIELD quantity, Container &numbers) {
    using Value = typename std::remove_pointer<decltype(numbers.data())>::type;
    static_assert(std::is_arithmetic<Value>::value, "a planar field is a flat run of numbers");
    const std::int64_t bytes = sizeof(Value), size = static_cast<std::int64_t>(numbers.size());
    const std::int64_t particles = detail::particles_in<Value>(quantity, size);
    return strided(quantity, numbers.data(), bytes, particles * bytes).sized(particles);
}

/// One member of each struct in an array, as in member(TBF_FIELD_SLIP, parcels, &Parcel::slip).
template <class Struct, class Value, class Base>
Field member(TBF_FIELD quantity, Struct *structs, Value Base::*which) {
    detail::require_one_particle<Value>(quantity);
    return strided(quantity, structs ? &(structs->*which) : nullptr, sizeof(Struct),
                   detail::Layout<Value>::bytes());
}

/// The same from a container with data() and size(), whose size the call checks.
template <class Container, class Value, class Base,
          class = decltype(std::declval<Container &>().data())>
Field member(TBF_FIELD quantity, Container &structs, Value Base::*which) {
    return member(quantity, structs.data(), which).sized(static_cast<std::int64_t>(structs.size()));
}

namespace detail {

/// A call's fields as C takes them, on the stack. It lasts no longer than the call.
class Batch {
public:
    Batch(std::initializer_list<Field> fields) { add(fields); }
    Batch(const std::vector<Field> &fields) { add(fields); }

    /// The size of the first field that has one.
    std::int64_t particles() const {
        if (sized_) return sized_->particles_;
        throw Error(TBF_ERROR_ARGUMENT, "no field has a size, so the call needs the count n");
    }

    /// Calls a function of C whose last arguments are the count and the fields.
    template <class Function, class... Leading>
    void run(Function call, std::int64_t n, Leading... leading) const {
        const Field *wrong = sized_ && sized_->particles_ != n ? sized_ : other_size_;
        if (wrong && n >= 0)
            refuse(static_cast<TBF_FIELD>(wrong->description_.quantity),
                   "it holds " + std::to_string(wrong->particles_) +
                       " particles, but the call is for " + std::to_string(n));
        check(call(leading..., n, descriptions_, count_));
    }

private:
    template <class Fields> void add(const Fields &fields) {
        if (fields.size() > sizeof descriptions_ / sizeof *descriptions_)
            throw Error(TBF_ERROR_FIELD, "there are more fields than quantities");
        for (const Field &given : fields) {
            tbf_field &description = descriptions_[count_++] = given.description_;
            if (given.is_uniform_) description.data = const_cast<double *>(given.uniform_);
            if (given.particles_ < 0) continue;
            if (!sized_) sized_ = &given;
            if (!other_size_ && given.particles_ != sized_->particles_) other_size_ = &given;
        }
    }

    tbf_field descriptions_[quantity_count];
    std::int32_t count_ = 0;
    const Field *sized_ = nullptr, *other_size_ = nullptr;
};

} // namespace detail

/// An option's name, and its meaning, valid values and default in words.
struct Option {
    std::string name, help;
};

namespace detail {

/// What every handle has: ownership, and options by name. After a move, its calls throw.
template <class Self, class Raw, tbf_status (*Copy)(const Raw *, Raw **), void (*Free)(Raw *),
          tbf_status (*Set)(Raw *, const char *, const char *),
          tbf_status (*Get)(const Raw *, const char *, char *, std::int64_t),
          std::int32_t (*Count)(), tbf_status (*Name)(std::int32_t, char *, std::int64_t),
          tbf_status (*Help)(const char *, char *, std::int64_t)>
class Handle {
public:
    Handle(const Handle &other) { check(Copy(other.raw_, &raw_)); }
    Handle(Handle &&other) noexcept { std::swap(raw_, other.raw_); }
    Handle &operator=(const Handle &other) { return *this = Handle(other); }
    Handle &operator=(Handle &&other) noexcept {
        std::swap(raw_, other.raw_);
        return *this;
    }
    ~Handle() { Free(raw_); }

    /// Sets an option to a word, as in set("preset", "wall-corrected").
    Self &set(const std::string &option, const std::string &value) {
        check(Set(raw_, option.c_str(), value.c_str()));
        return static_cast<Self &>(*this);
    }

    /// Sets an option to a number, with all its digits and in any locale.
    template <class Number, class = typename std::enable_if<std::is_arithmetic<Number>::value>::type>
    Self &set(const std::string &option, Number value) {
        std::ostringstream digits;
        digits.imbue(std::locale::classic());
        digits.precision(std::numeric_limits<double>::max_digits10);
        digits << +value;
        return set(option, digits.str());
    }

    /// An option's value, as set would take it.
    std::string get(const std::string &option) const { return text(Get, raw_, option.c_str()); }

    /// One option's meaning, valid values and default.
    static std::string help(const std::string &option) { return text(Help, option.c_str()); }

    /// Every option.
    static std::vector<Option> options() {
        std::vector<Option> all;
        for (std::int32_t index = 0, count = Count(); index < count; ++index) {
            const std::string name = text(Name, index);
            all.push_back({name, help(name)});
        }
        return all;
    }

    /// The handle for the C interface, which this object still owns.
    Raw *handle() noexcept { return raw_; }
    const Raw *handle() const noexcept { return raw_; }

protected:
    Handle() = default;
    Raw *raw_ = nullptr;
};

} // namespace detail

/// The force model. Its const methods may run at the same time on any number of threads.
///
/// `fields` is a braced list or a std::vector of Field. Without `n`, their sizes give it.
class Model : public detail::Handle<Model, tbf_model, tbf_model_copy, tbf_model_free, tbf_model_set,
                                    tbf_model_get, tbf_model_option_count, tbf_model_option_name,
                                    tbf_model_option_help> {
public:
    /// The paper's model, on one thread. Give every rank the same seed.
    explicit Model(std::uint64_t seed) { check(tbf_model_new(seed, &raw_)); }

    /// The force on one particle. `state` points to its three numbers, zeros for a new one.
    Force force(const Particle &particle, double *state) const {
        Force result;
        check(tbf_model_force(raw_, &particle, state, &result));
        return result;
    }

    /// The same with a std::array, or the host's own vector of three doubles.
    template <class State, class = typename std::enable_if<std::is_class<State>::value>::type>
    Force force(const Particle &particle, State &state) const {
        using Layout = detail::Layout<State>;
        static_assert(Layout::type() == TBF_F64 && Layout::numbers() == 3, "a state is 3 doubles");
        return force(particle, reinterpret_cast<double *>(&state));
    }

    /// The forces on many particles; see tbf_model_forces.
    void forces(std::int64_t n, const detail::Batch &fields) const {
        fields.run(tbf_model_forces, n, raw_);
    }
    void forces(const detail::Batch &fields) const { forces(fields.particles(), fields); }

    /// The model's coefficients at many points; see tbf_model_closures.
    void closures(std::int64_t n, const detail::Batch &fields) const {
        fields.run(tbf_model_closures, n, raw_);
    }
    void closures(const detail::Batch &fields) const { closures(fields.particles(), fields); }
};

/// The particle integrator: a copy of a model, and options of its own. Like a model, it holds no
/// particle, and its const methods may run at the same time.
class Integrator
    : public detail::Handle<Integrator, tbf_integrator, tbf_integrator_copy, tbf_integrator_free,
                            tbf_integrator_set, tbf_integrator_get, tbf_integrator_option_count,
                            tbf_integrator_option_name, tbf_integrator_option_help> {
public:
    explicit Integrator(const Model &model) { check(tbf_integrator_new(model.handle(), &raw_)); }

    /// Moves many particles through their steps; see tbf_integrator_advance.
    void advance(std::int64_t n, const detail::Batch &fields) const {
        fields.run(tbf_integrator_advance, n, raw_);
    }
    void advance(const detail::Batch &fields) const { advance(fields.particles(), fields); }
};

/// A quantity that is one member of a struct, as in {TBF_FIELD_SLIP, &Parcel::slip}.
template <class Struct> class Member {
public:
    template <class Value, class Base> Member(TBF_FIELD quantity, Value Base::*which) {
        detail::require_one_particle<Value>(quantity);
        // Only the member's address is taken, in memory that has room for a struct.
        struct alignas(Struct) { unsigned char bytes[sizeof(Struct)]; } room;
        const Struct *record = reinterpret_cast<const Struct *>(room.bytes);
        const std::int64_t offset = reinterpret_cast<const unsigned char *>(&(record->*which)) - room.bytes;
        using Layout = detail::Layout<Value>;
        description = {quantity, Layout::type(), 0, offset, sizeof(Struct), Layout::bytes()};
    }
    tbf_member description;
};

/// What a prepared call finds behind one of its arguments, made by records or values. Give a const
/// type for one that it only reads.
template <class Value> struct Source {
    std::vector<tbf_member> members;

    /// The same source with one value, which all the particles of a call share.
    Source shared() const {
        Source copy = *this;
        for (tbf_member &member : copy.members) member.stride = 0;
        return copy;
    }
};

/// A struct, or an array of them, with these members.
template <class Struct> Source<Struct> records(std::initializer_list<Member<Struct>> members) {
    Source<Struct> source;
    for (const Member<Struct> &member : members) source.members.push_back(member.description);
    return source;
}

/// One particle's value of a quantity, or an array of them.
template <class Value> Source<Value> values(TBF_FIELD quantity) {
    detail::require_one_particle<Value>(quantity);
    using Layout = detail::Layout<Value>;
    return {{{quantity, Layout::type(), 0, 0, sizeof(Value), Layout::bytes()}}};
}

/// The force call or the integrator's step, for sources that are described once; see prepare. It
/// holds no address, and may run at the same time on any number of threads. Copies share a handle.
template <class... Values> class Prepared {
public:
    Prepared(const Model &model, const Source<Values> &...sources) {
        make(tbf_model_prepare, model.handle(), sources...);
    }
    Prepared(const Integrator &integrator, const Source<Values> &...sources) {
        make(tbf_integrator_prepare, integrator.handle(), sources...);
    }

    /// One particle, with an argument for each source.
    void operator()(Values &...sources) const { run(0, 1, std::addressof(sources)...); }

    /// `n` particles from `first` on, with an array for each source.
    void run(std::int64_t first, std::int64_t n, Values *...sources) const {
        void *const pointers[] = {const_cast<void *>(static_cast<const void *>(sources))...};
        check(tbf_prepared_run(raw_.get(), first, n, pointers, sizeof...(Values)));
    }

    /// The handle for the C interface, which this object still owns.
    const tbf_prepared *handle() const noexcept { return raw_.get(); }

private:
    template <class Function, class Raw>
    void make(Function prepare, const Raw *raw, const Source<Values> &...sources) {
        const std::vector<tbf_member> lists[] = {sources.members...};
        const bool is_const[] = {std::is_const<Values>::value...};
        std::vector<tbf_member> members;
        for (std::size_t source = 0; source < sizeof...(Values); ++source) {
            if (lists[source].empty()) throw Error(TBF_ERROR_FIELD, "a source has no member");
            for (tbf_member member : lists[source]) {
                const TBF_FIELD quantity = static_cast<TBF_FIELD>(member.quantity);
                if (is_const[source] && detail::about(quantity).written)
                    detail::refuse(quantity, "the call writes it, but it is const");
                member.source = static_cast<std::int64_t>(source);
                members.push_back(member);
            }
        }
        tbf_prepared *made = nullptr;
        check(prepare(raw, members.data(), static_cast<std::int32_t>(members.size()), &made));
        raw_.reset(made, tbf_prepared_free);
    }

    std::shared_ptr<tbf_prepared> raw_;
};

/// Prepares Model::forces or Integrator::advance, with a copy of the handle:
///     const auto step = prepare(integrator, records<Parcel>({...}), values<const double>(TBF_FIELD_K));
///     step(parcel, k);
template <class Handle, class... Values>
Prepared<Values...> prepare(const Handle &handle, const Source<Values> &...sources) {
    return Prepared<Values...>(handle, sources...);
}

/// Replaces what particles carry by its mirror image, at a wall or a symmetry plane; see tbf_mirror.
inline void mirror(std::int64_t n, const detail::Batch &fields) { fields.run(tbf_mirror, n); }
inline void mirror(const detail::Batch &fields) { mirror(fields.particles(), fields); }

/// Rotates what particles carry, so that v[i] becomes the sum of matrix[i][j] * v[j]; see tbf_rotate.
inline void rotate(const double (&matrix)[3][3], std::int64_t n, const detail::Batch &fields) {
    fields.run(tbf_rotate, n, &matrix[0][0]);
}
inline void rotate(const double (&matrix)[3][3], const detail::Batch &fields) {
    rotate(matrix, fields.particles(), fields);
}

/// What the library says of a quantity that a field can hold.
struct QuantityInfo {
    /// One of TBF_FIELD_...
    std::int32_t number;
    std::string name, units, help;
    /// How many numbers it takes for one particle.
    std::int32_t components;
    /// One each of TBF_SHAPE_..., TBF_ROLE_... and TBF_TRANSFORMATION_...
    std::int32_t shape, role, transformation;
};

/// The quantity that has this number, such as TBF_FIELD_SLIP.
inline QuantityInfo quantity_info(std::int32_t number) {
    QuantityInfo info;
    info.number = number;
    info.name = detail::text(tbf_quantity_name, number);
    info.units = detail::text(tbf_quantity_units, number);
    info.help = detail::text(tbf_quantity_help, number);
    check(tbf_quantity_components(number, &info.components));
    check(tbf_quantity_shape(number, &info.shape));
    check(tbf_quantity_role(number, &info.role));
    check(tbf_quantity_transformation(number, &info.transformation));
    return info;
}

/// The quantity that has this name, such as "slip".
inline QuantityInfo quantity_info(const std::string &name) {
    std::int32_t number = 0;
    check(tbf_quantity_number(name.c_str(), &number));
    return quantity_info(number);
}

/// Every quantity, in the order of their numbers.
inline std::vector<QuantityInfo> all_quantities() {
    std::vector<QuantityInfo> all;
    for (std::int32_t number = 1, count = tbf_quantity_count(); number <= count; ++number)
        all.push_back(quantity_info(number));
    return all;
}

/// The library's version, such as "0.1.0".
inline std::string version() { return tbf_version(); }

/// The names of the flags in a particle's `flags`, joined by ", ".
inline std::string flag_names(std::uint32_t flags) { return detail::text(tbf_flag_names, flags); }

} // namespace turbforce

#endif // TURBFORCE_HPP
