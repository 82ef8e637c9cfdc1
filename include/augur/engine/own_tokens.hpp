#pragma once

// What augur reads of the user's own tokens, and how it keeps those that a repair holds back.

#include <augur/engine/sink.hpp>

#include <optional>
#include <vector>

namespace augur::detail {

template <class Token>
concept user_token = requires(const Token& given) { given.kind; };

template <class Place>
concept offset_pair = requires(const Place& place) {
    static_cast<std::size_t>(place.begin + 0), static_cast<std::size_t>(place.end + 0);
};

template <class Token>
constexpr std::string_view text_of_token([[maybe_unused]] const Token& given) {
    if constexpr (requires {
                      requires std::is_convertible_v<decltype(given.text), const char*> &&
                                   std::is_pointer_v<decltype(given.text)>;
                  })
        return given.text == nullptr ? "" : given.text;
    else if constexpr (requires { std::string_view(given.text); })
        return std::string_view(given.text);
    else
        return {};
}

/// A token's `.span`, or `.begin` and `.end`, or `.offset` and the size of its `.text`; failing those, its
/// index.
template <class Token>
constexpr span place_of_token([[maybe_unused]] const Token& given, [[maybe_unused]] std::size_t index) {
    if constexpr (requires { requires offset_pair<decltype(given.span)>; })
        return place_of_token(given.span, index);
    else if constexpr (offset_pair<Token>)
        return {static_cast<std::size_t>(given.begin), static_cast<std::size_t>(given.end)};
    else if constexpr (requires { static_cast<std::size_t>(given.offset); })
        return {static_cast<std::size_t>(given.offset),
                static_cast<std::size_t>(given.offset) + text_of_token(given).size()};
    else
        return {index, index + 1};
}

/// A range whose elements stay where they are while it is read. One that can go backwards cannot be handing
/// out the same object each time.
template <class Range>
concept keeps_its_tokens =
    std::is_array_v<std::remove_reference_t<Range>> || requires(Range& range, decltype(range.begin()) place) {
        --place;
        requires std::is_lvalue_reference_v<decltype(*place)>;
    };

/// The tokens that the parser may still ask about: the latest, and any that a repair is holding back. Those
/// are copied only if they do not last, since a value may view its token.
template <class Token, bool Lasts>
class token_window {
public:
    constexpr const Token& operator[](std::size_t number) const {
        return number == shown_number_ ? *shown_ : *held_[number - first_];
    }

    constexpr void show(const Token& given, std::size_t number) {
        shown_ = AUGUR_DETAIL_ADDRESS_OF(given);
        shown_number_ = number;
    }

    /// Keeps the latest token, which is `given`, and those before it up to `count` in all.
    template <class Given>
    constexpr void hold([[maybe_unused]] Given&& given, std::size_t count) {
        static_assert(Lasts || std::is_constructible_v<Token, Given&&>,
                      "a repair holds tokens back, so they must be copyable, or be given as rvalues");
        const std::size_t wanted = shown_number_ + 1 - count;
        if (count <= 1) {
            held_.clear();
            first_ = live_ = wanted;
        }
        for (; live_ < wanted; ++live_) held_[live_ - first_].reset();
        if (live_ - first_ > count) close_up();
        if (count == 0) return;
        if constexpr (Lasts)
            held_.emplace_back(shown_);
        else
            held_.emplace_back(std::in_place, std::forward<Given>(given));
        shown_number_ = ~std::size_t{0}; // the user's own may be gone, or moved from, by the time it is taken
    }

private:
    /// A token need not be assignable.
    constexpr void close_up() {
        decltype(held_) kept;
        for (std::size_t i = live_ - first_; i < held_.size(); ++i) kept.push_back(std::move(held_[i]));
        held_.swap(kept);
        first_ = live_;
    }

    struct view {
        const Token* viewed;

        constexpr const Token& operator*() const { return *viewed; }
        constexpr void reset() {}
        constexpr explicit view(const Token* given) : viewed(given) {}
    };

    std::vector<std::conditional_t<Lasts, view, std::optional<Token>>> held_;
    std::size_t first_ = 0; // the number of `held_[0]`
    std::size_t live_ = 0;  // that of the first which is still wanted
    const Token* shown_ = nullptr;
    std::size_t shown_number_ = 0;
};

/// For a sink that never looks at a token.
struct no_window {
    template <class Token>
    constexpr void show(const Token&, std::size_t) {}
    template <class Given>
    constexpr void hold(Given&&, std::size_t) {}
};

template <class Range>
auto first_element(Range& range) {
    for (auto&& element : range) return std::type_identity<std::remove_cvref_t<decltype(element)>>{};
    AUGUR_DETAIL_UNREACHABLE();
}

template <class Range>
using element_of = typename decltype(first_element(std::declval<Range&>()))::type;

} // namespace augur::detail
