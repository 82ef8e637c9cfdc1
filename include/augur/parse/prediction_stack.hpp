#pragma once

// The textbook's stack of symbols that are still to be matched, with `$` at the bottom, and the questions
// that can be asked of it without changing it.

#include <augur/analysis/analysed.hpp>

namespace augur::detail {

/// What a symbol does when a token comes.
enum class verdict : u8 { takes, passes, refuses };

class prediction_stack {
public:
    struct entry {
        item symbol;
        u32 marks_below; ///< the marks above this height run before it
        u32 depth;       ///< how many rules are open once it is entered
    };

    constexpr explicit prediction_stack(const analysed_grammar& grammar)
        : grammar_(grammar), words_(grammar.table.words), has_preferences_(grammar.table.has_preferences) {}

    constexpr u32 size() const { return entries_.size; }
    constexpr const entry& operator[](u32 index) const { return entries_.data[index]; }
    constexpr const entry& top() const { return entries_.data[entries_.size - 1]; }
    constexpr void push(entry added) { entries_.push(added); }

    constexpr entry pop() {
        if (known_ == entries_.size) --known_;
        return entries_.data[--entries_.size];
    }

    /// Pushes the symbols of the production that the table has for `terminal`, the first on top.
    constexpr void push_prediction(buffer<item>& symbols, u32 rule, u32 terminal) const {
        const slice<item> body =
            grammar_.sets.flat.body(grammar_.table.predict(grammar_.sets.flat.rules.data[rule], terminal));
        for (u32 i = body.size; i-- > 0;)
            if (is_symbol(body.data[i])) symbols.push(body.data[i]);
    }

    /// The verdict by FIRST alone, which is wrong only where `prefer` has given a token's cell to an empty
    /// alternative.
    constexpr verdict first_verdict(item symbol, u32 terminal) const {
        if (symbol.kind == item_kind::terminal)
            return symbol.number == terminal ? verdict::takes : verdict::refuses;
        if (has_bit(grammar_.sets.first.sets.data + symbol.number * words_, terminal)) return verdict::takes;
        return grammar_.sets.derives.nullable.data[symbol.number] ? verdict::passes : verdict::refuses;
    }

    [[gnu::noinline]] constexpr verdict judge(item symbol, u32 terminal) {
        for (work_.size = 0;; symbol = work_.pop()) {
            const verdict said = first_verdict(symbol, terminal);
            if (said == verdict::takes && has_preferences_ && symbol.kind == item_kind::rule)
                push_prediction(work_, symbol.number, terminal);
            else if (said != verdict::passes)
                return said;
            if (work_.size == 0) return verdict::passes;
        }
    }

    /// Whether `terminal` can come next. The stack is never changed before this says yes, so at an error it
    /// is still as it was at the last match.
    constexpr bool can_take(u32 terminal) {
        u32 height = entries_.size;
        verdict said = verdict::passes;
        while (height > known_ && said == verdict::passes)
            said = judge(entries_.data[--height].symbol, terminal);
        if (said == verdict::takes || (said == verdict::passes && has_bit(expected_at(known_), terminal)))
            return true;
        if (entries_.size - height > 8) learn(); // so as not to walk this far again
        return false;
    }

    /// The terminals that the lowest `height` entries can take next.
    constexpr const u64* expected_at(u32 height) {
        if (height > known_) learn();
        return learnt_.data + 2 * words_ * height;
    }

    constexpr const u64* expected() { return expected_at(entries_.size); }

    /// The terminals that could be taken if enough were popped.
    constexpr const u64* anchors() { return expected() + words_; }

private:
    /// What is learnt of an entry holds until it is popped, which keeps all recovery together linear.
    [[gnu::cold, gnu::noinline]] constexpr void learn() {
        while (learnt_.size < 2 * words_ * (entries_.size + 1)) learnt_.push(0);
        for (; known_ < entries_.size; ++known_) {
            const u64* const below = learnt_.data + 2 * words_ * known_;
            u64* const here = learnt_.data + 2 * words_ * (known_ + 1);
            clear(here, 2 * words_);
            for (u32 terminal = 0; terminal < grammar_.sets.flat.header.terminal_count; ++terminal) {
                const verdict said = judge(entries_.data[known_].symbol, terminal);
                if (said == verdict::takes || (said == verdict::passes && has_bit(below, terminal)))
                    set_bit(here, terminal);
            }
            unite(here + words_, here, words_);
            unite(here + words_, below + words_, words_);
        }
    }

    const analysed_grammar& grammar_;
    u32 words_;
    bool has_preferences_;
    buffer<entry> entries_;
    buffer<u64> learnt_; // for each height, the expected set and then the anchors
    u32 known_ = 0;      // the height up to which those are right
    buffer<item> work_;
};

} // namespace augur::detail
