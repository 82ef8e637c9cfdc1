#pragma once

// An error that lacks a closing bracket or an `end` also shows what is open. No engine keeps such places, so
// that sound input does not pay for them. The error only says what it wants, and once the parse is over the
// text is parsed again, as far as the last such error, into a sink that keeps them.

#include <augur/recovery/expected_list.hpp>

namespace augur::detail {

/// The opening bracket that a literal ends with, or the one that the closing bracket which it starts with
/// wants; else 0.
constexpr char bracket_of(const written_grammar& written, u32 id, bool closes) {
    if (id >= written.terminals.size || written.terminals[id].kind != terminal_kind::literal) return 0;
    const std::string_view content = written.text_of(written.terminals[id].pattern);
    for (const char* pair = "()[]{}"; *pair != 0; pair += 2)
        if (closes ? content.front() == pair[1] && content.back() != pair[0] : content.back() == pair[0])
            return pair[0];
    return 0;
}

/// The address after the first literal of the production that a word such as `end` closes, or `none`.
AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr u32 opener_of_word(const written_grammar& written,
                                                                     const program& code, u32 closer) {
    const terminal& word = written.terminals[code.code[closer].symbol().number];
    if (word.kind != terminal_kind::literal || !is_letter(written.text_of(word.pattern).back())) return none;
    for (const production_code& own : code.productions) {
        if (closer > own.start || own.start - closer >= own.size) continue;
        u32 opener = none;
        u32 rules = 0;
        for (u32 at = own.start; own.start - at < own.size; --at) {
            const instruction& step = code.code[at];
            if (!step.is_symbol() || at == closer) continue;
            if (at < closer) return none;
            if (step.is_rule())
                rules += opener == none ? 0 : 1;
            else if (opener == none && written.terminals[step.code].kind == terminal_kind::literal)
                opener = step.next;
        }
        return rules > 0 ? opener : none;
    }
    return none;
}

/// Whether the rest of the line has the closing bracket, so that something else must be wrong.
constexpr bool is_closed_in_line(std::string_view rest, char opening) {
    const char closing = opening == '(' ? ')' : opening == '[' ? ']' : '}';
    int open = 1;
    for (std::size_t at = 0; at < rest.size() && at < 1000 && !is_line_end(rest[at]) && open > 0; ++at)
        open += rest[at] == opening ? 1 : rest[at] == closing ? -1 : 0;
    return open == 0;
}

/// Notes what the latest error wants, if it lacks a closer in place of its token. At the end of the input,
/// any that is still to come will do. `message` is that of a repair, if there is one.
AUGUR_DETAIL_COLD constexpr void ask_for_opener(parser_state& parser, symbol_stack& stack, const token& found,
                                                std::string_view message) {
    const written_grammar& written = parser.tables.grammar.written;
    if (parser.source.empty() || parser.result.errors.back().kind != error_kind::syntax) return;
    for (u32 depth = 0; depth < max_stack_reach && stack.has(depth + 1); ++depth) {
        const item symbol = stack[depth];
        const bool is_empty = is_nullable(symbol, parser.tables.grammar.sets.derives);
        opener_request wanted{parser.result.errors.size() - 1, found.where.begin, none, none,
                              stack.height(depth)};
        for (u32 id = 1; id < written.terminals.size && !is_empty; ++id)
            if (bracket_of(written, id, true) != 0 &&
                (symbol.kind == item_kind::terminal ? symbol.number == id
                                                    : parser.tables.judged.takes(symbol.number, id)))
                wanted.closer = id;
        if (symbol.kind == item_kind::terminal && wanted.closer == none) {
            wanted.after = opener_of_word(written, parser.code, stack.address(depth));
            if (wanted.after != none) wanted.closer = symbol.number;
        }
        if (wanted.closer != none) {
            const char opening = bracket_of(written, wanted.closer, true);
            if (found.terminal == end_of_input ||
                (message.empty()
                     ? opening == 0 || !is_closed_in_line(parser.source.substr(found.where.begin), opening)
                     : message.find(label_of(written, wanted.closer)) != std::string_view::npos))
                parser.requests.push(wanted);
            return;
        }
        if (!is_empty && found.terminal != end_of_input) return;
    }
}

class opener_sink final : public sink {
public:
    const parser_state* parser = nullptr; ///< the one that it serves

    constexpr bool match(const token& taken) override { return keep(taken.terminal, taken.where), true; }
    constexpr void missing(item symbol, progress) override {
        if (symbol.kind == item_kind::terminal) keep(symbol.number, {});
    }

    /// Gives an error its note, if the parse has come to that error and what it wants was in the text.
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void answer(const opener_request& wanted,
                                                                  error& made) const {
        const written_grammar& written = parser->tables.grammar.written;
        span where{};
        if (wanted.after == none && brackets_.size > 0 &&
            brackets_.back().key == u32{static_cast<u8>(bracket_of(written, wanted.closer, true))})
            where = brackets_.back().where;
        for (const opened& known : words_)
            if (known.key == wanted.after && known.height == wanted.height) where = known.where;
        if (where.size() > 0)
            made.set_note(where, text("what starts here needs its ")
                                     << written.spelling(written.terminals[wanted.closer].glued
                                                             ? written.terminals[wanted.closer].twin
                                                             : wanted.closer));
    }

private:
    struct opened {
        u32 key; ///< the bracket; or the address after the literal
        std::size_t height;
        span where;
    };

    /// Of each literal in each frame that is still there, only the latest match is kept.
    AUGUR_DETAIL_NOINLINE constexpr void keep(u32 id, span where) {
        const written_grammar& written = parser->tables.grammar.written;
        if (written.terminals[id].kind != terminal_kind::literal) return;
        if (const char closed = bracket_of(written, id, true);
            brackets_.size > 0 && brackets_.back().key == static_cast<u8>(closed))
            brackets_.pop();
        if (const char bracket = bracket_of(written, id, false); bracket != 0)
            brackets_.push({static_cast<u8>(bracket), 0, where});
        const std::size_t height = parser->frames.size();
        while (words_.size > 0 && words_.back().height > height) words_.pop();
        u32 at = words_.size;
        while (at > 0 && words_[at - 1].height == height && words_[at - 1].key != parser->address) --at;
        if (at > 0 && words_[at - 1].height == height)
            words_[at - 1].where = where;
        else
            words_.push({parser->address, height, where});
    }

    buffer<opened> brackets_;
    buffer<opened> words_;
};

} // namespace augur::detail
