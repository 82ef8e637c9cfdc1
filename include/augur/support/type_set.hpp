#pragma once

// A set of types that remembers their order. Each member is a base class of a shelf, so the compiler's own
// lookup answers whether a type is there, what its number is, and which type has a number. That lookup walks
// the whole shelf, so a set that may be large is a hash table of several.
//
// A set's type nests as deep as it has members, and GCC spells out the type of every function and variable
// that it instantiates. So there are none here, and a large set is given a short name by deriving from it.

#include <augur/support/type_list.hpp>
#include <augur/support/type_name.hpp>

namespace augur::detail {

template <class T>
struct has_member {};
template <class T, u32 Number>
struct numbered_member {};

template <u32 Number>
using number_constant = std::integral_constant<u32, Number>;

template <class T, u32 Number>
number_constant<Number> number_among(const numbered_member<T, Number>*);
template <u32 Number, class T>
std::type_identity<T> member_among(const numbered_member<T, Number>*);

template <class Shelf, u32 Number>
using on_shelf = typename decltype(detail::member_among<Number>(static_cast<Shelf*>(nullptr)))::type;

struct empty_shelf {};

template <class Shelf, class T, u32 Number>
struct shelf_with : Shelf, has_member<T>, numbered_member<T, Number> {};

template <bool IsChosen>
struct shelving {
    template <class Shelf, class T, u32 Number>
    using type = Shelf;
};
template <>
struct shelving<true> {
    template <class Shelf, class T, u32 Number>
    using type = shelf_with<Shelf, T, Number>;
};

template <class Numbers, class... Shelves>
struct rack;
template <u32... Is, class... Shelves>
struct rack<indices<Is...>, Shelves...> : numbered_member<Shelves, Is>... {
    template <u32 Chosen, class T, u32 Number>
    using with = rack<indices<Is...>, typename shelving<Is == Chosen>::template type<Shelves, T, Number>...>;
};

template <class T, u32 Shelves>
inline constexpr u32 shelf_number = static_cast<u32>(type_key<T> % Shelves);
template <class T>
inline constexpr u32 shelf_number<T, 1> = 0;

template <u32 Shelves, u32 Count, class ByType, class ByNumber>
struct type_set {
    using count = number_constant<Count>;

    template <class T>
    using shelf_of = on_shelf<ByType, shelf_number<T, Shelves>>;
    template <u32 Number>
    using shelf_at = on_shelf<ByNumber, Number % Shelves>;
    template <class T>
    using with =
        type_set<Shelves, Count + 1, typename ByType::template with<shelf_number<T, Shelves>, T, Count>,
                 typename ByNumber::template with<Count % Shelves, T, Count>>;
};

template <u32... Is, class Rack = rack<indices<Is...>, std::conditional_t<Is == none, void, empty_shelf>...>>
type_set<sizeof...(Is), 0, Rack, Rack> set_with_shelves(indices<Is...>);

using empty_set = decltype(set_with_shelves(indices_below<1>{}));
using empty_large_set = decltype(set_with_shelves(indices_below<13>{}));

template <bool IsThere>
struct inserting {
    template <class Set, class T>
    using type = Set;
};
template <>
struct inserting<false> {
    template <class Set, class T>
    using type = typename Set::template with<T>;
};

template <class Set, class T>
using with_member = typename inserting<AUGUR_DETAIL_IS_BASE_OF(
    has_member<T>, typename Set::template shelf_of<T>)>::template type<Set, T>;

template <class Set, class List>
struct adding {
    using type = Set;
};
template <class Set, class T, class... Rest>
struct adding<Set, type_list<T, Rest...>> : adding<with_member<Set, T>, type_list<Rest...>> {};
template <class Set, class A, class B, class C, class D, class... Rest>
struct adding<Set, type_list<A, B, C, D, Rest...>> {
    using with_a = with_member<Set, A>;
    using with_b = with_member<with_a, B>;
    using with_c = with_member<with_b, C>;
    using type = typename adding<with_member<with_c, D>, type_list<Rest...>>::type;
};

template <class Set, class List>
using with_members = typename adding<Set, List>::type;

template <class Set, class T>
inline constexpr u32 number_in =
    decltype(detail::number_among<T>(static_cast<typename Set::template shelf_of<T>*>(nullptr)))::value;
template <class Set, u32 Number>
using member_at = on_shelf<typename Set::template shelf_at<Number>, Number>;

template <class Set, class Numbers = indices_below<Set::count::value>>
struct listing;
template <class Set, u32... Numbers>
struct listing<Set, indices<Numbers...>> {
    using type = type_list<member_at<Set, Numbers>...>;
};

template <class Set>
using members_of = typename listing<Set>::type;

} // namespace augur::detail
