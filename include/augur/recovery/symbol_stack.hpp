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

private:
    struct entry {
        const instruction* step;
        u64* top;
    };

    constexpr const entry& entry_at(u32 depth) {
        if (depth >= entries_.size) has(depth);
        return entries_.data[depth];
    }

    constexpr u32 offset_of(const u64* top) const { return static_cast<u32>(top - parser_.frames.base); }

    /// Adds the first symbol from `address` on. Right recursion can leave any number of frames with only
    /// marks to come, so each that is passed notes where the walk ended.
    [[gnu::noinline]] constexpr void add(u32 address, u64* top) {
        passed_.size = 0;
        while (!code_.code.data[address].is_symbol()) {
            if (code_.code.data[address].code != op_return) {
                address = code_.code.data[address].next;
                continue;
            }
            if ((top[0] & noted_frame) != 0) top = parser_.frames.base + shortcuts_[offset_of(top)];
            passed_.push(offset_of(top));
            const instruction& call = code_.code.data[caller_of(top)];
            top -= call.frame;
            address = call.next;
        }
        entries_.push({code_.code.data + address, top});
        if (passed_.size <= 16) return;
        while (shortcuts_.size <= passed_[0]) shortcuts_.push(0);
        for (const u32 offset : passed_) {
            parser_.frames.base[offset] |= noted_frame;
            shortcuts_[offset] = passed_.back();
        }
    }

    const parser_state& parser_;
    const program& code_;
    buffer<entry> entries_;
    buffer<u32> passed_;
    buffer<u32> shortcuts_; // by offset of a frame that is noted: the last frame of its walk
};

} // namespace augur::detail
