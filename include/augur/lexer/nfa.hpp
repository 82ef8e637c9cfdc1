#pragma once

// Thompson's construction, over bytes. Each piece is built knowing the state that comes after it.

#include <augur/grammar/item.hpp>
#include <augur/lexer/regex.hpp>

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
        u32 first;  ///< its first edge; one way of a fork
        u32 second; ///< one past its last edge; the other way
    };

    buffer<state> states;
    buffer<byte_edge> edges;

    constexpr bool is_too_large() const {
        return effort_ > (std::is_constant_evaluated() ? 8'000U : 200'000U);
    }

    /// Gives the state where the pattern starts.
    constexpr u32 add_pattern(terminal_id owner, const regex& pattern, bool bytes) {
        owner_ = owner;
        return build(pattern, pattern.root, add(kind::accept, 0, 0), bytes);
    }

    constexpr u32 add_literal(terminal_id owner, std::string_view content, bool any_case) {
        owner_ = owner;
        u32 next = add(kind::accept, 0, 0);
        for (const char* at = content.data() + content.size(); at != content.data();) {
            const u8 byte = static_cast<u8>(*--at);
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
        if (node.kind == regex_kind::set)
            return build_set({pattern.ranges.data + node.low, node.high - node.low}, next, bytes);
        if (node.kind == regex_kind::repeat) return build_repeat(pattern, node, next, bytes);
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
    u32 effort_ = 0;
};

} // namespace augur::detail
