#pragma once

// What the engines and recovery know of scanning by place, and of layout.

#include <augur/grammar/item.hpp>
#include <augur/lexer/plain_scanner.hpp>

namespace augur::detail {

enum class line_phase : u8 {
    at_start, ///< the line has had no token, so its indentation is still to be compared
    inside,
    owes_end, ///< a repair has closed the brackets that hid the last line end
};

/// All that layout tokens depend on beside the text. It is a value, so whoever reads ahead takes a copy.
struct layout_state {
    u32 level = 0;    ///< the innermost open one, among a `layout_levels`
    u32 brackets = 0; ///< how many are open
    u32 passed = 0;   ///< how many tokens of no length there were, which tells apart those at one offset
    line_phase phase = line_phase::at_start;

    /// Whether the same tokens follow.
    constexpr bool is_like(const layout_state& other) const {
        return level == other.level && brackets == other.brackets && phase == other.phase;
    }
};

/// How recovery, which is compiled once, asks for tokens that depend on the place.
class token_reader {
public:
    /// The token after `from`, where the last one ended. If none of `expected` is there, it is what stands
    /// there instead; its culprit is then a glued terminal if that would have matched but for skipped text.
    constexpr virtual lexeme read(std::size_t from, const u64* expected, layout_state state) = 0;

    /// The same, but a token that cannot come has only its start, and `none` for a terminal.
    constexpr virtual lexeme attempt(std::size_t from, const u64* expected, layout_state state) = 0;

protected:
    constexpr ~token_reader() = default;
};

/// Layout follows what the parser takes, and not what the text has. So a bracket that a repair supplies
/// brings line ends back, and an indent that it skips has no dedent.
class layout_tracker : public token_reader {
public:
    layout_state now; ///< of the parser, while no engine runs

    constexpr virtual layout_state taken(layout_state state, const lexeme& given) = 0;
    constexpr virtual layout_state skipped(layout_state state, const lexeme& given) = 0;
    /// For a terminal or a rule that the parser does without, before the token at `next`.
    constexpr virtual layout_state made_up(layout_state state, item symbol, std::size_t next) = 0;

protected:
    constexpr ~layout_tracker() = default;
};

} // namespace augur::detail
