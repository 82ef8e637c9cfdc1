#pragma once

#include <augur/support/buffer.hpp>

#include <type_traits>
#include <utility>

namespace augur::detail {

template <class... Ts>
struct type_list {
    static constexpr u32 size = sizeof...(Ts);
};

template <class... Lists>
struct joining {
    using type = type_list<>;
};
template <class... As>
struct joining<type_list<As...>> {
    using type = type_list<As...>;
};
template <class... As, class... Bs, class... Rest>
struct joining<type_list<As...>, type_list<Bs...>, Rest...> : joining<type_list<As..., Bs...>, Rest...> {};
// Four at a time keeps a long list within the compilers' depth of instantiation.
template <class... As, class... Bs, class... Cs, class... Ds, class... Es, class... Rest>
struct joining<type_list<As...>, type_list<Bs...>, type_list<Cs...>, type_list<Ds...>, type_list<Es...>,
               Rest...> : joining<type_list<As..., Bs..., Cs..., Ds..., Es...>, Rest...> {};

template <class... Lists>
using joined = typename joining<Lists...>::type;

/// The values of an expression of type T: one, or none for void.
template <class T>
using values_of_type = std::conditional_t<std::is_void_v<T>, type_list<>, type_list<T>>;

/// Clang stops a fold expression at 256 terms, so one that may be longer than this is split.
inline constexpr u32 longest_fold = 128;

/// How many of `flags` are true. A list has no such limit.
constexpr u32 count_true(std::initializer_list<bool> flags) {
    u32 count = 0;
    for (const bool flag : flags) count += flag ? 1 : 0;
    return count;
}

template <u32... Is>
using indices = std::integer_sequence<u32, Is...>;
template <u32 Count>
using indices_below = std::make_integer_sequence<u32, Count>;

} // namespace augur::detail
