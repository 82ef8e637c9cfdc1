#pragma once

#include <augur/tree/tree.hpp>

#include <string>

namespace test {

/// The source of a tree, from its leaves alone.
inline std::string put_together(const augur::tree& parsed) {
    std::string out;
    for (const augur::tree::node node : parsed.nodes())
        if (node.kind() != augur::node_kind::rule) out.append(node.leading()).append(node.text());
    return out.append(parsed.trailing());
}

} // namespace test
