#pragma once

// Thompson's construction, over bytes. Each piece is built knowing the state that comes after it.

#include <augur/grammar/item.hpp>
#include <augur/lexer/wide_classes.hpp>

#include <type_traits>

namespace augur::detail {

/// Bytes from `low` to `high` lead to state `to`.
struct byte_edge {
    u8 low;
    u8 high;
    u32 to;
};

class nfa {
public:
    enum class kind : u8 { read, fork, accept };

    struct state {
        kind what;
        terminal_id owner;
        u32 first;             ///< its first edge; one way of a fork
        u32 second;            ///< one past its last edge; the other way
        bool decodes = false;  ///< its edges are on classes of characters, not on bytes
        bool is_final = false; ///< it accepts after a lazy repeat, so its token goes no further
    };

    buffer<state> states;
    buffer<byte_edge> edges;
    buffer<u32> final_states;
    wide_classes classes; ///< to be set before anything is added

    constexpr bool is_too_large() const {
        return effort_ > (std::is_constant_evaluated() ? 8'000U : 200'000U);
    }

    /// Says whether there are steps left to read a regex of this size.
    constexpr bool can_read(u32 size) {
        read_so_far_ += size;
        if (std::is_constant_evaluated() && read_so_far_ > max_constant_regex_text) effort_ = none / 2;
        return !is_too_large();
    }

    /// Gives the state where the pattern starts.
    constexpr u32 add_pattern(terminal_id owner, const regex& pattern, bool bytes) {
        owner_ = owner;
        const u32 first_edge = edges.size;
        const u32 accept = add(kind::accept, 0, 0);
        const u32 start = build(pattern, pattern.root, accept, bytes);
        if (lazy_entries_.size > 0 && !is_too_large()) copy_for_lazy_repeats(accept, first_edge);
        return start;
    }

    constexpr u32 add_literal(terminal_id owner, std::string_view content, bool any_case) {
        owner_ = owner;
        u32 next = add(kind::accept, 0, 0);
        for (const char* at = content.data() + content.size(); at != content.data();) {
            const u8 byte = static_cast<u8>(*--at);
            if (byte >= 0x80 && classes.runs.size > 0) {
                const u8 number = class_ending_at(classes.runs, at);
                while (is_continuation(*at)) --at;
                next = add_wide({}, edges.push({number, number, next}));
                continue;
            }
            const u32 first = edges.push({byte, byte, next});
            const u8 other_case = static_cast<u8>(byte ^ 0x20U);
            if (any_case && is_letter(*at)) edges.push({other_case, other_case, next});
            next = add(kind::read, first, edges.size);
        }
        return next;
    }

private:
    constexpr u32 add(kind what, u32 first, u32 second) { return states.push({what, owner_, first, second}); }

    constexpr u32 build(const regex& pattern, u32 id, u32 next, bool bytes) {
        ++effort_;
        if (is_too_large()) return next;
        const regex_node node = pattern.nodes.data[id];
        if (node.kind == regex_kind::set && classes.runs.size > 0)
            return build_decoded_set(pattern, node, next);
        if (node.kind == regex_kind::set)
            return build_set({pattern.ranges.data + node.low, node.high - node.low}, next, bytes);
        if (node.kind == regex_kind::repeat) return build_repeat(pattern, node, next, bytes);
        if (node.kind == regex_kind::lazy) {
            const u32 repeat = build(pattern, node.last_child, next, bytes);
            return lazy_entries_[lazy_entries_.push(add(kind::fork, repeat, repeat))];
        }
        u32 start = node.kind == regex_kind::sequence ? next : none;
        for (u32 child = node.last_child; child != none; child = pattern.nodes.data[child].previous) {
            if (node.kind == regex_kind::sequence) {
                start = build(pattern, child, start, bytes);
                continue;
            }
            const u32 way = build(pattern, child, next, bytes);
            start = start == none ? way : add(kind::fork, way, start);
        }
        return start;
    }

    constexpr u32 build_repeat(const regex& pattern, regex_node node, u32 next, bool bytes) {
        u32 start = next;
        u32 required = node.low;
        if (node.high == none) {
            const u32 loop = add(kind::fork, none, next);
            const u32 body = build(pattern, node.last_child, loop, bytes);
            states[loop].first = body;
            start = required > 0 ? body : loop;
            required -= required > 0 ? 1 : 0;
        } else {
            for (u32 i = node.low; i < node.high && !is_too_large(); ++i)
                start = add(kind::fork, build(pattern, node.last_child, start, bytes), next);
        }
        for (; required > 0 && !is_too_large(); --required)
            start = build(pattern, node.last_child, start, bytes);
        return start;
    }

    /// A match moves to a second copy of its pattern when it comes to a lazy repeat, and so ends in an
    /// accepting state of its own.
    constexpr void copy_for_lazy_repeats(u32 accept, u32 first_edge) {
        const u32 state_count = states.size - accept;
        const u32 edge_count = edges.size - first_edge;
        effort_ += state_count;
        final_states.push(states.size);
        for (u32 i = 0; i < edge_count; ++i) edges[edges.push(edges.data[first_edge + i])].to += state_count;
        for (u32 i = 0; i < state_count; ++i) {
            state copy = states.data[accept + i];
            copy.first += copy.what == kind::fork ? state_count : edge_count;
            copy.second += copy.what == kind::fork ? state_count : edge_count;
            copy.is_final = copy.what == kind::accept;
            states.push(copy);
        }
        while (lazy_entries_.size > 0) {
            state& entry = states[lazy_entries_.pop()];
            entry.second = entry.first += state_count;
        }
    }

    constexpr u32 build_decoded_set(const regex& pattern, const regex_node& set, u32 next) {
        effort_ += set.high - set.low + classes.examples.size;
        buffer<byte_edge> leads;
        for (u32 i = set.low; i < set.high && pattern.ranges.data[i].low < 0x80; ++i) {
            const code_range range = pattern.ranges.data[i];
            leads.push(
                {static_cast<u8>(range.low), static_cast<u8>(range.high < 0x80 ? range.high : 0x7F), next});
        }
        const u32 first_edge = edges.size;
        for (u32 number = 1; number <= classes.examples.size; ++number) {
            if (!set_has(pattern, set, classes.examples.data[number - 1])) continue;
            if (edges.size > first_edge && edges.back().high + 1U == number)
                ++edges.back().high;
            else
                edges.push({static_cast<u8>(number), static_cast<u8>(number), next});
        }
        return add_wide(leads, first_edge);
    }

    /// A state with the edges `leads`, which also takes the characters whose classes have edges from
    /// `first_edge` on.
    constexpr u32 add_wide(buffer<byte_edge> leads, u32 first_edge) {
        if (first_edge < edges.size) {
            u32 rest = states.push({kind::read, owner_, first_edge, edges.size, true});
            leads.push({0xC2, 0xDF, rest});
            for (byte_edge lead : {byte_edge{0xE0, 0xEF, 0}, byte_edge{0xF0, 0xF4, 0}}) {
                edges.push({0x80, 0xBF, rest});
                lead.to = rest = add(kind::read, edges.size - 1, edges.size);
                leads.push(lead);
            }
            effort_ += 3;
        }
        edges.append(leads);
        return add(kind::read, edges.size - leads.size, edges.size);
    }

    constexpr u32 build_set(slice<code_range> ranges, u32 next, bool bytes) {
        effort_ += ranges.size;
        buffer<byte_edge> leads;
        buffer<utf8_range> pieces;
        for (const code_range range : ranges) {
            if (bytes || range.high < 0x80)
                leads.push({static_cast<u8>(range.low), static_cast<u8>(range.high), next});
            else
                split_by_encoding(pieces, range.low, range.high);
        }
        const u32 first_tail = states.size;
        for (const utf8_range& piece : pieces) {
            byte_edge edge{0, 0, next};
            for (u32 i = piece.low.length; i-- > 0;) {
                edge = {static_cast<u8>(piece.low.bytes[i]), static_cast<u8>(piece.high.bytes[i]), edge.to};
                if (i > 0) edge.to = tail_state(edge, first_tail);
            }
            leads.push(edge);
        }
        edges.append(leads);
        return add(kind::read, edges.size - leads.size, edges.size);
    }

    /// Characters share the states for their last bytes, which keeps the automaton small without minimising
    /// it.
    constexpr u32 tail_state(byte_edge edge, u32 first_tail) {
        for (u32 id = first_tail; id < states.size && id < first_tail + 32; ++id) {
            const byte_edge known = edges.data[states.data[id].first];
            if (known.to == edge.to && known.low == edge.low && known.high == edge.high) return id;
        }
        ++effort_;
        edges.push(edge);
        return add(kind::read, edges.size - 1, edges.size);
    }

    terminal_id owner_{};
    buffer<u32> lazy_entries_; // of the pattern being added
    u32 effort_ = 0;
    u32 read_so_far_ = 0;
};

} // namespace augur::detail
