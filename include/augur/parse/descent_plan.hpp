#pragma once

// What the descent engine must know of a grammar before it can be code.

#include <augur/lexer/layout.hpp>
#include <augur/parse/program.hpp>

namespace augur::detail {

struct descent_rule {
    u32 first_peer; ///< rules that end in one another become one loop; where its loop's are listed, in
                    ///< ascending order
    u32 peer_count; ///< 0 if it is in no loop
    int effect;     ///< how many more scalars there are after it than before
    bool is_recursive;
    bool is_used_once;
    production_id fallback;
};

struct descent_item {
    int height;   ///< scalars gained since the start of the production
    bool opens;   ///< whether it counts towards max_depth
    bool is_jump; ///< whether it goes round its rule's loop, in place of a call
};

template <template <class> class Array>
struct basic_descent_plan {
    Array<descent_rule> rules;
    Array<descent_item> items;
    Array<u32> peers;

    using self = basic_descent_plan;
    using fields = field_list<&self::rules, &self::items, &self::peers>;
};

/// The types behind a grammar's numbers, as far as heights go. All empty for validation.
struct scalar_effects {
    slice<operation_shape> shapes;
    const int* of_operations;
    const int* of_declarations;
};

class descent_planner {
public:
    constexpr descent_planner(const written_grammar& written, const grammar_sets& sets,
                              scalar_effects effects)
        : written_(written), sets_(sets), flat_(sets.flat), effects_(effects) {}

    constexpr basic_descent_plan<buffer> run() {
        out_.rules = buffer<descent_rule>(flat_.rules.size, descent_rule{});
        out_.items = buffer<descent_item>(flat_.items.size, descent_item{});
        find_loops();
        if (effects_.shapes.size > 0) find_heights();
        return static_cast<basic_descent_plan<buffer>&&>(out_);
    }

private:
    /// A mention of one rule in another, at an index of the items.
    struct mention {
        u32 host;
        u32 rule;
        u32 index;
        bool ends_host; ///< with no symbol or live mark after it
    };

    constexpr buffer<mention> find_mentions() {
        buffer<mention> found;
        for (const production& current : flat_.productions) {
            bool is_last = true;
            bool ends_host = true;
            for (u32 i = current.begin + current.size; i-- > current.begin;) {
                const item step = flat_.items.data[i];
                if (step.kind == item_kind::rule) {
                    out_.items.data[i].opens = flat_.opens(step, current.rule, is_last);
                    found.push({current.rule, step.number, i, ends_host});
                }
                is_last = is_last && !is_symbol(step);
                ends_host = ends_host && is_last && !is_live_mark(step, effects_.shapes);
            }
        }
        return found;
    }

    constexpr void find_loops() {
        const buffer<mention> mentions = find_mentions();
        // A helper that something comes after may not go round to a called rule: that is recursion, and needs
        // its guard.
        graph ends_in_helper(flat_.rules.size);
        buffer<bool> is_followed(flat_.rules.size, false);
        for (const mention& use : mentions) {
            if (is_called(flat_.rules.data[use.rule].kind)) continue;
            if (use.ends_host)
                ends_in_helper.add(use.host, use.rule);
            else
                is_followed.data[use.rule] = true;
        }
        spread(ends_in_helper, is_followed);

        graph uses(flat_.rules.size);
        graph ends_in(flat_.rules.size);
        for (const mention& use : mentions) {
            const flat_rule& target = flat_.rules.data[use.rule];
            const bool needs_call =
                is_called(target.kind) && (out_.items.data[use.index].opens || is_followed.data[use.host] ||
                                           (effects_.shapes.size > 0 && target.has_spans));
            uses.add(use.host, use.rule);
            out_.items.data[use.index].is_jump = use.ends_host && !needs_call;
            if (use.ends_host && !needs_call) ends_in.add(use.host, use.rule);
        }
        const components loops = find_components(ends_in);
        const buffer<bool> recursive = find_components(uses).cyclic;
        buffer<u32> entries(flat_.rules.size, 0); // by loop
        for (const mention& use : mentions) {
            bool& is_jump = out_.items.data[use.index].is_jump;
            is_jump = is_jump && loops.of.data[use.host] == loops.of.data[use.rule];
            entries.data[loops.of.data[use.rule]] += is_jump ? 0 : 1;
        }
        for (u32 first = 0, last = 0; first < loops.order.size; first = last) {
            const u32 loop = loops.of.data[loops.order.data[first]];
            while (last < loops.order.size && loops.of.data[loops.order.data[last]] == loop) ++last;
            buffer<u32> peers;
            for (const u32 rule : loops.order.view().part(first, last - first)) insert_sorted(peers, rule);
            out_.peers.append(peers);
            for (const u32 rule : peers)
                out_.rules.data[rule] = {first,
                                         loops.cyclic.data[rule] ? last - first : 0,
                                         0,
                                         recursive.data[rule],
                                         entries.data[loop] == 1,
                                         default_production(sets_, rule)};
        }
    }

    constexpr int effect_of_declaration(u32 declaration) const {
        return declaration == none ? 0 : effects_.of_declarations[declaration];
    }

    constexpr int effect_of(item step) const {
        switch (step.kind) {
        case item_kind::terminal: return effect_of_declaration(written_.terminals[step.number].declaration);
        case item_kind::rule: return out_.rules.data[step.number].effect;
        case item_kind::action:
        case item_kind::operation: return effects_.of_operations[step.number];
        case item_kind::set_aside: return -effect_of_declaration(step.number);
        case item_kind::take_back: return effect_of_declaration(step.number);
        default: return 0;
        }
    }

    /// All the productions of a rule have one effect. A helper's is that of its way out, which never leads
    /// back to it.
    constexpr void find_heights() {
        graph needs(flat_.rules.size);
        for (u32 rule = 0; rule < flat_.rules.size; ++rule) {
            if (flat_.rules[rule].count == 0) continue;
            if (is_called(flat_.rules[rule].kind))
                out_.rules[rule].effect =
                    effect_of_declaration(value_declaration(written_, flat_, {item_kind::rule, rule}));
            else
                for (const item step : flat_.body(sets_.derives.way_out[rule]))
                    if (flat_.is_inner(step)) needs.add(rule, step.number);
        }
        for (const u32 rule : find_components(needs).order)
            if (flat_.rules[rule].count > 0 && !is_called(flat_.rules[rule].kind))
                for (const item step : flat_.body(sets_.derives.way_out[rule]))
                    out_.rules[rule].effect += effect_of(step);
        for (const production& current : flat_.productions)
            for (u32 i = current.begin + 1; i < current.begin + current.size; ++i)
                out_.items.data[i].height =
                    out_.items.data[i - 1].height + effect_of(flat_.items.data[i - 1]);
    }

    const written_grammar& written_;
    const grammar_sets& sets_;
    const flat_grammar& flat_;
    scalar_effects effects_;
    basic_descent_plan<buffer> out_{};
};

} // namespace augur::detail
