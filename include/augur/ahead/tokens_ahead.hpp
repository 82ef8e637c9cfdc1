#pragma once

// Reading past the parser's token, and going back. Each kind of input has
//
//   after(token, expected)             the token after one; its terminal is `none` if it has not been given
//   yet again(token, last_end, expected)   what the text of a token is where other terminals are expected

#include <augur/engine/parser_state.hpp>
#include <augur/place/scanner.hpp>

namespace augur::detail {

/// Text is simply scanned again.
template <class Source>
class text_ahead {
public:
    constexpr text_ahead(const parser_state& parser, Source& source) : parser_(parser), source_(source) {}

    AUGUR_DETAIL_INLINE constexpr token after(const token& last, expectation expected) {
        typename Source::cursor cursor = source_.start_after(last);
        const u32 terminal = source_.next(cursor, expected);
        return source_.token_at(cursor, terminal);
    }

    constexpr token again(token given, std::size_t last_end, expectation expected) {
        token_reader* const reader = source_.reader();
        if (reader == nullptr) {
            given.terminal = parser_.softened(given);
            return given;
        }
        u64 set[max_terminal_words]{};
        for (u32 word = 0; word < parser_.code.header.words; ++word) set[word] = expected.word(word);
        // From the last token, so that nothing is taken for glued that is not.
        const lexeme found = reader->attempt(last_end > 0 ? last_end : given.where.begin, set, given.layout);
        return found.terminal == none || found.where.begin != given.where.begin
                   ? given
                   : token{found, given.number, given.layout};
    }

    constexpr token explained(const token& read) { return source_.explained(read); }

private:
    const parser_state& parser_;
    Source& source_;
};

/// The user's own tokens can be read only once, so recovery holds them back for as long as a choice needs.
class held_ahead {
public:
    constexpr explicit held_ahead(const parser_state& parser) : parser_(parser) {}

    constexpr token after(const token& last, expectation) const {
        const slice<token> held = parser_.ahead->held;
        const std::size_t index = held.size == 0 ? 0 : last.number + 1 - held[0].number;
        return index < held.size ? held.data[index] : token{{none, none, last.where}, last.number + 1};
    }

    static constexpr token again(const token& given, std::size_t, expectation) { return given; }
    static constexpr token explained(const token& read) { return read; }

private:
    const parser_state& parser_;
};

} // namespace augur::detail
