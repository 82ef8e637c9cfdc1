#pragma once

// The refined tokens of a grammar type.

#include <augur/engine/refiner.hpp>
#include <augur/parse/runnable.hpp>

namespace augur::detail {

/// `Given` is the context that the parse has, or void.
template <class Grammar, class Given, class Tokens = typename language_of<Grammar>::refined_tokens>
class typed_refiner;

template <class Grammar, class Given, class... Tokens>
class typed_refiner<Grammar, Given, type_list<Tokens...>> final : public refiner {
    using language = language_of<Grammar>;

    static constexpr bool any_asks = (!applies_alone<Tokens> || ...);
    static_assert(!any_asks || !std::is_void_v<Given>,
                  "a refined_token of this grammar asks the context, which only actions keep up to date: use "
                  "parse, validate or parse_tree, and pass the context after the input");

    template <class Token>
    static constexpr u32 terminal_of = [] {
        u32 id = 0;
        while (computed<language>.terminals[id].declaration !=
               number_in<typename language::symbol_set, Token>)
            ++id;
        return id;
    }();

    static constexpr refinement list[sizeof...(Tokens)] = {
        {terminal_of<Tokens>, terminal_of<typename symbol_traits<Tokens>::base>}...};

public:
    static constexpr slice<refinement> known{list, sizeof...(Tokens)};

    constexpr explicit typed_refiner(const Given* context) : refiner(known, any_asks), context_(context) {}
    typed_refiner(const typed_refiner&) = delete;
    typed_refiner& operator=(const typed_refiner&) = delete;
    constexpr ~typed_refiner() = default;

    AUGUR_DETAIL_INLINE constexpr bool applies(u32 terminal, std::string_view content) const override {
        return ((terminal == terminal_of<Tokens> && ask<Tokens>(content)) || ...);
    }
    constexpr u32 read_at(const analysed_grammar& grammar, const program& code, u32 place, const u64* top,
                          u32 terminal, std::string_view content) const override {
        return refined_at(*this, grammar, code, place, top, terminal, content);
    }

private:
    template <class Token>
    AUGUR_DETAIL_INLINE constexpr bool ask([[maybe_unused]] std::string_view content) const {
        if constexpr (applies_alone<Token>)
            return Token::applies(content);
        else if constexpr (!std::is_void_v<Given>)
            return Token::applies(*context_, content);
        else
            return false;
    }

    const Given* context_;
};

/// The refiner for a run into `out`.
template <class Grammar, class Sink>
constexpr auto refiner_for([[maybe_unused]] const Sink& out) {
    if constexpr (requires { out.context(); })
        return typed_refiner<Grammar, typename language_of<Grammar>::context>(out.context());
    else
        return typed_refiner<Grammar, void>(nullptr);
}

} // namespace augur::detail
