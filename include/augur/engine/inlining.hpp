#pragma once

// Which calls of a small grammar the descent engine writes out in place. A compiler will not inline into a
// cycle of calls, and cannot tell where best to cut one; the grammar can. For JSON this leaves a function for
// arrays and one for objects, with the choice of a value inside their loops. For arithmetic it leaves one
// call, at brackets.

#include <augur/engine/descent_plan.hpp>

namespace augur::detail {

/// Where in the code a rule is mentioned: in the function of `root`, inside the rules that are written out
/// there.
struct code_site {
    u32 root;    ///< `none` outside any rule's function
    u64 written; ///< a bit for each rule
};

class inlining {
public:
    constexpr inlining(const flat_grammar& flat, const program& code, const descent_plan& plan)
        : flat_(flat), code_(code), plan_(plan) {}

    /// Whether the whole parser stays small if it is done.
    constexpr bool is_affordable() const {
        u32 total = flat_.rules.size <= 64 ? 0 : none;
        for (u32 rule = 0; rule < flat_.rules.size && total <= max_total_matches; ++rule)
            if (is_called(flat_.rules[rule].kind)) total += matches_in(rule, {rule, 0}, max_total_matches);
        return total <= max_total_matches;
    }

    constexpr bool is_written_out(u32 rule, code_site site) const {
        if (rule == site.root || bit_count(site.written) == max_nesting) return false;
        // If it led back to a rule that is being written out, that one would have to be a call after all.
        if ((reach(rule, site.root) & site.written) != 0) return false;
        return matches_in(rule, {site.root, site.written | bit(rule)}, max_matches) <= max_matches;
    }

    static constexpr u64 bit(u32 rule) { return u64{1} << rule; }

private:
    static constexpr u32 max_total_matches = 300;
    static constexpr u32 max_matches = 40;
    static constexpr int max_nesting = 3;

    /// A rule, and those that it leads to without passing through `root`.
    constexpr u64 reach(u32 rule, u32 root, u64 reached = 0) const {
        reached |= bit(rule);
        for (u32 id = flat_.rules[rule].first; id < flat_.end_of(rule); ++id)
            for (const item step : flat_.body(id))
                if (step.kind == item_kind::rule && step.number != root && (reached & bit(step.number)) == 0)
                    reached = reach(step.number, root, reached);
        return reached;
    }

    /// How many terminals the code of a rule and its loop has, counting no further than just past `most`.
    constexpr u32 matches_in(u32 rule, code_site site, u32 most) const {
        const descent_rule& planned = plan_.rules[rule];
        u32 count = 0;
        for (const u32 peer : planned.peer_count == 0
                                  ? slice<u32>{&rule, 1}
                                  : plan_.peers.part(planned.first_peer, planned.peer_count))
            for (u32 id = flat_.rules[peer].first; id < flat_.end_of(peer); ++id)
                for (u32 i = 0; i < code_.productions[id].size && count <= most; ++i) {
                    const u32 address = code_.productions[id].start - i;
                    if (!code_.code.data[address].is_symbol() || plan_.is_jump.data[address]) continue;
                    const item step = code_.code.data[address].symbol();
                    if (flat_.is_inner(step))
                        count += matches_in(step.number, site, most - count);
                    else if (step.kind == item_kind::terminal || !is_written_out(step.number, site))
                        ++count;
                    else
                        count += matches_in(step.number, {site.root, site.written | bit(step.number)},
                                            most - count);
                }
        return count;
    }

    const flat_grammar& flat_;
    const program& code_;
    const descent_plan& plan_;
};

} // namespace augur::detail
