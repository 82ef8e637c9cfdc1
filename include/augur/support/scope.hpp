#pragma once

#include <augur/support/error.hpp>

#include <string_view>
#include <vector>

namespace augur {
namespace detail {

/// Why an action or a conversion refused, until the engine makes an error of it.
struct refusal {
    bool raised = false;
    span where{};
    text why;
    span noted{};
    text label; ///< of a second place, if there is one

    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void raise(span place, std::string_view reason,
                                                                 error_note note = {}) {
        if (raised) return;
        raised = true;
        where = place;
        why.chars.size = label.chars.size = 0;
        why << reason;
        noted = note.span;
        label << note.label;
    }
};

struct parser_tables;

/// What actions can see of a parse.
struct action_state {
    std::string_view source;
    span told{};                ///< set by the last `use` mark
    std::size_t told_after = 0; ///< where the last token before that ended
    std::size_t last_end = 0;   ///< of the token before the one that is being converted
    refusal refused;
    const parser_tables* tables = nullptr;
    const u64* type_keys = nullptr; ///< by declaration, if the grammar ignores any token
};

struct add_the_option_context_to_the_grammar_and_use_scope_of_its_type {};

} // namespace detail

class skipped_text;

template <class Context = void>
class scope;

/// What an action of `map_with` or `op_with` knows of its place. An action that takes a `scope<>&` fits a
/// grammar with any context.
template <>
class scope<void> {
public:
    /// From the start of the part's first token to the end of its last.
    augur::span span;
    /// The input that `span` covers; empty with external tokens.
    std::string_view text;

    /// There is none. The compiler's error for a use of it shows the name of its type.
    static constexpr detail::add_the_option_context_to_the_grammar_and_use_scope_of_its_type context{};

    constexpr scope(detail::action_state& state, augur::span where, std::size_t after)
        : span(where), text(detail::text_at(state.source, where)), state_(&state), after_(after) {}

    /// The blanks and comments between the token before the part and its own first, a piece for each match of
    /// a `skip` or an `ignore`. There are none with external tokens.
    template <class Unused = detail::on_demand>
    constexpr std::vector<detail::when_used<skipped_text, Unused>> leading() const {
        return split_skipped_text(
            static_cast<detail::when_used<const detail::action_state&, Unused>>(*state_),
            augur::span{after_, span.begin});
    }

    /// Reports a semantic error at `span`, once the action returns. The message is copied.
    constexpr void fail(std::string_view why) const { state_->refused.raise(span, why); }
    /// Reports it at another place, such as a name inside the part.
    constexpr void fail(augur::span where, std::string_view why) const { state_->refused.raise(where, why); }
    /// The same with a second place, such as an earlier declaration.
    constexpr void fail(augur::span where, std::string_view why, error_note note) const {
        state_->refused.raise(where, why, note);
    }

private:
    detail::action_state* state_;
    std::size_t after_;
};

template <class Context>
class scope : public scope<void> {
public:
    /// The object that was passed to `parse`.
    Context& context;

    constexpr scope(const scope<void>& place, Context& given) : scope<void>(place), context(given) {}
};

} // namespace augur
