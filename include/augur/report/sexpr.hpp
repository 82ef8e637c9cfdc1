#pragma once

#include <augur/tree/tree.hpp>

#include <string>

namespace augur {

/// A tree as `(expr (atom "9") "-" (atom "4"))`. Skipped text is `(%error "text")`, and what recovery went on
/// without is `(%missing name)`. An external token with no text shows as its name.
template <class = detail::on_demand>
std::string to_sexpr(const tree& parsed) {
    std::string out;
    detail::buffer<std::size_t> ends;
    detail::text leaf;
    for (const tree::node current : parsed.nodes()) {
        if (current.index() > 0) out += ' ';
        leaf.chars.size = 0;
        if (current.kind() == node_kind::rule)
            leaf << '(' << current.name();
        else if (current.kind() == node_kind::missing)
            leaf << "(%missing " << current.name() << ')';
        else if (current.kind() == node_kind::error)
            write_quoted(leaf << "(%error ", current.text(), '"'), leaf << ')';
        else if (current.text().empty())
            leaf << current.name();
        else
            write_quoted(leaf, current.text(), '"');
        out += leaf.view();
        if (current.kind() == node_kind::rule) ends.push(current.index() + current.size());
        for (; ends.size > 0 && ends.back() == current.index() + 1; --ends.size) out += ')';
    }
    return out;
}

} // namespace augur
