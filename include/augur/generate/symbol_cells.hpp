#pragma once

// The predictive parser's stack of symbols, as a linked list, so that any earlier stack can be had again.

#include <augur/analysis/follow.hpp>
#include <augur/generate/lengths.hpp>

namespace augur::detail {

struct symbol_cell {
    item symbol;
    u32 depth = 0;       ///< how many rules are open in it
    u32 deadline = 0;    ///< how many tokens the sentence should have at its end
    u32 progress = none; ///< towards the goals, when it was pushed
    bool leads = false;  ///< whether the way to a goal is through it
    u32 below = none;
    length_range rest{}; ///< of it and all below it
    u32 sets_end = 0;    ///< for a nullable rule, the terminals that can come next end here
};

class symbol_cells {
public:
    struct snapshot {
        u32 top;
        u32 size;
    };

    symbol_cells(const grammar_sets& sets, const derived_lengths& lengths) : sets_(sets), lengths_(lengths) {
        cells_.push_back({{item_kind::terminal, end_of_input}});
        cells_[0].rest = {0, 0};
    }

    const symbol_cell& top() const { return cells_[top_]; }

    /// In bytes.
    u64 memory() const { return u64{48} * cells_.size() + u64{8} * next_terminals_.size(); }

    /// Keeps the stack as it is now, until one that was saved earlier is restored.
    snapshot save() {
        kept_ = static_cast<u32>(cells_.size());
        return {top_, kept_};
    }

    void restore(snapshot earlier) {
        top_ = earlier.top;
        cut_to(kept_ = earlier.size);
    }

    symbol_cell pop() {
        const symbol_cell taken = top();
        if (top_ >= kept_) cut_to(top_);
        top_ = taken.below;
        return taken;
    }

    void push(symbol_cell added) {
        const length_range own = lengths_.of(added.symbol);
        added.below = top_;
        added.rest = {add_lengths(own.least, top().rest.least), add_lengths(own.most, top().rest.most)};
        if (is_nullable(added.symbol, sets_.derives)) {
            const u64* const first = sets_.first[added.symbol.number];
            next_terminals_.insert(next_terminals_.end(), first, first + sets_.first.words);
            add_expected(next_terminals_.data() + next_terminals_.size() - sets_.first.words);
        }
        added.sets_end = static_cast<u32>(next_terminals_.size());
        top_ = static_cast<u32>(cells_.size());
        cells_.push_back(added);
    }

    /// Adds the terminals that can come next.
    void add_expected(u64* set) const { add_expected(set, {top_, 0}); }

    void add_expected(u64* set, snapshot stack) const {
        const symbol_cell& cell = cells_[stack.top];
        if (!add_first(set, {&cell.symbol, 1}, sets_.derives, sets_.first)) return;
        unite(set, next_terminals_.data() + cell.sets_end - sets_.first.words, sets_.first.words);
    }

private:
    void cut_to(u32 size) {
        cells_.resize(size);
        next_terminals_.resize(cells_.back().sets_end);
    }

    const grammar_sets& sets_;
    const derived_lengths& lengths_;
    std::vector<symbol_cell> cells_;
    std::vector<u64> next_terminals_;
    u32 top_ = 0;
    u32 kept_ = 1;
};

} // namespace augur::detail
