#pragma once

// How the result of one constant evaluation reaches the next one, and the running program.
//
// Each stage's result is a `basic_x<Array>`: a struct of arrays that lists its `fields`. An algorithm builds
// it from `buffer`s and reads its inputs as `slice`s. Memory from `new` cannot outlive a constant evaluation,
// so a stage is copied into arrays of a generous fixed size, where the compiler stores only what is used.
// That saves running it once for the sizes and again for the contents. Only what a parser needs at run time
// is copied once more, into arrays that fit.

#include <augur/support/buffer.hpp>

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
    constexpr operator slice<T>() const { return {data, size}; }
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

template <class Stage>
inline constexpr auto roomy_result = with_arrays<roomy>(Stage::compute());

/// The result of `Stage::compute()`, for later constant evaluations only.
template <class Stage>
inline constexpr auto computed = with_arrays<slice>(roomy_result<Stage>);

template <class Stage, auto Member, class T>
constexpr T fit_field(const T& scalar) {
    return scalar;
}

template <class Stage, auto Member, class T>
constexpr auto fit_field(const slice<T>& source) {
    fitted<T, (computed<Stage>.*Member).size> copy{};
    for (u32 i = 0; i < source.size; ++i) copy.data[i] = source.data[i];
    return copy;
}

template <class Stage, auto Member>
inline constexpr auto fitted_field = fit_field<Stage, Member>(computed<Stage>.*Member);

template <class Stage, class View, auto... Members>
constexpr View fit_fields(const View&, field_list<Members...>) {
    return View{fitted_field<Stage, Members>...};
}

/// The result of `Stage::compute()` as read-only data of the program.
template <class Stage>
inline constexpr auto stored =
    fit_fields<Stage>(computed<Stage>, typename decltype(computed<Stage>)::fields{});

} // namespace augur::detail
