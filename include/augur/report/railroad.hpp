#pragma once

// A rule's railroad diagram, from the grammar as it was written.

#include <augur/grammar/describe.hpp>
#include <augur/report/track.hpp>

#include <string>
#include <vector>

namespace augur::detail {

inline std::string rule_anchor(u32 rule) { return "rule-" + std::to_string(rule); }

/// The children of a node, without its marks.
inline std::vector<node_id> parts_of(const written_grammar& written, node_id parent) {
    std::vector<node_id> parts;
    for (node_id at = written.nodes[parent].child; at != no_node; at = written.nodes[at].next)
        if (!is_mark(written.nodes[at])) parts.push_back(at);
    return parts;
}

class railroad {
public:
    explicit railroad(const written_grammar& written) : written_(written) {}

    std::string diagram(u32 rule) const {
        constexpr pixels page_width = 860;
        return track_as_svg(draw(written_.rules[rule].body, page_width), written_.name(rule));
    }

private:
    /// What a branch or a loop takes of the room around it.
    static constexpr pixels frame = 4 * bend_radius;

    part_kind kind_of(node_id id) const { return written_.nodes[id].kind; }

    /// A part as the things that it matches in turn, none of which is a sequence.
    std::vector<node_id> flattened(node_id id) const {
        if (is_mark(written_.nodes[id])) return {};
        if (kind_of(id) != part_kind::sequence && kind_of(id) != part_kind::spanned &&
            kind_of(id) != part_kind::op)
            return {id};
        std::vector<node_id> all;
        for (const node_id part : parts_of(written_, id))
            for (const node_id inner : flattened(part)) all.push_back(inner);
        return all;
    }

    bool is_symbol(node_id id) const {
        return kind_of(id) == part_kind::terminal || kind_of(id) == part_kind::rule;
    }

    /// Whether a part is one symbol or a choice of such, and so can be drawn on the way back of a loop.
    bool is_reversible(node_id id) const {
        const std::vector<node_id> parts = flattened(id);
        if (parts.size() != 1) return false;
        if (kind_of(parts[0]) != part_kind::choice) return is_symbol(parts[0]);
        return are_reversible(parts_of(written_, parts[0]));
    }
    bool are_reversible(const std::vector<node_id>& parts) const {
        return std::all_of(parts.begin(), parts.end(), [&](node_id part) { return is_reversible(part); });
    }

    /// Grammar text spells a list as `x { s x }`. Gives the s of that, or `no_node`.
    node_id separator_in(node_id first, node_id rest) const {
        if (!is_symbol(first) || kind_of(rest) != part_kind::many) return no_node;
        const std::vector<node_id> round = flattened(written_.nodes[rest].child);
        const bool is_list = round.size() == 2 && is_reversible(round[0]) &&
                             kind_of(round[1]) == kind_of(first) &&
                             written_.nodes[round[1]].number == written_.nodes[first].number;
        return is_list ? round[0] : no_node;
    }

    track draw(node_id id, pixels room) const {
        const std::vector<node_id> parts = flattened(id);
        const pixels each = parts.size() > 1 ? room - frame : room;
        std::vector<track> drawn;
        for (std::size_t i = 0; i < parts.size(); ++i) {
            const node_id separator = i + 1 < parts.size() ? separator_in(parts[i], parts[i + 1]) : no_node;
            drawn.push_back(draw_one(parts[i], each));
            if (separator == no_node) continue;
            drawn.back() = looped(drawn.back(), draw(separator, each));
            ++i;
        }
        return in_turn(drawn, room);
    }

    track draw_one(node_id id, pixels room) const {
        const node part = written_.nodes[id];
        switch (part.kind) {
        case part_kind::terminal: return station(terminal_box(part.number));
        case part_kind::rule:
            return station({box_kind::rule, visible(written_.name(part.number)), rule_anchor(part.number)});
        case part_kind::choice: return draw_choice(parts_of(written_, id), room);
        case part_kind::option: return bypassed(draw(part.child, room - frame));
        case part_kind::many: return bypassed(looped(draw(part.child, room - 2 * frame)));
        case part_kind::some: return looped(draw(part.child, room - frame));
        case part_kind::prefer: return draw_preferred(id, room);
        case part_kind::guard: return draw_guard(id);
        case part_kind::operators: return draw_operators(id, room);
        default: return draw_list(id, room);
        }
    }

    svg_box terminal_box(u32 id) const {
        if (written_.terminals[id].kind == terminal_kind::text_end) return {box_kind::token, "end of text"};
        if (written_.terminals[id].kind != terminal_kind::literal)
            return {box_kind::token, visible(written_.spelling(id)), "tokens"};
        // Quotes are noise in a box, unless they are needed to see a blank or to read an escape.
        const std::string_view content = written_.text_of(written_.terminals[id].pattern);
        const bool is_plain = !written_.terminals[id].glued && visible(content) == content &&
                              content.find(' ') == std::string_view::npos;
        return {box_kind::literal, std::string(is_plain ? content : written_.spelling(id))};
    }

    track draw_choice(const std::vector<node_id>& alternatives, pixels room) const {
        std::vector<track> branches;
        branches.reserve(alternatives.size());
        for (const node_id alternative : alternatives)
            branches.push_back(draw(alternative, alternatives.size() > 1 ? room - frame : room));
        return stacked(branches);
    }

    track draw_preferred(node_id id, pixels room) const {
        while (kind_of(id) == part_kind::prefer) id = written_.nodes[id].child;
        const track remark = station({box_kind::remark, "prefer"});
        return in_line({remark, draw(id, room - remark.width - track_gap)});
    }

    /// What a guard looks for is no part of the track.
    track draw_guard(node_id id) const {
        text words(written_.nodes[id].number == 0 ? "if ahead: " : "unless ahead: ");
        write_part(words, written_, written_.nodes[id].child, 40);
        return station({box_kind::remark, visible(words.view())});
    }

    track draw_separated(const track& element, const std::vector<node_id>& separators, pixels room) const {
        const track between = draw_choice(separators, room - 2 * frame);
        if (are_reversible(separators)) return looped(element, between);
        return in_turn({element, bypassed(looped(in_turn({between, element}, room - 3 * frame)))}, room);
    }

    track draw_list(node_id id, pixels room) const {
        const node_id separator = written_.child(id, 1);
        track list = draw_separated(draw(written_.child(id, 0), room - 3 * frame), {separator}, room);
        if (kind_of(id) == part_kind::list) return list;
        return in_turn({list, bypassed(draw(separator, room - 2 * frame))}, room);
    }

    /// Shows what may follow what. How tightly each operator binds is left to a table.
    track draw_operators(node_id id, pixels room) const {
        std::vector<node_id> prefixes;
        std::vector<node_id> postfixes;
        std::vector<node_id> infixes;
        for (node_id level = written_.child(id, 1); level != no_node; level = written_.nodes[level].next) {
            const auto kind = static_cast<level_kind>(written_.nodes[level].number);
            for (const node_id op : parts_of(written_, level))
                (kind == level_kind::prefix    ? prefixes
                 : kind == level_kind::postfix ? postfixes
                                               : infixes)
                    .push_back(op);
        }
        const pixels inner = room - 3 * frame;
        std::vector<track> parts;
        if (!prefixes.empty()) parts.push_back(bypassed(looped(draw_choice(prefixes, inner - 3 * frame))));
        parts.push_back(draw(written_.child(id, 0), inner));
        if (!postfixes.empty()) parts.push_back(bypassed(looped(draw_choice(postfixes, inner - 3 * frame))));
        const track operand = in_turn(parts, inner);
        return infixes.empty() ? operand : draw_separated(operand, infixes, room);
    }

    const written_grammar& written_;
};

} // namespace augur::detail
