#pragma once

// Stacks for finding out what the parser would do, while the real one stays as it is.

#include <augur/place/scanner.hpp>
#include <augur/recovery/predictions.hpp>
#include <augur/recovery/symbol_stack.hpp>

namespace augur::detail {

/// Whether a terminal is `$` or `end_of_text`, which no repair can supply.
constexpr bool is_an_end(const written_grammar& written, u32 terminal) {
    return terminal == end_of_input || written.terminals[terminal].kind == terminal_kind::text_end;
}

/// The real stack less its top `popped` symbols, under a chain of links that never change. So a copy is free.
struct trial_stack {
    u32 popped = 0;
    u32 top = none;
    u32 other = none; ///< a further stack that it may be, after a choice that one token does not decide
};

class trial_stacks {
public:
    /// Counts the symbols looked at, for whoever has a budget.
    u32 effort = 0;
    /// Null unless tokens depend on the place, in which case each trial scans for itself.
    token_reader* reader = nullptr;

    constexpr trial_stacks(const parser_state& parser, symbol_stack& real)
        : parser_(parser), tables_(parser.tables), real_(real), predictions_(tables_),
          words_(tables_.judged.words) {}

    /// Null unless the grammar has layout.
    constexpr layout_tracker* layout() const { return parser_.layout; }

    /// Ends the life of all earlier trials.
    constexpr void reset() {
        links_.size = others_.size = expected_.size = shared_.size = effort = 0;
        links_.reserve(256);
        expected_.reserve(256);
    }

    /// One word of the set of terminals that can come next.
    constexpr u64 expected(trial_stack stack, u32 word) {
        u64 any = 0;
        for (;; stack = others_[stack.other]) {
            any |= stack.top == none ? real_.expected(stack.popped).word(word)
                                     : expected_.data[stack.top * words_ + word];
            if (stack.other == none) return any;
        }
    }

    constexpr bool can_take(trial_stack stack, u32 terminal) {
        ++effort;
        return ((expected(stack, terminal / 64) >> (terminal % 64)) & 1U) != 0;
    }

    /// The terminal that a token would be taken as, or `none`.
    constexpr u32 reading_of(const token& next, trial_stack stack) {
        if (next.terminal == tables_.scanner.invalid()) return none;
        u32 look = can_take(stack, next.terminal) ? next.terminal : parser_.softened(next);
        if (const refiner* const names = parser_.names; names != nullptr)
            look = refined(*names, names->all, look, text_at(parser_.source, next.where),
                           takes_of{*this, stack});
        return can_take(stack, look) ? look : none;
    }

    /// Whether a trial may be several stacks.
    constexpr bool has_ways() const {
        return parser_.ahead != nullptr || (parser_.names != nullptr && parser_.names->asks_context);
    }

    /// Takes a token that is some way ahead. A trial runs no action, so the context cannot say what a name
    /// will be by then, and it is taken as each thing that it could be.
    constexpr bool take_distant(trial_stack& stack, const token& next) {
        const u32 likely = reading_of(next, stack);
        if (parser_.names == nullptr || !parser_.names->asks_context) return take(stack, likely);
        const u32 base = unrefined(parser_.names->all, likely != none ? likely : parser_.softened(next));
        readings_.size = 0;
        if (likely != none) readings_.push(likely);
        if (likely != base) readings_.push(base);
        for (const refinement known : parser_.names->all)
            if (known.base == base && known.terminal != likely) readings_.push(known.terminal);
        return take_every_way(stack, readings_);
    }

    /// The token after `from` for a trial that scans for itself. Its terminal is `none` if it cannot come.
    AUGUR_DETAIL_NOINLINE constexpr lexeme scan(std::size_t from, trial_stack stack, layout_state layout) {
        terminal_bits set(words_);
        for (u32 word = 0; word < words_; ++word) set[word] = expected(stack, word);
        ++effort;
        return reader->attempt(from, set, layout);
    }

    /// `terminal` must be able to come next, or be `none`. False for that, or if its place is out of reach.
    AUGUR_DETAIL_NOINLINE constexpr bool take(trial_stack& stack, u32 terminal) {
        if (terminal == none) return false;
        predicted_ = {};
        if (has_ways()) return take_every_way(stack, {&terminal, 1});
        for (const u32 before = stack.popped;; ++effort) {
            if (stack.popped - before == max_stack_reach) return false;
            const item symbol = pop(stack);
            if (symbol.kind == item_kind::terminal) break;
            if (!tables_.judged.takes(symbol.number, terminal)) continue;
            predicted_ = predictions_.after(symbol.number, terminal);
            effort += predicted_.size;
            break;
        }
        for (const item symbol : predicted_) push(stack, symbol);
        return true;
    }

    /// Whether the latest `take` began something that a further terminal has to end, as a bracket does.
    constexpr bool has_just_opened() const {
        for (const item symbol : predicted_)
            if (symbol.kind == item_kind::terminal) return true;
        return false;
    }

    // Trials that have the same symbol on top all do the same until that is done with, so it is done once.

    constexpr item top_of(trial_stack stack) { return pop(stack); }
    constexpr bool is_sharing() const { return shared_.size > 0; }
    constexpr void share(item symbol) { shared_.push(symbol); }
    constexpr void drop_top(trial_stack& stack) { pop(stack); }
    constexpr void stop_sharing() { shared_.size = 0; }

    /// Gives a trial its own copy of what is shared.
    constexpr void add_shared(trial_stack& stack) {
        for (const item symbol : shared_) push(stack, symbol);
    }

    enum class verdict : u8 { takes, passes, refuses };

    /// If the terminal passes, the sharing is over.
    constexpr verdict take_shared(u32 terminal) {
        while (shared_.size > 0) {
            const item symbol = shared_.pop();
            if (symbol.kind == item_kind::terminal)
                return symbol.number == terminal ? verdict::takes : verdict::refuses;
            if (tables_.judged.takes(symbol.number, terminal))
                return shared_.append(predictions_.after(symbol.number, terminal)), verdict::takes;
            if (!tables_.judged.passes(symbol.number, terminal)) return verdict::refuses;
        }
        return verdict::passes;
    }

    constexpr bool are_same(trial_stack one, trial_stack other) const {
        if ((one.other == none) != (other.other == none) ||
            (one.other != none && !are_same(others_[one.other], others_[other.other])))
            return false;
        if (one.popped != other.popped || hash_of(one.top) != hash_of(other.top)) return false;
        for (; one.top != other.top; one.top = links_[one.top].below, other.top = links_[other.top].below)
            if (one.top == none || other.top == none || links_[one.top].symbol != links_[other.top].symbol)
                return false;
        return true;
    }

private:
    struct link {
        item symbol;
        u32 below;
        u32 hash; ///< of the chain from here down
    };

    struct takes_of {
        trial_stacks& trials;
        trial_stack stack;

        constexpr bool has(u32 terminal) const { return trials.can_take(stack, terminal); }
    };

    static constexpr u32 max_ways = 8;

    /// A trial does not look ahead. It keeps a stack for each production of a cell, until a token rules it
    /// out.
    AUGUR_DETAIL_NOINLINE constexpr void add_ways(trial_stack stack, u32 terminal,
                                                  buffer<trial_stack>& taken) {
        const flat_grammar& flat = tables_.grammar.sets.flat;
        buffer<trial_stack> work(1, stack);
        while (work.back().other != none) work.push(others_[std::exchange(work.back().other, none)]);
        for (u32 steps = 0; work.size > 0 && taken.size < max_ways && steps < 4 * max_stack_reach; ++steps) {
            trial_stack way = work.pop();
            if (!can_take(way, terminal)) continue;
            const item symbol = pop(way);
            if (symbol.kind == item_kind::terminal) {
                bool is_new = true;
                for (const trial_stack& earlier : taken) is_new = is_new && !are_same(earlier, way);
                if (is_new) taken.push(way);
                continue;
            }
            for (u32 id = flat.end_of(symbol.number); id-- > flat.rules[symbol.number].first;) {
                if (!has_bit(tables_.grammar.table[id], terminal)) continue;
                const slice<item> body = flat.body(id);
                trial_stack& inside = work[work.push(way)];
                for (u32 i = body.size; i-- > 0;)
                    if (is_symbol(body[i])) push(inside, body[i]);
                if (const u32 first = first_symbol(body); first < body.size)
                    predicted_ = body.from(first + 1);
            }
        }
    }

    AUGUR_DETAIL_NOINLINE constexpr bool take_every_way(trial_stack& stack, slice<u32> readings) {
        buffer<trial_stack> taken;
        for (const u32 terminal : readings) add_ways(stack, terminal, taken);
        for (u32 i = 0; i < taken.size; ++i) {
            taken[i].other = i == 0 ? none : others_.push(stack);
            stack = taken[i];
        }
        return taken.size > 0;
    }

    constexpr u32 hash_of(u32 top) const { return top == none ? 0 : links_.data[top].hash; }

    constexpr item pop(trial_stack& stack) {
        if (stack.top == none) return real_[stack.popped++];
        const link& top = links_.data[stack.top];
        stack.top = top.below;
        return top.symbol;
    }

    constexpr void push(trial_stack& stack, item symbol) {
        // A loop that has put itself back leaves the same stack, which should compare as the same.
        if (stack.top == none && stack.popped > 0 && real_[stack.popped - 1] == symbol) {
            --stack.popped;
            return;
        }
        for (u32 word = 0; word < words_; ++word) {
            if (symbol.kind == item_kind::terminal) {
                expected_.push(symbol.number / 64 == word ? u64{1} << (symbol.number % 64) : 0);
            } else {
                const u64* const own = tables_.judged[symbol.number] + 2 * word;
                expected_.push(own[0] | (own[1] & expected(stack, word)));
            }
        }
        const u32 code = 2 * symbol.number + (symbol.kind == item_kind::rule ? 1 : 2);
        stack.top = links_.push({symbol, stack.top, (hash_of(stack.top) + code) * 0x9E3779B1U});
    }

    const parser_state& parser_;
    const parser_tables& tables_;
    symbol_stack& real_;
    predictions predictions_;
    u32 words_;
    buffer<link> links_;
    buffer<trial_stack> others_;
    buffer<u64> expected_; // a set for each link
    slice<item> predicted_;
    buffer<item> shared_;
    buffer<u32> readings_;
};

} // namespace augur::detail
