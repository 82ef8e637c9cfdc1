#pragma once

// How the result of one constant evaluation reaches the next one, and the running program.
//
// Each stage's result is a `basic_x<Array>`: a struct of arrays that lists its `fields`. An algorithm builds
// it from `buffer`s and reads its inputs as `slice`s. Memory from `new` cannot outlive a constant evaluation,
// so a stage is copied into arrays of a generous fixed size, where the compiler stores only what is used.
// That saves running it once for the sizes and again for the contents. A second copy gives arrays that fit.

#include <augur/support/buffer.hpp>

#include <type_traits>

namespace augur::detail {

template <auto... Members>
struct field_list {};

/// A larger result is no constant either.
inline constexpr u32 roomy_capacity = 1U << 17U;

template <class T>
struct roomy {
    /// If T had a default member initialiser, Clang would run it for each unused element, and store them all.
    union element {
        char unused;
        T value;
    };

    element data[roomy_capacity];
    u32 size;

    constexpr roomy(const buffer<T>& source) : data{}, size(source.size) {
        for (u32 i = 0; i < size; ++i) data[i] = {.value = source.data[i]};
    }
};

template <class T, u32 Size>
struct fitted {
    T data[Size == 0 ? 1 : Size];

    constexpr operator slice<T>() const { return {data, Size}; }
};

template <class To, class From, auto... Members>
constexpr To convert_fields(const From& from, field_list<Members...>) {
    return To{(from.*Members)...};
}

/// The same struct with another kind of array.
template <template <class> class To, template <template <class> class> class Basic,
          template <class> class From>
constexpr Basic<To> with_arrays(const Basic<From>& from) {
    return convert_fields<Basic<To>>(from, typename Basic<From>::fields{});
}

template <template <template <class> class> class Basic>
constexpr Basic<slice> view_of(const Basic<buffer>& store) {
    return with_arrays<slice>(store);
}

#if defined(__clang__)
// A reference is a constant if it can be, and is no error if it cannot. So `can_evaluate` costs nothing.
template <class Stage>
inline const auto& roomy_variable =
    static_cast<const decltype(with_arrays<roomy>(Stage::compute()))>(with_arrays<roomy>(Stage::compute()));
template <class Stage>
constexpr const auto& roomy_result() {
    return roomy_variable<Stage>;
}
#else
// Unoptimised, GCC would emit such a variable whole for a grammar in an unnamed namespace. It remembers what
// a call gave, so a function does as well.
template <class Stage>
constexpr auto roomy_result() {
    return with_arrays<roomy>(Stage::compute());
}
#endif

template <class T>
constexpr u32 size_of_field(const T&) {
    return 0;
}
template <class T>
constexpr u32 size_of_field(const roomy<T>& field) {
    return field.size;
}

template <u32 Size, class T>
constexpr T fit(const T& scalar) {
    return scalar;
}
template <u32 Size, class T>
constexpr fitted<T, Size> fit(const roomy<T>& field) {
    fitted<T, Size> copy{};
    for (u32 i = 0; i < Size; ++i) copy.data[i] = field.data[i].value;
    return copy;
}

template <auto Member, class T>
struct field_value {
    T value;
};
template <class... Fields>
struct field_values : Fields... {};

template <auto Member, class T>
constexpr const T& field_in(const field_value<Member, T>& field) {
    return field.value;
}

/// It asks for the result once, since GCC copies the whole of that for each call.
template <class Stage, auto... Members>
constexpr auto fit_all(field_list<Members...>) {
    constexpr decltype(auto) whole = roomy_result<Stage>();
    return field_values<
        field_value<Members, decltype(fit<size_of_field(whole.*Members)>(whole.*Members))>...>{
        {fit<size_of_field(whole.*Members)>(whole.*Members)}...};
}

template <class Stage>
using roomy_type = std::remove_cvref_t<decltype(roomy_result<Stage>())>;

template <class Stage>
inline constexpr auto fitted_result = fit_all<Stage>(typename roomy_type<Stage>::fields{});

template <class Stage, auto Member>
inline constexpr auto fitted_field = field_in<Member>(fitted_result<Stage>);

/// It does not depend on the stage, so there is one error however many fail.
template <class Unused>
void stop_at_the_limit() {
#if defined(__clang__)
    static_assert(
        std::is_void_v<Unused>,
        "this grammar is more than the compiler will evaluate: build with -fconstexpr-steps=100000000, and "
        "if that is not enough, read it at run time with augur::load");
#else
    static_assert(
        std::is_void_v<Unused>,
        "this grammar is more than the compiler will evaluate: build with -fconstexpr-ops-limit=4000000000 "
        "-fconstexpr-loop-limit=100000000, and if that is not enough, read it at run time with augur::load");
#endif
}

template <class Result, auto... Members>
constexpr u32 size_of_fields(const Result& whole, field_list<Members...>) {
    return (size_of_field(whole.*Members) + ...);
}

template <class Stage>
inline constexpr bool can_evaluate = requires {
    typename std::integral_constant<u32, size_of_fields(roomy_result<Stage>(),
                                                        typename roomy_type<Stage>::fields{})>;
};

/// A stage that the compiler gives up on has an empty result, which spares the user a cascade of errors.
template <class Stage, template <template <class> class> class Basic, auto... Members>
constexpr Basic<slice> fit_fields(const Basic<roomy>*, field_list<Members...>) {
    if constexpr (can_evaluate<Stage>) {
        return {fitted_field<Stage, Members>...};
    } else {
        static_cast<void>(&stop_at_the_limit<on_demand>);
        return {};
    }
}

/// The result of `Stage::compute()`, as read-only data. Only the fields that are used at run time reach the
/// program.
template <class Stage>
inline constexpr auto computed =
    fit_fields<Stage>(static_cast<roomy_type<Stage>*>(nullptr), typename roomy_type<Stage>::fields{});

} // namespace augur::detail
