#pragma once

// The careful engine on the user's own tokens.

#include <augur/parse/tree_listener.hpp>
#include <augur/run_text.hpp>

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

/// The tokens that the parser may still ask about: the one being fed, and any that a repair is holding back.
/// Those are copied only if they do not last, since a value may view its token.
template <class Token, bool Lasts>
class token_window {
public:
    constexpr const Token& operator[](std::size_t number) const {
        if (number == first_ + held_.size()) return *current_;
        if constexpr (Lasts)
            return *held_[number - first_];
        else
            return held_[number - first_];
    }
    constexpr void show(const Token& given) { current_ = __builtin_addressof(given); }

    template <class Given>
    constexpr void retire([[maybe_unused]] Given&& given, bool is_held) {
        static_assert(Lasts || std::is_constructible_v<Token, Given&&>,
                      "a repair holds tokens back, so they must be copyable, or be given as rvalues");
        if (!is_held) {
            first_ += held_.size() + 1;
            held_.clear();
        } else if constexpr (Lasts) {
            held_.push_back(current_);
        } else {
            held_.push_back(std::forward<Given>(given));
        }
    }

private:
    std::vector<std::conditional_t<Lasts, const Token*, Token>> held_;
    std::size_t first_ = 0;
    const Token* current_ = nullptr;
};

/// For a listener that never looks at a token.
struct no_window {
    template <class Token>
    constexpr void show(const Token&) {}
    template <class Given>
    constexpr void retire(Given&&, bool) {}
};

template <class Grammar>
class token_intake {
    using language = language_of<Grammar>;

public:
    recovering_parser parser;

    constexpr token_intake(const options& settings, listener& hearer)
        : parser(runnable<Grammar>::tables, {}, settings, hearer) {}

    template <class Given, class Window>
    constexpr void feed(Given&& given, Window& window) {
        const span where = place_of_token(given, index_++);
        const u32 terminal = terminal_of(language::find_external(given.kind, typename language::symbols{}));
        end_ = where.end;
        if (parser.engine.stopped ||
            (terminal < written().terminals.size && written().terminals[terminal].skipped != skipping::never))
            return;
        window.show(given);
        parser.feed({{terminal, none, where}, number_++});
        window.retire(std::forward<Given>(given), parser.holds_tokens());
    }

    /// Stops at once when the parse does, so a single-pass range is not read past the token that ended it.
    template <class Range, class Window>
    constexpr void feed_all(Range&& tokens, Window& window) {
        for (auto&& given : tokens) {
            static_assert(
                user_token<std::remove_cvref_t<decltype(given)>>,
                "the tokens of this grammar are external, so its input is a range of objects with a .kind");
            feed(std::forward<decltype(given)>(given), window);
            if (parser.engine.stopped) break;
        }
    }

    constexpr void break_off(std::string_view why) {
        parser.engine.report({error_kind::semantic, {end_, end_}, why});
        parser.engine.stopped = true;
    }

    constexpr outcome finish() {
        if (!parser.engine.stopped) parser.feed({{end_of_input, none, {end_, end_}}, number_});
        return std::move(parser.engine.result);
    }

private:
    static constexpr const written_grammar& written() { return runnable<Grammar>::tables.grammar.written; }

    static constexpr auto terminals = [] {
        fitted<u32, language::symbols::size> by_declaration{};
        for (u32 id = 1; id < computed<language>.terminals.size; ++id)
            by_declaration.data[computed<language>.terminals[id].declaration] = id;
        return by_declaration;
    }();

    static constexpr u32 terminal_of(u32 declaration) {
        return declaration == none ? written().terminals.size : terminals.data[declaration];
    }

    std::size_t index_ = 0;  // of all tokens
    std::size_t number_ = 0; // of those that are not ignored
    std::size_t end_ = 0;
};

/// A parse with values of the user's tokens. `Token` is void if no token has a value.
template <class Grammar, class Token, bool Lasts = false>
class token_parse final : public value_listener<runnable<Grammar>> {
    using language = language_of<Grammar>;

public:
    std::conditional_t<std::is_void_v<Token>, no_window,
                       token_window<std::conditional_t<std::is_void_v<Token>, char, Token>, Lasts>>
        window;
    token_intake<Grammar> intake;
    bool is_moving = false; ///< stays true if an exception leaves the stacks in the middle of a move

    constexpr token_parse(typename language::context* context, const options& settings)
        : value_listener<runnable<Grammar>>({}, context), intake(settings, *this) {}

    constexpr result<typename language::value> finish() {
        if (is_moving) intake.break_off("an exception broke the parse off");
        outcome how = intake.finish();
        return take_result(std::move(how), this->store, this->has_value());
    }

private:
    template <class Symbol>
    struct converting {
        static constexpr bool handle([[maybe_unused]] token_parse& self,
                                     [[maybe_unused]] const token& taken) {
            using value = value_of<Symbol>;
            if constexpr (external_token<Symbol> && !std::is_void_v<value>) {
                static_assert(
                    requires(const Token& given) {
                        { Symbol::convert(given) } -> conversion_result<value>;
                    },
                    "an external<kind, T> needs a member that gives that T: static T convert(const Token&)");
                stacks_of<value>& stacks = self.store;
                return convert_token<Symbol>(self.store.seen, taken.where, self.window[taken.number],
                                             [&](value&& made) { stacks.values.push(std::move(made)); });
            }
            return false;
        }
    };

    constexpr bool read(u32 declaration, const token& taken) override {
        return dispatch<typename language::symbol_set, converting, 0>(
            indices_below<language::symbols::size>{}, declaration, *this, taken);
    }
};

/// A tree that keeps each token's `.text`, since there is no source for it to view.
template <class Token, bool Lasts>
class token_tree_listener : public tree_listener<> {
public:
    token_window<Token, Lasts> window;

    constexpr explicit token_tree_listener(const analysed_grammar& grammar) : tree_listener(grammar, {}) {}

    constexpr void match(const token& taken) override {
        tree_listener::match(taken);
        give_text(text_of_token(window[taken.number]));
    }
    constexpr void skip(const token& skipped) override {
        tree_listener::skip(skipped);
        give_text(text_of_token(window[skipped.number]));
    }
};

template <class Range>
auto first_element(Range& range) {
    for (auto&& element : range) return std::type_identity<std::remove_cvref_t<decltype(element)>>{};
    __builtin_unreachable();
}

template <class Range>
using element_of = typename decltype(first_element(std::declval<Range&>()))::type;

} // namespace augur::detail
