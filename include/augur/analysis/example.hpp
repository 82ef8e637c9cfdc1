#pragma once

// A shortest input that leads a parser to a disputed cell.
//
// It is a shortest path from the start rule down to the disputed one, where entering B in A -> α B β costs
// the shortest text of α. Each rule is two places: one where a disputed token can come right after it, and
// one where none can. A dispute over FOLLOW must end in the first.

#include <augur/analysis/findings.hpp>
#include <augur/support/token_set.hpp>

namespace augur::detail {

/// One step of that path: the item at `position` of a production is entered.
struct entrance {
    production_id production;
    u32 position; ///< `none` where it is a guard of the production that is entered
};

struct example {
    buffer<terminal_id> before; ///< the input up to the point of choice
    bool cut = false;           ///< whether `before` lacks its start, for being too long
    terminal_id token{};
};

template <class = on_demand>
class example_finder {
public:
    constexpr explicit example_finder(const grammar_sets& sets)
        : sets_(sets), flat_(sets.flat), length_(sets.flat.rules.size, none),
          shortest_(sets.flat.rules.size, no_production) {
        // Rules are stored outwards from the start, so going backwards settles nearly all in the first pass.
        for (bool changed = true; changed;) {
            changed = false;
            for (u32 id = flat_.productions.size; id-- > 0;) {
                const production& current = flat_.productions.data[id];
                u32 length = 0;
                for (u32 i = 0; i < current.size && length != none; ++i)
                    length = longer(length, flat_.items.data[current.begin + i]);
                if (length >= length_.data[current.rule]) continue;
                length_.data[current.rule] = length;
                shortest_.data[current.rule] = production_id{id};
                changed = true;
            }
        }
    }

    /// An example for one of `tokens` in `rule`, of at most `most` terminals.
    constexpr example find(rule_id rule, const u64* tokens, bool must_follow, u32 most) const {
        example found;
        const buffer<entrance> path = path_to(rule, tokens, must_follow);
        for (const entrance step : path)
            if (step.position != none)
                add_backwards(found, flat_.body(step.production).part(0, step.position), most);
        found.before.reverse();

        buffer<u64> candidates(slice<u64>{tokens, sets_.first.words});
        if (must_follow) intersect(candidates.data, following(path).data, sets_.first.words);
        found.token = terminal_id{next_listed(candidates.data, sets_.first.words, none)};
        return found;
    }

    /// The way from `rule`, where `token` follows it, up to the start rule.
    constexpr buffer<entrance> path_to(rule_id rule, terminal_id token) const {
        buffer<u64> tokens(sets_.first.words, 0);
        set_bit(tokens.data, token);
        return path_to(rule, tokens.data, true);
    }

    constexpr u32 length(slice<item> string) const {
        u32 sum = 0;
        for (const item step : string) sum = longer(sum, step);
        return sum;
    }

    /// The length of a rule's shortest text, and the production that starts it.
    constexpr u32 length(u32 rule) const { return length_.data[rule]; }
    constexpr production_id shortest(u32 rule) const { return shortest_.data[rule]; }

private:
    struct place {
        u32 distance;
        u32 previous;
        entrance by;
        bool queued;
    };

    constexpr buffer<entrance> path_to(rule_id rule, const u64* tokens, bool must_follow) const {
        const buffer<place> places = search(tokens, must_follow);
        buffer<entrance> path;
        for (u32 at = 2 * rule + (must_follow ? 1 : 0); places[at].previous != none; at = places[at].previous)
            path.push(places[at].by);
        return path;
    }

    /// Shortest texts can double with each rule, so lengths stop growing at a ceiling.
    constexpr u32 longer(u32 length, item step) const {
        const u32 more = step.kind == item_kind::rule       ? length_.data[step.number]
                         : step.kind == item_kind::terminal ? 1
                                                            : 0;
        constexpr u32 ceiling = 1U << 30U;
        return more == none ? none : length + more < ceiling ? length + more : ceiling;
    }

    /// For each item of a string, whether one of `tokens` can come right after it.
    constexpr void find_followed(buffer<bool>& followed, slice<item> string, const u64* tokens,
                                 bool can_follow) const {
        followed.reserve(string.size);
        for (u32 i = string.size; i-- > 0;) {
            followed.data[i] = can_follow;
            can_follow = sets_.can_come_at(string.data[i], tokens, can_follow);
        }
    }

    constexpr buffer<place> search(const u64* tokens, bool track_follow) const {
        buffer<place> places(2 * flat_.rules.size, {none, none, {}, false});
        buffer<u32> queue(1,
                          2 * flat_.header.start + (track_follow && has_bit(tokens, end_of_input) ? 1 : 0));
        places[queue[0]].distance = 0;
        buffer<bool> followed;
        for (u32 next = 0; next < queue.size; ++next) {
            const u32 from = queue.data[next];
            places.data[from].queued = false;
            for (u32 id = flat_.rules.data[from / 2].first, end = flat_.end_of(from / 2); id < end; ++id) {
                const slice<item> body = flat_.body(id);
                if (track_follow) find_followed(followed, body, tokens, from % 2 == 1);
                u32 distance = places.data[from].distance;
                const auto reach = [&](u32 rule, bool is_followed, u32 position) {
                    const u32 to = 2 * rule + (track_follow && is_followed ? 1 : 0);
                    if (distance >= places.data[to].distance) return;
                    if (!places.data[to].queued) queue.push(to);
                    places.data[to] = {distance, from, {production_id{id}, position}, true};
                };
                for (u32 guard = flat_.productions.data[id].guard; guard != none;
                     guard = flat_.rules[guard].next_guard)
                    reach(guard, has_bit(tokens, end_of_input), none);
                for (u32 i = 0; i < body.size; distance = longer(distance, body.data[i++]))
                    if (body.data[i].kind == item_kind::rule)
                        reach(body.data[i].number, track_follow && followed.data[i], i);
            }
        }
        return places;
    }

    /// The terminals that can come after the rule at the foot of `path`.
    constexpr buffer<u64> following(slice<entrance> path) const {
        buffer<u64> set(sets_.first.words, 0);
        for (const entrance step : path) {
            if (step.position == none) break;
            if (!add_first(set.data, flat_.body(step.production).from(step.position + 1), sets_.derives,
                           sets_.first))
                return set;
        }
        set_bit(set.data, end_of_input);
        return set;
    }

    constexpr void add_backwards(example& found, slice<item> string, u32 most) const {
        buffer<item> work(string);
        while (work.size > 0 && !found.cut) {
            const item step = work.pop();
            if (step.kind == item_kind::rule && length_[step.number] > 0)
                work.append(flat_.body(shortest_[step.number]));
            if (step.kind != item_kind::terminal) continue;
            if (found.before.size == most)
                found.cut = true;
            else
                found.before.push(terminal_id{step.number});
        }
    }

    const grammar_sets& sets_;
    const flat_grammar& flat_;
    buffer<u32> length_;
    buffer<production_id> shortest_;
};

} // namespace augur::detail
