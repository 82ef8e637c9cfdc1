#pragma once

// A parser's state read as the textbook's stack: the symbols that are still to be matched, from the top down
// to `$`. It is the same whatever the sink, and so are the messages and repairs that are made from it.

#include <augur/engine/parser_state.hpp>

namespace augur::detail {

/// Recovery looks no further down the stack than this in one step, so that its cost does not grow with depth.
inline constexpr u32 max_stack_reach = 256;

class symbol_stack {
public:
    constexpr explicit symbol_stack(const parser_state& parser) : parser_(parser), code_(parser.code) {}

    /// Must come before any question, and again once the parser has moved.
    constexpr void refresh() {
        entries_.size = 0;
        add(parser_.address, parser_.frames.top);
    }

    /// Whether there is a symbol that far from the top.
    constexpr bool has(u32 depth) {
        while (depth >= entries_.size && entries_.back().step->code != op_accept)
            add(entries_.back().step->next, entries_.back().top);
        return depth < entries_.size;
    }

    constexpr item operator[](u32 depth) { return entry_at(depth).step->symbol(); }

    /// What could come next if the symbols above `depth` were gone.
    constexpr expectation expected(u32 depth = 0) {
        const entry& found = entry_at(depth);
        return expected_at(*found.step, code_.sets.data, found.top);
    }

    constexpr u32 address(u32 depth) { return static_cast<u32>(entry_at(depth).step - code_.code.data); }
    /// The size of the parser's frames, up to the one that a symbol is in.
    constexpr std::size_t height(u32 depth) {
        return static_cast<std::size_t>(entry_at(depth).top - parser_.frames.base);
    }

private:
    struct entry {
        const instruction* step;
        u64* top;
    };

    constexpr const entry& entry_at(u32 depth) {
        if (depth >= entries_.size) has(depth);
        return entries_.data[depth];
    }

    /// Adds the first symbol from `address` on.
    constexpr void add(u32 address, u64* top) {
        (parser_.ahead == nullptr ? shortcuts_ : parser_.ahead->shortcuts)
            .reach_symbol(code_.code.data, parser_.frames.base, address, top);
        entries_.push({code_.code.data + address, top});
    }

    const parser_state& parser_;
    const program& code_;
    buffer<entry> entries_;
    frame_shortcuts shortcuts_;
};

} // namespace augur::detail
