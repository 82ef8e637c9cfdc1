#pragma once

// Whether a regex matches any decimal number. The regex is walked with a set of the states that reading a
// number can be in.

#include <augur/grammar/written.hpp>
#include <augur/lexer/regex.hpp>

namespace augur::detail {

template <class = on_demand>
class number_walk {
public:
    constexpr number_walk(const regex& pattern, number_form form)
        : pattern_(pattern), is_real_(form == number_form::real) {}

    constexpr bool can_match() const {
        return (after(pattern_.root, start) & (digits | fraction | power)) != 0;
    }

private:
    enum state : u32 {
        start = 1,
        sign = 2,
        digits = 4,
        point = 8,
        fraction = 16,
        letter = 32,
        power_sign = 64,
        power = 128
    };

    constexpr u32 after_set(const regex_node& set, u32 states) const {
        u32 next = 0;
        for (u32 i = set.low; i < set.high; ++i) {
            const code_range range = pattern_.ranges[i];
            const auto move = [&](u32 low, u32 high, u32 from, u32 to) {
                if (range.low <= high && range.high >= low && (states & from) != 0) next |= to;
            };
            move('0', '9', start | sign | digits, digits);
            for (const u32 code : {u32{'+'}, u32{'-'}})
                move(code, code, start, sign), move(code, code, letter, power_sign);
            if (!is_real_) continue;
            move('0', '9', point | fraction, fraction);
            move('0', '9', letter | power_sign | power, power);
            move('.', '.', start | sign, point);
            move('.', '.', digits, fraction);
            for (const u32 code : {u32{'e'}, u32{'E'}}) move(code, code, digits | fraction, letter);
        }
        return next;
    }

    /// A count is taken to have no upper bound, which can only find more.
    constexpr u32 after(u32 id, u32 states) const {
        const regex_node node = pattern_.nodes[id];
        if (states == 0 || node.kind == regex_kind::set) return states == 0 ? 0 : after_set(node, states);
        if (node.kind == regex_kind::repeat) {
            if (node.low > 0) states = after(node.last_child, states);
            for (u32 before = 0; before != states;) states |= after(node.last_child, before = states);
            return states;
        }
        buffer<u32> children;
        for (u32 child = node.last_child; child != none; child = pattern_.nodes[child].previous)
            children.push(child);
        u32 any = 0;
        while (children.size > 0) {
            const u32 next = after(children.pop(), states);
            any |= next;
            if (node.kind != regex_kind::choice) states = next;
        }
        return node.kind == regex_kind::choice ? any : states;
    }

    const regex& pattern_;
    bool is_real_;
};

} // namespace augur::detail
