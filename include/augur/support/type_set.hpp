#pragma once

// A set of types that remembers their order. Each member is a base class, so the compiler's own lookup
// answers whether a type is there, what its number is, and which type has a number.

#include <augur/support/type_list.hpp>

#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/fold_left.hpp>

namespace augur::detail {

template <class T>
struct has_member {};
template <class T, u32 Number>
struct numbered_member {};

struct empty_set {
    static constexpr u32 size = 0;
};

template <class Set, class T>
struct set_with : Set, has_member<T>, numbered_member<T, Set::size> {
    static constexpr u32 size = Set::size + 1;
};

struct insert_member {
    template <class Set, class T>
    constexpr auto operator()(Set* set, has_member<T>*) const {
        if constexpr (__is_base_of(has_member<T>, Set))
            return set;
        else
            return static_cast<set_with<Set, T>*>(nullptr);
    }
};

template <class Set, class List>
struct adding {
    using type = Set;
};
template <class Set, class T, class... Ts>
struct adding<Set, type_list<T, Ts...>> {
    using type = std::remove_pointer_t<decltype(boost::hana::fold_left(
        boost::hana::basic_tuple<has_member<T>*, has_member<Ts>*...>{}, static_cast<Set*>(nullptr),
        insert_member{}))>;
};

template <class Set, class List>
using with_members = typename adding<Set, List>::type;

template <class T, u32 Number>
std::integral_constant<u32, Number> number_among(const numbered_member<T, Number>*);
template <u32 Number, class T>
std::type_identity<T> member_among(const numbered_member<T, Number>*);

template <class Set, class T>
inline constexpr u32 number_in = decltype(number_among<T>(static_cast<Set*>(nullptr)))::value;
template <class Set, u32 Number>
using member_at = typename decltype(member_among<Number>(static_cast<Set*>(nullptr)))::type;

template <class Set, u32... Numbers>
type_list<member_at<Set, Numbers>...> list_members(indices<Numbers...>);

template <class Set>
using members_of = decltype(list_members<Set>(indices_below<Set::size>{}));

} // namespace augur::detail
