#pragma once

// What keeps guards linear. As in a packrat parser, it remembers how the code at an address ends from a place
// in the input: where its frame returns, or that the guard ends first.
//
// Most guards look at a few tokens, once, and remembering would cost more than they do. So each token that no
// guard has seen before earns a few steps with no memo, and it is used only when those are spent.

#include <augur/engine/sink.hpp>
#include <augur/support/hash_index.hpp>

namespace augur::detail {

enum class run_end : u8 { unknown, returned, found, missing };

template <class = on_demand>
class guard_memo {
public:
    struct result {
        run_end how;
        token next;
        std::size_t last_end;
    };

    /// Forgets all, once the parser is past it.
    constexpr void start_at(std::size_t number) {
        if (number < unseen_ || entries_.size == 0) return;
        entries_.size = follows_.size = 0;
        index_ = {};
    }

    /// Whether the step to a token is to be made without the memo.
    AUGUR_DETAIL_INLINE constexpr bool is_free(std::size_t number) {
        if (number >= unseen_) {
            unseen_ = number + 1;
            credit_ += credit_per_token;
        }
        if (credit_ == 0) return false;
        --credit_;
        return true;
    }

    /// What is known of a place. If nothing, it stays open until its frame or its guard ends.
    AUGUR_DETAIL_NOINLINE constexpr result look_up(u32 address, const token& next, slice<u64> follow,
                                                   std::size_t frame) {
        const u32 hash = mix(mix(address, next.terminal), static_cast<u32>(next.number));
        for (u32 at = index_.first(hash); at != none; at = index_.next(at)) {
            const entry& known = entries_[index_[at]];
            if (known.address != address || known.terminal != next.terminal || known.number != next.number ||
                !follows_.view().part(known.follow, follow.size).equals(follow))
                continue;
            if (known.end.how == run_end::unknown) open_.push({index_[at], frame});
            return known.end;
        }
        index_.add(hash, entries_.size);
        open_.push({entries_.push({address, next.terminal, next.number, follows_.size, {}}), frame});
        follows_.append(follow);
        return {};
    }

    AUGUR_DETAIL_INLINE constexpr bool has_open(std::size_t frame) const {
        return open_.size > 0 && open_.back().frame >= frame;
    }

    /// Closes the places in a frame and those above it.
    constexpr void close(std::size_t frame, const result& end) {
        while (has_open(frame)) entries_[open_.pop().entry].end = end;
    }

private:
    static constexpr std::size_t credit_per_token = 4;

    struct entry {
        u32 address;
        u32 terminal;
        std::size_t number;
        u32 follow; ///< where the set that can follow its frame is stored; tokens and the guard's end depend
                    ///< on it
        result end;
    };
    struct open_place {
        u32 entry;
        std::size_t frame;
    };

    buffer<entry> entries_;
    buffer<u64> follows_;
    hash_index index_;
    buffer<open_place> open_;
    std::size_t unseen_ = 0; // the least number of a token that is new
    std::size_t credit_ = 0;
};

} // namespace augur::detail
