#pragma once

// The scanner keeps nothing of what it skips. An action that asks has that text scanned again.

#include <augur/dsl/symbol_kind.hpp>
#include <augur/program/parser_tables.hpp>
#include <augur/support/scope.hpp>

namespace augur {

/// One match of a `skip` or an `ignore`.
class skipped_text {
public:
    augur::span span;
    std::string_view text;

    constexpr skipped_text(const detail::action_state& state, augur::span where, detail::u64 key)
        : span(where), text(detail::text_at(state.source, where)), key_(key) {}

    /// Whether it is that token, which the grammar lists as `ignore<Token>`.
    template <class Token>
    constexpr bool is() const {
        return detail::check_is_symbol<Token>() && key_ == detail::type_key<Token>;
    }

private:
    detail::u64 key_;
};

namespace detail {

/// The skipped terminal that a state accepts, or `none`. Where tokens depend on the place, it counts though a
/// token would win there: that one could not come.
constexpr u32 skipped_terminal_at(const parser_tables& tables, u32 state) {
    const automaton& scanner = tables.scanner;
    const slice<terminal> terminals = tables.grammar.written.terminals;
    u32 best = scanner.states[state].accepts;
    if (best == none || scanner.terminals[best].skipped) return best;
    best = none;
    for (u32 id = 0; id < terminals.size && scanner.outcomes.size > 0; ++id)
        if (scanner.terminals[id].skipped && has_bit(scanner.accepted(state), id) &&
            (best == none || terminals[id].priority > terminals[best].priority))
            best = id;
    return best;
}

template <class Unused = on_demand>
constexpr auto split_skipped_text(const action_state& seen, span gap) {
    std::vector<when_used<skipped_text, Unused>> pieces;
    if (seen.source.empty()) return pieces;
    const parser_tables& tables = *seen.tables;
    const automaton& scanner = tables.scanner;
    plain_scanner plain(scanner, seen.source, tables.scans, false);
    const auto take = [&](u32 state) {
        lexeme found{none, none, {gap.begin, gap.begin}};
        for (std::size_t at = gap.begin; at < gap.end; ++at) {
            state = scanner.step(state, &seen.source[at]);
            if (state == none) break;
            if (const u32 id = skipped_terminal_at(tables, state); id != none)
                found = {id, none, {gap.begin, at + 1}};
        }
        if (found.terminal != none && scanner.terminals[found.terminal].is_opening)
            found = plain.finish_scanned(found.terminal, gap.begin);
        if (found.terminal >= scanner.invalid() || found.where.end > gap.end) return false;
        const u32 declaration = tables.grammar.written.terminals[found.terminal].declaration;
        pieces.emplace_back(seen, found.where, declaration == none ? 0 : seen.type_keys[declaration]);
        gap.begin = found.where.end;
        return true;
    };
    if (gap.begin == 0) {
        gap.begin = byte_order_mark_length(seen.source);
        if (scanner.header.prelude != none) take(scanner.header.prelude);
    }
    while (gap.begin < gap.end) {
        if (take(0)) continue;
        // Layout passes over blanks of its own. Anything else is a token that recovery has dropped.
        if (const char c = seen.source[gap.begin]; tables.grammar.written.settings.has_layout() &&
                                                   (is_line_end(c) || c == ' ' || c == '\t' || c == '\f')) {
            pieces.emplace_back(seen, span{gap.begin, gap.begin + 1}, 0);
            ++gap.begin;
        } else {
            pieces.clear();
            gap.begin = plain.match(gap.begin).where.end;
        }
    }
    return pieces;
}

} // namespace detail

} // namespace augur
