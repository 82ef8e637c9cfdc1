#pragma once

// The words of syntax errors.

#include <augur/parse/listener.hpp>
#include <augur/parse/parser_tables.hpp>
#include <augur/parse/prediction_stack.hpp>
#include <augur/support/error.hpp>

namespace augur::detail {

class wording {
public:
    constexpr wording(const parser_tables& tables, std::string_view source)
        : tables_(tables), written_(tables.grammar.written), source_(source) {}

    constexpr std::string_view name_of(u32 terminal) const {
        if (terminal == end_of_input) return "end of input";
        const text_ref label = written_.terminals[terminal].expected_as;
        return label.size > 0 ? written_.text_of(label) : written_.spelling(terminal);
    }

    [[gnu::cold]] constexpr void write_found(text& out, const token& found) const {
        const std::string_view content = text_at(source_, found.where);
        if (!content.empty())
            write_excerpt(out, content);
        else
            out << (found.terminal == tables_.scanner.invalid() ? "a token that the grammar does not have"
                                                                : name_of(found.terminal));
    }

    /// Lists what the stack can take: `an expression, ')' or end of input`.
    [[gnu::cold]] constexpr void write_expected(text& out, prediction_stack& stack) const {
        buffer<std::string_view> names = expected_names(stack, false);
        if (names.size > max_listed) names = expected_names(stack, true);
        const u32 shown = names.size <= max_listed ? names.size : max_listed - 2;
        for (u32 i = 0; i < shown; ++i)
            out << (i == 0 ? "" : i + 1 == names.size ? " or " : ", ") << names[i];
        if (shown < names.size) (out << " or one of ").number(names.size - shown) << " more";
        if (names.size == 0) out << "nothing";
    }

    /// The error for a token that the stack cannot take. `message` replaces the usual one.
    [[gnu::cold, gnu::noinline]] constexpr error describe(const token& found, prediction_stack& stack,
                                                          std::string_view message = {}) const {
        const bool is_lexical = found.terminal == tables_.scanner.invalid();
        const bool is_rejected = !is_lexical && written_.terminals[found.terminal].rejected;
        const std::size_t fault = is_lexical ? encoding_fault_at(found.where) : source_.size();
        text why(message);
        if (fault < source_.size()) {
            why = explain_encoding(source_, fault);
        } else if (is_rejected) {
            why = text(name_of(found.terminal));
            if (!text_at(source_, found.where).empty()) write_found(why << ": ", found);
        } else if (why.empty() && is_lexical && is_broken_token(found)) {
            const bool ran_out = found.where.end == source_.size() || is_line_end(source_[found.where.end]);
            why << (ran_out ? "unterminated " : "malformed ") << written_.spelling(found.culprit);
            if (!ran_out)
                write_excerpt(
                    why << ": it cannot go on with ",
                    text_at(source_, {found.where.end,
                                      found.where.end + decode_utf8(source_, found.where.end).length}));
        } else if (why.empty()) {
            write_expected(why << "expected ", stack);
            write_found(why << ", found ", found);
        }
        error made(fault < source_.size()      ? error_kind::encoding
                   : is_lexical || is_rejected ? error_kind::lexical
                                               : error_kind::syntax,
                   fault < source_.size() ? span{fault, fault + 1} : found.where, why);
        made.expected = tables_.grammar.make_set(stack.expected());
        return made;
    }

private:
    static constexpr u32 max_listed = 12;

    constexpr buffer<std::string_view> expected_names(prediction_stack& stack, bool lumps_operators) const {
        const u32 words = tables_.grammar.table.words;
        buffer<u64> left(slice<u64>{stack.expected(), words});
        buffer<std::string_view> names = take_labels(stack, left.data, lumps_operators);
        for (u32 at = next_listed(left.data, words, none); at != none; at = next_listed(left.data, words, at))
            if (!names.contains(name_of(at))) names.push(name_of(at));
        return names;
    }

    constexpr bool is_broken_token(const token& found) const {
        return found.culprit < written_.terminals.size &&
               written_.terminals[found.culprit].kind != terminal_kind::literal;
    }

    /// The byte that is not UTF-8 and so made this text no token, or the size of the source.
    constexpr std::size_t encoding_fault_at(span where) const {
        if (tables_.scanner.header.bytes || where.begin >= source_.size()) return source_.size();
        if (!decode_utf8(source_, where.begin).valid ||
            (source_[where.begin] == '\0' && looks_like_wide_text(source_)))
            return where.begin;
        if (where.end == source_.size() ||
            tables_.scanner.next(0, static_cast<u8>(source_[where.begin])) == none)
            return source_.size();
        const bool stopped_there = !decode_utf8(source_, where.end).valid ||
                                   (source_[where.end] == '\0' && looks_like_wide_text(source_));
        return stopped_there ? where.end : source_.size();
    }

    /// The `expected_as` of the outermost rules that can come next. Their first tokens are taken out of
    /// `left`.
    constexpr buffer<std::string_view> take_labels(const prediction_stack& stack, u64* left,
                                                   bool lumps_operators) const {
        const grammar_sets& sets = tables_.grammar.sets;
        buffer<std::string_view> labels;
        buffer<u32> rules;
        const auto offer = [&](item symbol) {
            if (symbol.kind == item_kind::rule && !rules.contains(symbol.number)) rules.push(symbol.number);
            return is_nullable(symbol, sets.derives);
        };
        for (u32 height = stack.size(); stack.size() - height < 256 && offer(stack[height - 1].symbol);)
            --height;
        for (u32 next = 0; next < rules.size; ++next) {
            const flat_rule& rule = sets.flat.rules[rules[next]];
            if (!overlap(sets.first[rules[next]], left, sets.first.words)) continue;
            // An operand starts as the expression does, so the label of a rule that is one expression fits
            // it.
            const bool is_whole = rule.kind == rule_kind::named ||
                                  (rule.kind == rule_kind::operand &&
                                   slice<u64>{sets.first[rules[next]], sets.first.words}.equals(
                                       {sets.first[rule.owner], sets.first.words}));
            const bool is_operators =
                lumps_operators && sets.derives.nullable[rules[next]] &&
                (rule.kind == rule_kind::operator_step || rule.kind == rule_kind::operator_loop);
            const std::string_view label =
                is_operators ? "an operator" : written_.text_of(written_.rules[rule.owner].expected_as);
            if ((is_whole || is_operators) && !label.empty()) {
                if (!labels.contains(label)) labels.push(label);
                subtract(left, sets.first[rules[next]], sets.first.words);
                continue;
            }
            for (u32 id = rule.first; id < rule.first + rule.count; ++id)
                for (const item step : sets.flat.body(id))
                    if (!offer(step)) break;
        }
        return labels;
    }

    const parser_tables& tables_;
    const written_grammar& written_;
    std::string_view source_;
};

} // namespace augur::detail
