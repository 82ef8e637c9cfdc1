#pragma once

// A set of types that remembers their order. Each member is a base class, so the compiler's own lookup
// answers whether a type is there, what its number is, and which type has a number.
//
// A set's type names all its members, and GCC spells out the type of every function and variable
// that it instantiates. So there are none here, and a large set is given a short name by deriving from it.

#include <augur/support/type_list.hpp>

namespace augur::detail {

template <class T>
struct has_member {};
template <class T, u32 Number>
struct numbered_member {};

template <u32 Number>
using number_constant = std::integral_constant<u32, Number>;

struct empty_set {
    using members = type_list<>;
    struct numbers {};
};

template <class Set, class Numbers, class... Ts>
struct set_with;
template <class Set, u32... Is, class... Ts>
struct set_with<Set, indices<Is...>, Ts...> : Set, has_member<Ts>... {
    using members = joined<typename Set::members, type_list<Ts...>>;
    struct numbers : Set::numbers, numbered_member<Ts, Set::members::size + Is>... {};
};

/// Deriving from a set costs as much as it has members, so new ones are gathered and added this many at a
/// time.
inline constexpr u32 members_at_once = 32;

template <class Set, class... Recent>
struct growing_set : has_member<Recent>... {
    using type = std::conditional_t<sizeof...(Recent) == 0, Set,
                                    set_with<Set, indices_below<sizeof...(Recent)>, Recent...>>;

    template <class T>
    using with = std::conditional_t<AUGUR_DETAIL_IS_BASE_OF(has_member<T>, growing_set) ||
                                        AUGUR_DETAIL_IS_BASE_OF(has_member<T>, Set),
                                    growing_set,
                                    std::conditional_t<sizeof...(Recent) == members_at_once,
                                                       growing_set<type, T>, growing_set<Set, Recent..., T>>>;
};

template <class Growing, class List>
struct adding {
    using type = typename Growing::type;
};
template <class Growing, class T, class... Rest>
struct adding<Growing, type_list<T, Rest...>>
    : adding<typename Growing::template with<T>, type_list<Rest...>> {};
template <class Growing, class A, class B, class C, class D, class... Rest>
struct adding<Growing, type_list<A, B, C, D, Rest...>>
    : adding<typename Growing::template with<A>::template with<B>::template with<C>::template with<D>,
             type_list<Rest...>> {};

template <class Set, class List>
using with_members = typename adding<growing_set<Set>, List>::type;

template <class T, u32 Number>
number_constant<Number> number_among(const numbered_member<T, Number>*);
template <u32 Number, class T>
std::type_identity<T> member_among(const numbered_member<T, Number>*);

template <class Set, class T>
inline constexpr u32 number_in =
    decltype(detail::number_among<T>(static_cast<typename Set::numbers*>(nullptr)))::value;
template <class Set, u32 Number>
using member_at =
    typename decltype(detail::member_among<Number>(static_cast<typename Set::numbers*>(nullptr)))::type;

template <class Set>
using members_of = typename Set::members;

} // namespace augur::detail
