#pragma once

// A set of types that remembers their order. Each member is a base class, so the compiler's own lookup
// answers whether a type is there, what its number is, and which type has a number.
//
// A set's type nests as deep as it has members, and GCC spells out the type of every function and variable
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
    using count = number_constant<0>;
};

template <class Set, class T>
struct set_with : Set, has_member<T>, numbered_member<T, Set::count::value> {
    using count = number_constant<Set::count::value + 1>;
};

template <bool IsThere>
struct inserting {
    template <class Set, class T>
    using type = Set;
};
template <>
struct inserting<false> {
    template <class Set, class T>
    using type = set_with<Set, T>;
};

template <class Set, class T>
using with_member = typename inserting<AUGUR_DETAIL_IS_BASE_OF(has_member<T>, Set)>::template type<Set, T>;

template <class Set, class List>
struct adding {
    using type = Set;
};
template <class Set, class T, class... Rest>
struct adding<Set, type_list<T, Rest...>> : adding<with_member<Set, T>, type_list<Rest...>> {};
template <class Set, class A, class B, class C, class D, class... Rest>
struct adding<Set, type_list<A, B, C, D, Rest...>>
    : adding<with_member<with_member<with_member<with_member<Set, A>, B>, C>, D>, type_list<Rest...>> {};

template <class Set, class List>
using with_members = typename adding<Set, List>::type;

template <class T, u32 Number>
number_constant<Number> number_among(const numbered_member<T, Number>*);
template <u32 Number, class T>
std::type_identity<T> member_among(const numbered_member<T, Number>*);

template <class Set, class T>
inline constexpr u32 number_in = decltype(detail::number_among<T>(static_cast<Set*>(nullptr)))::value;
template <class Set, u32 Number>
using member_at = typename decltype(detail::member_among<Number>(static_cast<Set*>(nullptr)))::type;

template <class Set, class Numbers = indices_below<Set::count::value>>
struct listing;
template <class Set, u32... Numbers>
struct listing<Set, indices<Numbers...>> {
    using type = type_list<member_at<Set, Numbers>...>;
};

template <class Set>
using members_of = typename listing<Set>::type;

} // namespace augur::detail
