#pragma once

// The value of a choice whose alternatives give different types. It is not known there what they have in
// common, so it waits, and becomes whatever the rule, field or parameter that it comes to is: a variant, say,
// or a pointer to a base class.

#include <augur/dsl/conversion.hpp>

#include <optional>
#include <utility>
#include <vector>

namespace augur::detail {

template <class T>
inline constexpr bool is_optional = false;
template <class T>
inline constexpr bool is_optional<std::optional<T>> = true;

template <class T>
struct possibly {
    std::optional<T> value;
};

template <class... Ts>
class one_of : possibly<Ts>... {
public:
    template <class T>
    constexpr one_of(std::in_place_t, T&& value) {
        possibly<T>::value.emplace(std::forward<T>(value));
    }

    /// A std::optional has a constructor that leads here.
    template <class T>
        requires(!is_optional<T>) && (count_true({!converts_to<Ts, T>...}) == 0)
    constexpr operator T() && {
        using taker = T (*)(one_of&);
        const taker takers[] = {take<Ts, T>...};
        const bool is_held[] = {possibly<Ts>::value.has_value()...};
        u32 which = 0;
        while (which + 1 < sizeof...(Ts) && !is_held[which]) ++which;
        return takers[which](*this);
    }

private:
    template <class Held, class T>
    static constexpr T take(one_of& whole) {
        return std::move(static_cast<possibly<Held>&>(whole).value).value();
    }
};

/// The value of a repetition of those.
template <class Element>
class mixed_list {
public:
    constexpr void emplace_back(Element&& element) { elements_.push_back(std::move(element)); }

    template <class T>
        requires requires(Element element) { std::move(element).operator T(); }
    constexpr operator std::vector<T>() && {
        std::vector<T> all;
        all.reserve(elements_.size());
        for (Element& element : elements_) all.push_back(std::move(element).operator T());
        return all;
    }

private:
    std::vector<Element> elements_;
};

template <class T>
inline constexpr bool is_mixed = false;
template <class... Ts>
inline constexpr bool is_mixed<one_of<Ts...>> = true;
template <class Element>
inline constexpr bool is_mixed<mixed_list<Element>> = true;

template <class T>
using list_of = std::conditional_t<is_mixed<T>, mixed_list<T>, std::vector<T>>;

} // namespace augur::detail
