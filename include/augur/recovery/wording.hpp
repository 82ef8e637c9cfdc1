#pragma once

// The words of syntax errors.

#include <augur/recovery/expected_list.hpp>
#include <augur/support/error.hpp>

namespace augur::detail {

class wording {
public:
    /// `stack` must be fresh whenever it is used.
    constexpr wording(const parser_state& parser, symbol_stack& stack)
        : parser_(parser), stack_(stack), tables_(parser.tables), written_(parser.tables.grammar.written),
          source_(parser.source) {}

    constexpr std::string_view name_of(u32 terminal) const { return label_of(written_, terminal); }

    /// The same with no article, to follow "missing" or "unterminated".
    AUGUR_DETAIL_COLD constexpr std::string_view noun_for(u32 terminal) const {
        const std::string_view name = name_of(terminal);
        return name.substr(name.starts_with("a ") ? 2 : name.starts_with("an ") ? 3 : 0);
    }

    AUGUR_DETAIL_COLD constexpr void write_found(text& out, const token& found) const {
        span where = found.where;
        if (plain_scanner(tables_.scanner, source_, nullptr, false, nullptr).splits_word(where.begin))
            while (where.begin > 0 && is_word_character(source_[where.begin - 1])) --where.begin;
        const std::string_view content = text_at(source_, where);
        if (!content.empty() && !written_.is_layout(found.terminal))
            write_excerpt(out, content);
        else
            out << (found.terminal == tables_.scanner.invalid() ? "a token that the grammar does not have"
                                                                : name_of(found.terminal));
    }

    /// Lists what the stack can take in place of `found`: `an expression, ')' or end of input`.
    AUGUR_DETAIL_COLD constexpr void write_expected(text& out, u32 found) const {
        expected_list(tables_.grammar, stack_).write(out, found);
    }

    /// Whether it would have been a glued token, had nothing been skipped before it.
    constexpr bool lacks_glue(const token& found) const {
        return found.culprit < written_.terminals.size && written_.terminals[found.culprit].glued;
    }

    /// The error for a token that the stack cannot take. `message` replaces the usual one, and `advice`
    /// follows it. If looking ahead has got further before it failed, the error is there.
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr error
    describe(const token& found, std::string_view message = {}, std::string_view advice = {}) const {
        if (!is_outrun(found)) return describe_at(found, message, advice, nullptr);
        const far_failure& failure = parser_.ahead->farthest;
        const bool is_here = failure.found.number == found.number;
        error made = describe_at(is_here ? found : failure.found, is_here ? message : "", advice, &failure,
                                 is_here && !failure.is_whole);
        terminal_bits members(tables_.judged.words);
        for (u32 word = 0; word < tables_.judged.words; ++word)
            members[word] =
                failure.expected[word] | (is_here && !failure.is_whole ? parser_.expected().word(word) : 0);
        made.expected = tables_.grammar.make_set(members);
        return made;
    }

    /// Whether looking ahead has failed at a token, or beyond it.
    constexpr bool is_outrun(const token& found) const {
        return parser_.ahead != nullptr && parser_.ahead->farthest.is_set &&
               parser_.ahead->farthest.found.number >= found.number;
    }

private:
    AUGUR_DETAIL_COLD constexpr error describe_at(const token& found, std::string_view message,
                                                  std::string_view advice, const far_failure* failure,
                                                  bool is_here = true) const {
        const bool is_detached = lacks_glue(found);
        const bool is_lexical = found.terminal == tables_.scanner.invalid() && !is_detached;
        const bool is_rejected =
            found.terminal != tables_.scanner.invalid() && written_.terminals[found.terminal].rejected;
        const std::size_t fault = is_lexical ? encoding_fault_at(found.where) : source_.size();
        text why(message);
        if (fault < source_.size()) {
            why = explain_encoding(source_, fault);
        } else if (is_detached) {
            write_found(why << "no space may come before ", found);
        } else if (is_lexical && found.culprit < written_.terminals.size &&
                   written_.terminals[found.culprit].kind == terminal_kind::layout) {
            why =
                text(found.culprit == written_.settings.layout.dedent
                         ? "this dedent matches no open level of indentation"
                         : "tabs and spaces are mixed so that the indentation depends on the width of a tab");
        } else if (is_rejected) {
            why = text(name_of(found.terminal));
            if (!text_at(source_, found.where).empty()) write_found(why << ": ", found);
        } else if (why.empty() && is_lexical && is_broken_token(found)) {
            const bool ran_out = found.where.end == source_.size() || is_line_end(source_[found.where.end]);
            why << (ran_out ? "unterminated " : "malformed ") << noun_for(found.culprit);
            if (!ran_out)
                write_excerpt(
                    why << ": it cannot go on with ",
                    text_at(source_, {found.where.end,
                                      found.where.end + decode_utf8(source_, found.where.end).length}));
        } else if (why.empty()) {
            expected_list list(tables_.grammar, stack_);
            if (failure != nullptr) list.add_wanted(failure->expected, is_here);
            if (is_here || next_bit(failure->expected, tables_.judged.words) != none) {
                list.write(why << "expected ", found.terminal);
                write_found(why << ", found ", found);
            } else {
                write_found(why << "unexpected ", found);
            }
        }
        error made(fault < source_.size()      ? error_kind::encoding
                   : is_lexical || is_rejected ? error_kind::lexical
                                               : error_kind::syntax,
                   fault < source_.size() ? span{fault, fault + 1} : found.where, why << advice);
        made.expected = parser_.expected_set();
        return made;
    }

    constexpr bool is_broken_token(const token& found) const {
        return found.culprit < written_.terminals.size &&
               written_.terminals[found.culprit].kind != terminal_kind::literal;
    }

    /// The byte that is not UTF-8 and so made this text no token, or the size of the source.
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr std::size_t encoding_fault_at(span where) const {
        if (tables_.scanner.header.bytes || where.begin >= source_.size()) return source_.size();
        if (source_[where.begin] == '\0' && looks_like_wide_text(source_)) return where.begin;
        for (std::size_t at = where.begin; at < where.end; at += decode_utf8(source_, at).length)
            if (!decode_utf8(source_, at).valid) return at;
        if (where.end == source_.size() ||
            tables_.scanner.next(0, static_cast<u8>(source_[where.begin])) == none)
            return source_.size();
        const bool stopped_there = !decode_utf8(source_, where.end).valid ||
                                   (source_[where.end] == '\0' && looks_like_wide_text(source_));
        return stopped_there ? where.end : source_.size();
    }

    const parser_state& parser_;
    symbol_stack& stack_;
    const parser_tables& tables_;
    const written_grammar& written_;
    std::string_view source_;
};

} // namespace augur::detail
