#pragma once

// Whether a production can be its own guard. It cannot if one of its texts is the start of what a rival, and
// whatever can follow their rule, may match: the guard would hold, and the rival's sentence be lost.

#include <augur/analysis/prediction_stacks.hpp>

namespace augur::detail {

/// A search by the tokens that they share, the shortest first, for as long as the work allowed lasts.
template <class = on_demand>
constexpr bool overreaches(const grammar_sets& sets, const predictive_table& table,
                           slice<production_id> rivals, production_id guarded, u32 allowance) {
    prediction_stacks stacks(sets, table, allowance);
    const u32 words = table.words;
    buffer<buffer<configuration>> queue(1, {});
    for (const production_id rival : rivals) {
        const u32 below =
            rival == guarded ? stacks.end_of_all() : stacks.after(sets.flat.productions[rival].rule);
        queue[0].push({stacks.push(rival, below), rival == guarded ? 0U : 1U});
    }
    for (u32 next = 0; next < queue.size && !stacks.is_spent(); ++next) {
        const buffer<configuration> ways = static_cast<buffer<configuration>&&>(queue[next]);
        buffer<u64> wanted(2 * words, 0);
        bool has_rival = false;
        for (const configuration& way : ways) {
            stacks.add_next(wanted.data + way.group * words, way.stack);
            has_rival = has_rival || way.group == 1;
        }
        if (has_rival && has_bit(wanted.data, end_of_input)) return true;
        intersect(wanted.data, wanted.data + words, words);
        for (u32 token = next_bit(wanted.data, words); token != none && !stacks.is_spent();
             token = next_bit(wanted.data, words, token + 1))
            queue.push(stacks.advance(ways, token, [](configuration&, u32) {}));
    }
    return false;
}

} // namespace augur::detail
