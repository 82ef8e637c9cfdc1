#pragma once

// Indentation, as in section 2.1.8 of Python's language reference.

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
AUGUR_DETAIL_INLINE constexpr indentation measure_blanks(std::string_view text, std::size_t& at) {
    const std::size_t begin = at;
    while (at < text.size() && text[at] == ' ') ++at;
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
};

/// Every stack of levels that a text has had, each once. So a stack is a number, and 0 is the margin alone.
class layout_levels {
public:
    constexpr const layout_level& operator[](u32 id) const { return id == 0 ? margin : levels_.data[id - 1]; }

    template <class = this_target>
    constexpr u32 open(u32 outer, indentation width, bool is_block) {
        const u32 hash = mix(mix(outer, static_cast<u32>(width.column)), static_cast<u32>(width.characters));
        for (u32 at = index_.first(hash); at != none; at = index_.next(at))
            if (const layout_level& known = levels_.data[index_[at]];
                known.outer == outer && known.width == width && known.is_block == is_block)
                return index_[at] + 1;
        index_.add(hash, levels_.size);
        return levels_.push({width, outer, is_block}) + 1;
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
    static constexpr layout_level margin{{0, 0}, 0, false};

    buffer<layout_level> levels_;
    hash_index index_;
};

} // namespace augur::detail
