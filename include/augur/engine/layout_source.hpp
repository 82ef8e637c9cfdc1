#pragma once

// Text with `indented_blocks` as a source of tokens.

#include <augur/engine/placed_source.hpp>
#include <augur/layout/scanner.hpp>

namespace augur::detail {

/// With 0 for `Words` it also serves a grammar that turns out to have no layout.
template <class Scanning, u32 Words>
class layout_source : public placed_source<Scanning, Words> {
    using placed = placed_source<Scanning, Words>;

public:
    struct cursor : placed::cursor {
        layout_state before; ///< the token that it has just passed
        layout_state after;
    };

    constexpr layout_source(const parser_tables& tables, std::string_view text, const place_tables& places,
                            const dense_table& dense, Scanning how = {})
        : placed(tables, text, places, dense, how),
          lines_(tables.grammar, places, this->placed_, this->plain, this->at),
          has_layout_(tables.grammar.written.settings.has_layout()) {}

    constexpr token_reader* reader() { return has_layout_ ? &lines_ : placed::reader(); }
    constexpr layout_tracker* layout() { return has_layout_ ? &lines_ : nullptr; }
    constexpr void leave_open() { lines_.is_open_ended = true; }

    AUGUR_DETAIL_INLINE constexpr cursor start() const { return {placed::start(), lines_.now, lines_.now}; }

    AUGUR_DETAIL_INLINE constexpr cursor start_after(const token& last) {
        return {placed::start_after(last), last.layout,
                Words != 0 || has_layout_ ? lines_.taken(last.layout, last) : last.layout};
    }

    AUGUR_DETAIL_INLINE constexpr void stop(const cursor& last) {
        placed::stop(last);
        lines_.now = last.after;
    }

    AUGUR_DETAIL_INLINE constexpr u32 next(cursor& current, expectation expected) {
        if (Words == 0 && !has_layout_) return placed::next(current, expected);
        const auto from = static_cast<std::size_t>(current.at - current.text);
        current.before = current.after;
        if (current.after.phase == line_phase::inside && this->placed_.starts_ordinarily(from, expected))
            [[likely]] {
            const u32 found = this->scanning.next(current, this->plain);
            if (found != end_of_input && expected.has(found, Words)) [[likely]] {
                const layout_role role = lines_.role_of(found);
                if (role == layout_role::none) return found;
                if (role != layout_role::line_end || current.after.brackets == 0) {
                    current.after = lines_.taken(current.after, placed::token_at(current, found));
                    return found;
                }
            }
        }
        state_ = current.before;
        read_by_lines(from, expected.sets, expected.follow);
        current.after = state_;
        return pass(current, current.text, this->placed_.latest);
    }

    AUGUR_DETAIL_INLINE static constexpr token token_at(const cursor& current, u32 terminal) {
        token made = placed::token_at(current, terminal);
        made.number += current.before.passed;
        made.layout = current.before;
        return made;
    }

private:
    AUGUR_DETAIL_NOINLINE constexpr void read_by_lines(std::size_t from, const u64* sets, const u64* follow) {
        typename placed::terminal_set set;
        this->copy(set, {sets, follow});
        const lexeme found =
            lines_.next(from, set.words, state_, [this](std::size_t at) { return this->ordinary_at(at); });
        this->placed_.latest = found;
        state_ = lines_.taken(state_, found);
    }

    layout_scanner<Words> lines_;
    layout_state state_; // to and from `read_by_lines`, so that the cursor's address is never taken
    bool has_layout_;
};

} // namespace augur::detail
