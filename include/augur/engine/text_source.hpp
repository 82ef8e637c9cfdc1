#pragma once

// Text as a source of tokens.

#include <augur/engine/sink.hpp>
#include <augur/lexer/dense_scanner.hpp>
#include <augur/lexer/tuned_scanner.hpp>
#include <augur/program/parser_tables.hpp>

namespace augur::detail {

class token_reader;

/// What the scanning of a text keeps, whichever scanner does it.
class text_input_state {
public:
    plain_scanner plain;
    std::size_t at; ///< where the next token is looked for

    constexpr text_input_state(const parser_tables& tables, std::string_view text)
        : plain(tables.scanner, text, tables.scans, tables.can_overshoot, tables.prospect),
          at(plain.start()) {}

    /// Adds what a fast scanner leaves out: the token that text which is none began as.
    constexpr token explained(const token& read) {
        return read.terminal == plain.tables.invalid() ? token{plain.match(read.where.begin), read.number}
                                                       : read;
    }

    /// Recovery needs one only for tokens that depend on the place.
    static constexpr token_reader* reader() { return nullptr; }

    /// These matter only to a source with layout.
    static constexpr layout_tracker* layout() { return nullptr; }
    static constexpr void leave_open() {}

    /// A soft keyword is its pattern token where only that can come.
    template <class Expected>
    AUGUR_DETAIL_INLINE constexpr u32 softened(u32 terminal, const scan_cursor& read,
                                               const Expected& expected) const {
        if (expected.has(terminal)) return terminal;
        const u32 otherwise =
            plain.tables.softened(terminal, {read.begin, static_cast<std::size_t>(read.at - read.begin)});
        return expected.has(otherwise) ? otherwise : terminal;
    }
};

/// Moves a cursor over a token.
AUGUR_DETAIL_INLINE constexpr u32 pass(scan_cursor& cursor, const char* text, const lexeme& found) {
    cursor.begin = text + found.where.begin;
    cursor.at = text + found.where.end;
    return found.terminal;
}

/// The scanner for constant expressions.
struct plain_scanning {
    static constexpr plain_scanning apart() { return {}; }

    static constexpr u32 next(scan_cursor& cursor, plain_scanner& plain) {
        const char* const text = plain.source.data();
        return pass(cursor, text, plain.next(static_cast<std::size_t>(cursor.at - text)));
    }
};

/// The scanner for loaded grammars.
template <class Block = native_block>
struct dense_scanning {
    dense_table table;

    const dense_scanning& apart() const { return *this; }

    AUGUR_DETAIL_INLINE u32 next(scan_cursor& cursor, plain_scanner& plain) const {
        const char* const text = plain.source.data();
        return pass(cursor, text,
                    next_densely<Block>(table, plain, static_cast<std::size_t>(cursor.at - text)));
    }
};

/// The automaton as straight code: in the engine's own loop if `InPlace`, and otherwise in one shared copy.
template <class AutomatonStage, bool InPlace, class = native_block>
struct tuned_scanning {
    static constexpr tuned_scanning<AutomatonStage, false> apart() { return {}; }

    AUGUR_DETAIL_INLINE static constexpr u32 next(scan_cursor& cursor, plain_scanner& plain) {
        if (std::is_constant_evaluated()) return plain_scanning::next(cursor, plain);
        if constexpr (InPlace) {
            return tuned_scanner<AutomatonStage>::next(cursor, plain);
        } else {
            const char* begin = nullptr;
            const position found = tuned_scanner<AutomatonStage>::next_apart(plain, cursor.at, begin);
            cursor.begin = begin;
            cursor.at = found.at;
            return static_cast<u32>(found.look);
        }
    }
};

template <class Scanning, bool HasSoftKeywords>
class text_source : public text_input_state {
public:
    using ordinary = text_source;
    static constexpr bool is_lazy = false;
    /// Whether a token depends on what is expected.
    static constexpr bool is_contextual = HasSoftKeywords;

    struct cursor : scan_cursor {
        const char* text;
    };

    [[no_unique_address]] Scanning scanning;

    constexpr text_source(const parser_tables& tables, std::string_view text, Scanning how = {})
        : text_input_state(tables, text), scanning(how) {}

    AUGUR_DETAIL_INLINE constexpr cursor start() const {
        const char* const text = plain.source.data();
        return {{text + at, text + at, text + plain.source.size()}, text};
    }

    /// For reading ahead, which leaves the source as it is.
    AUGUR_DETAIL_INLINE constexpr cursor start_after(const token& last) const {
        cursor made = start();
        made.at = made.text + last.where.end;
        return made;
    }

    AUGUR_DETAIL_INLINE constexpr void stop(const cursor& last) {
        at = static_cast<std::size_t>(last.at - last.text);
    }

    template <class Expected>
    AUGUR_DETAIL_INLINE constexpr u32 next(cursor& current, [[maybe_unused]] const Expected& expected) {
        const u32 found = scanning.next(current, plain);
        if constexpr (HasSoftKeywords)
            return softened(found, current, expected);
        else
            return found;
    }

    AUGUR_DETAIL_INLINE static constexpr token token_at(const cursor& current, u32 terminal) {
        const auto begin = static_cast<std::size_t>(current.begin - current.text);
        return {{terminal, none, {begin, static_cast<std::size_t>(current.at - current.text)}}, begin};
    }

    /// The next token whatever is expected, for recovery.
    constexpr token read() {
        cursor current = start();
        const u32 found = scanning.apart().next(current, plain);
        stop(current);
        return explained(token_at(current, found));
    }
};

} // namespace augur::detail
