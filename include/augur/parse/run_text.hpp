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

template <bool Recovers, class Table, class Source, class Sink>
AUGUR_DETAIL_NOINLINE constexpr void go_on_with_text(const Table table, parser_state& parser, Source& source,
                                                     Sink& out) {
    std::conditional_t<Recovers, std::optional<recovering_parser>, bool> recovery{};
    for (parser.run_eager_marks(); !parser.stopped; parser.run_eager_marks()) {
        if (parser.is_waiting) {
            const token next = source.explained(parser.waiting);
            if (source.layout() != nullptr) source.layout()->now = next.layout;
            if constexpr (Recovers) {
                if (!recovery) recovery.emplace(parser, true, source.reader());
                if (source.reader() != nullptr) {
                    source.at = recovery->read_on(next);
                } else {
                    recovery->feed(next);
                    while (!parser.stopped && !recovery->is_calm()) recovery->feed(source.read());
                    if (recovery->window().size > 0) source.at = parser.last_end;
                }
                recovery->drop_window();
            } else if (!parser.try_take(next)) {
                report_unexpected(parser, next);
            }
        }
        if (!parser.stopped) run_table(table, parser, source, out);
    }
}

/// Without `Recovers`, none of recovery's code is compiled. `Descent` is the engine to start with, or void.
/// With `Hopes`, tokens depend on the place, but the parse starts on the ordinary scanner alone.
template <bool Recovers, class Descent, bool Hopes = false, class Table, class Source, class Sink>
AUGUR_DETAIL_INLINE constexpr outcome run_on_text(const parser_tables& tables, const program& code,
                                                  const Table table, Source& source, Sink& out,
                                                  const options& settings) {
    parser_state parser(tables, code, source.plain.source, settings, out);
    u64 memory[frame_words_in_place];
    parser.layout = source.layout();
    parser.frames.borrow(memory);
    parser.begin(table.words);
    if constexpr (refines_tokens<Source>) parser.names = &source.names;
    [[maybe_unused]] decider_for<Table, text_ahead<Source>> ahead(parser, table, source);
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
    parser_state parser(tables, code, source.plain.source, {}, out);
    parser.begin(code.header.words);
    if constexpr (refines_tokens<Source>) parser.names = &source.names;
    [[maybe_unused]] decider_for<Table, text_ahead<Source>> ahead(parser, table, source);
    u64 members[max_terminal_words]{};
    source.leave_open();
    for (typename Source::cursor cursor = source.start();;) {
        const u32 terminal = source.next(cursor, parser.expected());
        if (cursor.begin == cursor.end) {
            for (u32 word = 0; word < table.words; ++word) members[word] = parser.expected().word(word);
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
