#pragma once

// Indentation, as in section 2.1.8 of Python's language reference.

#include <augur/lexer/runs.hpp>
#include <augur/support/buffer.hpp>
#include <augur/support/compiler.hpp>
#include <augur/support/hash_index.hpp>
#include <augur/support/vectors.hpp>

#include <string_view>

namespace augur::detail {

/// Two lines are in a sure order if both measures agree on it.
struct indentation {
    std::size_t column = 0;     ///< with a tab stop at every eighth
    std::size_t characters = 0; ///< with a tab as one

    friend constexpr bool operator==(const indentation&, const indentation&) = default;
};

constexpr bool is_indenting(char c) { return c == ' ' || c == '\t' || c == '\f'; }

/// Moves `at` over the blanks that start a line. A form feed starts the count again.
template <class Block>
AUGUR_DETAIL_INLINE constexpr indentation measure_blanks(std::string_view text, std::size_t& at) {
    const std::size_t begin = at;
    if (!std::is_constant_evaluated()) {
        using spaces = byte_class<u64{1} << ' ', 0, 0, 0>;
        at = static_cast<std::size_t>(skip_bytes<spaces, Block>(text.data() + at, text.data() + text.size()) -
                                      text.data());
    }
    indentation width{at - begin, at - begin};
    for (; at < text.size() && is_indenting(text[at]); ++at)
        width = text[at] == '\f' ? indentation{}
                                 : indentation{text[at] == ' ' ? width.column + 1 : (width.column | 7U) + 1,
                                               width.characters + 1};
    return width;
}

struct layout_level {
    indentation width;
    u32 outer;
    bool is_block; ///< if not, the parser has had no indent for it, and gets no dedent
    u32 inner = 0; ///< the level that was last opened inside it, which is most often the next too
};

/// Every stack of levels that a text has had, each once. So a stack is a number, and 0 is the margin alone.
class layout_levels {
public:
    constexpr const layout_level& operator[](u32 id) const {
        return id == 0 ? margin_ : levels_.data[id - 1];
    }

    /// A template, or Clang would want `find_or_add` before its definition, and not evaluate it afterwards.
    template <class = this_target>
    AUGUR_DETAIL_INLINE constexpr u32 open(u32 outer, indentation width, bool is_block) {
        const u32 usual = (*this)[outer].inner;
        if (usual != 0 && (*this)[usual].width == width && (*this)[usual].is_block == is_block) [[likely]]
            return usual;
        const u32 found = find_or_add({width, outer, is_block});
        return (outer == 0 ? margin_ : levels_.data[outer - 1]).inner = found;
    }

    /// Levels that are no blocks close by themselves at a line that is outside them.
    AUGUR_DETAIL_INLINE constexpr u32 left_open(u32 id, indentation line) const {
        while (id != 0) {
            const layout_level& level = (*this)[id];
            if (level.is_block || line == level.width ||
                (line.column >= level.width.column && line != (*this)[level.outer].width))
                break;
            id = level.outer;
        }
        return id;
    }

    /// The innermost level that is a block, or 0.
    constexpr u32 block_of(u32 id) const {
        while (id != 0 && !(*this)[id].is_block) id = (*this)[id].outer;
        return id;
    }

private:
    template <class = this_target>
    AUGUR_DETAIL_NOINLINE constexpr u32 find_or_add(const layout_level& wanted) {
        const u32 hash = mix(mix(wanted.outer, static_cast<u32>(wanted.width.column)),
                             static_cast<u32>(wanted.width.characters));
        for (u32 at = index_.first(hash); at != none; at = index_.next(at))
            if (const layout_level& known = levels_.data[index_[at]]; known.outer == wanted.outer &&
                                                                      known.width == wanted.width &&
                                                                      known.is_block == wanted.is_block)
                return index_[at] + 1;
        index_.add(hash, levels_.size);
        return levels_.push(wanted) + 1;
    }

    layout_level margin_{{0, 0}, 0, false};
    buffer<layout_level> levels_;
    hash_index index_;
};

} // namespace augur::detail
