#pragma once

// The tokens of `indented_blocks`. A line end is a pattern of the automaton, so this only has to
//
//   1. pass over those between brackets, and those of lines that have no token,
//   2. compare the indentation of each other line with the open levels,
//   3. close the last line and every block at the end of the text.
//
// An indent has the blanks of its line for a text. A dedent has none, and stands before them.

#include <augur/analysis/analysed.hpp>
#include <augur/layout/levels.hpp>
#include <augur/place/scanner.hpp>

namespace augur::detail {

/// `Words` is as for `set_matcher`.
template <u32 Words, class Block = native_block>
class layout_scanner final : public layout_tracker {
public:
    /// Whether more text may follow, so that its end closes nothing.
    bool is_open_ended = false;

    constexpr layout_scanner(const analysed_grammar& grammar, const place_tables& places,
                             placed_scanner<Words>& placed, const plain_scanner& plain, std::size_t start)
        : grammar_(grammar), terminals_(places.terminals), tokens_(grammar.written.settings.layout),
          placed_(placed), tables_(plain.tables), text_(plain.source), start_(start),
          blank_starts_(places.header.blank_starts) {}

    /// The token after `from`. `ordinary` is as for `placed_scanner::next`. A wrong indentation is text that
    /// is no token; its culprit is the dedent if it matches no level, and the indent if tabs make it unsure.
    template <class Ordinary>
    AUGUR_DETAIL_INLINE constexpr lexeme next(std::size_t from, const u64* expected, layout_state state,
                                              Ordinary ordinary) {
        return next_by(from, expected, state, [&](std::size_t at, const u64* sought) {
            placed_.next(at, sought, ordinary);
            return placed_.latest;
        });
    }

    /// Does as `next` and `taken` where a line starts as most do: in a block, indented rightly, and with a
    /// byte that starts no skipped text. If it gives `none`, or a token that cannot come, ask those instead.
    template <class Ordinary>
    AUGUR_DETAIL_INLINE constexpr u32 start_usual_line(span& where, layout_state& state, Ordinary ordinary) {
        const layout_level& level = levels_[state.level];
        if (state.phase != line_phase::at_start || state.brackets > 0 ||
            (state.level != 0 && !level.is_block) || where.end == 0 || text_[where.end - 1] != '\n' ||
            !placed_.asks_ordinary_scanner(where.end)) [[unlikely]]
            return none;
        for (;;) {
            where.begin = where.end;
            const indentation width = measure_blanks<Block>(text_, where.end);
            const bool has_token =
                where.end < text_.size() && !blank_starts_.has(static_cast<u8>(text_[where.end]));
            if (has_token && width != level.width) {
                const layout_role role = compare(width, level);
                if (role == layout_role::none) return none;
                if (role == layout_role::dedent) {
                    where.end = where.begin;
                    state.level = level.outer;
                    ++state.passed;
                    return tokens_.dedent;
                }
                state.level = levels_.open(state.level, width, true);
                state.phase = line_phase::inside;
                return tokens_.indent;
            }
            const lexeme first = ordinary(where.end);
            where = first.where;
            if (has_token) return pass_token(state, role_of(first.terminal)), first.terminal;
            if (first.terminal != tokens_.line_end) return none;
        }
    }

    constexpr lexeme read(std::size_t from, const u64* expected, layout_state state) override {
        return next_by(from, expected, state,
                       [this](std::size_t at, const u64* sought) { return placed_.read(at, sought, {}); });
    }

    /// A wrong indentation is given as by `next`.
    constexpr lexeme attempt(std::size_t from, const u64* expected, layout_state state) override {
        lexeme found = next_by(from, expected, state, [this](std::size_t at, const u64* sought) {
            return placed_.attempt(at, sought, {});
        });
        if (found.terminal < tables_.invalid() && !has_bit(expected, found.terminal)) found.terminal = none;
        return found;
    }

    AUGUR_DETAIL_INLINE constexpr layout_role role_of(u32 terminal) const {
        return terminal < terminals_.size ? terminals_.data[terminal].role : layout_role::none;
    }

    AUGUR_DETAIL_INLINE constexpr layout_state taken(layout_state state, const lexeme& given) override {
        if (given.where.size() == 0) ++state.passed;
        const layout_role role = role_of(given.terminal);
        if (state.phase == line_phase::at_start && state.level != 0 && !levels_[state.level].is_block)
            [[unlikely]]
            state.level = level_at(state.level, given.where.begin);
        if (role == layout_role::indent)
            state.level = levels_.open(state.level, width_at(given.where.begin), true);
        if (role == layout_role::dedent) state.level = levels_[levels_.block_of(state.level)].outer;
        pass_token(state, role);
        return state;
    }

    /// The part of `taken` that concerns a token inside a line.
    AUGUR_DETAIL_INLINE static constexpr void pass_token(layout_state& state, layout_role role) {
        if (role == layout_role::opener) ++state.brackets;
        if (role == layout_role::closer && state.brackets > 0) --state.brackets;
        const bool starts_line = role == layout_role::line_end || role == layout_role::dedent;
        state.phase = starts_line ? line_phase::at_start : line_phase::inside;
    }

    constexpr layout_state skipped(layout_state state, const lexeme& given) override {
        const layout_role role = role_of(given.terminal);
        const layout_role fault = role_of(given.terminal == tables_.invalid() ? given.culprit : none);
        if (given.where.size() == 0) ++state.passed;
        if (role == layout_role::indent || fault == layout_role::indent || fault == layout_role::dedent) {
            state.level =
                levels_.open(level_at(state.level, given.where.begin), width_at(given.where.begin), false);
            state.phase = line_phase::inside;
        } else if (role == layout_role::dedent) { // the block goes on, further to the left
            state.level = levels_[levels_.block_of(state.level)].outer;
            if (given.where.begin < text_.size())
                state.level = levels_.open(state.level, width_at(given.where.begin), true);
        } else if (role == layout_role::line_end && given.where.size() == 0) {
            state.phase = line_phase::at_start;
        }
        return state;
    }

    constexpr layout_state made_up(layout_state state, item symbol, std::size_t next) override {
        // A rule stands for its shortest text. What it leaves open or closes is near its surface.
        const grammar_sets& sets = grammar_.sets;
        buffer<item> left(1, symbol);
        for (u32 rules = 0; left.size > 0;) {
            const item first = left.pop();
            if (first.kind == item_kind::terminal) state = after_made_up(state, role_of(first.number), next);
            if (first.kind != item_kind::rule || ++rules > most_rules_made_up) continue;
            const slice<item> body = sets.flat.body(sets.derives.way_out[first.number]);
            for (u32 i = body.size; i-- > 0;) left.push(body[i]);
        }
        return state;
    }

private:
    static constexpr u32 most_rules_made_up = 64;
    static constexpr std::size_t nowhere = ~std::size_t{0};

    template <class Scan>
    AUGUR_DETAIL_INLINE constexpr lexeme next_by(std::size_t from, const u64* expected, layout_state state,
                                                 Scan scan) {
        if (state.phase == line_phase::owes_end) return {tokens_.line_end, none, {from, from}};
        const u32 words = Words != 0 ? Words : tables_.header.words;
        u64 sought[Words != 0 ? Words : max_terminal_words];
        for (u32 i = 0; i < words; ++i) sought[i] = expected[i];
        set_bit(sought, tokens_.line_end);
        const bool starts_line = state.phase == line_phase::at_start && state.brackets == 0;
        std::size_t line = starts_line ? line_before(from) : nowhere;
        for (std::size_t at = line == nowhere ? from : line;; line = at) {
            const indentation width = line == nowhere ? indentation{} : measure_blanks<Block>(text_, at);
            if (starts_line || at != from) subtract(sought, placed_.glued(), words);
            const lexeme found = scan(at, sought);
            const bool is_at_end = found.where.begin == text_.size();
            if (found.terminal == tokens_.line_end && (starts_line || state.brackets > 0)) {
                at = found.where.end;
            } else if (is_at_end && !is_open_ended) {
                return at_end(state, found);
            } else if (!starts_line || line == nowhere || (is_at_end && at == line)) {
                return found;
            } else {
                const std::size_t begin = line < from ? from : line;
                return start_line(width, {begin, at < begin ? begin : at}, state.level, found);
            }
        }
    }

    constexpr lexeme at_end(const layout_state& state, const lexeme& end) const {
        if (state.brackets > 0) return end;
        if (state.phase == line_phase::inside) return {tokens_.line_end, none, end.where};
        return levels_.block_of(state.level) != 0 ? lexeme{tokens_.dedent, none, end.where} : end;
    }

    /// The layout token for a line that is not at `level`; `none` if its indentation is wrong.
    AUGUR_DETAIL_INLINE constexpr layout_role compare(indentation width, const layout_level& level) const {
        if (width.column < level.width.column)
            return width.column > levels_[level.outer].width.column ? layout_role::none : layout_role::dedent;
        return width.column > level.width.column && width.characters > level.width.characters
                   ? layout_role::indent
                   : layout_role::none;
    }

    /// What a line starts with: a layout token, a fault, or else `first`.
    constexpr lexeme start_line(indentation width, span blanks, u32 innermost, const lexeme& first) const {
        const layout_level& level = levels_[levels_.left_open(innermost, width)];
        if (width == level.width) return first;
        const layout_role role = compare(width, level);
        if (role == layout_role::dedent) return {tokens_.dedent, none, {blanks.begin, blanks.begin}};
        if (role == layout_role::indent) return {tokens_.indent, none, blanks};
        return {tables_.invalid(), width.column < level.width.column ? tokens_.dedent : tokens_.indent,
                blanks};
    }

    /// The start of the line, if only blanks lie between that and `at`; or else `nowhere`.
    AUGUR_DETAIL_INLINE constexpr std::size_t line_before(std::size_t at) const {
        while (at > start_ && is_indenting(text_[at - 1])) --at;
        return at <= start_ || text_[at - 1] == '\n' ? at : nowhere;
    }

    constexpr indentation width_at(std::size_t at) const {
        std::size_t line = line_before(at);
        return line == nowhere ? indentation{} : measure_blanks<Block>(text_, line);
    }

    AUGUR_DETAIL_NOINLINE constexpr u32 level_at(u32 innermost, std::size_t at) const {
        return line_before(at) == nowhere ? innermost : levels_.left_open(innermost, width_at(at));
    }

    constexpr layout_state after_made_up(layout_state state, layout_role role, std::size_t next) {
        if (role == layout_role::indent) {
            state.level = levels_.open(state.level, levels_[state.level].width, true);
        } else if (role == layout_role::dedent) {
            if (const layout_level block = levels_[levels_.block_of(state.level)]; block.is_block)
                state.level = levels_.open(block.outer, block.width, false);
        } else {
            const bool reopens_lines = role == layout_role::closer && state.brackets == 1;
            pass_token(state, role);
            if (reopens_lines && line_before(next) != nowhere) state.phase = line_phase::owes_end;
        }
        return state;
    }

    const analysed_grammar& grammar_;
    slice<terminal> terminals_;
    layout_terminals tokens_;
    placed_scanner<Words>& placed_;
    const automaton& tables_;
    std::string_view text_;
    std::size_t start_;
    byte_set blank_starts_;
    layout_levels levels_;
};

} // namespace augur::detail
