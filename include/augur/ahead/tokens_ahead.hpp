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
    /// Whether a token may be another even where it can come as it is.
    static constexpr bool refines = refines_tokens<Source>;

    constexpr text_ahead(const parser_state& parser, Source& source) : parser_(parser), source_(source) {}

    AUGUR_DETAIL_INLINE constexpr token after(const token& last, expectation expected) {
        typename Source::cursor cursor = source_.start_after(last);
        const u32 terminal = source_.next(cursor, expected);
        return source_.token_at(cursor, terminal);
    }

    constexpr token again(token given, std::size_t last_end, expectation expected) {
        token_reader* const reader = source_.reader();
        if (reader == nullptr) {
            if (!expected.has(given.terminal)) given.terminal = parser_.softened(given);
            if constexpr (refines)
                given.terminal = refined(*parser_.names, parser_.names->all, given.terminal,
                                         text_at(parser_.source, given.where), expected);
            return given;
        }
        terminal_bits set(parser_.code.header.words);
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

/// A range of the user's tokens that can be read twice.
class token_supply {
public:
    /// Gives the tokens that the parser has not read yet, to well past the one with a number, or to the end.
    constexpr virtual void read_past(std::size_t number, buffer<token>& into) const = 0;

protected:
    constexpr ~token_supply() = default;
};

template <class Source>
class supply_from final : public token_supply {
public:
    constexpr supply_from(const Source& source, const token_supply*& user) : source_(source), user_(user) {
        user = this;
    }
    supply_from(const supply_from&) = delete;
    supply_from& operator=(const supply_from&) = delete;
    constexpr ~supply_from() { user_ = nullptr; }

    constexpr void read_past(std::size_t number, buffer<token>& into) const override {
        source_.read_past(number, into);
    }

private:
    const Source& source_;
    const token_supply*& user_;
};

/// Without a supply, the user's tokens can be read only once, and recovery holds them back for as long as a
/// choice needs.
class held_ahead {
public:
    static constexpr bool refines = false;

    constexpr held_ahead(const parser_state& parser, const token_supply* const& supply)
        : parser_(parser), supply_(supply) {}

    constexpr token after(const token& last, expectation) {
        const std::size_t number = last.number + 1;
        for (const slice<token> known : {parser_.ahead->held, supplied_.view()})
            if (known.size > 0 && number - known[0].number < known.size)
                return known.data[number - known[0].number];
        if (supply_ == nullptr) return {{none, none, last.where}, number};
        supplied_.size = 0;
        supply_->read_past(number, supplied_);
        return supplied_.data[number - supplied_[0].number];
    }

    static constexpr token again(const token& given, std::size_t, expectation) { return given; }
    static constexpr token explained(const token& read) { return read; }

private:
    const parser_state& parser_;
    const token_supply* const& supply_;
    buffer<token> supplied_;
};

} // namespace augur::detail
