#pragma once

// Text as a source of tokens that depend on the place.

#include <augur/engine/text_source.hpp>
#include <augur/place/scanner.hpp>

namespace augur::detail {

/// `Words` is the size of a set of terminals, or 0 if that is not known yet. It serves any grammar: where
/// nothing depends on the place, all that it adds is to settle soft keywords.
template <class Scanning, u32 Words>
class placed_source : public text_source<Scanning, false> {
public:
    using ordinary = text_source<Scanning, false>;
    using cursor = typename ordinary::cursor;
    static constexpr bool is_contextual = true;

    constexpr placed_source(const parser_tables& tables, std::string_view text, const place_tables& places,
                            const dense_table& dense, Scanning how = {})
        : ordinary(tables, text, how), placed_(places, dense, this->plain),
          is_needed_(places.header.is_needed) {}
    placed_source(const placed_source&) = delete;
    placed_source& operator=(const placed_source&) = delete;

    AUGUR_DETAIL_INLINE constexpr u32 next(cursor& current, expectation expected) {
        const auto from = static_cast<std::size_t>(current.at - current.text);
        if (placed_.trusts_ordinary_scanner(from)) [[likely]] {
            const u32 found = this->scanning.next(current, this->plain);
            if (expected.has(found, Words)) [[likely]]
                return found;
            read_again(found, current.begin, current.at, expected.sets, expected.follow);
        } else {
            read_with_care(from, expected.sets, expected.follow);
        }
        return pass(current, current.text, placed_.latest);
    }

    /// Adds what an engine does not keep: the culprit.
    constexpr token explained(const token& read) const {
        const lexeme& latest = placed_.latest;
        return read.terminal == latest.terminal && read.where == latest.where
                   ? token{latest, read.number, read.layout}
                   : read;
    }

    constexpr token_reader* reader() { return is_needed_ ? &placed_ : nullptr; }

protected:
    struct terminal_set {
        u64 words[Words == 0 ? max_terminal_words : Words];
    };

    AUGUR_DETAIL_INLINE constexpr void copy(terminal_set& set, expectation expected) const {
        expected.copy_to(set.words, Words == 0 ? this->plain.tables.header.words : Words);
    }

    AUGUR_DETAIL_INLINE constexpr lexeme ordinary_at(std::size_t from) {
        const char* const text = this->plain.source.data();
        cursor current{{text + from, text + from, text + this->plain.source.size()}, text};
        const u32 found = this->scanning.apart().next(current, this->plain);
        return ordinary::token_at(current, found);
    }

    // These take only scalars, which stay in registers.

    AUGUR_DETAIL_NOINLINE constexpr void read_with_care(std::size_t from, const u64* sets,
                                                        const u64* follow) {
        terminal_set set;
        copy(set, {sets, follow});
        placed_.next(from, set.words, [this](std::size_t at) { return ordinary_at(at); });
    }

    AUGUR_DETAIL_NOINLINE constexpr void read_again(u32 found, const char* begin, const char* end,
                                                    const u64* sets, const u64* follow) {
        terminal_set set;
        copy(set, {sets, follow});
        const char* const text = this->plain.source.data();
        placed_.after_miss(
            found, {static_cast<std::size_t>(begin - text), static_cast<std::size_t>(end - text)}, set.words);
    }

    placed_scanner<Words> placed_;
    bool is_needed_;
};

} // namespace augur::detail
