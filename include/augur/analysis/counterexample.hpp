#pragma once

// A bounded search for sentences that show what is at stake in a dispute: one with two readings, and one that
// `prefer` would lose. It goes outwards from the dispute's example, token by
// token, finishes each input in the shortest ways, and parses the result in every way that the table allows.
// So whatever it shows is true, though it may find nothing.

#include <augur/analysis/example.hpp>
#include <augur/analysis/prediction_stacks.hpp>

namespace augur::detail {

/// A leftmost derivation.
struct reading {
    buffer<production_id> steps;
    u32 choice = none; ///< the step that is made in the disputed cell
};

struct counterexamples {
    buffer<terminal_id>
        ambiguous; ///< each sentence ends in the end of input, so it is empty only if none was found
    reading readings[2];
    buffer<terminal_id> lost; ///< if the winner is preferred
};

template <class = on_demand>
class counterexample_search {
public:
    counterexamples found;

    /// If it is known that a few tokens settle the dispute, only a lost sentence is looked for.
    constexpr counterexample_search(const grammar_sets& sets, const predictive_table& table,
                                    const example_finder<>& examples, slice<production_id> rivals,
                                    production_id winner, bool is_settled, u32 allowance)
        : sets_(sets), flat_(sets.flat), table_(table), examples_(examples), rivals_(rivals), winner_(winner),
          is_settled_(is_settled), stacks_(sets, table, allowance) {}

    constexpr u32 effort() const { return stacks_.effort; }

    constexpr void run(const example& lead, const u64* tokens) {
        if (rivals_.size > max_rivals) return;
        tokens_ = tokens;
        input to_dispute = nothing_yet(lead.before.size);
        for (const terminal_id token : lead.before) take(to_dispute, token);
        for (u32 token = next_bit(tokens, table_.words); token != none && !lead.cut && !is_done();
             token = next_bit(tokens, table_.words, token + 1))
            extend(to_dispute, token);
        // Other contexts than the example's may be the ones that lose.
        queue_.push(nothing_yet(none));
        for (u32 next = 0; next < queue_.size && !is_done(); ++next) {
            const input current = static_cast<input&&>(queue_[next]);
            buffer<u64> following(table_.words, 0);
            for (const configuration& way : current.ways) stacks_.add_next(following.data, way.stack);
            for (u32 token = next_bit(following.data, table_.words, 1); token != none && !is_done();
                 token = next_bit(following.data, table_.words, token + 1))
                extend(current, token);
        }
    }

private:
    static constexpr u32 max_rivals = 30;
    static constexpr u32 max_sentence = 60;
    static constexpr u32 endings_tried = 3;

    // A configuration's group is twice the number of the rival that it took, counted from 1, plus 1 if it has
    // taken a cell that the winner would get. Its history is its latest step.
    struct step {
        production_id production;
        u32 previous;
        bool is_choice;
    };

    struct input {
        buffer<terminal_id> tokens;
        buffer<configuration> ways;
        u32 dot; ///< where the choice is made, or `none` for the first place where it arises
    };

    constexpr bool is_done() const {
        return stacks_.is_spent() || (found.lost.size > 0 && (is_settled_ || found.ambiguous.size > 0));
    }

    static constexpr input nothing_yet(u32 dot) { return {{}, {}, dot}; }

    constexpr void note(configuration& way, u32 id, const input& so_far, u32 token) {
        step made{production_id{id}, way.history, false};
        const rule_id rule = flat_.productions.data[id].rule;
        meets_guard_ = meets_guard_ || flat_.is_guarded(id);
        if (rule == flat_.productions.data[winner_].rule) {
            if (id != winner_ && has_bit(table_[winner_], token)) way.group |= 1U;
            if (way.group < 2 && has_bit(tokens_, token) &&
                (so_far.dot == none || so_far.dot == so_far.tokens.size))
                for (u32 i = 0; i < rivals_.size; ++i)
                    if (rivals_[i] == id) {
                        way.group += 2 * (i + 1);
                        made.is_choice = true;
                    }
        }
        ++stacks_.effort;
        way.history = steps_.push(made);
    }

    /// What a guard would say is not known, so an input that meets one is dropped.
    constexpr void take(input& current, u32 token) {
        meets_guard_ = false;
        const auto noting = [&](configuration& way, u32 id) { note(way, id, current, token); };
        for (u32 id = flat_.rules[flat_.header.start].first;
             current.tokens.size == 0 && id < flat_.end_of(flat_.header.start); ++id) {
            if (!has_bit(table_[id], token)) continue;
            configuration way{stacks_.end_of_all(), 0};
            noting(way, id);
            way.stack = stacks_.push(id, way.stack);
            current.ways.push(way);
        }
        current.ways = stacks_.advance(static_cast<buffer<configuration>&&>(current.ways), token, noting);
        current.tokens.push(terminal_id{token});
        stacks_.effort += 4;
        if (meets_guard_ || stacks_.is_spent()) current.ways.size = 0;
    }

    constexpr void extend(input current, u32 token) {
        stacks_.effort += 4 + current.tokens.size / 4 + current.ways.size;
        take(current, token);
        if (current.ways.size == 0) return;
        if (token == end_of_input) return judge(current);
        for (u32 i = 0; i < current.ways.size && i < endings_tried && !is_done(); ++i)
            finish(current, current.ways[i == 1 ? current.ways.size - 1 : i / 2].stack);
        if (current.tokens.size < max_sentence) queue_.push(static_cast<input&&>(current));
    }

    /// Adds the shortest text of a stack.
    constexpr void finish(input current, u32 stack) {
        stacks_.effort += 4 + current.tokens.size / 4 + current.ways.size;
        buffer<item> work;
        for (; stack != none; stack = stacks_.below(stack)) work.append(stacks_.top(stack));
        work.reverse();
        while (work.size > 0 && current.ways.size > 0 && current.tokens.size < max_sentence) {
            const item next = work.pop();
            ++stacks_.effort;
            if (next.kind == item_kind::terminal) take(current, next.number);
            if (next.kind != item_kind::rule || examples_.length(next.number) == 0) continue;
            const slice<item> body = flat_.body(examples_.shortest(next.number));
            for (u32 i = body.size; i-- > 0;)
                if (is_symbol(body.data[i])) work.push(body.data[i]);
        }
        take(current, end_of_input);
        if (current.ways.size > 0) judge(current);
    }

    constexpr void judge(const input& sentence) {
        bool is_lost = true;
        const configuration* first = sentence.ways.data;
        for (const configuration& way : sentence.ways) {
            is_lost = is_lost && way.group % 2 == 1;
            if (first->group < 2) first = &way;
            if (way.group < 2 || way.group / 2 == first->group / 2 || found.ambiguous.size > 0) continue;
            found.ambiguous = sentence.tokens;
            found.readings[0] = reading_of(*first);
            found.readings[1] = reading_of(way);
        }
        if (is_lost && found.lost.size == 0) found.lost = sentence.tokens;
    }

    constexpr reading reading_of(const configuration& way) const {
        reading made;
        for (u32 at = way.history; at != none; at = steps_[at].previous) {
            if (steps_[at].is_choice) made.choice = made.steps.size;
            made.steps.push(steps_[at].production);
        }
        made.steps.reverse();
        made.choice = made.steps.size - 1 - made.choice;
        return made;
    }

    const grammar_sets& sets_;
    const flat_grammar& flat_;
    const predictive_table& table_;
    const example_finder<>& examples_;
    slice<production_id> rivals_;
    production_id winner_;
    bool is_settled_;
    const u64* tokens_ = nullptr;
    prediction_stacks<> stacks_;
    buffer<step> steps_;
    buffer<input> queue_;
    bool meets_guard_ = false;
};

} // namespace augur::detail
