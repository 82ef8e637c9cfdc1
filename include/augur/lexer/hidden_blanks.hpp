#pragma once

// A token that is white space, such as a line end, is lost wherever a longer match of skipped text has it.
// That is no mistake, but seldom what was meant.

#include <augur/grammar/describe.hpp>
#include <augur/lexer/automaton.hpp>

namespace augur::detail {

template <class = on_demand>
constexpr void write_hidden_blank_notes(text& out, const written_grammar& written, const automaton& scanner) {
    if (scanner.states.size == 0 || written.settings.has_layout()) return;
    const auto match = [&](std::string_view content) {
        u32 state = 0;
        for (std::size_t i = 0; i < content.size() && state != none; ++i)
            state = scanner.step(state, &content[i]);
        return state == none ? none : scanner.states[state].accepts;
    };
    const auto is_skipped = [&](u32 id) { return id != none && scanner.terminals[id].skipped; };
    const std::string_view blanks[] = {" ", "\t", "\n", "\r\n", "\r", "\f"};
    buffer<u32> noted;
    for (const std::string_view own : blanks) {
        const u32 token = match(own);
        if (token == none || is_always_sought(written.terminals[token])) continue;
        for (const std::string_view other : blanks) {
            const text both = text(other) << own;
            if (noted.contains(token) || !is_skipped(match(other)) || !is_skipped(match(both))) continue;
            noted.push(token);
            write_quoted(out << "note: the skipped " << abridged(written.spelling(match(both)))
                             << " matches all of ",
                         both);
            write_quoted(out << ", so the token " << abridged(written.spelling(token)) << " is lost after ",
                         other);
            write_quoted(out << "; take ", own);
            out << " out of what is skipped\n";
        }
    }
}

} // namespace augur::detail
