#pragma once

#include <augur/parse.hpp>

namespace augur {
namespace detail {

template <class Result, class Token, bool Safe>
std::type_identity<std::remove_cvref_t<Token>> parameter_of(Result (*)(Token) noexcept(Safe));
template <class Result, class Scope, class Token, bool Safe>
std::type_identity<std::remove_cvref_t<Token>> parameter_of(Result (*)(Scope&, Token) noexcept(Safe));

/// What the `convert` of a grammar's first external token with a value takes; void if there is none.
template <class Symbols>
struct converted_token {
    using type = void;
};
template <class Symbol, class... Others>
struct converted_token<type_list<Symbol, Others...>> : converted_token<type_list<Others...>> {};
template <external_token Symbol, class... Others>
    requires requires { parameter_of(&Symbol::convert); }
struct converted_token<type_list<Symbol, Others...>> : decltype(parameter_of(&Symbol::convert)){};

/// `Token` is void if no token has a value.
template <class Grammar, class Token>
struct machine_state {
    using window_type =
        std::conditional_t<std::is_void_v<Token>, no_window,
                           token_window<std::conditional_t<std::is_void_v<Token>, char, Token>, false>>;
    using sink_type = value_sink<runnable<Grammar>, tokens_in_window<window_type>>;

    window_type window;
    sink_type out;
    token_parse<Grammar, sink_type, window_type> run;
    bool is_moving = false; ///< stays true if an exception leaves the stacks in the middle of a move

    constexpr machine_state(context_of<Grammar>* context, const options& settings)
        : out({}, context, {&window}), run(settings, out, window) {}
};

/// An iterator over one token, which keeps its value category.
template <class Given>
struct sole_token {
    std::remove_reference_t<Given>* given;
    bool is_past;

    constexpr Given&& operator*() const { return static_cast<Given&&>(*given); }
    constexpr void operator++() { is_past = true; }
    constexpr bool operator!=(bool end) const { return is_past != end; }
};

} // namespace detail

/// A parser that is fed the user's tokens one at a time, and can be put aside or moved between them. `Token`
/// need be given only if the tokens' `convert` functions are templates.
template <detail::typed_grammar Grammar,
          class Token =
              typename detail::converted_token<typename detail::language_of<Grammar>::symbols>::type>
class machine {
    static_assert(check<Grammar>);
    static_assert(detail::hooks<Grammar>::any_external,
                  "a machine is fed your own tokens, so the tokens of its grammar must be external");
    using state = detail::machine_state<Grammar, Token>;

public:
    constexpr explicit machine(const options& settings = {})
        : state_(new state(detail::no_context<Grammar>(), settings)) {}

    /// `context` must outlive the machine.
    template <std::same_as<detail::context_of<Grammar>> Context>
    constexpr explicit machine(Context& context, const options& settings = {})
        : state_(new state(&context, settings)) {}

    /// A machine that was moved from may only be assigned to or destroyed.
    constexpr machine(machine&& other) noexcept : state_(std::exchange(other.state_, nullptr)) {}
    constexpr machine& operator=(machine&& other) noexcept {
        std::swap(state_, other.state_);
        return *this;
    }
    constexpr ~machine() { delete state_; }

    /// Takes a token and runs the actions that it completes. False once the parse has stopped; further tokens
    /// are then ignored. An exception from an action stops it too. After an error, `recovery::repair` holds
    /// tokens back until it has seen enough to choose.
    template <class Given>
        requires detail::user_token<std::remove_cvref_t<Given>>
    constexpr bool feed(Given&& token) {
        detail::parser_state& parser = state_->run.parser;
        if (state_->is_moving) parser.stopped = true;
        if (parser.stopped) return false;
        state_->is_moving = true;
        state_->run.feed(detail::sole_token<Given>{AUGUR_DETAIL_ADDRESS_OF(token), false}, true);
        state_->is_moving = false;
        return !parser.stopped;
    }

    /// The tokens that can come next, with `$` if the input may end here.
    constexpr token_set expected() const {
        return state_->is_moving ? token_set() : state_->run.parser.expected_set();
    }

    /// The errors so far.
    constexpr const detail::literal_vector<error>& errors() const { return state_->run.parser.result.errors; }

    /// Ends the input, and gives the result. The machine is then ready for a new input.
    constexpr result<typename detail::language_of<Grammar>::value> finish() {
        const machine ended(
            std::exchange(state_, new state(state_->out.context(), state_->run.parser.settings)));
        if (ended.state_->is_moving) ended.state_->run.break_off("an exception broke the parse off");
        return ended.state_->out.finish(ended.state_->run.finish());
    }

private:
    constexpr explicit machine(state* owned) : state_(owned) {}

    state* state_;
};

} // namespace augur
