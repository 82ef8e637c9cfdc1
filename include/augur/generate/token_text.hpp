#pragma once

// Texts that tokens match.

#include <augur/generate/random.hpp>
#include <augur/lexer/automaton.hpp>
#include <augur/lexer/wide_classes.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace augur::detail {

/// Makes short random texts of a regex. They are mostly printable ASCII, and have a control character only
/// where the regex leaves no choice.
class regex_sampler {
public:
    regex_sampler(std::string_view source, bool bytes)
        : pattern_(read_regex(source, bytes)), bytes_(bytes), sets_(pattern_.nodes.size) {}

    /// Says whether it added a whole match to `out`. It does not if it came to a class with no member.
    bool write(std::string& out, random_numbers& random) {
        steps_ = 0;
        return write(pattern_.root, out, random);
    }

private:
    /// After so many steps, each repeat takes its least count.
    static constexpr u32 free_steps = 100;

    struct members {
        bool is_known = false;
        std::vector<code_range> printable; ///< in ASCII
        std::vector<code_range> wide;
        std::vector<code_range> controls;
    };

    bool write(u32 id, std::string& out, random_numbers& random) {
        const regex_node& part = pattern_.nodes[id];
        ++steps_;
        if (part.kind == regex_kind::set) return write_member(members_of(id), out, random);
        if (part.kind == regex_kind::repeat) {
            for (u32 done = 0; done < part.low || (done < part.high && goes_on(part, random)); ++done)
                if (!write(part.last_child, out, random)) return false;
            return true;
        }
        std::vector<u32> children;
        for (u32 at = part.last_child; at != none; at = pattern_.nodes[at].previous) children.push_back(at);
        if (part.kind == regex_kind::choice)
            return write(children[random.below(static_cast<u32>(children.size()))], out, random);
        for (; !children.empty(); children.pop_back())
            if (!write(children.back(), out, random)) return false;
        return true;
    }

    bool goes_on(const regex_node& repeat, random_numbers& random) const {
        return steps_ < free_steps && !random.one_in(repeat.high == 1 ? 2 : 3);
    }

    bool write_member(const members& set, std::string& out, random_numbers& random) const {
        const bool is_wide = !set.wide.empty() && (set.printable.empty() || random.one_in(16));
        const std::vector<code_range>& ranges = is_wide                 ? set.wide
                                                : set.printable.empty() ? set.controls
                                                                        : set.printable;
        if (ranges.empty()) return false;
        // Beyond ASCII each range is as likely as another, or nearly all would be ideographs or unassigned.
        u32 index = is_wide ? random.below(static_cast<u32>(ranges.size())) : 0;
        if (!is_wide) {
            lottery by_size(random);
            for (u32 i = 0; i < ranges.size(); ++i) by_size.offer(i, ranges[i].high - ranges[i].low + 1);
            index = by_size.winner;
        }
        const u32 code = ranges[index].low + random.below(ranges[index].high - ranges[index].low + 1);
        if (bytes_)
            out += static_cast<char>(code);
        else
            out += encode_utf8(code).view();
        return true;
    }

    const members& members_of(u32 id) {
        members& found = sets_[id];
        if (found.is_known) return found;
        found.is_known = true;
        const regex_node& set = pattern_.nodes[id];
        const slice<code_range> listed = pattern_.ranges.view().part(set.low, set.high - set.low);
        for (const code_range range : listed) add_narrow(found, range);
        if (bytes_) return found;
        if (set.kinds_inside == every_kind && set.kinds_outside == 0) {
            for (const code_range range : listed) add_wide(found, range);
            return found;
        }
        // With a property, membership can change only where a run of one kind or a listed range ends.
        const code_range* next = listed.begin();
        for (u32 run = 0, low = 0x80; low <= last_code_point;) {
            while (unicode_runs[run] >> 8U < low) ++run;
            while (next != listed.end() && next->high < low) ++next;
            u32 high = unicode_runs[run] >> 8U;
            if (next != listed.end())
                high = std::min<u32>(high, next->low > low ? next->low - 1 : next->high);
            if (set_has(pattern_, set, {low, unicode_runs[run] & 0xFFU})) add_wide(found, {low, high});
            low = high + 1;
        }
        return found;
    }

    static void add_overlap(std::vector<code_range>& out, code_range range, code_range within) {
        const code_range both{std::max<u32>(range.low, within.low), std::min<u32>(range.high, within.high)};
        if (both.low <= both.high) out.push_back(both);
    }

    void add_narrow(members& set, code_range range) const {
        add_overlap(set.controls, range, {0, 0x1F});
        add_overlap(set.printable, range, {0x20, 0x7E});
        add_overlap(set.controls, range, {0x7F, 0x7F});
        if (bytes_) add_overlap(set.wide, range, {0x80, 0xFF});
    }

    static void add_wide(members& set, code_range range) {
        add_overlap(set.controls, range, {0x80, 0x9F});
        for (const code_range of_one_length :
             {code_range{0xA0, 0x7FF}, {0x800, 0xD7FF}, {0xE000, 0xFFFF}, {0x10000, last_code_point}})
            add_overlap(set.wide, range, of_one_length);
    }

    regex pattern_;
    bool bytes_;
    std::vector<members> sets_; // by node
    u32 steps_ = 0;
};

/// A shortest text that the scanner reads as `terminal`, or an empty one. It serves the token that loses
/// nearly all of its texts to others.
inline std::string shortest_winning_text(const automaton& scanner, u32 terminal, u32 start) {
    struct arrival {
        u32 from = none;
        char byte = '\0';
    };
    std::vector<arrival> reached(scanner.states.size);
    std::vector<u32> queue{start};
    for (std::size_t next = 0; next < queue.size(); ++next) {
        u32 state = queue[next];
        if (scanner.states[state].accepts == terminal) {
            std::string found;
            for (; state != start; state = reached[state].from) found += reached[state].byte;
            return {found.rbegin(), found.rend()};
        }
        if (scanner.states[state].decodes) continue;
        for (const byte_edge edge : scanner.edges_of(state)) {
            if (edge.to == start || reached[edge.to].from != none) continue;
            reached[edge.to] = {state, static_cast<char>(std::clamp<u8>('a', edge.low, edge.high))};
            queue.push_back(edge.to);
        }
    }
    return {};
}

} // namespace augur::detail
