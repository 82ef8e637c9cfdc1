#pragma once

// What descent must know of a program before it can be code.

#include <augur/grammar/flat.hpp>
#include <augur/program/program.hpp>
#include <augur/support/graph.hpp>

namespace augur::detail {

struct descent_rule {
    /// Rules that end in one another become one loop. This is where its rules are listed, in ascending order.
    u32 first_peer;
    u32 peer_count; ///< 0 if it is in no loop
    bool is_recursive;
    bool is_used_once;
};

template <template <class> class Array>
struct basic_descent_plan {
    u32 frame_words; ///< the most that can be pushed with no recursion
    Array<descent_rule> rules;
    Array<bool> is_jump; ///< by address: whether it goes round its rule's loop
    Array<u32> peers;

    using self = basic_descent_plan;
    using fields = field_list<&self::frame_words, &self::rules, &self::is_jump, &self::peers>;
};

using descent_plan = basic_descent_plan<slice>;

template <class = on_demand>
constexpr basic_descent_plan<buffer> plan_descent(const program& code, const flat_grammar& flat) {
    struct mention {
        u32 host;
        u32 address;
    };
    basic_descent_plan<buffer> plan{code.code[start_address].frame + 1 + code.header.words,
                                    buffer<descent_rule>(flat.rules.size, descent_rule{}),
                                    buffer<bool>(code.code.size, false),
                                    {}};
    buffer<mention> mentions;
    graph uses(flat.rules.size);
    graph ends_in(flat.rules.size);
    for (u32 id = 0; id < flat.productions.size; ++id) {
        const production_code current = code.productions.data[id];
        const u32 host = flat.productions.data[id].rule;
        for (u32 i = 0; i < current.size; ++i) {
            const instruction& step = code.code.data[current.start - i];
            if (step.code != op_choose && step.code != op_call) continue;
            mentions.push({host, current.start - i});
            uses.add(host, step.operand);
            plan.frame_words += step.frame;
            plan.is_jump.data[current.start - i] = step.code == op_choose && i + 1 == current.size;
            if (plan.is_jump.data[current.start - i]) ends_in.add(host, step.operand);
        }
    }

    const components loops = find_components(ends_in);
    const buffer<bool> recursive = find_components(uses).cyclic;
    buffer<u32> entries(flat.rules.size, 0); // by loop
    for (const mention use : mentions) {
        const u32 loop = loops.of.data[code.code.data[use.address].operand];
        bool& is_jump = plan.is_jump.data[use.address];
        is_jump = is_jump && loops.of.data[use.host] == loop;
        entries.data[loop] += is_jump ? 0 : 1;
    }
    for (u32 first = 0, last = 0; first < loops.order.size; first = last) {
        const u32 loop = loops.of.data[loops.order.data[first]];
        while (last < loops.order.size && loops.of.data[loops.order.data[last]] == loop) ++last;
        buffer<u32> peers;
        for (const u32 rule : loops.order.view().part(first, last - first)) insert_sorted(peers, rule);
        plan.peers.append(peers);
        for (const u32 rule : peers)
            plan.rules.data[rule] = {first, loops.cyclic.data[rule] ? last - first : 0, recursive.data[rule],
                                     entries.data[loop] == 1};
    }
    return plan;
}

} // namespace augur::detail
