#pragma once

// Text with `indented_blocks` as a source of tokens.

#include <augur/engine/placed_source.hpp>
#include <augur/layout/scanner.hpp>

namespace augur::detail {

/// With 0 for `Words` it also serves a grammar that turns out to have no layout.
template <class Scanning, u32 Words>
class layout_source : public placed_source<Scanning, Words> {
    using placed = placed_source<Scanning, Words>;

    /// The layout around a cursor's token. Most tokens change nothing, and leave this alone.
    struct line_states {
        layout_state before; ///< the latest token that was not one of those
        layout_state after;
        const char* changed_at; ///< where that token ends
    };

public:
    struct cursor : placed::cursor {
        line_states* states;
        bool follows_plain; ///< whether the ordinary scanner can be asked for the next token with no more ado
    };

    constexpr layout_source(const parser_tables& tables, std::string_view text, const place_tables& places,
                            const dense_table& dense, Scanning how = {})
        : placed(tables, text, places, dense, how),
          lines_(tables.grammar, places, this->placed_, this->plain, this->at),
          has_layout_(tables.grammar.written.settings.has_layout()), effects_(places.effects.data) {}

    constexpr token_reader* reader() { return has_layout_ ? &lines_ : placed::reader(); }
    constexpr layout_tracker* layout() { return has_layout_ ? &lines_ : nullptr; }
    constexpr void leave_open() { lines_.is_open_ended = true; }

    AUGUR_DETAIL_INLINE constexpr cursor start() {
        own_ = {lines_.now, lines_.now, nullptr};
        return {placed::start(), &own_, false};
    }

    /// There can be one such cursor at a time.
    AUGUR_DETAIL_INLINE constexpr cursor start_after(const token& last) {
        ahead_ = {{}, Words != 0 || has_layout_ ? lines_.taken(last.layout, last) : last.layout, nullptr};
        return {placed::start_after(last), &ahead_, false};
    }

    AUGUR_DETAIL_INLINE constexpr void stop(const cursor& last) {
        placed::stop(last);
        lines_.now = last.states->after;
    }

    AUGUR_DETAIL_INLINE constexpr u32 next(cursor& current, expectation expected) {
        if (Words == 0 && !has_layout_) return placed::next(current, expected);
        const char* const from = current.at;
        line_states& states = *current.states;
        if (current.follows_plain || goes_on_ordinarily(current, expected)) [[likely]] {
            const u32 found = this->scanning.next(current, this->plain);
            if (expected.has(found, Words)) [[likely]] {
                const token_effect effect = effects_[found];
                current.follows_plain = effect.is_plain;
                if (effect.role == layout_role::none) return found;
                if (effect.role >= layout_role::opener ||
                    (effect.role == layout_role::line_end && states.after.brackets == 0)) {
                    states.before = states.after;
                    lines_.pass_token(states.after, effect.role);
                    states.changed_at = current.at;
                    return found;
                }
            }
        }
        const position found = read_by_lines(states, static_cast<std::size_t>(from - current.text),
                                             expected.sets, expected.follow);
        current.begin = begin_;
        current.at = found.at;
        current.follows_plain = effects_[found.look].is_plain;
        return static_cast<u32>(found.look);
    }

    AUGUR_DETAIL_INLINE static constexpr token token_at(const cursor& current, u32 terminal) {
        token made = placed::token_at(current, terminal);
        made.layout =
            current.at == current.states->changed_at ? current.states->before : current.states->after;
        made.number += made.layout.passed;
        return made;
    }

private:
    AUGUR_DETAIL_INLINE constexpr bool goes_on_ordinarily(const cursor& current, expectation expected) const {
        return current.states->after.phase == line_phase::inside &&
               this->placed_.starts_ordinarily(static_cast<std::size_t>(current.at - current.text), expected);
    }

    AUGUR_DETAIL_NOINLINE constexpr position read_by_lines(line_states& states, std::size_t from,
                                                           const u64* sets, const u64* follow) {
        states.before = states.after;
        span where{from, from};
        const u32 found = lines_.start_usual_line(where, states.after,
                                                  [this](std::size_t at) { return this->ordinary_at(at); });
        if (found == none || !expectation{sets, follow}.has(found, Words)) [[unlikely]]
            return read_unusual(states, from, sets, follow);
        return give(states, found, where);
    }

    AUGUR_DETAIL_NOINLINE constexpr position read_unusual(line_states& states, std::size_t from,
                                                          const u64* sets, const u64* follow) {
        typename placed::terminal_set set;
        this->copy(set, {sets, follow});
        const lexeme found = lines_.next(from, set.words, states.before,
                                         [this](std::size_t at) { return this->ordinary_at(at); });
        states.after = lines_.taken(states.before, found);
        this->placed_.latest = found;
        return give(states, found.terminal, found.where);
    }

    AUGUR_DETAIL_INLINE constexpr position give(line_states& states, u32 terminal, span where) {
        begin_ = this->plain.source.data() + where.begin;
        states.changed_at = this->plain.source.data() + where.end;
        return {states.changed_at, terminal};
    }

    layout_scanner<Words> lines_;
    line_states own_{};
    line_states ahead_{};
    const char* begin_ = nullptr; // of the token of `give`, for which no register is left
    bool has_layout_;
    const token_effect* effects_;
};

} // namespace augur::detail
