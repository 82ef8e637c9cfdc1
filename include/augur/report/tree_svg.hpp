#pragma once

// A parse tree as SVG, without recursion. Each subtree has a column of its own, as wide as it needs.

#include <augur/report/svg.hpp>
#include <augur/report/tree_dot.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace augur::detail {

inline box_kind box_kind_of(const tree::node& shown) {
    if (shown.kind() == node_kind::rule) return box_kind::rule;
    if (shown.kind() != node_kind::token) return box_kind::fault;
    return shown.name().starts_with('\'') ? box_kind::literal : box_kind::token;
}

/// Draws the first `most` nodes, each before its children.
inline std::string tree_as_svg(const tree& parsed, std::size_t most) {
    constexpr pixels gap = 8;
    constexpr pixels level_height = box_height + 20;
    std::vector<tree::node> nodes;
    for (const tree::node current : parsed.nodes()) {
        if (nodes.size() == most) break;
        nodes.push_back(current);
    }
    if (nodes.empty()) return {};
    svg_drawing picture;
    for (const tree::node& current : nodes)
        picture.boxes.push_back({box_kind_of(current), label_of(current)});

    // Nodes are in preorder: going backwards meets children first, and going forwards, parents.
    std::vector<pixels> children_width(nodes.size());
    const auto column_width = [&](std::size_t index) {
        return (std::max)(children_width[index], picture.boxes[index].width() + gap);
    };
    for (std::size_t index = nodes.size(); index-- > 0;)
        for (const tree::node child : nodes[index].children()) {
            if (child.index() >= most) break;
            children_width[index] += column_width(child.index());
        }

    std::vector<pixels> middle(nodes.size(), column_width(0) / 2);
    pixels height = 0;
    picture.boxes[0].y = box_height / 2;
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        svg_box& box = picture.boxes[index];
        box.x = middle[index] - box.width() / 2;
        height = (std::max)(height, box.y + box_height / 2);
        pixels left = middle[index] - children_width[index] / 2;
        for (const tree::node child : nodes[index].children()) {
            if (child.index() >= most) break;
            middle[child.index()] = left + column_width(child.index()) / 2;
            left += column_width(child.index());
            picture.boxes[child.index()].y = box.y + level_height;
            picture.strokes.push_back(
                {middle[index], box.y + box_height / 2,
                 "v10h" + std::to_string(middle[child.index()] - middle[index]) + "v10"});
        }
    }
    return picture.element(column_width(0), height, "parse tree");
}

} // namespace augur::detail
