#pragma once

// A parse tree as DOT, without recursion.

#include <augur/report/escape.hpp>
#include <augur/tree/tree.hpp>

#include <string>

namespace augur::detail {

/// A rule's name, a literal's spelling, a token's name and text, or what recovery did.
inline std::string label_of(const tree::node& shown) {
    text label;
    if (shown.kind() == node_kind::missing) label << "missing ";
    label << (shown.kind() == node_kind::error ? "skipped" : shown.name());
    const bool is_literal = shown.name().starts_with('\'');
    if (shown.kind() != node_kind::rule && !is_literal && !shown.text().empty())
        write_quoted(label << ' ', shortened(shown.text(), 32), '"');
    return visible(label);
}

inline std::string tree_as_dot(const tree& parsed) {
    constexpr const char* styles[] = {"", ", style=\"filled,rounded\", fillcolor=\"#e3f4e1\"",
                                      ", fillcolor=\"#fde3e1\"", ", style=dashed, color=\"#b42318\""};
    std::string out = "digraph tree {\n"
                      "  graph [ordering=out, ranksep=0.3, nodesep=0.15];\n"
                      "  node [shape=box, width=0.3, height=0.3, style=filled, fillcolor=\"#e4edfb\", "
                      "color=\"#667085\", fontname=\"monospace\", fontsize=12];\n"
                      "  edge [arrowhead=none, color=\"#667085\"];\n";
    for (const tree::node current : parsed.nodes()) {
        const std::string id = "  n" + std::to_string(current.index());
        out.append(id).append(" [label=").append(dot_string(label_of(current)));
        out.append(styles[static_cast<u8>(current.kind())]).append("];\n");
        for (const tree::node child : current.children())
            out.append(id).append(" -> n").append(std::to_string(child.index())).append(";\n");
    }
    return out + "}\n";
}

} // namespace augur::detail
