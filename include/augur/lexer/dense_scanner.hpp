#pragma once

// The scanner of a loaded grammar. As the tuned one does, it leaves to the plain scanner each token that does
// not end in an accepting state.

#include <augur/lexer/dense.hpp>
#include <augur/lexer/plain_scanner.hpp>

namespace augur::detail {

/// The next token at or after `from` that is not skipped. `table` must have been built at run time.
template <class = native_block>
AUGUR_DETAIL_INLINE inline lexeme next_densely(const dense_table& table, plain_scanner& plain,
                                               std::size_t from) {
    if (plain.horizon() != 0) [[unlikely]]
        return plain.next(from);
    const char* const base = plain.source.data();
    const char* const end = base + plain.source.size();
    for (const char* at = base + from; at != end;) {
        const char* const begin = at;
        u32 state = 0;
        do {
            const u32 next = table.step(state, at);
            if (next == 0) break;
            ++at;
            if (next == state) at = table.stay(state, at, end);
            state = next;
        } while (at != end);

        const u32 outcome = table.states.data[state].outcome;
        const span where{static_cast<std::size_t>(begin - base), static_cast<std::size_t>(at - base)};
        if (outcome < dense_state::may_be_keyword) return {outcome, none, where};
        if (outcome == dense_state::is_skipped) continue;
        if (outcome == dense_state::is_stuck) [[unlikely]]
            return plain.next(where.begin);
        return {plain.tables.keyword_lookup().find(begin, where.size(), static_cast<std::size_t>(end - begin),
                                                   outcome - dense_state::may_be_keyword),
                none, where};
    }
    return {end_of_input, none, {plain.source.size(), plain.source.size()}};
}

} // namespace augur::detail
