#pragma once

#include <augur/recovery/openers.hpp>
#include <augur/recovery/spelling.hpp>
#include <augur/recovery/wording.hpp>

namespace augur::detail {

/// Reports a token that cannot come next. `message` replaces the usual one. Says whether the error suggests a
/// keyword, which takes code that a grammar without any need not compile. `stack` must be fresh.
template <bool HasKeywords>
AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr bool
report_syntax_error(parser_state& parser, symbol_stack& stack, const token& found,
                    std::string_view message = {}) {
    error made = wording(parser, stack).describe(found, message);
    const bool is_here = made.span == found.where && made.kind == error_kind::syntax;
    if constexpr (HasKeywords)
        if (is_here && (message.empty() || parser.tables.remedies.size == 0))
            if (const text advice = spelling_check<>(parser, stack).advice(found); !advice.empty())
                return parser.report(wording(parser, stack).describe(found, {}, advice)), true;
    parser.report(static_cast<error&&>(made));
    if (is_here) ask_for_opener(parser, stack, found, message);
    return false;
}

} // namespace augur::detail
