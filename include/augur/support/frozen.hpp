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

inline constexpr u32 roomy_capacity = 1U << 17U;

/// Not constexpr, so that reaching it stops the build and the compiler prints its name.
inline void this_grammar_is_too_large_to_build_at_compile_time() {}

template <class T>
struct roomy {
    T data[roomy_capacity];
    u32 size;

    constexpr roomy(const buffer<T>& source) : data{}, size(source.size) {
        if (size > roomy_capacity) this_grammar_is_too_large_to_build_at_compile_time();
        for (u32 i = 0; i < size; ++i) data[i] = source.data[i];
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
template <class Stage>
inline constexpr auto roomy_variable = with_arrays<roomy>(Stage::compute());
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
    for (u32 i = 0; i < Size; ++i) copy.data[i] = field.data[i];
    return copy;
}

template <class Stage, auto Member>
inline constexpr auto fitted_field =
    fit<size_of_field(roomy_result<Stage>().*Member)>(roomy_result<Stage>().*Member);

template <class Stage, template <template <class> class> class Basic, auto... Members>
constexpr Basic<slice> fit_fields(const Basic<roomy>*, field_list<Members...>) {
    return {fitted_field<Stage, Members>...};
}

template <class Stage>
using roomy_type = std::remove_cvref_t<decltype(roomy_result<Stage>())>;

/// The result of `Stage::compute()`, as read-only data. Only the fields that are used at run time reach the
/// program.
template <class Stage>
inline constexpr auto computed =
    fit_fields<Stage>(static_cast<roomy_type<Stage>*>(nullptr), typename roomy_type<Stage>::fields{});

} // namespace augur::detail
