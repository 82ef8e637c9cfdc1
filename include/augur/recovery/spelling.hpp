#pragma once

// A misspelt keyword is a name, and so is often taken. The error then comes a token later, where no repair
// can say what went wrong.

#include <augur/recovery/predictions.hpp>
#include <augur/recovery/symbol_stack.hpp>
#include <augur/support/nearest_name.hpp>

namespace augur::detail {

template <class = on_demand>
class spelling_check {
public:
    /// `stack` must be fresh.
    constexpr spelling_check(const parser_state& parser, symbol_stack& stack)
        : parser_(parser), tables_(parser.tables), sets_(parser.tables.grammar.sets), stack_(stack) {}

    /// `; did you mean ...?` for the token in error or the one before, or nothing.
    AUGUR_DETAIL_COLD constexpr text advice(const token& found) {
        text out;
        const std::string_view source = parser_.source;
        std::size_t begin = parser_.last_end;
        while (begin > 0 && begin <= source.size() && parser_.last_end - begin < 40 &&
               is_word_character(source[begin - 1]))
            --begin;
        const std::string_view before = text_at(source, {begin, parser_.last_end});
        const u32 name = parser_.out.made_up ? none : name_for(before);
        const std::string_view word = text_at(source, found.where);
        const bool is_name = name_for(word) != none;
        for (const keyword& known : tables_.scanner.keywords.from(1)) {
            const std::string_view spelling = view_of(tables_.scanner.chars, known.spelling);
            if (name != none && is_near(before, spelling) &&
                would_go_on(name, known.terminal, found.terminal)) {
                write_excerpt((out = text("; did you mean '")) << spelling << "' for ", before);
                return out << '?';
            }
            if (out.empty() && is_name && parser_.expected().has(known.terminal) && is_near(word, spelling))
                out << "; did you mean '" << spelling << "'?";
        }
        return out;
    }

private:
    static constexpr bool is_near(std::string_view word, std::string_view keyword) {
        return word.size() >= 2 && word.size() <= keyword.size() + 2 && keyword.size() >= 2 &&
               edit_distance(word, keyword) <= (keyword.size() > 5                 ? 2U
                                                : word.size() + keyword.size() > 4 ? 1U
                                                                                   : 0U);
    }

    /// The token that a word is, if that is one whose text could have been a keyword; else `none`.
    constexpr u32 name_for(std::string_view word) const {
        u32 state = word.empty() ? none : 0;
        for (const char& byte : word) state = state == none ? none : tables_.scanner.step(state, &byte);
        const u32 host = state == none ? none : tables_.scanner.states[state].accepts;
        if (host == none || !tables_.scanner.terminals[host].hosts_keywords) return none;
        return tables_.scanner.keyword_lookup().find(word.data(), word.size(), 0, host) == host ? host : none;
    }

    /// Whether some rule that can start with either has left the stack as it is by taking `name`, and could
    /// have taken `keyword` and then `next`.
    constexpr bool would_go_on(u32 name, u32 keyword, u32 next) {
        for (u32 rule = 0; rule < sets_.flat.rules.size; ++rule) {
            if (sets_.flat.rules[rule].count < 2 || !tables_.judged.takes(rule, name) ||
                !tables_.judged.takes(rule, keyword))
                continue;
            u32 depth = 0;
            slice<item> left = predictions_.after(rule, name);
            while (depth < left.size && stack_.has(depth + 1) && stack_[depth] == left[left.size - 1 - depth])
                ++depth;
            if (depth < left.size) continue;
            for (left = predictions_.after(rule, keyword); left.size > 0; --left.size) {
                const item symbol = left[left.size - 1];
                if (symbol.kind == item_kind::terminal ? symbol.number == next
                                                       : tables_.judged.takes(symbol.number, next))
                    return true;
                if (!is_nullable(symbol, sets_.derives)) break;
            }
            if (left.size == 0 && stack_.expected(depth).has(next)) return true;
        }
        return false;
    }

    const parser_state& parser_;
    const parser_tables& tables_;
    const grammar_sets& sets_;
    symbol_stack& stack_;
    predictions predictions_{tables_};
};

} // namespace augur::detail
