#pragma once

// A whole parse of text. An engine runs for as long as all is well. Where it stops, the token that it stopped
// at is taken with care, or reported, or given to recovery; and then the table engine goes on.

#include <augur/ahead/decide.hpp>
#include <augur/engine/descent_engine.hpp>
#include <augur/engine/layout_source.hpp>
#include <augur/engine/table_engine.hpp>
#include <augur/recovery/recovering_parser.hpp>

namespace augur::detail {

/// The frames of input of ordinary depth fit in this many words of the native stack.
inline constexpr std::size_t frame_words_in_place = 4096;

/// Takes a token that an engine has stopped at, or reports it, or has recovery get past it.
template <bool Recovers, bool HasKeywords>
class careful_taker {
public:
    template <class Source>
    AUGUR_DETAIL_NOINLINE constexpr void take(parser_state& parser, Source& source, const token& next) {
        if (source.layout() != nullptr) source.layout()->now = next.layout;
        if constexpr (Recovers) {
            if (!recovery_) recovery_.emplace(parser, true, source.reader());
            if (source.reader() != nullptr) {
                source.at = recovery_->read_on(next);
            } else {
                recovery_->feed(next);
                while (!parser.stopped && !recovery_->is_calm()) recovery_->feed(source.read());
                if (recovery_->window().size > 0) source.at = parser.last_end;
            }
            recovery_->drop_window();
        } else if (!parser.try_take(next)) {
            symbol_stack stack(parser);
            stack.refresh();
            report_syntax_error<HasKeywords>(parser, stack, next);
        }
    }

private:
    std::conditional_t<Recovers, std::optional<recovering_parser>, bool> recovery_{};
};

/// A parser that is ready to read from a source.
template <class Table, class Source>
class text_parse {
public:
    parser_state parser;

    AUGUR_DETAIL_INLINE constexpr text_parse(const parser_tables& tables, const program& code,
                                             const Table table, Source& source, sink& out,
                                             const options& settings)
        : parser(tables, code, source.plain.source, settings, out), ahead_(parser, table, source) {
        parser.layout = source.layout();
        if constexpr (refines_tokens<Source>) parser.names = &source.names;
    }

private:
    decider_for<Table, text_ahead<Source>> ahead_;
};

/// Parses the text again, a token at a time, to answer the requests of `first`. The rules' own routines are
/// not called twice, so after one of those a note may be lacking.
template <bool Recovers, class Table, class Source>
AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void add_openers(const Table table, parser_state& first,
                                                                   Source& source) {
    parser_tables tables = first.tables;
    tables.remedies = {};
    opener_sink out;
    text_parse<Table, Source> again(tables, first.code, table, source, out, first.settings);
    parser_state& parser = again.parser;
    out.parser = &parser;
    parser.begin(table.words);
    source.at = source.plain.start();
    if (source.layout() != nullptr) source.layout()->now = {};
    careful_taker<Recovers, Table::has_keywords> taker;
    terminal_bits expected(table.words);
    for (u32 answered = 0; answered < first.requests.size && !parser.stopped;) {
        parser.expected().copy_to(expected, table.words);
        token next{};
        if (token_reader* const reader = source.reader(); reader != nullptr) {
            const layout_state layout = parser.layout_now();
            const lexeme found = reader->read(source.at, expected, layout);
            next = {found, found.where.begin + layout.passed, layout};
            source.at = found.where.end;
        } else if constexpr (Recovers) {
            next = source.read();
        } else { // another copy of the fast scanner would be for this alone
            const lexeme found = source.plain.next(source.at);
            next = {found, found.where.begin};
            source.at = found.where.end;
        }
        for (; answered < first.requests.size && first.requests[answered].offset <= next.where.begin &&
               (first.requests[answered].offset < next.where.begin || !parser.expected().has(next.terminal));
             ++answered)
            if (first.requests[answered].offset == next.where.begin)
                out.answer(first.requests[answered], first.result.errors[first.requests[answered].error]);
        if (answered < first.requests.size &&
            !(parser.expected().has(next.terminal) && parser.try_take(next)))
            taker.take(parser, source, next);
    }
}

template <bool Recovers, class Table, class Source, class Sink>
AUGUR_DETAIL_NOINLINE constexpr void go_on_with_text(const Table table, parser_state& parser, Source& source,
                                                     Sink& out) {
    careful_taker<Recovers, Table::has_keywords> taker;
    for (parser.run_eager_marks(); !parser.stopped; parser.run_eager_marks()) {
        if (parser.is_waiting) taker.take(parser, source, source.explained(parser.waiting));
        if (!parser.stopped) run_table(table, parser, source, out);
    }
    if (parser.requests.size > 0) add_openers<Recovers>(table, parser, source);
}

/// Without `Recovers`, none of recovery's code is compiled. `Descent` is the engine to start with, or void.
/// With `Hopes`, tokens depend on the place, but the parse starts on the ordinary scanner alone.
template <bool Recovers, class Descent, bool Hopes = false, class Table, class Source, class Sink>
AUGUR_DETAIL_INLINE constexpr outcome run_on_text(const parser_tables& tables, const program& code,
                                                  const Table table, Source& source, Sink& out,
                                                  const options& settings) {
    text_parse<Table, Source> run(tables, code, table, source, out, settings);
    parser_state& parser = run.parser;
    u64 memory[frame_words_in_place];
    parser.frames.borrow(memory);
    parser.begin(table.words);
    if constexpr (std::is_void_v<Descent> && Hopes)
        run_table(table, parser, static_cast<typename Source::ordinary&>(source), out);
    else if constexpr (std::is_void_v<Descent>)
        run_table(table, parser, source, out);
    else if (!std::is_constant_evaluated())
        Descent::run(parser, source, out);
    if (Hopes && parser.is_waiting) {
        source.at = parser.waiting.where.begin;
        parser.is_waiting = false;
    }
    if (!parser.result.finished) [[unlikely]]
        go_on_with_text<Recovers>(table, parser, source, out);
    return parser.finish();
}

/// The tokens that can follow the source's text; none if that cannot be the start of any input.
template <class Table, class Source>
constexpr token_set find_expected_after(const parser_tables& tables, const program& code, const Table table,
                                        Source& source) {
    no_sink out;
    text_parse<Table, Source> run(tables, code, table, source, out, {});
    parser_state& parser = run.parser;
    parser.layout = nullptr; // the cursor has it
    parser.begin(code.header.words);
    terminal_bits members(table.words);
    source.leave_open();
    for (typename Source::cursor cursor = source.start();;) {
        const u32 terminal = source.next(cursor, parser.expected());
        if (cursor.begin == cursor.end) {
            parser.expected().copy_to(members, table.words);
            break;
        }
        const bool is_taken = parser.try_take(source.token_at(cursor, terminal));
        if (parser.stopped) return {};
        if (!is_taken) break;
    }
    // A choice may have gone the other way only because the text ends.
    if (parser.ahead != nullptr && parser.ahead->farthest.is_set &&
        parser.ahead->farthest.found.where.begin == parser.source.size())
        unite(members, parser.ahead->farthest.expected, table.words);
    return tables.grammar.make_set(members);
}

} // namespace augur::detail
